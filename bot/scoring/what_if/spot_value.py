"""What a spotted station may mean to anyone, worked out once for all users.

No user's log is looked at, so a value is that of a first QSO by an applicant of whom nothing is known. It
only chooses and ranks the users to ask. What a QSO would really add for one of them comes from `gains`.
"""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from bot.rules.event import Event
from bot.rules.rosters import Roster
from bot.rules.scalars import Number
from bot.rules.schema import at_tier
from bot.scoring.core.appraisal import Appraisal
from bot.scoring.core.event_index import index_of
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.in_hand import working_on
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.slots import Entry
from bot.scoring.core.tally import POSSIBLE
from bot.scoring.results.progress import Progress
from bot.scoring.what_if.question import Details, Question, likely_site, planned_qso

HIGH_SHARE = 0.1
"""A station that gives this share of an award's target is worth an alert even if no list names it."""
_USUAL_TARGET = 100
"""Stands for the target in an event that has none."""


class SpotValue(NamedTuple):
    """What a station may mean in one event."""

    event: Event
    merit: float
    """What it weighs when stations are ranked, where 1 is a whole award."""
    notable: bool
    """Whether the station is listed or of high value, or the event counts places."""
    credits: tuple[str, ...] = ()
    """What it gives in a count of places, as a tally spells them."""
    needs_own_answer: bool = False
    """Whether it gives something only to users whose own roster or answers put it in a club or a place."""


def whole_award(state: Progress) -> Number:
    """Returns the figure of which an applicant's gain in points is taken as a share."""
    lead = state.lead
    if lead and lead.goal.target:
        return lead.goal.target
    return _USUAL_TARGET


def _first_target(event: Event) -> Number:
    """Returns what the event's first award with a figure asks of an ordinary applicant, or 0."""
    for prize in event.prizes:
        if prize.award.units:
            return next(event.steps(prize.award, at_tier(prize.award.need, prize.tier)))
    return 0


def _share(scorer: Scorer, entry: Entry) -> float:
    """Returns the share of the event's first award that a QSO surely gives."""
    target = _first_target(scorer.event) or _USUAL_TARGET
    return float(entry.appraisal.weight(scorer.rulebook.main).sure / target)


def _pays_as_member(appraisal: Appraisal) -> bool:
    """Returns whether a QSO has its sure points because the station is in a club."""
    rule = appraisal.sure.base
    if rule is None:
        return False
    findings = [appraisal.case.station.findings[name] for name in rule.station]
    return any(finding.truth and finding.fact.is_membership for finding in findings)


def is_notable(scorer: Scorer, entry: Entry) -> bool:
    """Returns whether a station stands out: it is a member, a listed call, or of high value."""
    if _pays_as_member(entry.appraisal) or scorer.rulebook.names(entry.qso.station):
        return True
    return _share(scorer, entry) >= HIGH_SHARE


def _value_of(scorer: Scorer, entry: Entry) -> SpotValue | None:
    event = scorer.event
    rulebook = scorer.rulebook
    weight = entry.appraisal.weight(rulebook.main)
    if event.counts_places_only:
        measure = rulebook.measures[rulebook.main]
        credits = scorer.picker.credits(measure, entry) if weight.sure else []
        if not credits:
            return None
        return SpotValue(event, merit=measure.unit.traits.merit, notable=True, credits=tuple(credits))
    main = rulebook.measures[rulebook.main]
    if main.spelling and not scorer.picker.credits_by_groups(main, entry, POSSIBLE):
        return None
    if weight.sure:
        return SpotValue(event, merit=_share(scorer, entry), notable=is_notable(scorer, entry))
    if not weight.possible:
        return None
    if rulebook.names(entry.qso.station):  # then only the applicant is in doubt
        return SpotValue(event, merit=HIGH_SHARE, notable=True)
    return SpotValue(event, merit=0.0, notable=False, needs_own_answer=True)


class SpotValuer:
    """Values spots in some events. `rosters` are the member lists that all users share."""

    def __init__(self, events: Iterable[Event], rosters: Mapping[str, Roster]) -> None:
        self._knowledge = Knowledge(rosters=rosters)
        self._scorers = {event: Scorer(event, self._knowledge, everything=True) for event in events}
        self._index = index_of(tuple(self._scorers))

    def of(self, call: str, band: str, mode: str, now: int, district: str = "") -> list[SpotValue]:
        """Returns a spot's value in each event that it may serve. A user's own scoring has the last word."""
        question = Question(call, band, details=Details(district=district))
        site = likely_site(question, history=())
        events = self._index.concerning(call, site, self._knowledge)
        events |= self._index.counting(call, site, self._knowledge)
        values = []
        for event in events:
            with working_on(event):
                scorer = self._scorers[event]
                likely_mode = mode or next(iter(scorer.rulebook.usual_modes.values()), "")
                qso = planned_qso(question._replace(mode=likely_mode), now, own="", history=())
                if value := _value_of(scorer, scorer.entry(qso)):
                    values.append(value)
        return values
