"""Says who runs an event, and what others would lose with it.

The owner is its author, or an admin for a shipped or published one.
"""

from typing import NamedTuple

from bot.rules.event import Event
from bot.service.events.user_events import other_holders
from bot.service.runtime.context import OutOfDateError, RequestContext
from bot.storage import user_events
from bot.storage.club import forgetting, station_uploads


async def is_owner(context: RequestContext, event: Event) -> bool:
    if context.app.library.catalogue.has_event(event.rules.id):
        return context.is_admin
    stored = await user_events.by_id(context.app.db, event.rules.id)
    return stored is not None and stored.owner == context.user


async def require_owner(context: RequestContext, event: Event) -> None:
    """Raises OutOfDateError unless the user runs the event. It is for buttons, which only an owner gets."""
    if not await is_owner(context, event):
        raise OutOfDateError


class Stake(NamedTuple):
    """What goes with an event when its owner deletes it or is erased."""

    holders: int
    """How many other users have added it."""
    logs: int
    diplomas: int


async def at_stake(context: RequestContext, event: Event) -> Stake | None:
    """Returns what others would lose with all the editions of a user's event, or None if that is nothing."""
    db = context.app.db
    stake = Stake(
        holders=await other_holders(context, event.rules.id),
        logs=await forgetting.logs_in(db, event.rules.id),
        diplomas=await forgetting.diplomas_in(db, event.rules.id),
    )
    return stake if any(stake) else None


async def stations_sent_to_others(context: RequestContext) -> list[str]:
    """Returns the stations whose logs the user has sent to events that are not their own."""
    owned = {
        event.id
        for event in context.catalogue.ordered(context.now)
        if event.rules.id in context.profile.owned_ids
    }
    sent = await station_uploads.sent_by(context.app.db, context.user)
    return sorted({upload.station for upload in sent if upload.event not in owned})
