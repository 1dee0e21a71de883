"""Handles the member lists that an author attaches to an event, and that serve everyone who holds it.

A list is stored among its author's own, so it serves an event that is not saved yet, and `/export all` and
`/forget` reach it. `storage/attached_rosters.py` says how the holders find it.
"""

from collections.abc import Container

from bot.service.events.roster_changes import changing_rosters
from bot.service.events.roster_names import event_id_in
from bot.service.events.roster_store import ROSTER_DRAFT
from bot.service.runtime.context import OutOfDateError, RequestContext
from bot.storage import files, user_events
from bot.storage.roster_texts import RosterKey

MOST_ATTACHED = 20
"""The most lists that one author may have attached, over all their events."""


class TooManyListsError(Exception):
    """The author has `MOST_ATTACHED` lists attached already."""


async def is_author(context: RequestContext, event_id: str) -> bool:
    """Returns whether an id is that of the user's own event, or is free for their draft."""
    if context.app.library.catalogue.has_event(event_id):
        return False
    stored = await user_events.by_id(context.app.db, event_id)
    return stored is None or stored.owner == context.user


async def _count_attached(context: RequestContext) -> int:
    event_ids = [event_id_in(name) for name in context.profile.rosters]
    return sum([await is_author(context, event_id) for event_id in event_ids if event_id])


async def _recount_holders(context: RequestContext, event_id: str) -> None:
    context.app.scores.changed.update(await user_events.holders_of(context.app.db, event_id))


async def attach(context: RequestContext, event_id: str, name: str, token: str) -> int:
    """Stores the user's draft roster as their event's list of that name, and returns its number of members.

    Raises TooManyListsError, and OutOfDateError if the draft is gone or the event or the name is another's.
    """
    app = context.app
    if event_id_in(name) != event_id or not await is_author(context, event_id):
        raise OutOfDateError
    is_new = name not in context.profile.rosters
    if is_new and await _count_attached(context) >= MOST_ATTACHED:
        raise TooManyListsError
    key = RosterKey(context.user, name)
    async with changing_rosters(context):
        roster = await app.library.rosters.store_draft(context.user, token, key, context.now)
        if roster is None:
            raise OutOfDateError
    await files.drop_draft(app.db, context.user, ROSTER_DRAFT, token)
    await _recount_holders(context, event_id)
    return len(roster.members)


async def _attached_names(context: RequestContext, event_id: str) -> list[str]:
    names = [name for name in context.profile.rosters if event_id_in(name) == event_id]
    if names and await is_author(context, event_id):
        return names
    return []


async def attached(context: RequestContext, event_id: str) -> dict[str, int]:
    """Returns the number of members in each list that the user has attached to their event, by its name."""
    names = await _attached_names(context, event_id)
    scoring_input = await context.scoring_input()
    rosters = scoring_input.knowledge.rosters
    return {name: len(rosters[name].members) for name in names if name in rosters}


async def keep_only(context: RequestContext, event_id: str, names: Container[str]) -> None:
    """Drops the lists that the user has attached to their event, except those of `names`."""
    unwanted = [name for name in await _attached_names(context, event_id) if name not in names]
    if not unwanted:
        return
    async with changing_rosters(context):
        for name in unwanted:
            await context.app.library.rosters.remove(RosterKey(context.user, name))
    await _recount_holders(context, event_id)
