"""Reads and changes what a user's event shows of its owner: their callsign, and the organiser's mark."""

from markupsafe import Markup

from bot.rules.event import Event
from bot.service.runtime.context import RequestContext
from bot.storage.club import owners
from bot.storage.club.owners import ShownOwner
from bot.wording.authors import origin_lines
from bot.wording.texts import Texts


async def shown_owner(context: RequestContext, event: Event) -> ShownOwner:
    return await owners.shown_owner(context.app.db, event.rules.id)


async def origin_of(context: RequestContext, t: Texts, event: Event) -> Markup | None:
    """Says who added a user's event. Returns None for any other."""
    if not event.by_a_user:
        return None
    owner = await shown_owner(context, event)
    return origin_lines(t, owner.callsign, is_organiser=owner.is_organiser)


async def show_callsign(context: RequestContext, event: Event, callsign: str) -> None:
    await owners.show_callsign(context.app.db, event.rules.id, callsign)


async def mark(context: RequestContext, event: Event, *, is_organiser: bool) -> None:
    await owners.mark(context.app.db, event.rules.id, is_organiser=is_organiser)
