"""/stats, for admins."""

from bot.chat.commands.publishing import broken_file
from bot.chat.context import Turn
from bot.chat.exchange import Reply
from bot.service.runtime import upkeep
from bot.wording.texts import blocks


async def stats(turn: Turn, _: str) -> Reply:
    t, figures = turn.t, await upkeep.figures(turn.app)
    text = t("stats", **figures.counts, since=t.utc(int(turn.app.started)))
    return Reply(blocks(text, *(broken_file(t, *item) for item in list(figures.broken.items())[:5])))
