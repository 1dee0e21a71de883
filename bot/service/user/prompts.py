"""What the bot has asked a user and waits to hear, and what it has still to tell them."""

from urllib.parse import quote, unquote

from bot.scoring.what_if.question import Question
from bot.service.runtime.context import RequestContext
from bot.storage import files, users

_SECONDS = 600
_MOST_RECENT = 5000


async def expect(context: RequestContext, *about: object, seconds: int = _SECONDS) -> None:
    """The user's next message answers this. `about` says what was asked."""
    body = " ".join(quote(str(part), safe="") for part in (context.now + seconds, *about))
    await files.save_draft(context.app.db, context.user, "prompt", context.key, body.encode())


def expected(context: RequestContext) -> list[str]:
    until, *about = map(unquote, context.profile.prompt.body.split(" "))
    return about if about and context.now < int(until) else []


async def stop_expecting(context: RequestContext, asked_by: str) -> None:
    """Unless another request has asked something since."""
    if asked_by != context.key:
        await files.drop_draft(context.app.db, context.user, "prompt", asked_by)


async def take_notice(context: RequestContext, notice: str) -> bool:
    """Whether the user is still to be told this. From now on they are not."""
    return notice in context.profile.pending and await users.drop_pending(
        context.app.db, context.user, notice
    )


def note_question(context: RequestContext, question: Question) -> None:
    """For a follow-up that names only a band. It is kept in memory alone."""
    recent = context.app.recent_questions
    recent.pop(context.user, None)
    recent[context.user] = (question, context.now + _SECONDS)
    if len(recent) > _MOST_RECENT:
        del recent[next(iter(recent))]


def recent_question(context: RequestContext) -> Question | None:
    question, until = context.app.recent_questions.get(context.user, (None, 0))
    return question if context.now < until else None
