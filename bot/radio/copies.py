"""Copies of one QSO, from overlapping logs, folded into one.

Folding gives the same result in any order and however often a copy comes, which is why the order of
uploads cannot change a total. So a newer copy does not win a conflict: the fuller value does.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from bot.radio.modes import is_vaguer, parent_mode
from bot.radio.qso import Qso


def _fuller(a: Any, b: Any) -> Any:
    if a == b:
        return a
    if isinstance(a, tuple):
        return type(a)(*map(_fuller, a, b))
    return max(a, b, key=lambda value: (len(value), value)) if isinstance(a, str) else max(a, b)


def _vaguer_slots(qso: Qso) -> set[tuple[str, str]]:
    modes = {mode for mode in ("", "DATA", parent_mode(qso.mode)) if is_vaguer(mode, qso.mode)}
    return {(band, mode) for band in ("", qso.band) for mode in (qso.mode, *modes)} - {(qso.band, qso.mode)}


def fold_minute(copies: Iterable[Qso]) -> list[tuple[Qso, bool]]:
    """Fold the QSOs of one station and minute into (QSO, hidden) pairs, one per band and mode.

    A copy that lacks the band or the exact mode lends its fields to the fuller ones and is hidden. It
    has to be kept, or a fuller copy that arrives later would miss those fields.
    """
    slots: dict[tuple[str, str], Qso] = {}
    for qso in copies:
        slots[qso.band, qso.mode] = _fuller(slots.get((qso.band, qso.mode), qso), qso)
    folded, hidden = {}, set()
    for slot, qso in slots.items():
        for vague in _vaguer_slots(qso) & slots.keys():
            qso = _fuller(qso, slots[vague]._replace(band=qso.band, mode=qso.mode))
            hidden.add(vague)
        folded[slot] = qso
    return [(qso, slot in hidden) for slot, qso in folded.items()]


def fold(qsos: Iterable[Qso]) -> list[Qso]:
    """The distinct QSOs among `qsos`, in order of time."""
    minutes: defaultdict[tuple[str, int], list[Qso]] = defaultdict(list)
    for qso in qsos:
        minutes[qso.station, qso.time // 60].append(qso)
    distinct: list[Qso] = []
    for copies in minutes.values():
        distinct += copies if len(copies) == 1 else [q for q, hidden in fold_minute(copies) if not hidden]
    return sorted(distinct, key=lambda qso: (qso.time, qso))
