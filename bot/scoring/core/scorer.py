"""One event scored for one applicant. Every number that the bot shows starts here.

A QSO takes these steps, and the `Scorer` ties them together:

1. `classifier` puts its station and the applicant into the event's groups.
2. `rulebook` appraises it, and `slots` gives it its slot. With these two it is an `Entry`.
3. `picking` chooses the entries that count in a measure.
4. `tallying` adds those up into a `Tally`.

A scorer is cheap to make, because all that depends on the event alone is in the shared rulebook. It does no
work until it is used, so one may come back from a worker without its event's rules being applied here.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cached_property, partial
from operator import attrgetter
from typing import Any

from bot.radio.qso import Qso, Setup
from bot.rules.event import Event
from bot.scoring.core.appraisal import Classification, Elsewhere
from bot.scoring.core.classifier import Classifier, OwnStation, own_station
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.made_from import AllowedPlaces
from bot.scoring.core.picking import APPRAISAL, EARLIEST_FIRST, Picker
from bot.scoring.core.rulebook import Rulebook, rulebook_of
from bot.scoring.core.slots import Entry
from bot.scoring.core.tally import SURE, Tally
from bot.scoring.core.tallying import Tallier

_BY_STATION = attrgetter("station", "time", "band", "mode")
_USUAL_SETUP = Setup()


class Scorer:
    """With `everything`, it also counts toward the awards and rankings that are not for this applicant."""

    def __init__(self, event: Event, knowledge: Knowledge, *, everything: bool = False) -> None:
        self.event = event.shared()
        """The process's one copy of the event, whose goals and conditions the rulebook knows by identity."""
        self.knowledge = knowledge
        self._everything = everything

    @cached_property
    def rulebook(self) -> Rulebook:
        return rulebook_of(self.event)

    @cached_property
    def classifier(self) -> Classifier:
        return Classifier(self.rulebook, self.knowledge)

    @cached_property
    def applicant(self) -> Classification:
        """The applicant's groups at home, under their usual call."""
        return self.classifier.applicant_in(_USUAL_SETUP)

    @cached_property
    def measures(self) -> tuple[int, ...]:
        """The indexes of the measures that are counted."""
        return self.rulebook.measures_for(self.applicant, everything=self._everything)

    @cached_property
    def picker(self) -> Picker:
        return Picker(self.rulebook, self.knowledge)

    @cached_property
    def tallier(self) -> Tallier:
        return Tallier(self.rulebook, self.picker, self.measures)

    @cached_property
    def _allowed_places(self) -> AllowedPlaces | None:
        rule = self.event.rules.made_from
        return AllowedPlaces(rule, self.knowledge) if rule else None

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickles the scorer without its caches, whose entries are told apart by identity."""
        return partial(Scorer, everything=self._everything), (self.event, self.knowledge)

    def own_station(self, setup: Setup) -> OwnStation:
        """Returns the applicant's call and site in the QSOs that have this setup."""
        return own_station(setup, self.knowledge)

    def elsewhere(self, setup: Setup) -> Elsewhere | None:
        """Says where the QSOs with this setup were made, if the event leaves them out for that."""
        return self._allowed_places.elsewhere(setup) if self._allowed_places else None

    def ignores_repeats(self, measure: int) -> bool:
        """Returns whether every QSO adds to a measure, and not just those that hold a slot."""
        return self.rulebook.ignores_repeats(measure)

    def entries(self, qsos: Iterable[Qso]) -> list[Entry]:
        """Gives each QSO its appraisal and slot. It is quickest if the QSOs with a call follow each other."""
        qsos = list(qsos)
        rulebook = self.rulebook
        classifier = self.classifier
        members = {}
        if any(classifier.loaded_rosters):
            members = classifier.memberships({qso.station for qso in qsos})
        entries = []
        previous: Qso | None = None
        station: Classification
        for qso in qsos:
            same_station = previous and qso.call == previous.call and qso.there is previous.there
            if not same_station or qso.station in members:  # a membership depends on the day
                station = classifier.station_of(qso, members.get(qso.station))
            if not previous or qso.setup is not previous.setup:
                applicant = classifier.applicant_in(qso.setup)
                elsewhere = self.elsewhere(qso.setup)
            appraisal = rulebook.appraise_qso(qso, station, applicant, elsewhere)
            entries.append(Entry(qso, appraisal, rulebook.repeats.slot_of(qso, appraisal.mode_group)))
            previous = qso
        return entries

    def entry(self, qso: Qso) -> Entry:
        return self.entries([qso])[0]

    def in_period(self, qsos: Iterable[Qso], order: Callable[[Qso], Any] = EARLIEST_FIRST) -> list[Entry]:
        """Returns the entries of the QSOs within the event's dates, sorted by `order`."""
        start, end = self.event.period
        within = [qso for qso in qsos if start <= qso.time < end]
        within.sort(key=order)
        return self.entries(within)

    def by_station(self, qsos: Iterable[Qso]) -> list[Entry]:
        """Returns the entries within the event's dates, station by station, each station's earliest first."""
        return self.in_period(qsos, _BY_STATION)

    def pick(self, entries: Sequence[Entry], measure: int, side: int = SURE) -> list[Entry]:
        """Returns the best QSO of each slot, the earliest on a tie, among those that a measure counts."""
        return self.picker.pick(entries, measure, side)

    def tally(self, qsos: Iterable[Qso]) -> Tally:
        """Counts QSOs. They must include all the QSOs of each station among them."""
        return self.tallier.of_entries(self.by_station(qsos))

    def adding_to(self, measures: Collection[int], entries: Sequence[Entry]) -> list[Qso]:
        """Returns the QSOs that surely weigh something in any of the measures, repeats included."""
        appraisals = set(map(APPRAISAL, entries))
        counting = set()
        for index in measures:
            counting.update([appraisal for appraisal in appraisals if appraisal.weights[index].sure])
        return [entry.qso for entry in entries if entry.appraisal in counting]
