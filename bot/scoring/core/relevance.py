"""Which places can add to an event's tally, so that a count may skip the stations in all the others."""

from collections.abc import Iterable, Mapping

from bot.radio.places import Place
from bot.radio.units import Unit
from bot.rules.rosters import Roster
from bot.rules.schema import Condition, EventFile
from bot.scoring.core.appraisal import Measure
from bot.scoring.core.facts import NO_DAYS, Subject
from bot.scoring.core.groups import StationGroups
from bot.scoring.core.memo import remember


class PlaceFilter:
    """Says whether a station that no event, roster or user names can add to some measures, by its place.

    It remembers its answers. They depend on which of the event's rosters are loaded, though not on who is in
    them, so one filter serves all the users who have the same ones loaded.
    """

    def __init__(self, rules: EventFile, groups: StationGroups, measures: Iterable[Measure]) -> None:
        conditions: list[Condition] = list(rules.points)
        conditions += [measure.condition for measure in measures if measure.unit != Unit.POINTS]
        conditions += [exclusion for exclusion in rules.exclude if exclusion.note]  # a tally counts these too
        self._wanted = {condition.station for condition in conditions}
        """A QSO adds nothing to the tally unless its station is among the groups of one of these."""
        self.passes_anyone = () in self._wanted
        self._groups = groups
        self._memo: dict[Place, bool] = {}

    def passes(self, place: Place, rosters: Mapping[str, Roster]) -> bool:
        """Returns whether a station in that place may add to the tally."""
        known = self._memo.get(place)
        if known is not None:
            return known
        if place.said:  # an export recorded answers about it, which may put it in any group
            return True
        typical = self._groups.typical(place)
        passes = self._memo.get(typical)
        if passes is None:
            passes = remember(self._memo, typical, self._test(typical, rosters))
        return remember(self._memo, place, passes)

    def _test(self, place: Place, rosters: Mapping[str, Roster]) -> bool:
        anybody = Subject(station="", place=place, answers={}, days=NO_DAYS, own=False)
        classification = self._groups.classify(anybody, rosters)
        return any(classification.may_be_among(names) for names in self._wanted)
