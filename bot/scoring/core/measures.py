"""The list of all that an event's awards and rankings count. A tally knows a measure by its index here."""

from collections.abc import Iterator

from bot.radio.units import Unit
from bot.rules.checks import conditions
from bot.rules.event import Event
from bot.rules.extents import extent_size
from bot.rules.schema import Award, Condition, Goal, Ranking
from bot.scoring.core.appraisal import Classification, Measure
from bot.scoring.core.conditions import applicant_filter
from bot.scoring.core.tally import POINTS

_ANY_QSO = Condition()
_FILTERS = [key for key in Condition.model_fields if key != "applicant"]


class MeasureTable:
    """An event's measures: the points first, then those of its goals, then those of its rankings."""

    def __init__(self, event: Event) -> None:
        rules = event.rules
        self._event = event
        self.measures: list[Measure] = []
        self._index_by_shape: dict[tuple[object, ...], int] = {}
        self._index_by_owner: dict[int, int] = {}
        """By the `id` of a goal or ranking, since an award holds dictionaries and so has no hash."""

        self._add(Measure(Unit.POINTS, _ANY_QSO, cards=rules.cards if rules.points else ""))
        for path, goal in conditions(rules):
            if isinstance(goal, Goal) and goal.units:
                award = rules.awards[str(path[1])]  # the path is ("awards", name, ...)
                self._add(self._of_goal(goal, award))
        for ranking in event.rankings.values():
            if event.ranked_goal:
                self._index_by_owner[id(ranking)] = self.index_of(event.ranked_goal)
            else:
                self._add(self._of_ranking(ranking))

        self.main = POINTS if rules.points or len(self.measures) == 1 else POINTS + 1
        """The measure by which single QSOs are judged: the points, or the first count if there are none."""

    def _of_goal(self, goal: Goal, award: Award) -> Measure:
        unit = goal.unit
        # Stations are named only if they can be listed, so that the missing ones can be shown.
        lists_stations = (
            unit == Unit.STATIONS and not goal.each_band and extent_size(self._event.rules, goal) > 0
        )
        return Measure(
            unit=unit,
            condition=goal,
            cards=self._event.cards_of(award),
            per=goal.per,
            at_most=goal.at_most,
            each_band=goal.each_band,
            plus=goal.plus,
            names_credits=unit.is_place or lists_stations,
            spelling=goal.spell,
        )

    def _of_ranking(self, ranking: Ranking) -> Measure:
        per_operator = ranking.per == "operator"
        # With the same cards, a plain ranking by points shares the measure of the points.
        is_like_points = ranking.by == Unit.POINTS and not per_operator
        return Measure(
            unit=ranking.by,
            condition=ranking,
            cards=self.measures[POINTS].cards if is_like_points else "",
            plus=ranking.plus,
            names_credits=ranking.by.is_place,
            per_operator=per_operator,
        )

    def _add(self, measure: Measure) -> None:
        """Adds a measure, unless an earlier one counts the same in the same QSOs and so can be shared."""
        owner = measure.condition
        filters = tuple(getattr(owner, key) for key in _FILTERS)
        shape = (measure._replace(condition=_ANY_QSO), applicant_filter(owner), filters)
        if shape not in self._index_by_shape:
            self._index_by_shape[shape] = len(self.measures)
            self.measures.append(measure)
        self._index_by_owner[id(owner)] = self._index_by_shape[shape]

    def index_of(self, owner: Goal | Ranking) -> int:
        """Returns the index of what a goal or ranking counts. It must be one of this very event object's."""
        return self._index_by_owner[id(owner)]

    def _indexes_within(self, goal: Goal) -> Iterator[int]:
        if goal.units:
            yield self.index_of(goal)
        for part in (*goal.also, *goal.either):
            yield from self._indexes_within(part)

    def indexes_for(self, applicant: Classification, *, everything: bool) -> tuple[int, ...]:
        """Returns the measures of the awards and rankings that may be for an applicant, and the points."""
        indexes = {POINTS}
        for award in self._event.rules.awards.values():
            if everything or applicant.may_be_among(award.applicant):
                indexes.update(self._indexes_within(award))
        for ranking in self._event.rankings.values():
            if everything or applicant.may_be_among(ranking.applicant):
                indexes.add(self.index_of(ranking))
        return tuple(sorted(indexes))
