"""Many events counted in one pass over a log, sharing the work that they have in common."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, groupby
from operator import attrgetter

from bot.radio.credits import location_of
from bot.radio.places import Place
from bot.radio.qso import Qso
from bot.rules.event import Event
from bot.scoring.core.appraisal import Case
from bot.scoring.core.counting import CreditCounter, QsoGroup
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.rulebook import rulebook_of
from bot.scoring.core.scorer import Scorer, place_of, settled_place
from bot.scoring.core.tally import Tally

_BATCH, _MOST_HELD = 2000, 25_000
_STATION, _TIME = attrgetter("station"), attrgetter("time")
_Occasion = tuple[bool, str, str, bool, str, int, bool, str]
"""A valid call, band, mode, a contest, the path, the stretch of time, vanished, and cards."""


class _Batch:
    """Some stations' QSOs, each station placed once for all the events."""

    def __init__(self, qsos: list[Qso]) -> None:
        self.qsos = qsos
        self.places: list[Place] = []
        """Of each QSO."""
        self.by_place: dict[Place, list[Qso]] = {}
        call, there = "", None
        for qso in qsos:
            if qso.call != call or qso.there is not there:
                call, there, place = qso.call, qso.there, place_of(qso)
                neighbours = self.by_place.setdefault(place, [])
            neighbours.append(qso)
            self.places.append(place)

    @cached_property
    def stations(self) -> set[str]:
        return set(map(_STATION, self.qsos))

    @cached_property
    def by_time(self) -> tuple[list[int], list[Qso]]:
        qsos = sorted(self.qsos, key=_TIME)
        return list(map(_TIME, qsos)), qsos

    def within(self, event: Event) -> list[Qso]:
        times, qsos = self.by_time
        return qsos[bisect_left(times, event.period.start) : bisect_left(times, event.period.end)]

    def concerning(self, scorer: Scorer, within: list[Qso]) -> list[Qso]:
        """Leaves out, place by place, the stations that cannot matter to the event."""
        if scorer.anyone_matters:
            return within
        if len(within) < 2 * len(self.by_place):
            singled_out = scorer.singled_out(set(map(_STATION, within)))
            return [
                qso for qso in within if qso.station in singled_out or scorer.place_matters(place_of(qso))
            ]
        singled_out, (start, end) = scorer.singled_out(self.stations), scorer.event.period
        lists = [qsos for place, qsos in self.by_place.items() if scorer.place_matters(place)]
        found = [
            q for q in chain.from_iterable(lists) if start <= q.time < end and q.station not in singled_out
        ]
        return found + [qso for qso in within if qso.station in singled_out] if singled_out else found


class _Census:
    """For the events that name no stations and count places: QSOs' things, by all else that matters."""

    def __init__(self, events: Iterable[Event], knowledge: Knowledge) -> None:
        self._knowledge = knowledge
        self._edges = sorted({edge for event in events for edge in rulebook_of(event).edges})
        self._groups: dict[_Occasion, QsoGroup] = {}
        self._counts, self.held = CreditCounter(), 0

    def _places(self, batch: _Batch) -> list[Place]:
        """With the user's word in them."""
        knowledge = self._knowledge
        if knowledge.answered_stations.isdisjoint(batch.stations) and not any(
            each.said for each in batch.by_place
        ):
            return batch.places
        return [settled_place(qso, knowledge) for qso in batch.qsos]

    def add(self, batch: _Batch) -> None:
        for qso, place in zip(batch.qsos, self._places(batch), strict=True):
            setup = qso.setup
            stretch = bisect_right(self._edges, qso.time)
            occasion = (
                place.valid,
                qso.band,
                qso.mode,
                bool(setup.contest),
                setup.via,
                stretch,
                qso.vanished,
                qso.cards,
            )
            group = self._groups.get(occasion)
            if group is None:
                group = self._groups[occasion] = QsoGroup(qso.cards)
            group.qsos.append(qso)
            group.locations.append(location_of(qso, place))
        self.held += len(batch.qsos)

    def tally(self, scorer: Scorer) -> Tally:
        rulebook, groups, period = scorer.rulebook, [], scorer.event.period
        stretches = [0, *(rulebook.stretch(edge) if period.holds(edge) else 0 for edge in self._edges)]
        anybody = {valid: rulebook.classify({}, valid) for valid in (False, True)}
        for (valid, band, mode, contest, via, stretch, vanished, _), group in self._groups.items():
            if own := stretches[stretch]:
                case = Case(anybody[valid], scorer.applicant, band, mode, contest, via, own, vanished)
                groups.append((rulebook.appraise(case), group))
        return scorer.tally_of_credits(groups, self._counts)

    def clear(self) -> None:
        self._groups.clear()
        self._counts, self.held = CreditCounter(), 0


def station_batches(qsos: Iterable[Qso]) -> Iterator[list[Qso]]:
    """A log that is in memory, as `tally_events` takes it."""
    batch: list[Qso] = []
    for _, its in groupby(sorted(qsos, key=_STATION), _STATION):
        batch += its
        if len(batch) >= _BATCH:
            yield batch
            batch = []
    if batch:
        yield batch


def tally_events(
    batches: Iterable[list[Qso]], knowledge: Knowledge, events: Sequence[Event], *, everything: bool = False
) -> list[Tally]:
    """Each batch must hold all the QSOs of each station in it. `everything` is the scorer's."""
    tallies, scorers = {event: Tally() for event in events}, dict[Event, Scorer]()
    plain = [event for event in tallies if event.counts_places_only]
    others = [event for event in tallies if not event.counts_places_only]
    census = _Census(plain, knowledge)

    def scorer_of(event: Event) -> Scorer:
        return scorers.get(event) or scorers.setdefault(
            event, Scorer(event, knowledge, everything=everything)
        )

    def settle() -> None:
        for event in plain if census.held else ():
            tallies[event].include(census.tally(scorer_of(event)))
        census.clear()

    for batch in map(_Batch, batches):
        for event in others:
            if (within := batch.within(event)) and (qsos := batch.concerning(scorer_of(event), within)):
                scorer = scorer_of(event)
                entries = scorer.by_station(qsos)
                tallies[event].include(scorer.tally_of(entries))
                if event.names_deciding_qsos:
                    tallies[event].note_firsts(scorer.adding_to(scorer.measures, entries))
        if plain:
            census.add(batch)
        if census.held >= _MOST_HELD:
            settle()
    settle()
    return [tallies[event] for event in events]
