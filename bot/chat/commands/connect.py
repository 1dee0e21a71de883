"""Answers /connect with the address and key to which a logging program can upload QSOs."""

from bot.chat.context import Turn
from bot.chat.exchange import Reply, button
from bot.service.logbook import pushing
from bot.wording.texts import blocks

_OFF_WORDS = ("off", "выкл")


async def connect(turn: Turn, text: str = "") -> Reply:
    """Answers /connect with a new key, which replaces any earlier one. The text "off" disconnects instead."""
    t = turn.t
    if text.lower() in _OFF_WORDS:
        return await disconnect(turn)
    url = turn.app.air.logger_url.rstrip("/")
    if not url:
        return Reply(t("no-logger"))

    key, had_a_key = await pushing.new_key(turn, t.lang)
    parts = []
    if had_a_key:
        parts.append(t("connect-replaces"))
    parts.append(t("connect", url=url, key=key))
    if not turn.profile.callsign:
        parts.append(t("set-your-call"))
    return Reply(blocks(*parts), [[button(t("button-disconnect"), "disconnect")]])


async def disconnect(turn: Turn) -> Reply:
    """Answers the button `disconnect` by revoking the user's key."""
    await pushing.disconnect(turn)
    return Reply(turn.t("disconnected"), in_place=True)
