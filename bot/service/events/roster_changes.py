"""Keeps a request's view and its user's tallies in step with a change to a roster."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from bot.service.runtime.context import RequestContext


@asynccontextmanager
async def changing_rosters(context: RequestContext) -> AsyncIterator[None]:
    """Wraps a change to a roster, and carries over the user's tallies in the events that do not use it."""
    app = context.app
    before = await context.scoring_input()
    tallies = await app.scores.kept(before, list(context.catalogue.events.values()))
    yield
    await app.library.refresh()
    after = await context.reload()
    await app.scores.carry(before, after, tallies)
