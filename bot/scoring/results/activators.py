"""Says whether an applicant is one of an event's own stations, whom the hunters look for.

To give points is not enough: where any Russian station gives 20, nearly every hunter does. So a place never
makes an activator, and a call that the event lists always does. A member list or a pattern may be as wide as
a national society, whose members are the hunters too. Such a group needs one more sign that it is the event's
own: an award or a ranking counts its QSOs, a user brought the list, or the call is a special one.
"""

import re
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.units import Unit
from bot.rules.event import Event
from bot.scoring.core.facts import Ground
from bot.scoring.core.scorer import Scorer

_SPECIAL_CALL = re.compile(r"[A-Z][0-9]{2,}[A-Z]")
"""It finds the number of an anniversary, as in R325FR."""


class Activity(NamedTuple):
    """What an activator has done within an event's dates."""

    qsos: int
    calls: int
    bands: tuple[str, ...]
    place: int = 1
    """Their place by the number of QSOs. Equal numbers share one."""
    activators: int = 1
    """How many activators that place is among, including this one."""


def _counts_qsos_of(event: Event, group: str) -> bool:
    """Returns whether an award or a ranking for that very group goes by the number of QSOs."""
    rules = event.rules
    if any(group in award.applicant and Unit.QSOS in award.units for award in rules.awards.values()):
        return True
    return any(group in ranking.applicant and ranking.by == Unit.QSOS for ranking in rules.rankings.values())


def _is_own_station_in(scorer: Scorer, name: str) -> bool:
    event = scorer.event
    group = event.rules.stations[name]
    finding = scorer.applicant.findings[name]
    if not finding.truth or group.everyone:
        return False
    station = parse_call(scorer.knowledge.callsign).base
    if station in group.calls or scorer.knowledge.callsign in group.calls:
        return True
    if finding.fact.is_membership:
        return event.by_a_user or _counts_qsos_of(event, name)
    if group.patterns and finding.ground == Ground.LIST:
        return bool(_SPECIAL_CALL.search(station)) or _counts_qsos_of(event, name)
    return False


def is_activator(scorer: Scorer) -> bool:
    """Returns whether the applicant gives points as one of the own stations of an event with dates."""
    if scorer.event.standing:
        return False
    groups = {name for rule in scorer.event.rules.points for name in rule.station}
    return any(_is_own_station_in(scorer, name) for name in groups)
