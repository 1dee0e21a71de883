"""Gives out users' tallies and progress, and counts a log only when it has to.

A tally is kept on disk under its stamp (see `stamps`), and is used for as long as that is unchanged. Those
that are missing are counted together, in one pass over the log. A count runs as a task of its own, so that
all the requests that need the same tally wait for the same count. After a small change, `carry` stores the
old tallies plus the difference under the new stamp, and nothing is counted at all.

The tallies that are given out and taken back include the credits that the user says they hold. Those on disk
are of the log alone.
"""

import asyncio
import json
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Concatenate, NamedTuple, ParamSpec, TypeVar

from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.tally import Tally
from bot.scoring.results.progress import Progress
from bot.service.events.library import Library
from bot.service.jobs.totals import progress_of, tally_log
from bot.service.runtime.workers import SMALL, Workers
from bot.service.scores.event_jobs import EventJobs
from bot.service.scores.held_tallies import with_held, without_held
from bot.service.scores.scoring_input import ScoringInput
from bot.service.scores.stamps import can_carry_over, tally_stamp
from bot.storage.db.database import Database
from bot.storage.profiles import Profile
from bot.storage.qsos.logbook import Logbook
from bot.storage.roster_texts import RosterKey
from bot.storage.tallies import StoredTally, TallyStore
from bot.storage.users import revision_of

_T = TypeVar("_T")
_Params = ParamSpec("_Params")
Tallies = dict[Event, Tally]
_SCORINGS_A_READ = 8
"""Reading a QSO takes about as long as scoring it in this many events."""
_EVENTS_TRIED_FOR_ONE_BEGUN = 2
"""To find some begun events in a small log, this many times as many are counted at a time."""


class _CountKey(NamedTuple):
    """It names one tally that is being counted."""

    user: int
    stamp: str


def _tally_to_json(tally: Tally) -> str:
    """Writes a tally as a list of [measure, side, amounts]. A fraction becomes a string such as "3/2"."""
    parts = [[measure, side, amounts] for (measure, side), amounts in tally.parts.items()]
    return json.dumps(parts, default=str, separators=(",", ":"))


def _with_fractions(amounts: Mapping[str, int | str]) -> dict[str, Number]:
    return {
        credit: Fraction(amount) if isinstance(amount, str) else amount for credit, amount in amounts.items()
    }


def _tally_from_json(text: str) -> Tally:
    may_have_fractions = "/" in text  # most tallies have none, and are spared a look at every amount
    tally = Tally()
    for measure, side, amounts in json.loads(text):
        tally.parts[measure, side] = _with_fractions(amounts) if may_have_fractions else amounts
    return tally


def _size_of_count(scoring_input: ScoringInput, events: Sequence[Event]) -> int:
    """Estimates the work of a count in QSOs: the log is read once, and each event scores its share of it."""
    scorings_a_qso = sum(scoring_input.share_in(event) for event in events)
    return int(scoring_input.profile.qsos * (1 + scorings_a_qso / _SCORINGS_A_READ))


