"""Member lists that users send, for themselves or, from an admin, for everyone."""

import asyncio
from collections.abc import Mapping
from itertools import islice
from typing import NamedTuple

from bot.rules.problems import FileProblemsError, Problem
from bot.rules.rosters import Roster, read_roster, roster_from_text
from bot.scoring.progress import Progress
from bot.service.earned import Earned, newly_earned
from bot.service.visit import OutOfDateError, Visit
from bot.storage import files


class RosterDraft(NamedTuple):
    """A list that waits for its sender to say which club's it is."""

    token: str
    members: int
    first_calls: list[str]
    skipped: int
    first_skipped: tuple[int, ...]
    """Line numbers."""


class BrokenRoster(NamedTuple):
    problem: Problem


class RosterSaved(NamedTuple):
    members: int
    members_before: int | None
    begun: list[Progress]
    """Of the events that use the list."""
    earned: Earned


async def check_roster(visit: Visit, raw: bytes, least: int = 1) -> RosterDraft | BrokenRoster | None:
    """None if it is no list of at least `least` callsigns."""
    try:
        roster = await asyncio.to_thread(read_roster, raw)
    except FileProblemsError as error:
        return None if error.problems[0].kind == "not-roster" else BrokenRoster(error.problems[0])
    if len(roster.members) < least:
        return None
    token = roster.digest[:12]
    await files.save_draft(visit.app.db, visit.user, "roster", token, roster.text.encode())
    return RosterDraft(
        token, len(roster.members), list(islice(roster.members, 3)), len(roster.skipped), roster.skipped[:10]
    )


def _owner(visit: Visit, shared: bool) -> int:
    if shared and not visit.is_admin:
        raise OutOfDateError
    return files.EVERYONE if shared else visit.user


async def accept_roster(visit: Visit, name: str, token: str, *, shared: bool) -> RosterSaved:
    app, owner = visit.app, _owner(visit, shared)
    text = await files.draft(app.db, visit.user, "roster", token)
    if text is None or name not in visit.shelf.roster_names:
        raise OutOfDateError
    roster = await asyncio.to_thread(roster_from_text, text.decode(), visit.now)
    old = visit.shelf.rosters.get(name) if shared else None
    await files.save_roster(app.db, owner, name, roster)
    await files.drop_draft(app.db, visit.user, "roster", token)
    await app.library.refresh()
    events = [event for event in visit.shelf.ordered(visit.now) if name in event.rosters]
    begun = [each for each in await app.scores.progress(await visit.reload(), events) if each.begun]
    return RosterSaved(
        len(roster.members), len(old.members) if old else None, begun, await newly_earned(visit, begun)
    )


async def rosters_in_use(visit: Visit) -> Mapping[str, Roster]:
    """The shared lists, with the user's own in place of those of the same name."""
    return (await visit.hunter()).knowledge.rosters


async def remove_roster(visit: Visit, name: str, *, shared: bool) -> Mapping[str, Roster]:
    """Gives the lists that are in use afterwards."""
    await files.save_roster(visit.app.db, _owner(visit, shared), name, None)
    await visit.app.library.refresh()
    return (await visit.reload()).knowledge.rosters
