"""Handles an event file that was sent to the chat. Anyone can have one checked; an admin publishes it.

A file that passes the check is stored as its sender's draft, and the buttons under the answer carry its
token. The caller must make sure that only an admin reaches `publish` and `withdraw`.
"""

import hashlib
import logging
from functools import partial
from typing import NamedTuple

from bot.rules.event import Event
from bot.rules.problems import FileProblemsError, Problem
from bot.scoring.results.unearnable import Unearnable, unearnable_awards
from bot.service.events.event_files import BYTES_A_QSO, checked_event
from bot.service.runtime.budgets import EventFailedError, Suspect
from bot.service.runtime.context import OutOfDateError, RequestContext
from bot.storage import files
from bot.storage.club import groups
from bot.storage.files import StoredFile

log = logging.getLogger(__name__)
EVENT_DRAFT = "event"
"""The kind of draft that holds an event file."""
FROM_CHAT = "chat"
"""The origin of a stored file that an admin has published."""
_TOKEN_LENGTH = 12


class EventDraft(NamedTuple):
    """An event file that has passed the check, and waits for its sender to say what to do with it."""

    event: Event
    replaces: Event | None
    """The shared event with the same id, if there is one."""
    token: str
    """It names the draft when the sender publishes it or keeps it as their own."""


class BrokenEvent(NamedTuple):
    problems: tuple[Problem, ...]


def token_of(event: Event) -> str:
    """Returns a name for this very text of an event, so that an old button cannot act on a newer text."""
    return event.digest[:_TOKEN_LENGTH]


async def load_checked(context: RequestContext, raw: bytes) -> Event:
    """Loads and checks an event file within a budget. Raises FileProblemsError."""
    # The file has no id yet, so it is its sender whose next files take the slow lane if this one is costly.
    draft = Suspect(id=f"draft of {context.user}", digest=hashlib.blake2s(raw).hexdigest())
    job = partial(checked_event, raw)
    try:
        return await context.app.workers.budgeted.run(len(raw) // BYTES_A_QSO, [draft], job, alone=True)
    except EventFailedError as error:
        log.warning("An event file could not be checked: %s", error.failure, exc_info=error.__cause__)
        raise FileProblemsError(Problem(f"check-{error.failure}")) from error


async def check_event(context: RequestContext, raw: bytes) -> EventDraft | BrokenEvent:
    """Checks a file that the user sent, and stores it as their draft if it is good."""
    try:
        event = await load_checked(context, raw)
    except FileProblemsError as error:
        return BrokenEvent(error.problems)
    shared_events = context.app.library.catalogue.events.values()
    replaced = next((shared for shared in shared_events if shared.rules.id == event.rules.id), None)
    token = token_of(event)
    await files.save_draft(context.app.db, context.user, EVENT_DRAFT, token, raw)
    return EventDraft(event=event, replaces=replaced, token=token)


async def warnings_about(context: RequestContext, event: Event) -> list[Unearnable]:
    """Finds the awards of an event that nobody can earn, within the budget of a user's event."""
    return await context.app.scores.jobs.run(0, [event], partial(unearnable_awards, event))


async def publish(context: RequestContext, token: str) -> Event:
    """Makes the user's draft a shared event, and returns its nearest edition.

    A repeated request finds the draft gone and the event published, and so gives the same answer. Raises
    OutOfDateError if neither a draft nor an event has that token.
    """
    app = context.app
    raw = await files.draft(app.db, context.user, EVENT_DRAFT, token)
    if raw:
        event = await load_checked(context, raw)
        await app.library.save(StoredFile(origin=FROM_CHAT, name=event.rules.id, body=raw))
        await files.drop_draft(app.db, context.user, EVENT_DRAFT, token)
        await app.library.refresh()
    for published in context.catalogue.ordered(context.now):
        if token_of(published) == token:
            return published
    raise OutOfDateError


async def drop_draft(context: RequestContext, kind: str, token: str) -> None:
    await files.drop_draft(context.app.db, context.user, kind, token)


async def withdraw(context: RequestContext, event: Event, token: str) -> None:
    """Takes a shared event away from everyone. Raises OutOfDateError if it has changed or is not shared."""
    library = context.app.library
    if token_of(event) != token or event.id not in library.catalogue.events:
        raise OutOfDateError
    # A stored file with no body hides the event, whether it was shipped, in the folder or published.
    await files.save_event_file(context.app.db, StoredFile(origin=FROM_CHAT, name=event.rules.id, body=None))
    await groups.forget_event(context.app.db, event.rules.id)
    await library.refresh()
