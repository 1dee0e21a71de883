"""Tells a corrected log of a station from a further part of its log.

Dates cannot tell them apart: a morning's log and an evening's share a day, and so do two operators' logs.
A corrected log is known by its QSOs, most of which are the earlier ones with at most one thing changed.
"""

from collections.abc import Iterable, Sequence

from bot.matching.cross_check import Logged
from bot.radio.qso import HOUR, MINUTE


def _marks(record: Logged) -> list[tuple[object, ...]]:
    """Returns what stays of a record if its call, its band or mode, or its hour is corrected."""
    minute = record.time // MINUTE
    minute_of_hour = record.time % HOUR // MINUTE
    return [
        (minute, record.band, record.mode),
        (minute, record.call),
        (minute_of_hour, record.call, record.band, record.mode),
    ]


class NewLog:
    """A station's log that has just been sent."""

    def __init__(self, records: Iterable[Logged]) -> None:
        self._marks = {mark for record in records for mark in _marks(record)}

    def corrects(self, earlier: Sequence[Logged]) -> bool:
        """Returns whether it repeats at least half of what an earlier upload has for the same days."""
        repeated = sum(not self._marks.isdisjoint(_marks(record)) for record in earlier)
        return 2 * repeated >= len(earlier)
