"""Finds the QSOs that a logger has uploaded again after the user corrected them.

A push does not say which QSO it replaces, but a corrected QSO keeps its time to the second. If all else is
the same and the call differs by a letter or two, it takes the place of the pushed one. If it is less sure, or
the old QSO is in the user's log, the old one still counts and its removal is offered.
"""

from collections import defaultdict

from bot.matching.comparing import Correction, Revision
from bot.matching.fields import band_and_mode_agree
from bot.matching.pairing import is_miscopied, is_same_qso, wrong_letters
from bot.matching.sources import Copy, Kind, State
from bot.radio.qso import Qso

_ROUND_SECONDS = 15
"""Many QSOs can share a time that is a multiple of this: a whole minute, or the start of an FT8 period."""
_MOST_AT_ONE_TIME = 8
"""Among more QSOs with the same time, a likeness is chance."""


def _has_exact_time(qso: Qso) -> bool:
    return qso.time % _ROUND_SECONDS != 0


def _may_correct(old: Qso, new: Qso) -> bool:
    """Returns whether the new QSO may be a corrected form of an old one that has the same time."""
    if is_miscopied(old, new):
        return True
    return _has_exact_time(new) and (old.station == new.station or band_and_mode_agree(old, new))


def _surely_corrects(old: Copy, new: Copy) -> bool:
    if old.kind != Kind.PUSHED:
        return False
    if old.qso.station == new.qso.station:
        return True  # nobody works one station twice in a second
    if not _has_exact_time(new.qso) and wrong_letters(old.qso, new.qso) > 1:
        return False  # in a pile-up, two such calls may well be worked in one minute
    same_contact = all(
        getattr(old.qso, name) == getattr(new.qso, name) for name in ("freq", "rst_sent", "rst_rcvd")
    )
    return same_contact and is_miscopied(old.qso, new.qso)


def _corrected_by(new: Copy, at_its_time: list[Copy]) -> list[Copy]:
    """Returns the stored copies that a pushed one may correct. They must all be of one QSO."""
    if len(at_its_time) > _MOST_AT_ONE_TIME or any(is_same_qso(old.qso, new.qso) for old in at_its_time):
        return []
    alike = [old for old in at_its_time if _may_correct(old.qso, new.qso)]
    if all(is_same_qso(old.qso, alike[0].qso) for old in alike):
        return alike
    return []


def revise_by_push(pushed: list[Copy], stored: list[Copy]) -> Revision:
    """Returns what pushed QSOs change in the `stored` live copies that have the same times."""
    stored_at = defaultdict(list)
    for old in stored:
        stored_at[old.own, old.qso.time].append(old)
    spoken_for = {new.record_key for new in pushed}

    revision = Revision()
    for new in pushed:
        for old in _corrected_by(new, stored_at[new.own, new.qso.time]):
            if old.record_key in spoken_for:
                continue
            spoken_for.add(old.record_key)
            if _surely_corrects(old, new):
                revision.dropped.append(old)
                revision.supersede(old)
                revision.corrections.append(Correction(old.qso, new.qso))
            else:
                state = State.OUTSIDE if old.kind == Kind.PUSHED else State.DISPUTED
                revision.set_state([old], state)
    return revision
