"""Remembers a conversation from one message to the next.

That is the prompt that the bot waits to have answered, the notices that it has still to give, and the user's
last question or subject. A prompt is stored as a draft under the key of the request that asked. Its text is
its expiry time and then the words that say what was asked, each URL-quoted, with spaces between them.
"""

from typing import TypeVar
from urllib.parse import quote, unquote

from bot.rules.event import Event
from bot.scoring.what_if.question import Question
from bot.service.runtime.context import RequestContext
from bot.service.runtime.services import RecentQuestion, RecentSubject
from bot.storage import files, users

_T = TypeVar("_T")
AFTER_A_QUESTION = "worth"
"""The verb of a subject after which the user has asked about a station."""
_PROMPT_DRAFT = "prompt"
_REMEMBERED_SECONDS = 600
_MOST_RECENT_USERS = 5000


async def expect(context: RequestContext, *about: object, seconds: int = _REMEMBERED_SECONDS) -> None:
    """Notes that the user's next message answers a prompt. `about` says what was asked."""
    expires = context.now + seconds
    body = " ".join(quote(str(part), safe="") for part in (expires, *about))
    await files.save_draft(context.app.db, context.user, _PROMPT_DRAFT, context.key, body.encode())


def expected(context: RequestContext) -> list[str]:
    """Returns the `about` of the prompt that awaits an answer, or an empty list if none does."""
    expires, *about = [unquote(part) for part in context.profile.prompt.body.split(" ")]
    if not about or context.now >= int(expires):
        return []
    return about


async def stop_expecting(context: RequestContext, asked_by: str) -> None:
    """Drops the prompt that the earlier request `asked_by` made. A prompt that was made since then stays."""
    if asked_by != context.key:
        await files.drop_draft(context.app.db, context.user, _PROMPT_DRAFT, asked_by)


async def take_notice(context: RequestContext, notice: str) -> bool:
    """Returns whether the user is still to be given that notice, and marks it as given."""
    if notice not in context.profile.pending:
        return False
    return await users.drop_pending(context.app.db, context.user, notice)


def _remember(recent: dict[int, _T], user: int, value: _T) -> None:
    recent.pop(user, None)  # so that it moves to the end
    recent[user] = value
    if len(recent) > _MOST_RECENT_USERS:
        longest_silent_user = next(iter(recent))
        del recent[longest_silent_user]


def note_subject(context: RequestContext, event: Event, verb: str = "progress") -> None:
    """Keeps in memory which event the user was shown, for a follow-up that names none."""
    subject = RecentSubject(event.id, verb, until=context.now + _REMEMBERED_SECONDS)
    _remember(context.app.recent_subjects, context.user, subject)


def note_topic(context: RequestContext, topic: str) -> None:
    """Keeps in memory that the user was shown something other than an event, such as their alerts."""
    subject = RecentSubject(event_id="", verb=topic, until=context.now + _REMEMBERED_SECONDS)
    _remember(context.app.recent_subjects, context.user, subject)


def drop_subject(context: RequestContext) -> None:
    context.app.recent_subjects.pop(context.user, None)


def recent_subject(context: RequestContext) -> RecentSubject | None:
    """Returns the event that the user was last shown, unless it is too long ago to be followed up."""
    subject = context.app.recent_subjects.get(context.user)
    if subject is None or context.now >= subject.until:
        return None
    return subject


def note_question(context: RequestContext, question: Question) -> None:
    """Keeps the user's question in memory, for a follow-up that names only a band."""
    if subject := recent_subject(context):
        context.app.recent_subjects[context.user] = subject._replace(verb=AFTER_A_QUESTION)
    recent = RecentQuestion(question, until=context.now + _REMEMBERED_SECONDS)
    _remember(context.app.recent_questions, context.user, recent)


def forget_question(context: RequestContext) -> None:
    """Drops the user's last question, once the talk has gone on to other stations."""
    context.app.recent_questions.pop(context.user, None)


def recent_question(context: RequestContext) -> Question | None:
    """Returns the user's last question, unless it is too old to be followed up."""
    recent = context.app.recent_questions.get(context.user)
    if recent is None or context.now >= recent.until:
        return None
    return recent.question
