"""An event prepared for scoring. Nothing here depends on who asks, so all users share one rulebook.

A `Rulebook` holds the event's parts, each from its own module: its groups of stations (`groups`), the test of
its conditions (`conditions`), what it counts (`measures`), its repeat rule (`slots`) and the appraiser
(`appraiser`). It also holds the memos of their results.

The trick is that the rules never see a QSO, only its `Case`: the groups of both stations, the band, the mode
and a few more values. A log of a million QSOs has far fewer cases. Each is appraised once, and every other
QSO costs one look-up in a dictionary.
"""

from bisect import bisect_right
from collections.abc import Mapping
from functools import cached_property

from bot.radio.callsigns import signing_of
from bot.radio.qso import Qso
from bot.rules.event import Event
from bot.rules.schema import Goal, Ranking
from bot.scoring.core.appraisal import Appraisal, Case, Classification, Elsewhere
from bot.scoring.core.appraiser import Appraiser
from bot.scoring.core.conditions import ConditionTest
from bot.scoring.core.groups import StationGroups
from bot.scoring.core.measures import MeasureTable
from bot.scoring.core.memo import RULEBOOKS, remember
from bot.scoring.core.relevance import PlaceFilter
from bot.scoring.core.slots import RepeatRule
from bot.scoring.core.usual import find_distinct_modes, find_usual_bands, find_usual_modes

# Estimates of size, for the budget in `memo`.
_APPRAISAL_BYTES = 700
_WEIGHT_BYTES = 64
_BYTES_A_PICKLED_BYTE = 10


def _groups_of(event: Event) -> StationGroups:
    """Returns an event's groups, which have no dates and so serve all its years."""
    groups: StationGroups | None = RULEBOOKS.groups_by_digest.get(event.digest)
    if groups is None:
        groups = StationGroups(event.rules.stations)
        remember(RULEBOOKS.groups_by_digest, event.digest, groups, event.size * _BYTES_A_PICKLED_BYTE)
    return groups


class Rulebook:
    def __init__(self, event: Event) -> None:
        rules = event.rules
        self.event = event
        self.groups = _groups_of(event)
        self.calls = self.groups.calls
        """The stations that the event lists by their calls."""
        self.conditions = ConditionTest(event)
        self.edges = self.conditions.edges
        """The times at which some condition begins or ceases to hold."""
        self.repeats = RepeatRule(event)
        self.once_bonuses = [at for at, bonus in enumerate(rules.bonuses) if bonus.once]
        """The indexes of the bonuses that each station gives only once."""

        self._table = MeasureTable(event)
        self.measures = self._table.measures
        self.main = self._table.main
        """The index of the measure by which single QSOs are judged."""
        self._appraiser = Appraiser(event, self.conditions, self.measures)

        self.classified: dict[tuple[object, ...], Classification] = {}
        """The memo in which all classifiers keep the stations that their users have said nothing about."""
        self._appraisals: dict[tuple[object, ...], Appraisal] = {}
        self._measures_for: dict[tuple[Classification, bool], tuple[int, ...]] = {}
        self._place_filters: dict[tuple[object, ...], PlaceFilter] = {}
        RULEBOOKS.spend(_APPRAISAL_BYTES * len(self.measures))

    @cached_property
    def usual_bands(self) -> tuple[str, ...]:
        """The bands on which a QSO is offered if a question names none."""
        return find_usual_bands(self.event)

    @cached_property
    def usual_modes(self) -> Mapping[str, str]:
        """A mode to stand for each of the event's mode groups."""
        return find_usual_modes(self.event)

    @cached_property
    def distinct_modes(self) -> tuple[str, ...]:
        """Modes such that the event treats any mode like one of them."""
        return find_distinct_modes(self.event)

    def names(self, station: str) -> bool:
        """Returns whether a group lists the station, or has a pattern that fits it."""
        return self.groups.names(station)

    def measure_of(self, owner: Goal | Ranking) -> int:
        """Returns the index of the measure that a goal or a ranking of `self.event` counts."""
        return self._table.index_of(owner)

    def measures_for(self, applicant: Classification, *, everything: bool) -> tuple[int, ...]:
        """Returns the indexes of the measures to count for an applicant, or with `everything` for anyone."""
        key = (applicant, everything)
        if known := self._measures_for.get(key):
            return known
        return remember(self._measures_for, key, self._table.indexes_for(applicant, everything=everything))

    def ignores_repeats(self, measure: int) -> bool:
        """Returns whether every QSO adds to a measure, and not just those that hold a slot.

        With no points there are no slots to fill, so a station that moves gives each of its places.
        """
        return not self.event.rules.points and self.measures[measure].unit.is_place

    def place_filter(self, measures: tuple[int, ...], loaded_rosters: tuple[bool, ...]) -> PlaceFilter:
        """Returns the filter for some measures.

        `loaded_rosters` says which of the event's rosters are loaded.
        """
        key = (measures, loaded_rosters)
        if known := self._place_filters.get(key):
            return known
        counted = [self.measures[index] for index in measures]
        return remember(self._place_filters, key, PlaceFilter(self.event.rules, self.groups, counted))

    def appraise(self, case: Case) -> Appraisal:
        if known := self._appraisals.get(case):
            return known
        size = _APPRAISAL_BYTES + _WEIGHT_BYTES * len(self.measures)
        return remember(self._appraisals, case, self._appraiser.appraise(case), size)

    def appraise_qso(
        self, qso: Qso, station: Classification, applicant: Classification, elsewhere: Elsewhere | None = None
    ) -> Appraisal:
        """Appraises a QSO between those two stations. `elsewhere` is given if `made_from` leaves it out."""
        setup = qso.setup
        contest = bool(setup.contest)
        stretch = bisect_right(self.edges, qso.time)
        signing = signing_of(qso.call) if "/" in qso.call else ()
        # A plain tuple finds the equal Case in the memo, and takes a quarter of the time to make.
        key = (
            station,
            applicant,
            qso.band,
            qso.mode,
            contest,
            setup.via,
            stretch,
            qso.vanished,
            (),
            setup.satellite,
            signing,
            elsewhere,
        )
        if known := self._appraisals.get(key):
            return known
        case = Case(
            station=station,
            applicant=applicant,
            band=qso.band,
            mode=qso.mode,
            contest=contest,
            via=setup.via,
            stretch=stretch,
            vanished=qso.vanished,
            satellite=setup.satellite,
            signing=signing,
            elsewhere=elsewhere,
        )
        return self.appraise(case)


def rulebook_of(event: Event) -> Rulebook:
    """Returns the event's rulebook, which is made when it is first needed."""
    rulebook: Rulebook | None = RULEBOOKS.by_event.get(event)
    if rulebook is None:
        rulebook = Rulebook(event)
        RULEBOOKS.by_event[event] = rulebook
    return rulebook
