"""Events that users make: theirs alone until they share a link, or an admin publishes one."""

import re
import secrets
from typing import NamedTuple

from bot.encoding import decode_text
from bot.radio.qso import DAY
from bot.rules.event import NO_END, Event
from bot.rules.outline import Outline
from bot.rules.problems import FileProblemsError
from bot.scoring.results.progress import Progress
from bot.service.events.library import users_event
from bot.service.events.publishing import checked
from bot.service.runtime.context import OutOfDateError, RequestContext
from bot.service.scores.progress import progress_in
from bot.storage import files, subscriptions, user_events
from bot.storage.files import StoredFile
from bot.storage.subscriptions import Subscriber
from bot.storage.user_events import UserEvent

MOST_OWN, MOST_ADDED, MOST_KILOBYTES = 10, 20, 16
_ID_LINE = re.compile(r"""^["']?id["']?[ \t]*:.*$""", re.M)


class RefusedError(Exception):
    """`kind` is `too-many`, `too-many-added`, `too-large`, `no-id`, `barred` or `dead-link`."""

    def __init__(self, kind: str) -> None:
        super().__init__(kind)
        self.kind = kind


class Held(NamedTuple):
    stored: UserEvent
    event: Event


def _held(context: RequestContext, stored: UserEvent) -> Held:
    editions = users_event(stored.body).editions(context.now)
    return Held(stored, next((each for each in editions if each.period.end > context.now), editions[-1]))


async def held_events(context: RequestContext) -> list[Held]:
    return [_held(context, each) for each in await user_events.held_by(context.app.db, context.user)]


async def find(context: RequestContext, event_id: str, *, owned: bool = False) -> Held:
    """One that the user has; for an admin, any that is shared too. Raises OutOfDateError."""
    stored = await user_events.by_id(context.app.db, event_id)
    visible = stored and (stored.body in context.profile.events or (context.is_admin and stored.link))
    if not (stored and visible) or (owned and stored.owner != context.user):
        raise OutOfDateError
    return _held(context, stored)


async def _own(context: RequestContext) -> list[UserEvent]:
    return [
        each for each in await user_events.held_by(context.app.db, context.user) if each.owner == context.user
    ]


def _new_id() -> str:
    return f"u-{secrets.token_hex(4)}"


async def begin_outline(context: RequestContext) -> Outline:
    """Raises RefusedError."""
    if len(await _own(context)) >= MOST_OWN:
        raise RefusedError("too-many")
    await keep_outline(context, outline := Outline(id=_new_id()))
    return outline


async def outline_in_hand(context: RequestContext) -> Outline | None:
    body = await files.latest_draft(context.app.db, context.user, "outline")
    return Outline.model_validate_json(body) if body else None


async def keep_outline(context: RequestContext, outline: Outline) -> None:
    await files.save_draft(
        context.app.db, context.user, "outline", outline.id, outline.model_dump_json().encode()
    )


async def preview(context: RequestContext, outline: Outline) -> Progress:
    """Raises FileProblemsError."""
    return await progress_in(context, await checked(context, outline.file()))


async def _hold_reminders(context: RequestContext, event: Event, lang: str) -> None:
    who = Subscriber(context.user, lang, context.profile.zone)
    await subscriptions.subscribe(context.app.db, who, event.rules.id, context.now, enabled=True)


async def _changed(context: RequestContext) -> None:
    context.app.library.users_events_changed()
    await context.app.library.refresh()
    await context.reload()


async def _save(context: RequestContext, body: bytes, name: str, answers: str, lang: str) -> Held:
    if len(body) > MOST_KILOBYTES * 1024:
        raise RefusedError("too-large")
    event, own = await checked(context, body), await _own(context)
    is_new = all(each.id != event.rules.id for each in own)
    if is_new and len(own) >= MOST_OWN:
        raise RefusedError("too-many")
    if is_new and (
        event.id in context.catalogue.events or await user_events.by_id(context.app.db, event.rules.id)
    ):
        raise OutOfDateError
    last = NO_END if event.rules.yearly else max([event.period.end, *event.deadlines])
    first = min(event.activity.start - DAY, event.period.start)
    row = UserEvent(event.rules.id, context.user, name, body, answers, None, False, first, last)
    await user_events.save(context.app.db, row)
    if is_new:
        await _hold_reminders(context, event, lang)
    await _changed(context)
    return await find(context, row.id)


async def save_outline(context: RequestContext, outline: Outline, lang: str) -> Held:
    """Raises RefusedError and FileProblemsError."""
    held = await _save(context, outline.file(), outline.id, outline.model_dump_json(), lang)
    await files.drop_draft(context.app.db, context.user, "outline", outline.id)
    return held


async def replaced_by(context: RequestContext, event: Event) -> Held | None:
    """The user's own event of which a file is a new version."""
    found = (each for each in await _own(context) if event.rules.id in (each.id, each.name))
    return next((_held(context, each) for each in found), None)


async def keep_file(context: RequestContext, token: str, lang: str) -> Held:
    """The event file that the user last sent, under an id of its own. Raises RefusedError."""
    if not (raw := await files.draft(context.app.db, context.user, "event", token)):
        raise OutOfDateError
    sent = await checked(context, raw)
    old = await replaced_by(context, sent)
    event_id = old.stored.id if old else _new_id()
    body = _ID_LINE.sub(f"id: {event_id}", decode_text(raw), count=1).encode()
    try:
        if (await checked(context, body)).rules.id != event_id:
            raise RefusedError("no-id")
    except FileProblemsError:
        raise RefusedError("no-id") from None
    held = await _save(context, body, sent.rules.id, "", lang)
    await files.drop_draft(context.app.db, context.user, "event", token)
    return held


async def share(context: RequestContext, event_id: str) -> str:
    """The secret of its link. Raises RefusedError."""
    await find(context, event_id, owned=True)
    await user_events.share(context.app.db, event_id, secrets.token_urlsafe(12))
    if not (link := (await find(context, event_id)).stored.link):
        raise RefusedError("barred")
    return link


async def open_link(context: RequestContext, link: str, lang: str) -> Held:
    """Raises RefusedError."""
    if not (stored := await user_events.by_link(context.app.db, link)):
        raise RefusedError("dead-link")
    if stored.body not in context.profile.events:
        if len(context.profile.events) - len(await _own(context)) >= MOST_ADDED:
            raise RefusedError("too-many-added")
        await user_events.hold(context.app.db, context.user, stored.id)
        await context.reload()
        await _hold_reminders(context, users_event(stored.body), lang)
    return _held(context, stored)


async def remove(context: RequestContext, event_id: str) -> Held:
    """The owner removes it for all who have it, and anyone else for themselves."""
    held = await find(context, event_id)
    if held.stored.owner == context.user:
        await user_events.delete(context.app.db, event_id)
    else:
        await user_events.let_go(context.app.db, context.user, event_id)
    await _changed(context)
    return held


async def other_holders(context: RequestContext, event_id: str) -> int:
    return await user_events.holders(context.app.db, event_id) - 1


async def shared_events(context: RequestContext, first: int, count: int) -> list[Held]:
    return [_held(context, each) for each in await user_events.shared(context.app.db, first, count)]


async def publish(context: RequestContext, held: Held) -> None:
    """From then on it is the admins' to change or withdraw."""
    await context.app.library.save(StoredFile("chat", held.stored.id, held.stored.body))
    await user_events.hand_over(context.app.db, held.stored.id)
    await _changed(context)


async def take_down(context: RequestContext, held: Held) -> None:
    await user_events.bar(context.app.db, held.stored)
    await _changed(context)
