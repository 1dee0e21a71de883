"""Gives out, opens and revokes the links that make a user the operator of an event's station."""

import secrets

from bot.rules.event import Event
from bot.service.club.owning import require_owner
from bot.service.events import user_events
from bot.service.runtime.context import OutOfDateError, RequestContext
from bot.storage import user_events as stored_events
from bot.storage.club import operators
from bot.storage.club.operators import Operator

__all__ = ["Operator"]
_LINK_BYTES = 12


async def new_link(context: RequestContext, event: Event, station: str) -> str:
    """Returns the secret of a new link for one operator. Raises LimitError or RefusedError."""
    await require_owner(context, event)
    if event.rules.id in context.profile.owned_ids:
        # The operator will hold the event, so it is shared from now on, and an admin can take it down.
        await user_events.share(context, event.rules.id)
    link = secrets.token_urlsafe(_LINK_BYTES)
    await operators.add_link(context.app.db, event.id, event.rules.id, station, link, context.now)
    return link


async def open_link(context: RequestContext, link: str, lang: str) -> Event | None:
    """Makes the user an operator, and returns the event, or None for a dead link. Raises RefusedError."""
    db = context.app.db
    operator = await operators.by_link(db, link, context.now)
    if operator is None or operator.user not in (None, context.user):
        return None
    stored = await stored_events.by_id(db, operator.file_id)
    if stored and stored.link:
        await user_events.open_link(context, stored.link, lang)
    event = context.catalogue.events.get(operator.event)
    if event is None or not await operators.claim(db, operator.id, context.user, lang):
        return None
    await context.reload()
    return event


async def operators_of(context: RequestContext, event: Event) -> list[Operator]:
    """Returns an event's operators and unopened links. It is for the owner alone."""
    await require_owner(context, event)
    return await operators.of_event(context.app.db, event.id)


async def revoke(context: RequestContext, event: Event, operator_id: int) -> Operator:
    """Revokes an operator or a link. What they have sent stays."""
    for operator in await operators_of(context, event):
        if operator.id == operator_id:
            await operators.revoke(context.app.db, operator.id)
            return operator
    raise OutOfDateError


async def count_pushes(context: RequestContext, event: Event, station: str, *, counts: bool) -> None:
    """Sets whether the user's logger adds to the log of a station that they operate."""
    if not any(each.event == event.id and each.station == station for each in context.profile.operated):
        raise OutOfDateError
    await operators.count_pushes(context.app.db, context.user, event.id, station, counts=counts)
    await context.reload()
