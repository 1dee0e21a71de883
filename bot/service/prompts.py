"""What the bot has asked a user and waits to hear, and what it has still to tell them."""

from bot.service.visit import Visit
from bot.storage import files, users

_SECONDS = 600


async def expect(visit: Visit, *about: object) -> None:
    """The user's next message answers this. The words of `about` say what was asked."""
    body = " ".join(map(str, (visit.now + _SECONDS, *about)))
    await files.save_draft(visit.app.db, visit.user, "prompt", visit.key, body.encode())


def expected(visit: Visit) -> list[str]:
    until, *about = visit.profile.prompt.body.split(" ")
    return about if about and visit.now < int(until) else []


async def stop_expecting(visit: Visit, asked_by: str) -> None:
    """Unless another request has asked something since."""
    if asked_by != visit.key:
        await files.drop_draft(visit.app.db, visit.user, "prompt", asked_by)


async def take_notice(visit: Visit, notice: str) -> bool:
    """Whether the user is still to be told this. From now on they are not."""
    return notice in visit.profile.pending and await users.drop_pending(visit.app.db, visit.user, notice)
