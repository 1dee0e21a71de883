"""Asks what to do with stored QSOs that a new version of the user's log no longer has.

A vanished QSO lies within the new file's dates, and does not count until the user removes or keeps it. A
QSO outside those dates still counts, because the file may be only a part of the log.
"""

from markupsafe import Markup

from bot.chat.context import Turn
from bot.chat.exchange import Button, button
from bot.service.logbook.editing import Missing
from bot.wording.texts import bullets, lines

_REMOVE = 0
_KEEP = 1


def missing_lines(turn: Turn, missing: Missing) -> Markup:
    """Lists the QSOs in question. The text is empty if there are none."""
    t = turn.t
    parts = []
    if missing.total:
        vanished = [turn.names.qso(qso) for qso in missing.vanished]
        unnamed = missing.total - len(vanished)
        if unnamed:
            vanished.append(t("and-more", n=unnamed))
        parts.append(t("vanished", n=missing.total))
        parts.append(bullets(vanished))
    if missing.outside:
        parts.append(t("outside", n=len(missing.outside)))
        parts.append(bullets(turn.names.qso(qso) for qso in missing.outside))
    return lines(*parts)


def missing_buttons(turn: Turn, missing: Missing) -> list[list[Button]]:
    """Returns the row of buttons that decide about the QSOs, or no row if none is in question."""
    remove = button(turn.t("button-remove"), "missing", missing.asked_by, _REMOVE)
    if missing.total:
        keep = button(turn.t("button-keep"), "missing", missing.asked_by, _KEEP)
        return [[remove, keep]]
    if missing.outside:
        # These still count, so keeping them needs no button.
        return [[remove]]
    return []
