"""What a user still needs, in the form in which spots are matched against it."""

from collections import Counter

from bot.radio.callsigns import call_area, parse_call
from bot.radio.modes import default_group
from bot.radio.places import locate
from bot.rules.event import Event
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally
from bot.scoring.results.progress import progress
from bot.scoring.what_if.gains import exhausted_slots, is_chased
from bot.service.alerts.alert_settings import Needs
from bot.service.alerts.index import slot_name
from bot.storage.profiles import Profile
from bot.storage.qsos.logbook import Logbook

_RARE = 200
"""A band or mode with under one QSO in so many is not the user's."""
_ENOUGH = 100
"""Fewer QSOs that came one at a time show an evening's work, and no habits."""
# Hours from UTC in the middle of CQ zones 1 to 40.
_ZONE_HOURS = (
    -9, -4, -8, -6, -5, -6, -6, -4, -5, -5, -3, -4, -3, 1, 1, 3, 5, 7, 10, 2,
    3, 5, 8, 8, 9, 7, 8, 8, 8, 10, -10, 12, 1, 2, 0, 1, 3, 2, 4, 0,
)  # fmt: skip
_US_AREA_HOURS = (-6, -5, -5, -5, -5, -6, -8, -7, -5, -6)


def likely_zone(profile: Profile) -> str:
    """The user's own, or else a guess from where they are."""
    if profile.zone or not profile.callsign:
        return profile.zone or "UTC"
    place, area = locate(profile.callsign, profile.home), call_area(parse_call(profile.callsign))
    hours = _ZONE_HOURS[place.cq_zone - 1] if place.cq_zone else 0
    if not place.cq_zone and place.continent == "NA" and area:
        hours = _US_AREA_HOURS[int(area)]
    return f"UTC{hours:+03}:00" if hours else "UTC"


def _usual(counts: Counter[str]) -> list[str]:
    return [name for name, count in counts.items() if name and count * _RARE >= counts.total()]


def _worked_slots(scorer: Scorer, log: Logbook) -> list[str]:
    """Returns the slots in which another QSO with a listed station surely gains nothing."""
    found = []
    for batch in log.batches_with(sorted(scorer.rulebook.calls), scorer.event.period):
        for station in {qso.station for qso in batch}:
            found += [slot_name(*slot) for slot in exhausted_slots(scorer, log.station_log(station))]
    return sorted(found)


def needs_of(
    log: Logbook, knowledge: Knowledge, profile: Profile, tallies: dict[Event, Tally], common: set[str]
) -> Needs:
    """`common` holds the ids of the events that everyone has."""
    bands, modes = Counter[str](), Counter[str]()
    for band, mode, count in log.habits() if profile.qsos >= _ENOUGH or log.has_a_file() else ():
        bands[band] += count
        modes[default_group(mode)] += count
    needs = Needs(bands=_usual(bands), modes=_usual(modes), zone=likely_zone(profile))
    needs.own_calls = list(filter(None, profile.own_calls))
    affirms = any(any(word.values()) for word in knowledge.answers.values())
    for event, tally in tallies.items():
        scorer, name = Scorer(event, knowledge), event.id
        by_default = not event.standing and event.id in common
        if not is_chased(
            progress(scorer, tally), profile.follows.get(event.rules.id, event.id not in common or None)
        ):
            needs.done += [name] * by_default
            continue
        needs.chased += [name] * (not by_default)
        if tally.parts:
            credits = tally.credits(scorer.rulebook.main)
            needs.has[name] = list(credits) if event.counts_places_only else _worked_slots(scorer, log)
        if not profile.rosters.keys().isdisjoint(event.rosters) or (affirms and event.rules.stations):
            needs.own_lists.append(name)
    return needs
