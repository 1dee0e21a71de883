"""The undecided facts that could change a result, as questions for the user, the most valuable first."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.fact import Fact
from bot.radio.qso import Qso
from bot.rules.scalars import Number
from bot.scoring.core.facts import NOT_OF_THE_STATION, UserAnswers
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import POINTS, POSSIBLE, SURE

_MOST_PRICED_FACTS = 120
"""Pricing a fact scores its station again, so any further facts are offered last, without a price."""


class Doubt(NamedTuple):
    """One question to put to the user."""

    call: str
    """Whom it is about: a base call for a membership, and the call as located for a place."""
    facts: tuple[Fact, ...]
    """Memberships or places, any one of which would settle it."""
    gain: Number
    """The most points that an answer could add."""


class Stake(NamedTuple):
    """The points that are undecided in the QSOs with a station. The greater stake compares as greater."""

    points: Number
    station: str


class _Topic(NamedTuple):
    """What one question asks: the clubs of a station, or the place of a call."""

    call: str
    is_membership: bool


class _Topics:
    """Gathers undecided facts into questions."""

    def __init__(self) -> None:
        self.facts: defaultdict[_Topic, dict[Fact, None]] = defaultdict(dict)
        """Each topic's facts, as the keys of a dictionary, which keeps their order and has each once."""

    def add(self, call: str, doubts: Iterable[Fact]) -> None:
        """Adds the doubts about a call, except for those that no answer about it would settle."""
        for fact in doubts:
            if fact in NOT_OF_THE_STATION:
                continue
            parsed = parse_call(call)
            topic = _Topic(parsed.base if fact.is_membership else parsed.located, fact.is_membership)
            self.facts[topic][fact] = None


def open_stations(scorer: Scorer, qsos: Iterable[Qso]) -> list[Stake]:
    """Returns the points at stake for each station whose value an answer about it could raise."""
    entries = scorer.in_period(qsos)
    stakes: defaultdict[str, Number] = defaultdict(int)
    for entry in scorer.pick(entries, POINTS, POSSIBLE):
        stakes[entry.qso.station] += entry.appraisal.weight().possible
    for entry in scorer.pick(entries, POINTS, SURE):
        stakes[entry.qso.station] -= entry.appraisal.weight().sure
    askable = {
        entry.qso.station for entry in entries if not NOT_OF_THE_STATION.issuperset(entry.appraisal.doubts)
    }
    return [Stake(points, station) for station, points in stakes.items() if points > 0 and station in askable]


def _points_if_answered(scorer: Scorer, history: list[Qso], call: str, answers: UserAnswers) -> Number:
    """Returns what a station's QSOs would give if the user also gave these answers about a call."""
    knowledge = scorer.knowledge
    about_call = {**knowledge.answers.get(call, {}), **answers}
    answered = replace(knowledge, answers={**knowledge.answers, call: about_call})
    return Scorer(scorer.event, answered).tally(history).amount(POINTS)


def doubts_about(scorer: Scorer, history: list[Qso]) -> list[Doubt]:
    """Returns the questions about one station, the most valuable first, as are the facts in each."""
    topics = _Topics()
    for entry in scorer.in_period(history):
        topics.add(entry.qso.call, entry.appraisal.doubts)
    points_now = scorer.tally(history).amount(POINTS)
    doubts = []
    for topic, facts in topics.facts.items():
        if_true = dict.fromkeys(facts, points_now)
        for fact in islice(facts, _MOST_PRICED_FACTS):
            if_true[fact] = _points_if_answered(scorer, history, topic.call, {fact: True})
        # A no can gain points too, where a rule is for "all the others".
        if_none = _points_if_answered(scorer, history, topic.call, dict.fromkeys(facts, False))
        best_first = sorted(facts, key=if_true.__getitem__, reverse=True)
        doubts.append(Doubt(topic.call, tuple(best_first), gain=max(*if_true.values(), if_none) - points_now))
    return sorted(doubts, key=lambda doubt: -doubt.gain)


def own_doubts(scorer: Scorer) -> list[Doubt]:
    """Returns what must be asked of the applicant to say which awards, needs and rules are theirs."""
    rules = scorer.event.rules
    awards = rules.awards.values()
    asked = [
        condition.applicant for condition in (*awards, *rules.points, *rules.multipliers, *rules.bonuses)
    ]
    asked += [threshold.applicant for award in awards for threshold in award.thresholds]
    topics = _Topics()
    for groups in asked:
        if scorer.applicant.among(groups) is None:
            for name in groups:
                topics.add(scorer.knowledge.callsign, scorer.applicant.findings[name].doubts)
    return [Doubt(topic.call, tuple(facts), gain=0) for topic, facts in topics.facts.items()]
