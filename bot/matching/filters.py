"""Whether the QSOs that a file lacks were left out by a filter of the export, and not deleted."""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import NamedTuple

from bot.matching.sources import Copy
from bot.radio.modes import default_group
from bot.radio.places import locate

_EXPLAINED = 0.8
"""A filter must account for this much of what is missing: the rest may really be deleted."""


class _Filter(NamedTuple):
    value: Callable[[Copy], object]
    if_one_value: int
    """The fewest missing QSOs that show this filter, in a file that has a single value."""
    if_several: int | None = None
    """The same for a file with several values, if a filter can choose several."""
    kept: object = None
    """The only value that a filter would keep, if there is one."""


_FILTERS = (
    _Filter(lambda copy: copy.own, 1, 1),
    _Filter(lambda copy: bool(copy.qso.setup.contest), 1, kept=True),
    _Filter(lambda copy: bool(copy.qso.cards), 1, kept=True),
    _Filter(lambda copy: bool(copy.qso.cards), 2),
    _Filter(lambda copy: copy.qso.band, 2, 3),
    _Filter(lambda copy: copy.qso.mode, 2, 3),
    _Filter(lambda copy: default_group(copy.qso.mode), 2),
    _Filter(lambda copy: copy.qso.setup.contest, 2),
    _Filter(lambda copy: (copy.qso.setup.own, copy.qso.setup.here), 2),
    _Filter(lambda copy: copy.qso.setup.operator, 2),
    _Filter(lambda copy: copy.qso.setup.via, 2),
    _Filter(lambda copy: locate(copy.qso.call, copy.qso.there).russian, 2, kept=True),
    _Filter(lambda copy: locate(copy.qso.call, copy.qso.there).dxcc, 3),
    _Filter(lambda copy: locate(copy.qso.call, copy.qso.there).region, 3),
)


def looks_filtered(missing: list[Copy], file: Iterable[Copy]) -> bool:
    """Whether the missing QSOs have something that none in the file has. It stops reading early."""
    if not missing:
        return False
    possible = {
        each: Counter(map(each.value, missing)) for each in _FILTERS if len(missing) >= each.if_one_value
    }
    seen: dict[_Filter, set[object]] = {each: set() for each in possible}
    for copy in file:
        for each, lacking in list(possible.items()):
            if (value := each.value(copy)) not in seen[each]:
                seen[each].add(value)
                del lacking[value]
                fits = len(seen[each]) == 1 or (
                    each.if_several is not None and len(missing) >= each.if_several
                )
                if not fits or each.kept not in (None, value) or lacking.total() < len(missing) * _EXPLAINED:
                    del possible[each]
        if not possible:
            return False
    return True
