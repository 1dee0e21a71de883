"""Asks what to do with stored QSOs that a new version of the user's log no longer has.

A vanished QSO lies within the new file's dates, and does not count until the user removes or keeps it. A
QSO still counts if it lies outside those dates, because the file may be only a part of the log, or if another
source has it.
"""

from markupsafe import Markup

from bot.chat.exchange import Button, button
from bot.radio.qso import Qso
from bot.service.logbook.editing import Missing
from bot.wording.names import Names
from bot.wording.texts import Texts, bullets, lines

_REMOVE = 0
_KEEP = 1


def _listing(names: Names, message: str, first_qsos: list[Qso], total: int) -> Markup | None:
    """Lists the first few of `total` QSOs under a message, and counts the rest."""
    if not total:
        return None
    items = [names.qso(qso) for qso in first_qsos]
    unnamed = total - len(items)
    if unnamed:
        items.append(names.t("and-more", n=unnamed))
    return lines(names.t(message, n=total), bullets(items))


def missing_lines(names: Names, missing: Missing, *, pushed: bool = False) -> Markup:
    """Lists the QSOs that a file, or a `pushed` QSO, has put in question. The text is empty if none is."""
    still_counting = "outside"
    if pushed:
        still_counting = "maybe-corrected"
    elif missing.logs_differ:
        still_counting = "logs-differ"
    return lines(
        _listing(names, "vanished", missing.vanished, missing.total),
        _listing(names, still_counting, missing.outside, missing.outside_total),
    )


def missing_buttons(t: Texts, missing: Missing) -> list[list[Button]]:
    """Returns the row of buttons that decide about the QSOs, or no row if none is in question."""
    if not (missing.total or missing.outside_total):
        return []
    remove = button(t("button-remove"), "missing", missing.asked_by, _REMOVE)
    keep = button(t("button-keep"), "missing", missing.asked_by, _KEEP)
    return [[remove, keep]]
