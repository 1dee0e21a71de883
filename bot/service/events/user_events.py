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
from bot.service.runtime.context import OutOfDateError, Visit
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


def _held(visit: Visit, stored: UserEvent) -> Held:
    editions = users_event(stored.body).editions(visit.now)
    return Held(stored, next((each for each in editions if each.period.end > visit.now), editions[-1]))


async def held_events(visit: Visit) -> list[Held]:
    return [_held(visit, each) for each in await user_events.held_by(visit.app.db, visit.user)]


async def find(visit: Visit, event_id: str, *, owned: bool = False) -> Held:
    """One that the user has; for an admin, any that is shared too. Raises OutOfDateError."""
    stored = await user_events.by_id(visit.app.db, event_id)
    visible = stored and (stored.body in visit.profile.events or (visit.is_admin and stored.link))
    if not (stored and visible) or (owned and stored.owner != visit.user):
        raise OutOfDateError
    return _held(visit, stored)


async def _own(visit: Visit) -> list[UserEvent]:
    return [each for each in await user_events.held_by(visit.app.db, visit.user) if each.owner == visit.user]


def _new_id() -> str:
    return f"u-{secrets.token_hex(4)}"


async def begin_outline(visit: Visit) -> Outline:
    """Raises RefusedError."""
    if len(await _own(visit)) >= MOST_OWN:
        raise RefusedError("too-many")
    await keep_outline(visit, outline := Outline(id=_new_id()))
    return outline


async def outline_in_hand(visit: Visit) -> Outline | None:
    body = await files.latest_draft(visit.app.db, visit.user, "outline")
    return Outline.model_validate_json(body) if body else None


async def keep_outline(visit: Visit, outline: Outline) -> None:
    await files.save_draft(
        visit.app.db, visit.user, "outline", outline.id, outline.model_dump_json().encode()
    )


async def preview(visit: Visit, outline: Outline) -> Progress:
    """Raises FileProblemsError."""
    return await progress_in(visit, await checked(visit, outline.file()))


async def _hold_reminders(visit: Visit, event: Event, lang: str) -> None:
    who = Subscriber(visit.user, lang, visit.profile.zone)
    await subscriptions.subscribe(visit.app.db, who, event.rules.id, visit.now, enabled=True)


async def _changed(visit: Visit) -> None:
    visit.app.library.users_events_changed()
    await visit.app.library.refresh()
    await visit.reload()


async def _save(visit: Visit, body: bytes, name: str, answers: str, lang: str) -> Held:
    if len(body) > MOST_KILOBYTES * 1024:
        raise RefusedError("too-large")
    event, own = await checked(visit, body), await _own(visit)
    is_new = all(each.id != event.rules.id for each in own)
    if is_new and len(own) >= MOST_OWN:
        raise RefusedError("too-many")
    if is_new and (event.id in visit.shelf.events or await user_events.by_id(visit.app.db, event.rules.id)):
        raise OutOfDateError
    last = NO_END if event.rules.yearly else max([event.period.end, *event.deadlines])
    first = min(event.activity.start - DAY, event.period.start)
    row = UserEvent(event.rules.id, visit.user, name, body, answers, None, False, first, last)
    await user_events.save(visit.app.db, row)
    if is_new:
        await _hold_reminders(visit, event, lang)
    await _changed(visit)
    return await find(visit, row.id)


async def save_outline(visit: Visit, outline: Outline, lang: str) -> Held:
    """Raises RefusedError and FileProblemsError."""
    held = await _save(visit, outline.file(), outline.id, outline.model_dump_json(), lang)
    await files.drop_draft(visit.app.db, visit.user, "outline", outline.id)
    return held


async def replaced_by(visit: Visit, event: Event) -> Held | None:
    """The user's own event of which a file is a new version."""
    found = (each for each in await _own(visit) if event.rules.id in (each.id, each.name))
    return next((_held(visit, each) for each in found), None)


async def keep_file(visit: Visit, token: str, lang: str) -> Held:
    """The event file that the user last sent, under an id of its own. Raises RefusedError."""
    if not (raw := await files.draft(visit.app.db, visit.user, "event", token)):
        raise OutOfDateError
    sent = await checked(visit, raw)
    old = await replaced_by(visit, sent)
    event_id = old.stored.id if old else _new_id()
    body = _ID_LINE.sub(f"id: {event_id}", decode_text(raw), count=1).encode()
    try:
        if (await checked(visit, body)).rules.id != event_id:
            raise RefusedError("no-id")
    except FileProblemsError:
        raise RefusedError("no-id") from None
    held = await _save(visit, body, sent.rules.id, "", lang)
    await files.drop_draft(visit.app.db, visit.user, "event", token)
    return held


async def share(visit: Visit, event_id: str) -> str:
    """The secret of its link. Raises RefusedError."""
    await find(visit, event_id, owned=True)
    await user_events.share(visit.app.db, event_id, secrets.token_urlsafe(12))
    if not (link := (await find(visit, event_id)).stored.link):
        raise RefusedError("barred")
    return link


async def open_link(visit: Visit, link: str, lang: str) -> Held:
    """Raises RefusedError."""
    if not (stored := await user_events.by_link(visit.app.db, link)):
        raise RefusedError("dead-link")
    if stored.body not in visit.profile.events:
        if len(visit.profile.events) - len(await _own(visit)) >= MOST_ADDED:
            raise RefusedError("too-many-added")
        await user_events.hold(visit.app.db, visit.user, stored.id)
        await visit.reload()
        await _hold_reminders(visit, users_event(stored.body), lang)
    return _held(visit, stored)


async def remove(visit: Visit, event_id: str) -> Held:
    """The owner removes it for all who have it, and anyone else for themselves."""
    held = await find(visit, event_id)
    if held.stored.owner == visit.user:
        await user_events.delete(visit.app.db, event_id)
    else:
        await user_events.let_go(visit.app.db, visit.user, event_id)
    await _changed(visit)
    return held


async def other_holders(visit: Visit, event_id: str) -> int:
    return await user_events.holders(visit.app.db, event_id) - 1


async def shared_events(visit: Visit, first: int, count: int) -> list[Held]:
    return [_held(visit, each) for each in await user_events.shared(visit.app.db, first, count)]


async def publish(visit: Visit, held: Held) -> None:
    """From then on it is the admins' to change or withdraw."""
    await visit.app.library.save(StoredFile("chat", held.stored.id, held.stored.body))
    await user_events.hand_over(visit.app.db, held.stored.id)
    await _changed(visit)


async def take_down(visit: Visit, held: Held) -> None:
    await user_events.bar(visit.app.db, held.stored)
    await _changed(visit)
