"""The job that derives what a user still needs, in the form in which the alert index takes it."""

from collections import Counter
from typing import NamedTuple

from bot.radio.callsigns import call_area, parse_call
from bot.radio.modes import default_group
from bot.radio.places import locate
from bot.rules.event import Event
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.in_hand import working_on
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally
from bot.scoring.results.progress import progress
from bot.scoring.what_if.gains import exhausted_slots, is_chased
from bot.service.alerts.alert_settings import Needs
from bot.service.alerts.index import is_chased_by_default, slot_name
from bot.service.scores.chasing import Chasing
from bot.storage.profiles import Profile
from bot.storage.qsos.logbook import Logbook

_RARE = 200
"""A band or mode with under one QSO in this many is not one of the user's usual ones."""
_LEAST_QSOS_FOR_HABITS = 100
"""Fewer QSOs than this, if they came one at a time, show an evening's work and no habits."""
_HOURS_BY_CQ_ZONE = (
    -9, -4, -8, -6, -5, -6, -6, -4, -5, -5, -3, -4, -3, 1, 1, 3, 5, 7, 10, 2,
    3, 5, 8, 8, 9, 7, 8, 8, 8, 10, -10, 12, 1, 2, 0, 1, 3, 2, 4, 0,
)  # fmt: skip
"""The hours from UTC in the middle of CQ zones 1 to 40."""
_HOURS_BY_US_AREA = (-6, -5, -5, -5, -5, -6, -8, -7, -5, -6)
"""The hours from UTC in the US call areas 0 to 9."""


class _Habits(NamedTuple):
    """The bands and the mode groups that a user usually works."""

    bands: list[str]
    modes: list[str]


def _likely_hours_from_utc(profile: Profile) -> int:
    """Guesses the offset from the user's CQ zone, or in North America from their call area. It is else 0."""
    place = locate(profile.callsign, profile.home)
    if place.cq_zone:
        return _HOURS_BY_CQ_ZONE[place.cq_zone - 1]
    area = call_area(parse_call(profile.callsign))
    if place.continent == "NA" and area:
        return _HOURS_BY_US_AREA[int(area)]
    return 0


def likely_zone(profile: Profile) -> str:
    """Returns the time zone that the user has set, or else a guess from where they are."""
    if profile.zone:
        return profile.zone
    if not profile.callsign:
        return "UTC"
    hours = _likely_hours_from_utc(profile)
    return f"UTC{hours:+03}:00" if hours else "UTC"


def _usual(qso_counts: Counter[str]) -> list[str]:
    """Returns the bands or modes that are neither blank nor rare."""
    total = qso_counts.total()
    return [name for name, count in qso_counts.items() if name and count * _RARE >= total]


def _habits(log: Logbook, profile: Profile) -> _Habits:
    """Returns the usual bands and mode groups of a log, or none if it is too short to show any."""
    if profile.qsos < _LEAST_QSOS_FOR_HABITS and not log.has_a_file():
        return _Habits(bands=[], modes=[])
    bands = Counter[str]()
    modes = Counter[str]()
    for band, mode, count in log.habits():
        bands[band] += count
        modes[default_group(mode)] += count
    return _Habits(bands=_usual(bands), modes=_usual(modes))


def _worked_slots(scorer: Scorer, log: Logbook) -> list[str]:
    """Returns the slots in which another QSO with a listed station surely gains nothing."""
    listed = sorted(scorer.rulebook.calls)
    if not listed:
        return []  # without opening the database
    slots = []
    for batch in log.batches_with(listed, scorer.event.period):
        for station in {qso.station for qso in batch}:
            for call, band, mode_group in exhausted_slots(scorer, log.station_log(station)):
                slots.append(slot_name(call, band, mode_group))
    return sorted(slots)


def _already_has(scorer: Scorer, tally: Tally, log: Logbook) -> list[str]:
    """Returns what the user needs no alert of: their credits in a count of places, or else worked slots."""
    with working_on(scorer.event):
        if scorer.event.counts_places_only:
            return list(tally.credits(scorer.rulebook.main))
        return _worked_slots(scorer, log)


def _is_chasing(scorer: Scorer, tally: Tally, profile: Profile, *, is_shared: bool) -> bool:
    followed = Chasing.of(profile).follows(scorer.event)
    if followed is None and not is_shared:
        followed = True  # to make or add a user's event is as good as to follow it
    with working_on(scorer.event):
        return is_chased(progress(scorer, tally), followed)


def needs_of(
    log: Logbook, knowledge: Knowledge, profile: Profile, tallies: dict[Event, Tally], shared_ids: set[str]
) -> Needs:
    """Derives a user's needs in the events of `tallies`. `shared_ids` names the events that everyone has."""
    habits = _habits(log, profile)
    own_calls = [call for call in profile.own_calls if call]
    needs = Needs(bands=habits.bands, modes=habits.modes, zone=likely_zone(profile), own_calls=own_calls)
    has_answered_yes = any(any(answers.values()) for answers in knowledge.answers.values())
    for event, tally in tallies.items():
        scorer = Scorer(event, knowledge)
        is_shared = event.id in shared_ids
        # Only the exceptions are listed: everyone is taken to chase a shared event with dates, and no other.
        by_default = is_chased_by_default(event, shared_ids)
        if not _is_chasing(scorer, tally, profile, is_shared=is_shared):
            if by_default:
                needs.done.append(event.id)
            continue
        if not by_default:
            needs.chased.append(event.id)
        if tally.parts:
            needs.has[event.id] = _already_has(scorer, tally, log)
        has_own_roster = any(name in profile.rosters for name in event.rosters)
        if has_own_roster or (has_answered_yes and event.rules.stations):
            needs.own_lists.append(event.id)
    return needs
