"""The undecided facts that could change a result, as questions, the most valuable first."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.fact import Fact
from bot.radio.qso import Qso
from bot.rules.scalars import Number
from bot.scoring.core.facts import NOT_OF_THE_STATION
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import POINTS, POSSIBLE, SURE


class Doubt(NamedTuple):
    call: str
    """Whom it is about: a base call for a membership, the call as located for a place."""
    facts: tuple[Fact, ...]
    """Memberships or places, any one of which would settle it."""
    gain: Number


def _about(call: str, fact: Fact) -> tuple[str, bool]:
    member = fact.is_membership
    return parse_call(call).base if member else parse_call(call).located, member


def open_stations(scorer: Scorer, qsos: Iterable[Qso]) -> list[tuple[Number, str]]:
    """(points at stake, station) of each station whose value is undecided."""
    entries = scorer.in_period(qsos)
    stakes: defaultdict[str, Number] = defaultdict(int)
    for side, sign in ((POSSIBLE, 1), (SURE, -1)):
        for qso, appraisal, _ in scorer.pick(entries, POINTS, side):
            stakes[qso.station] += sign * appraisal.weight().on(side)
    askable = {qso.station for qso, appraisal, _ in entries if {*appraisal.doubts} - NOT_OF_THE_STATION}
    return [(stake, station) for station, stake in stakes.items() if stake > 0 and station in askable]


def doubts_about(scorer: Scorer, history: list[Qso]) -> list[Doubt]:
    """The questions about one station, each with its facts in falling order of value."""
    found: defaultdict[tuple[str, bool], dict[Fact, None]] = defaultdict(dict)
    for qso, appraisal, _ in scorer.in_period(history):
        for fact in appraisal.doubts:
            if fact not in NOT_OF_THE_STATION:
                found[_about(qso.call, fact)][fact] = None
    known, now = scorer.knowledge, scorer.tally(history).amount(POINTS)

    def gain(call: str, answers: dict[Fact, bool]) -> Number:
        words = {**known.answers, call: {**known.answers.get(call, {}), **answers}}
        return Scorer(scorer.event, replace(known, answers=words)).tally(history).amount(POINTS) - now

    doubts = []
    for (call, _), facts in found.items():
        gains = {fact: gain(call, {fact: True}) for fact in facts}
        best = max(*gains.values(), gain(call, dict.fromkeys(facts, False)))
        doubts.append(Doubt(call, tuple(sorted(facts, key=lambda fact: -gains[fact])), best))
    return sorted(doubts, key=lambda doubt: -doubt.gain)


def own_doubts(scorer: Scorer) -> list[Doubt]:
    """What must be known of the applicant to say which awards, thresholds and multipliers are theirs."""
    rules = scorer.event.rules
    awards = rules.awards.values()
    asking = [part.applicant for part in (*awards, *rules.points, *rules.multipliers, *rules.bonuses)]
    asking += [threshold.applicant for award in awards for threshold in award.thresholds]
    found: defaultdict[tuple[str, bool], dict[Fact, None]] = defaultdict(dict)
    for groups in asking:
        for name in groups if scorer.applicant.among(groups) is None else ():
            for fact in scorer.applicant.findings[name].doubts:
                if fact not in NOT_OF_THE_STATION:
                    found[_about(scorer.knowledge.callsign, fact)][fact] = None
    return [Doubt(call, tuple(facts), 0) for (call, _), facts in found.items()]
