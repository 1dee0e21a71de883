"""The one place that says what a repeat is.

An event's `repeats` key turns each QSO into a `Slot`: its station, and whichever of band, mode group, day and
year make another QSO with that station count. Each slot is held by one QSO, the best. All others are repeats.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.qso import Qso
from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.scoring.core.appraisal import Appraisal


class Slot(NamedTuple):
    """What two QSOs must not share if both are to count.

    A band or mode group is None if the repeat rule ignores it, and empty if the log does not give it.
    """

    station: str
    band: str | None
    mode_group: str | None
    day: int
    """The ordinal of the day, or of its year's first day, in the event's time zone.

    It is 0 if the repeat rule ignores both days and years.
    """


class Entry(NamedTuple):
    """A QSO as an event sees it."""

    qso: Qso
    appraisal: Appraisal
    slot: Slot


class RepeatRule:
    """Gives QSOs their slots in one event."""

    def __init__(self, event: Event) -> None:
        repeats = event.rules.repeats
        self._event = event
        self._per_band = "band" in repeats
        self._per_mode = "mode" in repeats
        self._per_call = "call" in repeats
        self.renews_daily = "day" in repeats
        """True if every slot is open again the next day."""
        self.renews = self.renews_daily or "year" in repeats
        """True if every slot is open again the next day or the next year."""
        listed = [parse_call(call) for group in event.rules.stations.values() for call in group.calls]
        self._roving = frozenset(call.base for call in listed if call.away)
        """The stations that are listed as they sign from elsewhere, as K3Y/1 is. Each such call counts."""

    def slot_of(self, qso: Qso, mode_group: str) -> Slot:
        station = qso.station
        if self._per_call or station in self._roving:
            station = parse_call(qso.call).located
        return Slot(
            station,
            qso.band if self._per_band else None,
            mode_group if self._per_mode else None,
            self._first_day_of_slot(qso.time) if self.renews else 0,
        )

    def _first_day_of_slot(self, when: int) -> int:
        day = self._event.day_of(when)
        if not self.renews_daily:
            day = day.replace(month=1, day=1)
        return day.toordinal()


def overlaps(a: Slot, b: Slot) -> bool:
    """Returns whether two slots are the same, or may be because the log lacks a band or a mode."""
    return all(mine == theirs or "" in (mine, theirs) for mine, theirs in zip(a, b, strict=True))


class SlotSet:
    """Some slots, prepared to say quickly whether another overlaps any of them."""

    def __init__(self, slots: Iterable[Slot]) -> None:
        self._slots = set(slots)
        self._has_vague = any("" in slot for slot in self._slots)

    def may_hold(self, slot: Slot) -> bool:
        """Returns whether a QSO in `slot` may repeat one in any of these slots."""
        if self._has_vague or "" in slot:
            return any(overlaps(slot, other) for other in self._slots)
        return slot in self._slots


def fill_slots(entries: Iterable[Entry], amounts: Mapping[Appraisal, Number]) -> dict[Slot, Entry]:
    """Returns the QSO that holds each slot: the one with the greatest amount, and the first on a tie.

    Each station's entries must come earliest first.
    """
    holders: dict[Slot, Entry] = {}
    for entry in entries:
        holder = holders.setdefault(entry.slot, entry)
        if holder is not entry and amounts[entry.appraisal] > amounts[holder.appraisal]:
            holders[entry.slot] = entry
    vague = [slot for slot in holders if "" in slot]
    if vague:
        vague.sort(key=lambda slot: (slot.count(""), -amounts[holders[slot].appraisal]))
        _drop_possible_repeats(holders, vague)
    return holders


def _drop_possible_repeats(holders: dict[Slot, Entry], vague: list[Slot]) -> None:
    """Lets a QSO with no band or mode count only if it cannot be a repeat of one that counts."""
    taken: defaultdict[str, list[Slot]] = defaultdict(list)
    for slot in holders:
        if "" not in slot:
            taken[slot.station].append(slot)
    for slot in vague:
        if any(overlaps(slot, other) for other in taken[slot.station]):
            del holders[slot]
        else:
            taken[slot.station].append(slot)


def holder_of(slot: Slot, holders: Iterable[Entry]) -> Entry | None:
    """Returns the first of `holders` that a QSO in `slot` would repeat."""
    return next((holder for holder in holders if overlaps(slot, holder.slot)), None)


def without_plain_repeats(entries: Iterable[Entry]) -> list[Entry]:
    """Drops each entry that has the slot and the appraisal of an earlier one, and so can never count."""
    first: dict[tuple[Slot, Appraisal], Entry] = {}
    for entry in entries:
        first.setdefault((entry.slot, entry.appraisal), entry)
    return list(first.values())