class Scores:
    """Counts, keeps and reads all users' tallies.

    Without a `store` nothing is kept. Without a `scratch` folder a count is never divided between workers.
    """

    def __init__(
        self,
        db: Database,
        library: Library,
        workers: Workers,
        store: TallyStore | None = None,
        scratch: Path | None = None,
    ) -> None:
        self._db = db
        self._library = library
        self._workers = workers
        self._scratch = scratch
        self.jobs = EventJobs(db, library, workers)
        self.store = store or TallyStore(db.path.parent)
        self._counting: dict[_CountKey, asyncio.Task[Tallies]] = {}
        """The running count of each tally. One count may serve several."""
        self.changed: set[int] = set()
        """The users whose tallies may have gone stale since the background last looked."""

    async def input_for(self, profile: Profile) -> ScoringInput:
        """Gathers what scoring needs of a user. Their own roster replaces any other of its name."""
        rosters = dict(self._library.catalogue.rosters)
        versions = {
            RosterKey(each.author, each.name): (each.digest, each.loaded) for each in profile.attached
        }
        for name, version in profile.rosters.items():
            versions[RosterKey(profile.user, name)] = version
        for key, (digest, loaded) in versions.items():
            roster = await self._library.rosters.get(key, digest, loaded)
            if roster:
                rosters[key.name] = roster
        knowledge = Knowledge(profile.callsign, profile.home, rosters, profile.answers, profile.places)
        log = Logbook(self._db.path, profile.user, profile.own_calls)
        return ScoringInput(profile, knowledge, log)

    async def run_on_log(
        self,
        scoring_input: ScoringInput,
        job: Callable[Concatenate[Logbook, Knowledge, Event, _Params], _T],
        event: Event,
        *args: _Params.args,
        **keywords: _Params.kwargs,
    ) -> _T:
        """Runs a job that reads the user's whole log for an event. It gets their log and knowledge first."""
        call = partial(job, scoring_input.log, scoring_input.knowledge, event, *args, **keywords)
        return await self.jobs.run(scoring_input.profile.qsos, [event], call)

    async def kept(self, scoring_input: ScoringInput, events: Sequence[Event]) -> Tallies:
        """Returns the tallies that need no counting: the up-to-date stored ones, and the empty ones."""
        with_qsos = {event.id: event for event in events if scoring_input.has_qsos_in(event)}
        tallies = {event: Tally() for event in events if event.id not in with_qsos}
        profile = scoring_input.profile
        if with_qsos:
            for row in await self.store.load(profile.user, scoring_input.log.own_calls[0], with_qsos):
                event = with_qsos[row.event]
                if row.stamp == tally_stamp(scoring_input, event):
                    tallies[event] = _tally_from_json(row.counts)
        if not profile.held_lists:
            return tallies
        return {event: with_held(profile, event, tally) for event, tally in tallies.items()}

    async def keep(self, scoring_input: ScoringInput, tallies: Tallies) -> None:
        """Stores tallies, unless the user's data has changed or been erased since the input was loaded."""
        profile = scoring_input.profile
        rows = []
        for event, tally in tallies.items():
            if scoring_input.has_qsos_in(event):
                stamp = tally_stamp(scoring_input, event)
                counts = _tally_to_json(without_held(profile, event, tally))
                rows.append(StoredTally(event=event.id, stamp=stamp, counts=counts))
        if rows and await revision_of(self._db, profile.user) == profile.revision:
            await self.store.save(profile.user, profile.own_calls[0], rows)

    async def _count(self, scoring_input: ScoringInput, events: list[Event], hurry: bool) -> Tallies:
        """Counts the events in one pass over the log, adds up the workers' shares, and keeps the tallies."""
        size = _size_of_count(scoring_input, events)
        job = partial(tally_log, scoring_input.log, scoring_input.knowledge, events)
        if self.jobs.unshared(events):
            shares = [await self.jobs.run(scoring_input.profile.qsos, events, job)]
        elif hurry and self._scratch:
            shares = await self._workers.run_shared(size, job, self._scratch)
        else:
            shares = [await self._workers.run(size, job)]
        totals = {event: with_held(scoring_input.profile, event, Tally()) for event in events}
        for share in shares:
            for event, tally in zip(events, share, strict=True):
                totals[event].include(tally)
                totals[event].note_firsts(tally.firsts)
        await self.keep(scoring_input, totals)
        return totals

    def _start_count(self, scoring_input: ScoringInput, keys: Mapping[Event, _CountKey], hurry: bool) -> None:
        """Starts one count of those events, and lists it in `_counting` under each key until it ends."""
        task = asyncio.create_task(self._count(scoring_input, list(keys), hurry))
        for key in keys.values():
            self._counting[key] = task

        def unlist(_: object) -> None:
            for key in keys.values():
                if self._counting.get(key) is task:
                    del self._counting[key]
            if not task.cancelled():
                # Reading the error keeps asyncio from logging it. It is for those who wait to report.
                task.exception()

        task.add_done_callback(unlist)

    async def tallies_of(
        self, scoring_input: ScoringInput, events: Sequence[Event], *, hurry: bool = True
    ) -> Tallies:
        """Returns the user's tallies in the order of `events`, counting those that are not kept.

        Without `hurry`, a large log takes one worker and not two.
        """
        user = scoring_input.profile.user
        # A count may end just after the store is read. It would then be in neither place, but for this copy.
        running_before = dict(self._counting)
        tallies = await self.kept(scoring_input, events)
        missing = [event for event in events if event not in tallies]
        keys = {event: _CountKey(user, tally_stamp(scoring_input, event)) for event in missing}

        # The user's own events are counted apart, so that they can neither delay nor fail the others' count.
        shared: dict[Event, _CountKey] = {}
        own: dict[Event, _CountKey] = {}
        for event, key in keys.items():
            if key not in self._counting and key not in running_before:
                unstarted = shared if self.jobs.is_shared(event) else own
                unstarted[event] = key
        for unstarted in (shared, own):
            if unstarted:
                self._start_count(scoring_input, unstarted, hurry)

        # All the tasks are looked up before the first wait, because one that ends leaves `_counting`.
        counts = {event: self._counting.get(key) or running_before[key] for event, key in keys.items()}
        for event, count in counts.items():
            counted = await asyncio.shield(count)  # others may still want it if this request is cancelled
            tallies[event] = counted[event]
        return {event: tallies[event] for event in events}

    async def tally_in(self, scoring_input: ScoringInput, event: Event, *, hurry: bool = True) -> Tally:
        """Does what `tallies_of` does, for a single event."""
        tallies = await self.tallies_of(scoring_input, [event], hurry=hurry)
        return tallies[event]

    async def progress_of(self, scoring_input: ScoringInput, events: Sequence[Event]) -> list[Progress]:
        """Returns the user's progress in each of the events, in their order."""
        tallies = await self.tallies_of(scoring_input, events)
        return await self._progress_from(scoring_input, tallies)

    async def _progress_from(self, scoring_input: ScoringInput, tallies: Tallies) -> list[Progress]:
        return await self.jobs.run(0, list(tallies), partial(progress_of, scoring_input.knowledge, tallies))

    async def begun(
        self,
        scoring_input: ScoringInput,
        events: Sequence[Event],
        most: int | None = None,
        *,
        or_activated: bool = False,
    ) -> list[Progress]:
        """Returns the progress in the events that the user has begun, or in the first `most` of them.

        With `or_activated` it adds those whose activator the user is, who may have worked none but hunters.
        """
        remaining = [event for event in events if scoring_input.may_have_begun(event)]
        # A small log is cheap to read again, so it is counted for a few events at a time until enough are
        # found. A long one is read once for them all.
        at_a_time = len(remaining)
        if most and scoring_input.profile.qsos <= SMALL:
            at_a_time = _EVENTS_TRIED_FOR_ONE_BEGUN * most

        begun: list[Progress] = []
        while remaining and (most is None or len(begun) < most):
            tallies = await self.tallies_of(scoring_input, remaining[:at_a_time])
            remaining = remaining[at_a_time:]
            to_read = {
                event: tally
                for event, tally in tallies.items()
                if tally.parts or (or_activated and event.rules.points)
            }
            for progress in await self._progress_from(scoring_input, to_read):
                if progress.begun or (or_activated and progress.is_activator):
                    begun.append(progress)
        return begun[:most]

    async def carry(
        self, old: ScoringInput, new: ScoringInput, tallies: Tallies, difference: Tallies | None = None
    ) -> None:
        """Keeps the tallies of `old` for `new`, after one change that added `difference`, or nothing.

        If the change bears on every station of an event, its tally is left to be counted again.
        """
        carried = {}
        for event, tally in tallies.items():
            if not can_carry_over(old, new, event):
                continue
            of_log = without_held(old.profile, event, tally)
            if difference:
                of_log = of_log.changed(Tally(), difference[event])
            carried[event] = with_held(new.profile, event, of_log)
        await self.keep(new, carried)

    def forget(self, user: int) -> None:
        """Takes an erased user off the background's queue."""
        self.changed.discard(user)

    async def close(self) -> None:
        """Cancels the running counts, and waits for them to end."""
        tasks = set(self._counting.values())
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)
