"""Says who runs an event: its author, or an admin for a shipped or published one."""

from bot.rules.event import Event
from bot.service.runtime.context import OutOfDateError, RequestContext
from bot.storage import user_events


async def is_owner(context: RequestContext, event: Event) -> bool:
    if context.app.library.catalogue.has_event(event.rules.id):
        return context.is_admin
    stored = await user_events.by_id(context.app.db, event.rules.id)
    return stored is not None and stored.owner == context.user


async def require_owner(context: RequestContext, event: Event) -> None:
    """Raises OutOfDateError unless the user runs the event. It is for buttons, which only an owner gets."""
    if not await is_owner(context, event):
        raise OutOfDateError
