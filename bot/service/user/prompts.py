"""What the bot has asked a user and waits to hear, and what it has still to tell them."""

from urllib.parse import quote, unquote

from bot.scoring.what_if.worth import Question
from bot.service.runtime.context import Visit
from bot.storage import files, users

_SECONDS = 600
_MOST_RECENT = 5000


async def expect(visit: Visit, *about: object, seconds: int = _SECONDS) -> None:
    """The user's next message answers this. `about` says what was asked."""
    body = " ".join(quote(str(part), safe="") for part in (visit.now + seconds, *about))
    await files.save_draft(visit.app.db, visit.user, "prompt", visit.key, body.encode())


def expected(visit: Visit) -> list[str]:
    until, *about = map(unquote, visit.profile.prompt.body.split(" "))
    return about if about and visit.now < int(until) else []


async def stop_expecting(visit: Visit, asked_by: str) -> None:
    """Unless another request has asked something since."""
    if asked_by != visit.key:
        await files.drop_draft(visit.app.db, visit.user, "prompt", asked_by)


async def take_notice(visit: Visit, notice: str) -> bool:
    """Whether the user is still to be told this. From now on they are not."""
    return notice in visit.profile.pending and await users.drop_pending(visit.app.db, visit.user, notice)


def note_question(visit: Visit, question: Question) -> None:
    """For a follow-up that names only a band. It is kept in memory alone."""
    recent = visit.app.recent_questions
    recent.pop(visit.user, None)
    recent[visit.user] = (question, visit.now + _SECONDS)
    if len(recent) > _MOST_RECENT:
        del recent[next(iter(recent))]


def recent_question(visit: Visit) -> Question | None:
    question, until = visit.app.recent_questions.get(visit.user, (None, 0))
    return question if visit.now < until else None
