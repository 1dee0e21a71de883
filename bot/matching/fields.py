"""What becomes of each field when two records of one QSO meet.

- `fuller` combines two records of which neither is the better.
- `filled` completes a record from a less trusted one.
- `contradicts` tells a correction from a record that is merely more exact.

The first two have a general rule that covers any field, a new one included, and a few exceptions. The third
cannot guess whether a field matters to a score, so its tables must name every field of `Qso` and `Setup`.
"""

from collections.abc import Callable
from typing import Any, TypeVar

from bot.radio.modes import is_vaguer
from bot.radio.qso import MINUTE, Qso, Setup, Site, all_cards

_Record = TypeVar("_Record", Qso, Site, Setup)
_REGION_LETTERS = 2
"""A district's code begins with that of its region, as in MO-94."""
_SQUARE_LETTERS = 4
"""A locator begins with its square, such as KO85. No score needs more of it."""


def band_and_mode_agree(a: Qso, b: Qso) -> bool:
    """Returns whether the bands and the modes agree, as far as each of the two records gives them."""
    if a.band and b.band and a.band != b.band:
        return False
    return a.mode == b.mode or is_vaguer(a.mode, b.mode) or is_vaguer(b.mode, a.mode)


def _more_exact_mode(mode: str, other: str) -> str:
    return other if is_vaguer(mode, other) else mode


def adds_to_band_or_mode(qso: Qso, other: Qso) -> bool:
    """Returns whether `other` gives a band that `qso` lacks, or a more exact mode."""
    adds_band = bool(other.band) and not qso.band
    return adds_band or is_vaguer(qso.mode, other.mode)


def _fuller_value(a: Any, b: Any) -> Any:
    """Returns the longer text or the greater number. Two records are combined field by field."""
    if a == b:
        return a
    if isinstance(a, tuple):
        return type(a)(*map(_fuller_value, a, b))
    if isinstance(a, str):
        # Between texts of one length the alphabet decides, so that the order of the two does not.
        return max(a, b, key=lambda text: (len(text), text))
    return max(a, b)


def fuller(a: Qso, b: Qso) -> Qso:
    """Combines two records of one file, of which neither is the newer.

    In general the longer value wins. The time is the earlier one, and the cards and squares of both are kept.
    """
    combined: Qso = _fuller_value(a, b)
    if a.squares and b.squares and a.squares != b.squares:  # a station on a line is logged once a square
        squares = " ".join(sorted({*a.squares, *b.squares}))
        combined = combined._replace(there=combined.there._replace(squares=squares))
    return combined._replace(
        time=min(a.time, b.time),
        band=a.band or b.band,
        mode=_more_exact_mode(a.mode, b.mode),
        cards=all_cards(a.cards, b.cards),
    )


def _with_blanks_filled(record: _Record, other: _Record) -> _Record:
    """Returns `record` with each of its empty fields taken from `other`."""
    if record == other:
        return record
    values: list[Any] = [value or other_value for value, other_value in zip(record, other, strict=True)]
    return type(record)(*values)


def _region_of(site: Site) -> str:
    return site.district[:_REGION_LETTERS] or site.state


def _both_given_and_differ(a: object, b: object) -> bool:
    return bool(a and b) and a != b


def _filled_site(site: Site, other: Site) -> Site:
    """Completes a site from another, unless that one lies in a different region or country.

    Its district or town would then outrank what the better source says.
    """
    if _both_given_and_differ(_region_of(site), _region_of(other)):
        return site
    if _both_given_and_differ(site.dxcc, other.dxcc):
        return site
    return _with_blanks_filled(site, other)


def _filled_there(site: Site, other: Site) -> Site:
    """Completes the other station's site. What its own confirmation says comes first."""
    if other.vouched and not site.vouched:
        return _filled_site(other, site)
    return _filled_site(site, other)


def _filled_setup(setup: Setup, other: Setup) -> Setup:
    if setup == other:
        return setup
    here = _filled_site(setup.here, other.here)
    return _with_blanks_filled(setup, other)._replace(here=here)


def _filled_grid(qso: Qso, other: Qso) -> str:
    """Returns the other record's locator if it is more exact, or is from the station's own confirmation."""
    if other.grid.startswith(qso.grid):
        return other.grid
    if other.grid and other.there.vouched:
        return other.grid
    return qso.grid


def filled(qso: Qso, other: Qso) -> Qso:
    """Returns `qso` with whatever it lacks taken from `other`."""
    return _with_blanks_filled(qso, other)._replace(
        time=qso.time,  # here and in `vanished`, zero is a value and not a blank
        vanished=qso.vanished,
        mode=_more_exact_mode(qso.mode, other.mode),
        there=_filled_there(qso.there, other.there),
        setup=_filled_setup(qso.setup, other.setup),
        grid=_filled_grid(qso, other),
        cards=all_cards(qso.cards, other.cards),
    )


CorrectionRule = Callable[[Any, Any], bool]
"""Takes the old and the new value of a field, and returns whether the change is a correction."""


def _never(old: object, new: object) -> bool:
    return False


def _changed(old: object, new: object) -> bool:
    """Returns whether a value that was given is different or gone. Filling a blank is no correction."""
    return bool(old) and old != new


def _minute_changed(old: int, new: int) -> bool:
    return _changed(old // MINUTE, new // MINUTE)


def _mode_changed(old: str, new: str) -> bool:
    return _changed(old, new) and not is_vaguer(old, new)


def _square_changed(old: str, new: str) -> bool:
    return _changed(old[:_SQUARE_LETTERS], new[:_SQUARE_LETTERS])


def _card_withdrawn(old: str, new: str) -> bool:
    return not set(old) <= set(new)


def _site_changed(old: Site, new: Site) -> bool:
    return any(map(_changed, old, new))


def _setup_changed(old: Setup, new: Setup) -> bool:
    return _any_field_corrected(old, new, SETUP_CORRECTIONS)


SETUP_CORRECTIONS: dict[str, CorrectionRule] = {
    "own": _never,
    "operator": _never,
    "here": _never,
    "contest": _changed,
    "via": _changed,
    "satellite": _never,
    "swl": _never,
    "locator": _never,
}
QSO_CORRECTIONS: dict[str, CorrectionRule] = {
    "station": _never,  # it follows from the call
    "time": _minute_changed,
    "band": _changed,
    "mode": _mode_changed,
    "call": _changed,
    "freq": _never,
    "rst_sent": _never,
    "rst_rcvd": _never,
    "there": _site_changed,
    "setup": _setup_changed,
    "grid": _square_changed,
    "cards": _card_withdrawn,
    "vanished": _never,
}


def _any_field_corrected(old: _Record, new: _Record, rules: dict[str, CorrectionRule]) -> bool:
    for name, old_value, new_value in zip(old._fields, old, new, strict=True):
        is_correction = rules[name]
        if old_value != new_value and is_correction(old_value, new_value):
            return True
    return False


def contradicts(old: Qso, new: Qso) -> bool:
    """Returns whether the new record corrects the old one, so that the user should be told.

    It does if something that can change a score is different, and not merely more exact.
    """
    return _any_field_corrected(old, new, QSO_CORRECTIONS)
