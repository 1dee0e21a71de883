"""Handles the events that users make.

A user makes an event from a draft, or by sending a file. It is
theirs alone until they share its link. Whoever has it, as its owner or through the link, is said to hold it.
An admin can publish it for everyone, or take it down.

A function here raises RefusedError for what the user is to be told, and OutOfDateError for an event or a
draft that is gone or is not theirs.
"""

import re
import secrets
from typing import NamedTuple

from bot.encoding import decode_text
from bot.radio.qso import DAY
from bot.rules.event import NO_END, Event, Window
from bot.rules.problems import FileProblemsError
from bot.service.events import event_rosters
from bot.service.events.publishing import EVENT_DRAFT, FROM_CHAT, load_checked
from bot.service.runtime.context import OutOfDateError, RequestContext
from bot.storage import entrants, event_notices, files, subscriptions, user_events
from bot.storage.club import owners
from bot.storage.files import StoredFile
from bot.storage.subscriptions import Subscriber
from bot.storage.user_events import UserEvent

_KEYS_THAT_SELECT_QSOS = (
    "period",
    "yearly",
    "bands",
    "modes",
    "stations",
    "points",
    "awards",
    "rankings",
    "made_from",
)
MOST_OWN = 10
"""The most events that one user may own."""
MOST_ADDED = 20
"""The most events of others that one user may add through links."""
MOST_KILOBYTES = 16
"""The largest file that a user's event may have."""
_ID_BYTES = 4
_LINK_BYTES = 12
_ID_LINE = re.compile(r"""^["']?id["']?[ \t]*:.*$""", re.M)


class RefusedError(Exception):
    """The request breaks a limit or cannot be met.

    `kind` is `too-many`, `too-many-added`, `too-large`, `too-long`, `no-id`, `barred` or `dead-link`.
    """

    def __init__(self, kind: str) -> None:
        super().__init__(kind)
        self.kind = kind


class HeldEvent(NamedTuple):
    """A user's event, both as it is stored and as it is loaded."""

    stored: UserEvent
    event: Event
    """For a yearly event, this is the first edition that has not ended."""
    is_held: bool = True
    """It is False for an admin who looks at a shared event without holding it."""
    has_lost_mark: bool = False
    """It is True if saving this version has taken off the mark that the event is the organiser's own."""


async def _load(context: RequestContext, stored: UserEvent) -> HeldEvent:
    first_edition = await context.app.library.users_files.event_in(stored.body)
    return HeldEvent(stored, first_edition.nearest_edition(context.now))


async def held_events(context: RequestContext) -> list[HeldEvent]:
    """Returns the events that the user owns or has added."""
    held = await user_events.held_by(context.app.db, context.user)
    return [await _load(context, stored) for stored in held]


async def find(context: RequestContext, event_id: str, *, owned: bool = False) -> HeldEvent:
    """Returns an event that the user holds. An admin also finds any that has a link.

    With `owned`, the user must be its owner.
    """
    stored = await user_events.by_id(context.app.db, event_id)
    if stored is None:
        raise OutOfDateError
    is_held = await user_events.is_held(context.app.db, context.user, event_id)
    is_open_to_admin = context.is_admin and bool(stored.link)
    if not (is_held or is_open_to_admin):
        raise OutOfDateError
    if owned and stored.owner != context.user:
        raise OutOfDateError
    found = await _load(context, stored)
    return found._replace(is_held=is_held)


async def _owned_events(context: RequestContext) -> list[UserEvent]:
    held = await user_events.held_by(context.app.db, context.user)
    return [stored for stored in held if stored.owner == context.user]


def new_id() -> str:
    """Returns a random id of the form by which `Event.by_a_user` knows a user's event."""
    return f"u-{secrets.token_hex(_ID_BYTES)}"


async def check_room(context: RequestContext) -> None:
    """Raises RefusedError if the user may own no more events."""
    if len(await _owned_events(context)) >= MOST_OWN:
        raise RefusedError("too-many")


async def _turn_on_reminders(context: RequestContext, event: Event, lang: str) -> None:
    subscriber = Subscriber(chat=context.user, lang=lang, zone=context.profile.zone)
    await subscriptions.subscribe(context.app.db, subscriber, event.rules.id, context.now, enabled=True)


async def _reload_events(context: RequestContext) -> None:
    """Brings the library and the user's profile up to date after a change to a user's event."""
    context.app.library.users_events_changed()
    await context.app.library.refresh()
    await context.reload()


def _watched_window(event: Event) -> Window:
    """Returns the time in which an event is running or may have a reminder due."""
    start = min(event.activity.start - DAY, event.period.start)
    if event.rules.yearly:
        return Window(start, NO_END)
    return Window(start, event.last_date)


async def _is_id_taken(context: RequestContext, event: Event) -> bool:
    if event.id in context.catalogue.events:
        return True
    return await user_events.by_id(context.app.db, event.rules.id) is not None


