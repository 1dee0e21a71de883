"""Handles the rosters that users send for themselves, and that admins send for everyone."""

from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager
from pathlib import Path
from typing import NamedTuple

from bot.rules.problems import FileProblemsError, Problem
from bot.rules.rosters import Roster
from bot.scoring.results.progress import Progress
from bot.service.events.roster_store import ROSTER_DRAFT
from bot.service.jobs.rosters import RosterDraft
from bot.service.runtime.context import OutOfDateError, RequestContext
from bot.service.scores.earned import Earned, newly_earned
from bot.storage import files
from bot.storage.roster_texts import RosterKey

__all__ = [
    "BrokenRoster",
    "RosterDraft",
    "RosterSaved",
    "accept_roster",
    "check_roster",
    "remove_roster",
    "rosters_in_use",
]


class BrokenRoster(NamedTuple):
    problem: Problem


class RosterSaved(NamedTuple):
    """What storing a roster has changed."""

    members: int
    members_before: int | None
    """The size of the shared roster that it replaces, if it replaces one."""
    begun: list[Progress]
    """The user's progress in the events that use the roster, and that they have begun."""
    earned: Earned


async def check_roster(
    context: RequestContext, source: Path | bytes, least: int = 1
) -> RosterDraft | BrokenRoster | None:
    """Stores a file as the user's draft roster. Returns None if it is no list of at least `least` calls."""
    try:
        return await context.app.library.rosters.make_draft(context.user, source, least)
    except FileProblemsError as error:
        problem = error.problems[0]
        if problem.kind == "not-roster":
            return None
        return BrokenRoster(problem)


def _key_of(context: RequestContext, name: str, *, shared: bool) -> RosterKey:
    """Returns the key of the user's own or the shared roster. Only an admin may change a shared one."""
    if not shared:
        return RosterKey(context.user, name)
    if not context.is_admin:
        raise OutOfDateError
    return RosterKey(files.EVERYONE, name)


@asynccontextmanager
async def _changing_rosters(context: RequestContext) -> AsyncIterator[None]:
    """Wraps a change to a roster, and carries over the user's tallies in the events that do not use it."""
    app = context.app
    before = await context.scoring_input()
    tallies = await app.scores.kept(before, list(context.catalogue.events.values()))
    yield
    await app.library.refresh()
    after = await context.reload()
    await app.scores.carry(before, after, tallies)


async def accept_roster(context: RequestContext, name: str, token: str, *, shared: bool) -> RosterSaved:
    """Stores the user's draft as the roster of that name, for them alone or for everyone.

    Raises OutOfDateError if the draft is gone, or no event uses such a roster.
    """
    app = context.app
    key = _key_of(context, name, shared=shared)
    if name not in context.catalogue.roster_names:
        raise OutOfDateError
    replaced = context.catalogue.rosters.get(name) if shared else None
    async with _changing_rosters(context):
        roster = await app.library.rosters.store_draft(context.user, token, key, context.now)
        if roster is None:
            raise OutOfDateError
    await files.drop_draft(app.db, context.user, ROSTER_DRAFT, token)

    events = [event for event in context.catalogue.ordered(context.now) if name in event.rosters]
    begun = await app.scores.begun(await context.scoring_input(), events)
    return RosterSaved(
        members=len(roster.members),
        members_before=len(replaced.members) if replaced else None,
        begun=begun,
        earned=await newly_earned(context, begun),
    )


async def rosters_in_use(context: RequestContext) -> Mapping[str, Roster]:
    """Returns the shared rosters, with the user's own in place of those of the same name."""
    scoring_input = await context.scoring_input()
    return scoring_input.knowledge.rosters


async def remove_roster(context: RequestContext, name: str, *, shared: bool) -> Mapping[str, Roster]:
    """Removes the user's own or the shared roster of that name, and returns those in use afterwards."""
    key = _key_of(context, name, shared=shared)
    async with _changing_rosters(context):
        await context.app.library.rosters.remove(key)
    return await rosters_in_use(context)
