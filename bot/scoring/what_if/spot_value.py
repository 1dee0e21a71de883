"""What a station on a band may mean to anyone, worked out once for all users."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.qso import NOWHERE, Qso
from bot.rules.event import Event
from bot.rules.rosters import Roster
from bot.rules.scalars import Number
from bot.scoring.core.event_index import EventIndex
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.slots import Entry
from bot.scoring.results.progress import Progress
from bot.scoring.what_if.worth import usual_modes

HIGH_SHARE = 0.1
"""Of an award's target: a station that gives so much is worth an alert even if no list names it."""
_USUAL_TARGET = 100


def whole_award(state: Progress) -> Number:
    """What a gain in points is a share of."""
    lead = state.lead
    return lead.goal.target if lead and lead.goal.target else _USUAL_TARGET


class SpotValue(NamedTuple):
    """In one event."""

    event: Event
    merit: float
    notable: bool
    """The station is listed or of high value, or the event counts places."""
    credits: tuple[str, ...] = ()
    """In a count of places, what it gives, as a tally spells them."""
    on_word: bool = False
    """It gives something only to users whose own list or word says that it is in a club or a place."""


def is_notable(scorer: Scorer, entry: Entry) -> bool:
    rulebook, appraisal = scorer.rulebook, entry.appraisal
    groups = appraisal.sure.base.station if appraisal.sure.base else ()
    findings = (appraisal.case.station.findings[name] for name in groups)
    is_member = any(finding.truth and finding.fact and finding.fact.is_membership for finding in findings)
    return is_member or rulebook.names(entry.qso.station) or _share(scorer, entry) >= HIGH_SHARE


def _share(scorer: Scorer, entry: Entry) -> float:
    event = scorer.event
    first = next((prize for prize in event.prizes if prize.award.units), None)
    level = first and (first.award.need[first.tier] if first.tier else first.award.need)
    target = next(event.steps(first.award, level)) if first and level else 0
    return float(entry.appraisal.weight(scorer.rulebook.main).sure / (target or _USUAL_TARGET))


class SpotValuer:
    def __init__(self, events: Iterable[Event], rosters: Mapping[str, Roster]) -> None:
        self._knowledge = Knowledge(rosters=rosters)
        self._scorers = {event: Scorer(event, self._knowledge, everything=True) for event in events}
        self._index = EventIndex(self._scorers)

    def of(self, call: str, band: str, mode: str, now: int) -> list[SpotValue]:
        """It may name an event too many: the user's own scoring has the last word."""
        found, about = [], (call, NOWHERE, self._knowledge)
        for event in self._index.concerning(*about) | self._index.counting(*about):
            scorer = self._scorers[event]
            some_mode = mode or next(iter(usual_modes(event).values()), "")
            entry = scorer.entry(Qso(parse_call(call).base, now, band, some_mode, call))
            measure = scorer.rulebook.measures[scorer.rulebook.main]
            sure, possible = entry.appraisal.weight(scorer.rulebook.main)
            if event.counts_places_only:
                if sure and (credits := tuple(scorer.credits(measure, entry))):
                    found.append(SpotValue(event, measure.unit.traits.merit, True, credits))
            elif sure:
                found.append(SpotValue(event, _share(scorer, entry), is_notable(scorer, entry)))
            elif possible:
                listed = scorer.rulebook.names(entry.qso.station)  # then only the applicant is in doubt
                found.append(SpotValue(event, HIGH_SHARE * listed, listed, on_word=not listed))
        return found
