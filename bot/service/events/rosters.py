"""Member lists that users send, for themselves or, from an admin, for everyone."""

from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager
from pathlib import Path
from typing import NamedTuple

from bot.rules.problems import FileProblemsError, Problem
from bot.rules.rosters import Roster
from bot.scoring.results.progress import Progress
from bot.service.jobs.rosters import RosterDraft
from bot.service.runtime.context import OutOfDateError, RequestContext
from bot.service.scores.earned import Earned, newly_earned
from bot.storage import files
from bot.storage.roster_texts import RosterKey

__all__ = [
    "BrokenRoster", "RosterDraft", "RosterSaved", "accept_roster", "check_roster", "remove_roster",
    "rosters_in_use",
]  # fmt: skip


class BrokenRoster(NamedTuple):
    problem: Problem


class RosterSaved(NamedTuple):
    members: int
    members_before: int | None
    begun: list[Progress]
    """Of the events that use the list."""
    earned: Earned


async def check_roster(
    context: RequestContext, source: Path | bytes, least: int = 1
) -> RosterDraft | BrokenRoster | None:
    """None if it is no list of at least `least` callsigns."""
    try:
        return await context.app.library.rosters.make_draft(context.user, source, least)
    except FileProblemsError as error:
        return None if error.problems[0].kind == "not-roster" else BrokenRoster(error.problems[0])


def _owner(context: RequestContext, shared: bool) -> int:
    if shared and not context.is_admin:
        raise OutOfDateError
    return files.EVERYONE if shared else context.user


@asynccontextmanager
async def _changing_rosters(context: RequestContext) -> AsyncIterator[None]:
    """The tallies of the events that do not use the list stay good."""
    app, old = context.app, await context.scoring_input()
    tallies = await app.scores.kept(old, list(context.catalogue.events.values()))
    yield
    await app.library.refresh()
    await app.scores.carry(old, await context.reload(), tallies)


async def accept_roster(context: RequestContext, name: str, token: str, *, shared: bool) -> RosterSaved:
    app, owner = context.app, _owner(context, shared)
    if name not in context.catalogue.roster_names:
        raise OutOfDateError
    old = context.catalogue.rosters.get(name) if shared else None
    async with _changing_rosters(context):
        roster = await app.library.rosters.store_draft(
            context.user, token, RosterKey(owner, name), context.now
        )
        if roster is None:
            raise OutOfDateError
    await files.drop_draft(app.db, context.user, "roster", token)
    events = [event for event in context.catalogue.ordered(context.now) if name in event.rosters]
    begun = await app.scores.begun(await context.scoring_input(), events)
    return RosterSaved(
        len(roster.members), len(old.members) if old else None, begun, await newly_earned(context, begun)
    )


async def rosters_in_use(context: RequestContext) -> Mapping[str, Roster]:
    """The shared lists, with the user's own in place of those of the same name."""
    return (await context.scoring_input()).knowledge.rosters


async def remove_roster(context: RequestContext, name: str, *, shared: bool) -> Mapping[str, Roster]:
    """Gives the lists that are in use afterwards."""
    async with _changing_rosters(context):
        await context.app.library.rosters.remove(RosterKey(_owner(context, shared), name))
    return await rosters_in_use(context)
