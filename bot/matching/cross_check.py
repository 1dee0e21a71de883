"""Looks for a hunter's QSOs in the logs of the stations that they worked, and says why one is not there.

Each record of a station's log can answer for one QSO only. So the QSOs and the records are paired in rounds,
the surest kind of pair first and within a round the nearest in time. Only the first round gives credit. The
later ones find a hint for a person.

The tolerances come from 15,870 pairs of the NRAU-Baltic Contest 2022: 99.97% of them lie within 5 minutes and
99.99% within 30, and most true pairs that are further apart are off by whole hours.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from enum import StrEnum
from typing import NamedTuple, Protocol

from rapidfuzz.distance import OSA

from bot.radio.qso import DAY, HOUR, MINUTE, Qso

SAME_QSO = 30 * MINUTE
"""Two logs of one QSO may differ by so much."""
SAME_MOMENT = 5 * MINUTE
"""A hint needs the times to be this close, apart from any whole hours."""


class Logged(NamedTuple):
    """All that is kept of one record in a station's log."""

    station: str
    """The base call of the station whose log it is."""
    call: str
    """The base call that it logged."""
    time: int
    band: str
    mode: str
    operator: str = ""

    def as_hunters_qso(self) -> Qso:
        """Returns the QSO as the other side would have logged it."""
        return Qso(station=self.station, time=self.time, band=self.band, mode=self.mode, call=self.station)


class StationLogs(Protocol):
    """The logs that an event's stations have sent."""

    def has_log(self, station: str) -> bool: ...

    def covers(self, station: str, when: int) -> bool:
        """Returns whether a QSO made at that time should be in the station's log by now."""

    def with_call(self, call: str) -> list[Logged]:
        """Returns the records of one call in all the logs."""

    def between(self, station: str, start: int, end: int) -> list[Logged]:
        """Returns one station's records from `start` to `end`, both included."""


class Finding(StrEnum):
    FOUND = "found"
    AWAITING = "awaiting"
    MISCOPIED = "miscopied"
    DIFFERS = "differs"
    MISSING = "missing"


class Checked(NamedTuple):
    qso: Qso
    finding: Finding
    record: Logged | None = None
    """The record that matches, or explains why none does. A hunter is never shown its call or its time."""
    differs_in: str = ""
    """For a QSO that differs, it is `band`, `mode` or `hours`."""


ModeGroup = Callable[[str], str | None]


def _are_look_alikes(first: str, second: str) -> bool:
    return OSA.distance(first, second, score_cutoff=1) == 1


def _same_band(qso: Qso, record: Logged) -> bool:
    return qso.band == record.band or not qso.band or not record.band


def _is_near(qso: Qso, record: Logged) -> bool:
    return abs(qso.time - record.time) <= SAME_MOMENT


def _is_off_by_hours(qso: Qso, record: Logged) -> bool:
    apart = abs(qso.time - record.time)
    beyond_whole_hours = abs(apart - round(apart / HOUR) * HOUR)
    return SAME_QSO < apart <= DAY + SAME_MOMENT and beyond_whole_hours <= SAME_MOMENT


class _Checker:
    def __init__(self, qsos: Sequence[Qso], records: list[Logged], mode_group: ModeGroup) -> None:
        self._qsos = qsos
        self._mode_group = mode_group
        self.checked: dict[int, Checked] = {}
        """What is settled so far, by the place of the QSO."""
        self.unpaired: defaultdict[str, list[Logged]] = defaultdict(list)
        """The hunter's records that answer for no QSO yet, by the station whose they are."""
        for record in records:
            self.unpaired[record.station].append(record)

    def same_mode(self, qso: Qso, record: Logged) -> bool:
        return not qso.mode or not record.mode or self._mode_group(qso.mode) == self._mode_group(record.mode)

    def is_same_qso(self, qso: Qso, record: Logged) -> bool:
        return (
            abs(qso.time - record.time) <= SAME_QSO
            and _same_band(qso, record)
            and self.same_mode(qso, record)
        )

    def open_qsos(self) -> list[tuple[int, Qso]]:
        return [(at, qso) for at, qso in enumerate(self._qsos) if at not in self.checked]

    def pair(self, fits: Callable[[Qso, Logged], bool], finding: Finding, differs_in: str = "") -> None:
        """Pairs the open QSOs with the records of their stations that fit, the nearest in time first."""
        candidates = []
        for at, qso in self.open_qsos():
            fitting = [record for record in self.unpaired.get(qso.station, ()) if fits(qso, record)]
            candidates += [(abs(qso.time - record.time), at, record) for record in fitting]
        for _, at, record in sorted(candidates):
            if at not in self.checked and record in self.unpaired[record.station]:
                self.unpaired[record.station].remove(record)
                self.checked[at] = Checked(self._qsos[at], finding, record, differs_in)

    def miscopy_of(self, qso: Qso, own_calls: Sequence[str], logs: StationLogs) -> Logged | None:
        """Returns a record in which the station has the hunter's call wrong, or the hunter the station's."""
        nearby = logs.between(qso.station, qso.time - SAME_MOMENT, qso.time + SAME_MOMENT)
        suspects = [
            record for record in nearby if any(_are_look_alikes(record.call, own) for own in own_calls)
        ]
        for station, records in self.unpaired.items():
            if records and _are_look_alikes(station, qso.station):
                suspects += [record for record in records if _is_near(qso, record)]
        return next((record for record in suspects if _same_band(qso, record)), None)


class CrossCheck(NamedTuple):
    checked: list[Checked]
    """One for each QSO, in their order."""
    unclaimed: list[Logged]
    """The hunter's records in the stations' logs that none of the QSOs accounts for."""


def cross_check(
    own_calls: Sequence[str], qsos: Sequence[Qso], logs: StationLogs, mode_group: ModeGroup
) -> CrossCheck:
    """Checks the QSOs of the hunter who has those base calls. `mode_group` says which modes are one."""
    records = [record for call in own_calls if call for record in logs.with_call(call)]
    checker = _Checker(qsos, records, mode_group)

    def differs_in_hours(qso: Qso, record: Logged) -> bool:
        return _is_off_by_hours(qso, record) and _same_band(qso, record) and checker.same_mode(qso, record)

    checker.pair(checker.is_same_qso, Finding.FOUND)
    checker.pair(
        lambda qso, record: _is_near(qso, record) and _same_band(qso, record), Finding.DIFFERS, "mode"
    )
    checker.pair(_is_near, Finding.DIFFERS, "band")
    checker.pair(differs_in_hours, Finding.DIFFERS, "hours")
    for at, qso in checker.open_qsos():
        if record := checker.miscopy_of(qso, own_calls, logs):
            checker.checked[at] = Checked(qso, Finding.MISCOPIED, record)
        else:
            is_due = logs.covers(qso.station, qso.time)
            checker.checked[at] = Checked(qso, Finding.MISSING if is_due else Finding.AWAITING)
    unclaimed = [record for left in checker.unpaired.values() for record in left]
    return CrossCheck([checker.checked[at] for at in range(len(qsos))], unclaimed)


def days_covered(times: Iterable[int]) -> tuple[int, int]:
    """Returns the start and the end of the whole UTC days over which a log's QSOs are spread."""
    days = [when // DAY for when in times]
    return min(days) * DAY, (max(days) + 1) * DAY
