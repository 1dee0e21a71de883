"""Tells whether the QSOs that a file lacks were left out by a filter of the export, and not deleted.

A filter shows as a value that the missing QSOs have and the file does not. If twenty QSOs on 40 m are missing
and the file has none on 40 m, the user has most likely exported only the other bands.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import NamedTuple

from bot.matching.sources import Copy
from bot.radio.modes import default_group
from bot.radio.places import locate

_EXPLAINED_SHARE = 0.8
"""A filter must account for this much of what is missing: the rest may really be deleted."""


class _Filter(NamedTuple):
    """Something by which a logger can choose the QSOs that it exports."""

    value_of: Callable[[Copy], object]
    fewest_missing: int
    """The fewest missing QSOs that show this filter, in a file that has a single value."""
    fewest_if_several: int | None = None
    """The same for a file with several values. It is None if the filter can choose only one."""
    only_value: object = None
    """The only value that a user would choose, if there is one: nobody exports all but the Russians."""


_FILTERS = (
    _Filter(lambda copy: copy.own, fewest_missing=1, fewest_if_several=1),
    _Filter(lambda copy: bool(copy.qso.setup.contest), fewest_missing=1, only_value=True),
    # Exporting the confirmed QSOs is common. Exporting the unconfirmed ones needs more evidence.
    _Filter(lambda copy: bool(copy.qso.cards), fewest_missing=1, only_value=True),
    _Filter(lambda copy: bool(copy.qso.cards), fewest_missing=2),
    _Filter(lambda copy: copy.qso.band, fewest_missing=2, fewest_if_several=3),
    _Filter(lambda copy: copy.qso.mode, fewest_missing=2, fewest_if_several=3),
    _Filter(lambda copy: default_group(copy.qso.mode), fewest_missing=2),
    _Filter(lambda copy: copy.qso.setup.contest, fewest_missing=2),
    _Filter(lambda copy: (copy.qso.setup.own, copy.qso.setup.here), fewest_missing=2),
    _Filter(lambda copy: copy.qso.setup.operator, fewest_missing=2),
    _Filter(lambda copy: copy.qso.setup.via, fewest_missing=2),
    _Filter(lambda copy: locate(copy.qso.call, copy.qso.there).russian, fewest_missing=2, only_value=True),
    _Filter(lambda copy: locate(copy.qso.call, copy.qso.there).dxcc, fewest_missing=3),
    _Filter(lambda copy: locate(copy.qso.call, copy.qso.there).region, fewest_missing=3),
)


class _Candidate:
    """A filter that may have made the file, and the evidence for it as the file is read."""

    def __init__(self, export_filter: _Filter, missing: list[Copy]) -> None:
        self._filter = export_filter
        self._missing_count = len(missing)
        self._values_in_file: set[object] = set()
        self._explained = Counter(map(export_filter.value_of, missing))
        """Counts the missing QSOs by their value, for the values that the file has not shown."""

    def survives(self, copy: Copy) -> bool:
        """Takes in one more QSO of the file, and returns whether the filter is still possible."""
        value = self._filter.value_of(copy)
        if value in self._values_in_file:
            return True
        self._values_in_file.add(value)
        self._explained.pop(value, None)
        if self._filter.only_value is not None and value != self._filter.only_value:
            return False
        if len(self._values_in_file) > 1 and not self._may_choose_several():
            return False
        return self._explained.total() >= self._missing_count * _EXPLAINED_SHARE

    def _may_choose_several(self) -> bool:
        fewest = self._filter.fewest_if_several
        return fewest is not None and self._missing_count >= fewest


def looks_filtered(missing: list[Copy], file: Iterable[Copy]) -> bool:
    """Returns whether the missing QSOs have something that none in the file has.

    It stops reading the file as soon as every filter is ruled out.
    """
    if not missing:
        return False
    candidates = []
    for export_filter in _FILTERS:
        if len(missing) >= export_filter.fewest_missing:
            candidates.append(_Candidate(export_filter, missing))
    for copy in file:
        candidates = [candidate for candidate in candidates if candidate.survives(copy)]
        if not candidates:
            return False
    return True
