"""Many events counted in one pass over a log, sharing the work that they have in common.

The log comes in batches of whole stations. A `_Batch` places each of its QSOs once, and indexes them by time
and by place. The trick is that hardly any event then has to look at every QSO:

- An event that names stations or gives points takes only the QSOs within its dates, and of those only the
  ones with stations that it singles out or whose place can matter to it.
- The events that count places only (DXCC, WAZ and their like) share a `_Census`. It groups the QSOs that none
  of their rules can tell apart, so another such event costs by the groups and not by the log.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import groupby
from operator import attrgetter

from bot.radio.callsigns import signing_of
from bot.radio.credits import location_of
from bot.radio.places import Place
from bot.radio.qso import Qso
from bot.rules.event import Event, Window
from bot.scoring.core.counting import CreditCounter, QsoGroup
from bot.scoring.core.facts import Knowledge, place_of, settled_place
from bot.scoring.core.in_hand import working_on
from bot.scoring.core.made_from import SetupKinds
from bot.scoring.core.relevance import PlaceFilter
from bot.scoring.core.rulebook import rulebook_of
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally

_BATCH_QSOS = 2000
_MOST_IN_CENSUS = 25_000
"""A census that holds so many QSOs is counted and begun afresh, which bounds its memory."""
_QSOS_A_PLACE = 2
"""With at least so many QSOs for each place, it is quicker to filter the places than the QSOs."""
_STATION = attrgetter("station")
_TIME = attrgetter("time")


class _Batch:
    """Some stations' QSOs, each placed once for all the events."""

    def __init__(self, qsos: list[Qso]) -> None:
        self.qsos = qsos
        self.places: list[Place] = []
        """The place of each QSO."""
        self._by_place: dict[Place, list[Qso]] = {}
        previous: Qso | None = None
        for qso in qsos:
            if previous is None or qso.call != previous.call or qso.there is not previous.there:
                place = place_of(qso)
                neighbours = self._by_place.setdefault(place, [])
                previous = qso
            neighbours.append(qso)
            self.places.append(place)

    @cached_property
    def _stations(self) -> set[str]:
        return set(map(_STATION, self.qsos))

    @cached_property
    def _by_time(self) -> list[Qso]:
        return sorted(self.qsos, key=_TIME)

    def within(self, period: Window) -> list[Qso]:
        qsos = self._by_time
        return qsos[bisect_left(qsos, period.start, key=_TIME) : bisect_left(qsos, period.end, key=_TIME)]

    def settled_places(self, knowledge: Knowledge) -> list[Place]:
        """Returns the place of each QSO with the user's answers taken in."""
        has_recorded_answers = any(place.said for place in self._by_place)
        if has_recorded_answers or not knowledge.answered_stations.isdisjoint(self._stations):
            return [settled_place(qso, knowledge) for qso in self.qsos]
        return self.places

    def concerning(self, scorer: Scorer, within: list[Qso]) -> list[Qso]:
        """Returns the QSOs that may add to an event's tally. `within` are all those within its dates."""
        place_filter = scorer.rulebook.place_filter(scorer.measures, scorer.classifier.loaded_rosters)
        if place_filter.passes_anyone:
            return within
        if len(within) >= _QSOS_A_PLACE * len(self._by_place):
            return self._filtered_by_place(scorer, place_filter, within)
        rosters = scorer.knowledge.rosters
        singled_out = scorer.classifier.singled_out(set(map(_STATION, within)))
        singled_out |= scorer.rulebook.groups.signing_among(within)
        return [
            qso for qso in within if qso.station in singled_out or place_filter.passes(place_of(qso), rosters)
        ]

    def _filtered_by_place(self, scorer: Scorer, place_filter: PlaceFilter, within: list[Qso]) -> list[Qso]:
        """Does the work of `concerning` with one question to the filter for each place."""
        start, end = scorer.event.period
        singled_out = scorer.classifier.singled_out(self._stations)
        singled_out |= scorer.rulebook.groups.signing_among(within)
        passed: list[Qso] = []
        for place, qsos in self._by_place.items():
            if place_filter.passes(place, scorer.knowledge.rosters):
                passed += qsos
        chosen = [qso for qso in passed if start <= qso.time < end and qso.station not in singled_out]
        if singled_out:
            chosen += [qso for qso in within if qso.station in singled_out]
        return chosen


