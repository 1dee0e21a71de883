"""How database format 1 joined the copies of a QSO."""

from collections.abc import Iterable

from bot.matching.copies import fuller
from bot.radio.modes import is_vaguer
from bot.radio.qso import Qso


def fold_minute(copies: Iterable[Qso]) -> list[tuple[Qso, bool]]:
    """(QSO, hidden) for each band and mode of one station and minute. A vaguer copy lends its fields."""
    slots: dict[tuple[str, str], Qso] = {}
    for qso in copies:
        slots[qso.band, qso.mode] = fuller(slots.get((qso.band, qso.mode), qso), qso)
    folded, hidden = {}, set()
    for slot, qso in slots.items():
        for (band, mode), vague in slots.items():
            if (
                (band, mode) != slot
                and band in ("", qso.band)
                and (mode == qso.mode or is_vaguer(mode, qso.mode))
            ):
                qso = fuller(qso, vague)
                hidden.add((band, mode))
        folded[slot] = qso
    return [(qso, slot in hidden) for slot, qso in folded.items()]
