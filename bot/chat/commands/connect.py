"""/connect: the address and key for a logger."""

from bot.chat.context import Turn
from bot.chat.exchange import Reply, button
from bot.service.logbook import pushing
from bot.wording.texts import blocks


async def connect(turn: Turn, text: str = "") -> Reply:
    t, url = turn.t, turn.app.air.logger_url.rstrip("/")
    if text.lower() in ("off", "выкл"):
        return await disconnect(turn)
    if not url:
        return Reply(t("no-logger"))
    key, replaces = await pushing.new_key(turn, t.lang)
    steps = blocks(
        t("connect-replaces") if replaces else None,
        t("connect", url=url, key=key),
        None if turn.profile.callsign else t("set-your-call"),
    )
    return Reply(steps, [[button(t("button-disconnect"), "disconnect")]])


async def disconnect(turn: Turn) -> Reply:
    await pushing.disconnect(turn)
    return Reply(turn.t("disconnected"), in_place=True)
