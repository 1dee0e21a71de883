"""Handles the rosters that users send for themselves or their events, and that admins send for everyone."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from bot.rules.event import Event
from bot.rules.problems import FileProblemsError, Problem
from bot.rules.rosters import Roster
from bot.scoring.results.progress import Progress
from bot.service.events import event_rosters
from bot.service.events.roster_changes import changing_rosters
from bot.service.events.roster_names import attachable_names, event_id_in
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
    "attach_roster",
    "authored_rosters",
    "check_roster",
    "may_share",
    "remove_roster",
    "rosters_in_use",
]


class BrokenRoster(NamedTuple):
    problem: Problem


class RosterSaved(NamedTuple):
    """What storing a roster has changed."""

    members: int
    members_before: int | None
    """The size of the shared or attached roster that it replaces, if it replaces one."""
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


def may_share(context: RequestContext, name: str) -> bool:
    """Returns whether the user may change a roster for everyone. An unpublished event's is its author's."""
    event_id = event_id_in(name)
    if event_id and not context.app.library.catalogue.has_event(event_id):
        return False
    return context.is_admin


def authored_rosters(context: RequestContext) -> dict[str, Event]:
    """Returns the rosters that the user may attach to their saved events, each with its event, by name."""
    rosters: dict[str, Event] = {}
    for event in context.catalogue.own:
        if event.rules.id in context.profile.owned_ids:
            rosters |= dict.fromkeys(attachable_names(event), event)
    return rosters


def _key_of(context: RequestContext, name: str, *, shared: bool) -> RosterKey:
    """Returns the key of the user's own or the shared roster. Only an admin may change a shared one."""
    if not shared:
        return RosterKey(context.user, name)
    if not may_share(context, name):
        raise OutOfDateError
    return RosterKey(files.EVERYONE, name)


async def accept_roster(context: RequestContext, name: str, token: str, *, shared: bool) -> RosterSaved:
    """Stores the user's draft as the roster of that name, for them alone or for everyone.

    Raises OutOfDateError if the draft is gone, no event uses such a roster, or it is the user's to attach.
    """
    app = context.app
    key = _key_of(context, name, shared=shared)
    if name not in context.catalogue.roster_names or name in authored_rosters(context):
        raise OutOfDateError
    replaced = context.catalogue.rosters.get(name) if shared else None
    members_before = len(replaced.members) if replaced else None
    async with changing_rosters(context):
        roster = await app.library.rosters.store_draft(context.user, token, key, context.now)
        if roster is None:
            raise OutOfDateError
    await files.drop_draft(app.db, context.user, ROSTER_DRAFT, token)
    return await _saved(context, name, len(roster.members), members_before)


async def attach_roster(context: RequestContext, name: str, token: str) -> RosterSaved:
    """Stores the user's draft as a list of one of their saved events, for all who hold that event.

    Raises TooManyListsError, and OutOfDateError if the draft is gone or no event of theirs has such a roster.
    """
    authored = authored_rosters(context)
    if name not in authored:
        raise OutOfDateError
    event_id = authored[name].rules.id
    before = await event_rosters.attached(context, event_id)
    members = await event_rosters.attach(context, event_id, name, token)
    return await _saved(context, name, members, before.get(name))


async def _saved(context: RequestContext, name: str, members: int, members_before: int | None) -> RosterSaved:
    events = [event for event in context.catalogue.ordered(context.now) if name in event.rosters]
    begun = await context.app.scores.begun(await context.scoring_input(), events)
    return RosterSaved(
        members=members,
        members_before=members_before,
        begun=begun,
        earned=await newly_earned(context, begun),
    )


async def rosters_in_use(context: RequestContext) -> Mapping[str, Roster]:
    """Returns the shared and attached rosters, with the user's own in place of those of the same name."""
    scoring_input = await context.scoring_input()
    return scoring_input.knowledge.rosters


async def remove_roster(context: RequestContext, name: str, *, shared: bool) -> Mapping[str, Roster]:
    """Removes the user's own or the shared roster of that name, and returns those in use afterwards."""
    key = _key_of(context, name, shared=shared)
    async with changing_rosters(context):
        await context.app.library.rosters.remove(key)
    return await rosters_in_use(context)
