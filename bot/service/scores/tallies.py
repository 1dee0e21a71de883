"""Users' progress, from tallies that are kept on disk until something that they rest on changes."""

import asyncio
import json
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import partial
from pathlib import Path

from bot.rules.event import Event
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.tally import Tally
from bot.scoring.results.progress import Progress
from bot.service.events.library import Library
from bot.service.jobs.totals import progress_of, tally_log
from bot.service.runtime.workers import SMALL, Workers
from bot.service.scores.scoring_input import ScoringInput
from bot.service.scores.stamps import can_carry_over, tally_stamp
from bot.storage.db.database import Database
from bot.storage.profiles import Profile
from bot.storage.qsos.logbook import Logbook
from bot.storage.roster_texts import RosterKey
from bot.storage.tallies import KeptTally, TallyStore
from bot.storage.users import revision_of

Tallies = dict[Event, Tally]


def _dumped(tally: Tally) -> str:
    return json.dumps(
        [[*key, credits] for key, credits in tally.parts.items()], default=str, separators=(",", ":")
    )


def _loaded(text: str) -> Tally:
    tally = Tally()
    for measure, side, credits in json.loads(text):
        if "/" in text:  # a fraction
            credits = {credit: Fraction(n) if isinstance(n, str) else n for credit, n in credits.items()}
        tally.parts[measure, side] = credits
    return tally


class Scores:
    def __init__(
        self,
        db: Database,
        library: Library,
        workers: Workers,
        store: TallyStore | None = None,
        scratch: Path | None = None,
    ) -> None:
        self._db, self._library, self._workers, self._scratch = db, library, workers, scratch
        self.store = store or TallyStore(db.path.parent)
        self._counting: dict[tuple[int, str], asyncio.Task[Tallies]] = {}
        """By user and stamp, so that all who need a tally wait for the same count."""
        self.changed: set[int] = set()
        """The users whose tallies may have gone out of date since the background last looked."""

    async def input_for(self, profile: Profile) -> ScoringInput:
        """A list that the user sent stands in for the shared one of that name."""
        rosters = dict(self._library.catalogue.rosters)
        for name, (digest, loaded) in profile.rosters.items():
            if roster := await self._library.rosters.get(RosterKey(profile.user, name), digest, loaded):
                rosters[name] = roster
        knowledge = Knowledge(profile.callsign, profile.home, rosters, profile.answers)
        return ScoringInput(profile, knowledge, Logbook(self._db.path, profile.user, profile.own_calls))

    async def kept(self, scoring_input: ScoringInput, events: Sequence[Event]) -> Tallies:
        """Those of the tallies that need no counting."""
        wanted = {event.id: event for event in events if scoring_input.has_qsos_in(event)}
        found = {event: Tally() for event in events if event.id not in wanted}
        if wanted:
            for row in await self.store.load(
                scoring_input.profile.user, scoring_input.log.own_calls[0], wanted
            ):
                if row.stamp == tally_stamp(scoring_input, wanted[row.event]):
                    found[wanted[row.event]] = _loaded(row.counts)
        return found

    async def keep(self, scoring_input: ScoringInput, tallies: Tallies) -> None:
        """Unless the user's data has changed, or been erased, since `scoring_input` was loaded."""
        profile = scoring_input.profile
        rows = [
            KeptTally(e.id, tally_stamp(scoring_input, e), _dumped(tallies[e]))
            for e in tallies
            if scoring_input.has_qsos_in(e)
        ]
        if rows and await revision_of(self._db, profile.user) == profile.revision:
            await self.store.save(profile.user, profile.own_calls[0], rows)

    async def _count(self, scoring_input: ScoringInput, events: list[Event], hurry: bool) -> Tallies:
        size = int(scoring_input.profile.qsos * (1 + sum(map(scoring_input.share_in, events)) / 8))
        job = partial(tally_log, scoring_input.log, scoring_input.knowledge, events)
        if hurry and self._scratch:
            shares = await self._workers.run_shared(size, job, self._scratch)
        else:
            shares = [await self._workers.run(size, job)]
        found = {event: Tally() for event in events}
        for share in shares:
            for event, tally in zip(events, share, strict=True):
                found[event].include(tally)
                found[event].note_firsts(tally.firsts)
        await self.keep(scoring_input, found)
        return found

    def _start_count(
        self, scoring_input: ScoringInput, keys: Mapping[Event, tuple[int, str]], hurry: bool
    ) -> None:
        task = asyncio.create_task(self._count(scoring_input, list(keys), hurry))
        self._counting |= dict.fromkeys(keys.values(), task)

        def ended(_: object) -> None:
            for key in keys.values():
                if self._counting.get(key) is task:
                    del self._counting[key]
            if not task.cancelled():
                task.exception()  # it is for those who wait to report, if any still do

        task.add_done_callback(ended)

    async def tallies_of(
        self, scoring_input: ScoringInput, events: Sequence[Event], *, hurry: bool = True
    ) -> Tallies:
        """In the order of `events`. Without `hurry`, a large log takes one worker and not two."""
        user = scoring_input.profile.user
        earlier = dict(self._counting)  # a count may end, and be kept, just after the store is read
        found = await self.kept(scoring_input, events)
        keys = {event: (user, tally_stamp(scoring_input, event)) for event in events if event not in found}
        if new := {e: key for e, key in keys.items() if key not in self._counting and key not in earlier}:
            self._start_count(scoring_input, new, hurry)
        counts = {event: self._counting.get(key) or earlier[key] for event, key in keys.items()}
        for event, count in counts.items():
            found[event] = (await asyncio.shield(count))[event]
        return {event: found[event] for event in events}

    async def progress_of(self, scoring_input: ScoringInput, events: Sequence[Event]) -> list[Progress]:
        return await asyncio.to_thread(
            progress_of, scoring_input.knowledge, await self.tallies_of(scoring_input, events)
        )

    async def begun(
        self, scoring_input: ScoringInput, events: Sequence[Event], most: int | None = None
    ) -> list[Progress]:
        """The progress in the first `most` of the events with which the user has anything to do."""
        events = [event for event in events if scoring_input.has_qsos_in(event)]
        step = (
            2 * most if most and scoring_input.profile.qsos <= SMALL else len(events)
        )  # a long log is read once
        found: list[Progress] = []
        while events and (most is None or len(found) < most):
            tallies, events = await self.tallies_of(scoring_input, events[:step]), events[step:]
            counted = {event: tally for event, tally in tallies.items() if tally.parts}
            found += (
                each
                for each in await asyncio.to_thread(progress_of, scoring_input.knowledge, counted)
                if each.begun
            )
        return found[:most]

    async def carry(
        self, old: ScoringInput, new: ScoringInput, tallies: Tallies, difference: Tallies | None = None
    ) -> None:
        """Bring `old`'s tallies over one change, which added `difference` to them or else nothing.

        A tally whose footing the change has moved is left to be counted again.
        """
        carried = {}
        for event, tally in tallies.items():
            if can_carry_over(old, new, event):
                carried[event] = tally.changed(Tally(), difference[event]) if difference else tally
        await self.keep(new, carried)

    def forget(self, user: int) -> None:
        self.changed.discard(user)

    async def close(self) -> None:
        tasks = set(self._counting.values())
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)
