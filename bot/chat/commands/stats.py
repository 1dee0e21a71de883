"""Answers /stats, for admins."""

from bot.chat.commands.publishing import broken_file
from bot.chat.context import Turn
from bot.chat.exchange import Reply
from bot.service.runtime import upkeep
from bot.wording.texts import blocks

_MOST_BROKEN_FILES = 5


async def stats(turn: Turn, _: str) -> Reply:
    """Answers /stats with the bot's counters, and the first few event files that do not load."""
    t = turn.t
    figures = await upkeep.figures(turn.app)
    parts = [t("stats", **figures.counts, since=t.utc(int(turn.app.started)))]
    for name in list(figures.broken)[:_MOST_BROKEN_FILES]:
        parts.append(broken_file(t, name, figures.broken[name]))
    return Reply(blocks(*parts))
