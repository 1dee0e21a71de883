"""Adds events to groups and takes them out, and finds the event that the code of a link stands for.

The code of a user's event has the secret of its share link. That of an event which is everyone's has its key.
"""

from bot.rules.event import Event
from bot.service.events.catalogue import key_of
from bot.service.events.subscribing import Subscriber
from bot.service.runtime.services import Services
from bot.storage import subscriptions, user_events
from bot.storage.club import groups

MOST_IN_A_GROUP = 5
SHARE_PREFIX = "e_"
PUBLIC_PREFIX = "g_"


def _public_event(app: Services, file_id: str | None) -> Event | None:
    """Returns the nearest edition of an event that is everyone's."""
    nearest = app.library.catalogue.nearest(app.now)
    return next((event for event in nearest if event.rules.id == file_id), None)


async def code_of(app: Services, event: Event) -> str | None:
    """Returns what a link to an event carries, or None for a user's event that is not shared."""
    if app.library.catalogue.has_event(event.rules.id):
        return PUBLIC_PREFIX + key_of(event)
    stored = await user_events.by_id(app.db, event.rules.id)
    if stored is None or stored.link is None:
        return None
    return SHARE_PREFIX + stored.link


async def public_event_of(app: Services, code: str) -> Event | None:
    """Returns the event of a code if it is everyone's. It may have been published since it was shared."""
    if code.startswith(PUBLIC_PREFIX):
        edition = app.library.catalogue.by_key.get(code.removeprefix(PUBLIC_PREFIX))
        return _public_event(app, edition.rules.id) if edition else None
    file_id = await user_events.published_by_link(app.db, code.removeprefix(SHARE_PREFIX))
    return _public_event(app, file_id) if file_id else None


async def event_of(app: Services, code: str) -> Event | None:
    """Returns the event of a code, or None if it is gone or suspended."""
    stored = await user_events.by_link(app.db, code.removeprefix(SHARE_PREFIX))
    if stored is None:
        return await public_event_of(app, code)
    if stored.suspended:
        return None
    event = await app.library.users_files.event_in(stored.body)
    return event.nearest_edition(app.now)


async def add(app: Services, group: Subscriber, event: Event) -> bool:
    """Adds an event to a group, with its reminders on. Returns False if the group has no room for it."""
    if not await groups.add(app.db, group.chat, event.rules.id, MOST_IN_A_GROUP):
        return False
    await subscriptions.subscribe(app.db, group, event.rules.id, app.now, enabled=True)
    await app.library.refresh_groups()
    return True


async def take_out(app: Services, chat: int, file_id: str) -> None:
    await groups.take_out(app.db, chat, file_id)
    await app.library.refresh_groups()


async def take_all_out(app: Services, chat: int) -> None:
    """Takes every event out of a group from which the bot has been removed."""
    for file_id in await events_in(app, chat):
        await take_out(app, chat, file_id)


async def events_in(app: Services, chat: int) -> list[str]:
    """Returns the ids in the files of a group's events, including any that is suspended or withdrawn."""
    return await groups.events_in(app.db, chat)


async def groups_with(app: Services, event: Event) -> int:
    return await groups.groups_with(app.db, event.rules.id)
