"""/stats, for admins."""

from bot.chat.commands.publishing import broken_file
from bot.chat.exchange import Reply
from bot.chat.turn import Turn
from bot.storage import upkeep
from bot.wording.texts import blocks


async def stats(turn: Turn, _: str) -> Reply:
    app, t = turn.app, turn.t
    text = t(
        "stats",
        **await upkeep.figures(app.db, turn.now),
        **{name: app.counters[name] for name in ("requests", "errors", "reminders", "aside")},
        events=len(turn.shelf.events),
        current=len(turn.shelf.current(turn.now)),
        rosters=len(turn.shelf.rosters),
        since=t.utc(int(app.started)),
    )
    return Reply(blocks(text, *(broken_file(t, *item) for item in list(app.library.broken.items())[:5])))
