"""Users' progress, from tallies that are kept in memory until something they rest on changes."""

import asyncio
from collections import OrderedDict
from collections.abc import Sequence
from dataclasses import dataclass

from bot.radio.qso import Qso
from bot.rules.event import Event
from bot.scoring.facts import Knowledge
from bot.scoring.progress import Progress
from bot.scoring.tally import Tally
from bot.service.jobs.totals import progress_of, tally_changes, tally_log
from bot.service.library import Library
from bot.service.workers import Workers
from bot.storage.database import Database
from bot.storage.logbook import Logbook
from bot.storage.users import Profile

_TALLIES = 5000


@dataclass(frozen=True)
class Hunter:
    """A user under one callsign, with all that scoring needs."""

    profile: Profile
    knowledge: Knowledge
    log: Logbook

    def stamp(self, event: Event) -> tuple[object, ...]:
        rosters = (self.knowledge.rosters.get(name) for name in event.rosters)
        return self.profile.revision, self.profile.callsign, event, *(r.digest if r else "" for r in rosters)

    def has_qsos_in(self, event: Event) -> bool:
        return any(b.first < event.period.end and b.last >= event.period.start for b in self.profile.counted)


class Scores:
    def __init__(self, db: Database, library: Library, workers: Workers) -> None:
        self._db, self._library, self._workers = db, library, workers
        self._tallies: OrderedDict[tuple[int, str], tuple[object, Tally]] = OrderedDict()

    async def hunter(self, profile: Profile) -> Hunter:
        """A list that the user sent stands in for the shared one of that name."""
        rosters = dict(self._library.shelf.rosters)
        for name, (digest, loaded) in profile.rosters.items():
            if roster := await self._library.rosters.get(profile.user, name, digest, loaded):
                rosters[name] = roster
        knowledge = Knowledge(profile.callsign, profile.home, rosters, profile.words)
        return Hunter(profile, knowledge, Logbook(self._db.path, profile.user, profile.own_calls))

    def _keep(self, hunter: Hunter, event: Event, tally: Tally) -> None:
        self._tallies[hunter.profile.user, event.id] = (hunter.stamp(event), tally)
        self._tallies.move_to_end((hunter.profile.user, event.id))
        if len(self._tallies) > _TALLIES:
            self._tallies.popitem(last=False)

    async def tallies(self, hunter: Hunter, events: Sequence[Event]) -> dict[Event, Tally]:
        found, missing = {}, []
        for event in events:
            stamp, tally = self._tallies.get((hunter.profile.user, event.id), (None, Tally()))
            if stamp == hunter.stamp(event):
                self._tallies.move_to_end((hunter.profile.user, event.id))
                found[event] = tally
            else:
                found[event] = Tally()
                if hunter.has_qsos_in(event):
                    missing.append(event)
        if missing:
            size = hunter.profile.qsos * (1 + len(missing) // 8)
            for share in await self._workers.share_out(
                size, tally_log, hunter.log, hunter.knowledge, missing
            ):
                for event, tally in zip(missing, share, strict=True):
                    found[event].include(tally)
            for event in missing:
                self._keep(hunter, event, found[event])
        return found

    async def progress(self, hunter: Hunter, events: Sequence[Event]) -> list[Progress]:
        return await asyncio.to_thread(progress_of, hunter.knowledge, await self.tallies(hunter, events))

    async def carry_over(
        self, hunter: Hunter, tallies: dict[Event, Tally], old: list[Qso], new: list[Qso]
    ) -> None:
        """Bring `tallies` up to date after some stations' QSOs changed from `old` to `new`."""
        size = (len(old) + len(new)) * (1 + len(tallies) // 8) // 2
        fresh = await self._workers.run(size, tally_changes, hunter.knowledge, tallies, old, new)
        for event, tally in zip(tallies, fresh, strict=True):
            self._keep(hunter, event, tally)

    def forget(self, user: int) -> None:
        for key in [key for key in self._tallies if key[0] == user]:
            del self._tallies[key]
