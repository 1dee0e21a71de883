"""The question about QSOs that have left a user's log."""

from markupsafe import Markup

from bot.chat.context import Turn
from bot.chat.exchange import Button, button
from bot.service.logbook.editing import Missing
from bot.wording.texts import bullets, lines


def missing_lines(turn: Turn, missing: Missing) -> Markup:
    t, names, parts = turn.t, turn.names, []
    if missing.total:
        more = missing.total - len(missing.vanished)
        listed = [*map(names.qso, missing.vanished), *([t("and-more", n=more)] if more else [])]
        parts += [t("vanished", n=missing.total), bullets(listed)]
    if missing.outside:
        parts += [t("outside", n=len(missing.outside)), bullets(map(names.qso, missing.outside))]
    return lines(*parts)


def missing_buttons(turn: Turn, missing: Missing) -> list[list[Button]]:
    remove = button(turn.t("button-remove"), "missing", missing.asked_by, 0)
    if missing.total:
        return [[remove, button(turn.t("button-keep"), "missing", missing.asked_by, 1)]]
    return [[remove]] if missing.outside else []