class _Census:
    """QSOs in groups, each of which an event that counts places only can appraise by any one QSO."""

    def __init__(self, events: Sequence[Event], knowledge: Knowledge) -> None:
        edges: set[int] = set()
        self._reads_signing = False
        for event in events:
            with working_on(event):
                edges.update(rulebook_of(event).edges)
                self._reads_signing |= rulebook_of(event).conditions.reads_signing
        self._edges = sorted(edges)
        made_from_rules = [event.rules.made_from for event in events if event.rules.made_from]
        self._setup_kinds = SetupKinds(made_from_rules, knowledge)
        self._groups: dict[tuple[object, ...], QsoGroup] = {}
        self._counter = CreditCounter()
        self.size = 0
        """The number of QSOs in it."""

    def add(self, qsos: list[Qso], places: list[Place]) -> None:
        """Adds QSOs, each with its station's place. None may be added once a tally has been taken."""
        for qso, place in zip(qsos, places, strict=True):
            setup = qso.setup
            # The key has the cards, and all that a Case has in an event with no groups of stations.
            key = (
                place.valid,
                qso.band,
                qso.mode,
                bool(setup.contest),
                setup.via,
                setup.satellite,
                self._setup_kinds[setup],
                signing_of(qso.call) if self._reads_signing else (),
                bisect_right(self._edges, qso.time),
                qso.vanished,
                qso.cards,
            )
            group = self._groups.get(key)
            if group is None:
                group = self._groups[key] = QsoGroup(qso.cards)
            group.qsos.append(qso)
            group.locations.append(location_of(qso, place))
        self.size += len(qsos)

    def tally(self, scorer: Scorer) -> Tally:
        rulebook = scorer.rulebook
        start, end = scorer.event.period
        stations = {valid: rulebook.groups.classification({}, valid) for valid in (False, True)}
        appraised = []
        for group in self._groups.values():
            sample = group.qsos[0]
            if start <= sample.time < end:
                station = stations[group.locations[0].place.valid]
                elsewhere = scorer.elsewhere(sample.setup)
                appraised.append((rulebook.appraise_qso(sample, station, scorer.applicant, elsewhere), group))
        return scorer.tallier.of_groups(appraised, self._counter)


class _Survey:
    """The tallies of some events, as they grow batch by batch."""

    def __init__(self, events: Sequence[Event], knowledge: Knowledge, everything: bool) -> None:
        self.tallies = {event: Tally() for event in events}
        self._knowledge = knowledge
        self._everything = everything
        self._scorers: dict[Event, Scorer] = {}
        self._in_census = [event for event in self.tallies if event.counts_places_only]
        self._counted_alone = [event for event in self.tallies if not event.counts_places_only]
        self._census = _Census(self._in_census, knowledge)

    def _scorer(self, event: Event) -> Scorer:
        """Returns an event's scorer. None is made for an event that has no QSOs within its dates."""
        scorer = self._scorers.get(event)
        if scorer is None:
            scorer = self._scorers[event] = Scorer(event, self._knowledge, everything=self._everything)
        return scorer

    def add(self, batch: _Batch) -> None:
        for event in self._counted_alone:
            with working_on(event):
                self._count_alone(event, batch)
        if self._in_census:
            self._census.add(batch.qsos, batch.settled_places(self._knowledge))
        if self._census.size >= _MOST_IN_CENSUS:
            self.count_census()

    def _count_alone(self, event: Event, batch: _Batch) -> None:
        within = batch.within(event.period)
        if not within:
            return
        scorer = self._scorer(event)
        qsos = batch.concerning(scorer, within)
        if not qsos:
            return
        entries = scorer.by_station(qsos)
        tally = self.tallies[event]
        tally.include(scorer.tallier.of_entries(entries))
        if event.names_deciding_qsos:
            tally.note_firsts(scorer.adding_to(scorer.measures, entries))

    def count_census(self) -> None:
        """Adds the census to the tallies of the events that share it, and begins a new one."""
        if not self._census.size:
            return
        for event in self._in_census:
            with working_on(event):
                self.tallies[event].include(self._census.tally(self._scorer(event)))
        self._census = _Census(self._in_census, self._knowledge)


def station_batches(qsos: Iterable[Qso]) -> Iterator[list[Qso]]:
    """Cuts a log that is in memory into batches of whole stations, as `tally_events` takes it."""
    batch: list[Qso] = []
    for _, with_station in groupby(sorted(qsos, key=_STATION), _STATION):
        batch += with_station
        if len(batch) >= _BATCH_QSOS:
            yield batch
            batch = []
    if batch:
        yield batch


def tally_events(
    batches: Iterable[list[Qso]], knowledge: Knowledge, events: Sequence[Event], *, everything: bool = False
) -> list[Tally]:
    """Returns a log's tally in each event. A batch must hold all the QSOs of each station in it.

    With `everything`, the awards and rankings that are not for this applicant are counted too.
    """
    survey = _Survey(events, knowledge, everything)
    for qsos in batches:
        survey.add(_Batch(qsos))
    survey.count_census()
    return [survey.tallies[event] for event in events]
