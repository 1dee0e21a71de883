"""Words what has changed in a user's stored QSOs."""

from collections.abc import Sequence

from markupsafe import Markup

from bot.matching.versions import Correction
from bot.radio.qso import Qso, moment
from bot.wording.names import Names
from bot.wording.texts import joined

_SQUARE_LENGTH = 4


def cards(names: Names, qso: Qso) -> Markup:
    """Lists the kinds of confirmation that a QSO has."""
    return names.cards(qso.cards)


def _main_fields(names: Names, qso: Qso, *, with_day: bool) -> list[str]:
    """Returns the band, mode and time of a QSO as text. These need no labels."""
    time = names.t.utc(qso.time) if with_day else f"{moment(qso.time):%H:%M}"
    return [names.band(qso.band), qso.mode, time]


def _labelled_fields(names: Names, qso: Qso) -> dict[str, str]:
    """Returns the other fields in which a correction is shown, as text by their labels."""
    return {
        "STATE": qso.there.state,
        "RDA": qso.there.district,
        "DXCC": str(qso.there.dxcc or ""),
        "CQZ": str(qso.there.cq_zone or ""),
        "QTH": qso.there.qth,
        "GRID": qso.grid[:_SQUARE_LENGTH],
        "VUCC_GRIDS": qso.there.squares,
        "REGION": qso.there.part,
        "CONTEST": qso.setup.contest,
        "PROP_MODE": qso.setup.via,
        "QSL": cards(names, qso),
    }


def _change(old: str, new: str, label: str = "") -> Markup | None:
    """Returns `RDA SM-01 → SM-02`, or None if the field is the same or has only been filled in."""
    if not old or old == new:
        return None
    return joined([label, old, "→", new or "—"], " ")


def correction(names: Names, corrected: Correction) -> Markup:
    """Says how a QSO was corrected: `RY3LAF → RY3LAD (1 Jun 2026)`, or `RY3LAD (1 Jun 2026): 80m → 40m`."""
    old = corrected.old
    new = corrected.new
    day_changed = moment(old.time).date() != moment(new.time).date()

    old_main = _main_fields(names, old, with_day=day_changed)
    new_main = _main_fields(names, new, with_day=day_changed)
    changes = [_change(before, after) for before, after in zip(old_main, new_main, strict=True)]
    # With another station, its place and cards are different too, which goes without saying.
    if old.station == new.station:
        new_fields = _labelled_fields(names, new)
        for label, before in _labelled_fields(names, old).items():
            changes.append(_change(before, new_fields[label], label))

    head = joined(dict.fromkeys([old.call, new.call]), " → ")
    if not day_changed:
        head = Markup("{} ({})").format(head, names.t.day(old.time))
    return joined([head, joined(changes)], ": ")


def corrections_line(names: Names, named: Sequence[Correction], total: int) -> Markup:
    """Names the first few corrected QSOs, and counts the rest of the `total`."""
    changes = joined([correction(names, change) for change in named], "; ")
    unnamed = total - len(named)
    if unnamed > 0:
        changes = joined([changes, names.t("and-more", n=unnamed)], " ")
    return names.t("corrected", changes=changes)
