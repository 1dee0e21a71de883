"""The released way to join the copies of a QSO, as database format 1 did: only within one minute."""

from collections.abc import Iterable

from bot.matching.fields import fuller
from bot.radio.modes import is_vaguer
from bot.radio.qso import Qso


def _is_vaguer_copy(copy: Qso, qso: Qso) -> bool:
    """Returns whether `copy` could be a record of `qso` with no band, or with a less exact mode."""
    same_or_no_band = copy.band in ("", qso.band)
    return same_or_no_band and (copy.mode == qso.mode or is_vaguer(copy.mode, qso.mode))


def fold_minute(copies: Iterable[Qso]) -> list[tuple[Qso, bool]]:
    """Returns a QSO for each band and mode of one station and minute, and whether it is hidden.

    A vaguer copy is hidden, and lends its fields to the more exact ones.
    """
    by_slot: dict[tuple[str, str], Qso] = {}
    for qso in copies:
        slot = (qso.band, qso.mode)
        by_slot[slot] = fuller(by_slot.get(slot, qso), qso)

    folded = {}
    hidden = set()
    for slot, qso in by_slot.items():
        for other_slot, other in by_slot.items():
            if other_slot != slot and _is_vaguer_copy(other, qso):
                qso = fuller(qso, other)
                hidden.add(other_slot)
        folded[slot] = qso
    return [(qso, slot in hidden) for slot, qso in folded.items()]