async def save(context: RequestContext, body: bytes, *, name: str, answers: str, lang: str) -> HeldEvent:
    """Stores a file as a new event of the user's, or as a new version of one that they own.

    `name` is the id that the event had when the user sent it. `answers` is the JSON of its draft, or is
    empty if it came as a file.
    """
    if len(body) > MOST_KILOBYTES * 1024:
        raise RefusedError("too-large")
    event = await load_checked(context, body)
    owned = await _owned_events(context)
    old = next((stored for stored in owned if stored.id == event.rules.id), None)
    is_new = old is None
    if is_new and len(owned) >= MOST_OWN:
        raise RefusedError("too-many")
    if is_new and await _is_id_taken(context, event):
        raise OutOfDateError

    window = _watched_window(event)
    stored = UserEvent(
        id=event.rules.id,
        owner=context.user,
        name=name,
        body=body,
        answers=answers,
        link=None,
        barred=False,
        first=window.start,
        last=window.end,
    )
    if old and (old.body != body or old.suspended):
        await context.app.library.notices.tell_holders(old, "changed")
    has_lost_mark = False
    if old and old.body != body:
        # An admin vouched for the text that they saw, and a new one could pass for another club's event.
        has_lost_mark = await owners.unmark(context.app.db, old.id)
        await _ask_for_consent_again(context, old, event)
    await user_events.save(context.app.db, stored, lang)
    if is_new:
        await _turn_on_reminders(context, event, lang)
    await _reload_events(context)
    held = await find(context, stored.id)  # read back, because a new version keeps the old one's link
    await event_rosters.keep_only(context, stored.id, held.event.rosters)
    return held._replace(has_lost_mark=has_lost_mark)


async def _ask_for_consent_again(context: RequestContext, old: UserEvent, new: Event) -> None:
    """Hides the entrants' QSOs from the owner if the new rules may take in more of them."""
    earlier = (await _load(context, old)).event
    if all(getattr(earlier.rules, key) == getattr(new.rules, key) for key in _KEYS_THAT_SELECT_QSOS):
        return
    users = await entrants.hide_qsos(context.app.db, old.id)
    await event_notices.change_kind(context.app.db, old.id, users, "consent")


async def replaced_by(context: RequestContext, event: Event) -> HeldEvent | None:
    """Returns the user's own event of which `event` is a new version, going by its present or first id."""
    for stored in await _owned_events(context):
        if event.rules.id in (stored.id, stored.name):
            return await _load(context, stored)
    return None


async def _with_id(context: RequestContext, raw: bytes, event_id: str) -> bytes:
    """Returns an event file with another id. It is refused unless the id stands on a line of its own."""
    body = _ID_LINE.sub(f"id: {event_id}", decode_text(raw), count=1).encode()
    try:
        event = await load_checked(context, body)
    except FileProblemsError:
        raise RefusedError("no-id") from None
    if event.rules.id != event_id:
        raise RefusedError("no-id")
    return body


async def keep_file(context: RequestContext, token: str, lang: str) -> HeldEvent:
    """Makes the event file that the user last sent their own, under an id that cannot clash with others'."""
    raw = await files.draft(context.app.db, context.user, EVENT_DRAFT, token)
    if not raw:
        raise OutOfDateError
    sent = await load_checked(context, raw)
    replaced = await replaced_by(context, sent)
    event_id = replaced.stored.id if replaced else new_id()
    body = await _with_id(context, raw, event_id)
    held = await save(context, body, name=sent.rules.id, answers="", lang=lang)
    await files.drop_draft(context.app.db, context.user, EVENT_DRAFT, token)
    return held


async def share(context: RequestContext, event_id: str) -> str:
    """Returns the secret of the link to an event that the user owns, and makes one if there is none."""
    await find(context, event_id, owned=True)
    # Storage ignores the new secret if the event has one already, or if an admin has taken it down.
    await user_events.share(context.app.db, event_id, secrets.token_urlsafe(_LINK_BYTES))
    held = await find(context, event_id)
    if not held.stored.link:
        raise RefusedError("barred")
    return held.stored.link


async def open_link(context: RequestContext, link: str, lang: str) -> HeldEvent:
    """Returns the event of a link. If the user does not hold it yet, it is added, with its reminders on."""
    stored = await user_events.by_link(context.app.db, link)
    if stored is None:
        raise RefusedError("dead-link")
    opened = await _load(context, stored)
    held = await user_events.held_by(context.app.db, context.user)
    if stored in held:
        return opened
    added = [other for other in held if other.owner != context.user]
    if len(added) >= MOST_ADDED:
        raise RefusedError("too-many-added")
    await user_events.hold(context.app.db, context.user, stored.id, lang)
    await context.reload()
    await _turn_on_reminders(context, opened.event, lang)
    return opened


async def remove(context: RequestContext, event_id: str) -> HeldEvent:
    """Removes and returns an event. Its owner removes it for all holders, and others for themselves."""
    held = await find(context, event_id)
    if held.stored.owner == context.user:
        await context.app.library.notices.tell_holders(held.stored, "deleted")
        await user_events.delete(context.app.db, event_id)
        await context.app.library.rosters.sweep(context.user)
    else:
        await user_events.stop_holding(context.app.db, context.user, event_id)
    await _reload_events(context)
    return held


async def other_holders(context: RequestContext, event_id: str) -> int:
    """Returns how many users hold an event besides its owner."""
    return await user_events.holders(context.app.db, event_id) - 1


async def linked_events(context: RequestContext, first: int, count: int) -> list[HeldEvent]:
    """Returns a page of all users' events that have a link, the latest first, for an admin to review."""
    linked = await user_events.shared(context.app.db, first, count)
    return [await _load(context, stored) for stored in linked]


async def publish(context: RequestContext, held: HeldEvent) -> None:
    """Gives a user's event and its lists to everyone. From then on they are the admins' to change."""
    stored = held.stored
    if stored.suspended:  # everyone's events are scored with no budget
        raise OutOfDateError
    await context.app.library.save(StoredFile(origin=FROM_CHAT, name=stored.id, body=stored.body))
    await user_events.hand_over(context.app.db, stored.id)
    await _reload_events(context)
    await context.app.library.rosters.sweep(stored.owner)


async def take_down(context: RequestContext, held: HeldEvent) -> None:
    """Takes an event away from all but its owner, and bars it from being shared again."""
    await context.app.library.notices.tell_holders(held.stored, "barred")
    await user_events.bar(context.app.db, held.stored)
    await _reload_events(context)
