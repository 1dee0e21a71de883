"""An event file that a user sent: checked for anyone, published or withdrawn by an admin."""

from typing import NamedTuple

from bot.rules.event import Event
from bot.rules.problems import FileProblemsError, Problem
from bot.service.events.library import checked_event
from bot.service.runtime.context import OutOfDateError, RequestContext
from bot.storage import files
from bot.storage.files import StoredFile

_BYTES_A_QSO = 6
"""So much YAML takes as long to check as a QSO takes to score."""


class EventDraft(NamedTuple):
    event: Event
    replaces: Event | None
    token: str
    """What publishes it, or keeps it as the sender's own."""


class BrokenEvent(NamedTuple):
    problems: tuple[Problem, ...]


def token_of(event: Event) -> str:
    """Names one text of an event, so that an old button cannot act on a newer one."""
    return event.digest[:12]


async def checked(context: RequestContext, raw: bytes) -> Event:
    return await context.app.workers.run(len(raw) // _BYTES_A_QSO, checked_event, raw)


async def check_event(context: RequestContext, raw: bytes) -> EventDraft | BrokenEvent:
    try:
        event = await checked(context, raw)
    except FileProblemsError as error:
        return BrokenEvent(error.problems)
    common = context.app.library.catalogue.events.values()
    old = next((other for other in common if other.rules.id == event.rules.id), None)
    await files.save_draft(context.app.db, context.user, "event", token_of(event), raw)
    return EventDraft(event, old, token_of(event))


async def publish(context: RequestContext, token: str) -> Event:
    db = context.app.db
    if raw := await files.draft(db, context.user, "event", token):
        event = await checked(context, raw)
        await context.app.library.save(StoredFile("chat", event.rules.id, raw))
        await files.drop_draft(db, context.user, "event", token)
        await context.app.library.refresh()
    for live in context.catalogue.ordered(context.now):
        if token_of(live) == token:
            return live
    raise OutOfDateError


async def drop_draft(context: RequestContext, kind: str, token: str) -> None:
    await files.drop_draft(context.app.db, context.user, kind, token)


async def withdraw(context: RequestContext, event: Event, token: str) -> None:
    if token_of(event) != token:
        raise OutOfDateError
    if event.id not in context.app.library.catalogue.events:
        raise OutOfDateError
    await files.save_event_file(context.app.db, StoredFile("chat", event.rules.id, None))
    await context.app.library.refresh()
