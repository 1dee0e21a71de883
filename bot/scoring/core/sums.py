"""The least and the most points that a QSO can have, while facts about either station are undecided."""

from itertools import product
from operator import attrgetter
from typing import NamedTuple

from bot.rules.schema import EventFile, Rule
from bot.scoring.core.appraisal import Case, Sum
from bot.scoring.core.conditions import ConditionTest, with_negations
from bot.scoring.core.worlds import worlds

_VALUE = attrgetter("value")
_MOST_TESTS = 5000
"""If a case would take more tests of rules, the applicant stays undecided, which only widens the bounds."""


class Bounds(NamedTuple):
    least: Sum
    most: Sum


class _Match(NamedTuple):
    """A rule that holds for a case, or may."""

    rule: Rule
    is_sure: bool


class _Matches(NamedTuple):
    points: list[_Match]
    multipliers: list[_Match]
    bonuses: list[_Match]

    def loose_bounds(self) -> Bounds:
        """Returns the bounds as if each undecided rule could hold or fail by itself."""
        # An undecided multiplier below 1 lowers the points, so it belongs to the least.
        least = Sum(
            base=max((match.rule for match in self.points if match.is_sure), key=_VALUE, default=None),
            multipliers=tuple(rule for rule, is_sure in self.multipliers if is_sure or rule.value <= 1),
            bonuses=tuple(match.rule for match in self.bonuses if match.is_sure),
        )
        most = Sum(
            base=max((match.rule for match in self.points), key=_VALUE, default=None),
            multipliers=tuple(rule for rule, is_sure in self.multipliers if is_sure or rule.value > 1),
            bonuses=tuple(match.rule for match in self.bonuses),
        )
        return Bounds(least, most)


def _undecided(matches: list[_Match]) -> list[Rule]:
    return [match.rule for match in matches if not match.is_sure]


class PointRules:
    """An event's points, multipliers and bonuses."""

    def __init__(self, rules: EventFile, test: ConditionTest) -> None:
        self._rules = rules
        self._test = test

    def bounds(self, case: Case) -> Bounds:
        """Returns the least and the most that the undecided facts allow."""
        matches = self._matches(case)
        outcomes = self._outcomes(case, matches)
        if not outcomes:
            return matches.loose_bounds()
        every = [self._matches(outcome).loose_bounds() for outcome in outcomes]
        return Bounds(
            least=min((bounds.least for bounds in every), key=_VALUE),
            most=max((bounds.most for bounds in every), key=_VALUE),
        )

    def _matches(self, case: Case) -> _Matches:
        rules = self._rules
        bonuses = [bonus for at, bonus in enumerate(rules.bonuses) if not bonus.once or at in case.bonuses]
        return _Matches(
            points=self._matching(rules.points, case),
            multipliers=self._matching(rules.multipliers, case),
            bonuses=self._matching(tuple(bonuses), case),
        )

    def _matching(self, rules: tuple[Rule, ...], case: Case) -> list[_Match]:
        matches = []
        for rule in rules:
            truth = self._test.holds(rule, case)
            if truth is not False:
                matches.append(_Match(rule, is_sure=truth is True))
        return matches

    def _outcomes(self, case: Case, matches: _Matches) -> list[Case]:
        """Returns the case with its doubts settled in each possible way.

        It returns nothing if the undecided rules cannot depend on each other, so that the loose bounds are
        exact.
        """
        points = _undecided(matches.points)
        undecided = points + _undecided(matches.multipliers) + _undecided(matches.bonuses)
        conditions = [condition for rule in undecided for condition in with_negations(rule)]
        if len(conditions) < 2:
            return []
        groups = self._rules.stations
        of_station = {name for condition in conditions for name in condition.station}
        of_applicant = {name for condition in conditions for name in condition.applicant}
        # Of plain points rules only the best counts. They can all fail together, unless an `except` or a
        # short list of possible zones forces one of them to hold.
        are_plain_points = len(conditions) == len(points)
        may_be_forced = any(groups[name].but or groups[name].cq_zones for name in of_station | of_applicant)
        if are_plain_points and not may_be_forced:
            return []
        stations = worlds(groups, case.station, of_station) or [case.station]
        applicants = worlds(groups, case.applicant, of_applicant) or [case.applicant]
        rule_count = len(self._rules.points) + len(self._rules.multipliers) + len(self._rules.bonuses)
        if len(stations) * len(applicants) * rule_count > _MOST_TESTS:
            applicants = [case.applicant]
        pairs = product(stations, applicants)
        return [case._replace(station=station, applicant=applicant) for station, applicant in pairs]
