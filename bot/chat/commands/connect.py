"""Answers /connect with an address and a key for a logging program, and then with that program's steps."""

from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.service.logbook import pushing
from bot.service.runtime.context import OutOfDateError
from bot.wording.texts import Texts, blocks

_OFF_WORDS = ("off", "выкл")
_PROGRAMS = ("wsjtx", "jtdx", "n1mm", "gridtracker", "qlog", "files", "other")
"""Buttons carry these names. Each has the messages `program-NAME` and `connect-NAME`."""


def _program_buttons(t: Texts) -> list[list[Button]]:
    return in_rows([button(t(f"program-{name}"), "connect-for", name) for name in _PROGRAMS], 2)


def _logger_url(turn: Turn) -> str:
    return turn.app.air.logger_url.rstrip("/")


async def connect(turn: Turn, text: str = "") -> Reply:
    """Answers /connect with a new key, which replaces any earlier one. The text "off" disconnects instead."""
    t = turn.t
    if text.lower() in _OFF_WORDS:
        return await disconnect(turn)
    url = _logger_url(turn)
    if not url:
        return Reply(t("no-logger"))

    key, had_a_key = await pushing.new_key(turn, t.lang)
    parts = []
    if had_a_key:
        parts.append(t("connect-replaces"))
    parts.append(t("connect-key", url=url, key=key))
    if not turn.profile.callsign:
        parts.append(t("set-your-call"))
    parts.append(t("connect-which"))
    return Reply(blocks(*parts), [*_program_buttons(t), [button(t("button-disconnect"), "disconnect")]])


async def show_steps(turn: Turn, program: str) -> Reply:
    """Answers the button `connect-for PROGRAM`. The key stays the same, so several programs can share it."""
    if program not in _PROGRAMS:
        raise OutOfDateError
    url = _logger_url(turn)
    if not url:
        return Reply(turn.t("no-logger"))
    return Reply(turn.t(f"connect-{program}", url=url))


async def disconnect(turn: Turn) -> Reply:
    """Answers the button `disconnect` by revoking the user's key."""
    await pushing.disconnect(turn)
    return Reply(turn.t("disconnected"), in_place=True)
