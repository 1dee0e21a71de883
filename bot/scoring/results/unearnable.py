"""Finds the awards that nobody can earn.

A condition is widened to a `_Scope`: the bands, modes, times and ways that it may allow, each by itself. From
the scopes comes an upper bound for each goal, and an award is reported only if it needs more than that. So an
impossible award may go unnoticed, but a possible one is never reported.
"""

from collections import defaultdict
from contextlib import suppress
from enum import StrEnum
from math import inf, prod
from typing import NamedTuple

from bot.radio.bands import BANDS
from bot.radio.callsigns import parse_call
from bot.radio.units import Unit
from bot.rules.event import NO_END, NO_START, Event, Prize, Window
from bot.rules.scalars import Number
from bot.rules.schema import Award, Condition, Goal, Rule, at_tier
from bot.scoring.core.conditions import VIA_CODES, ConditionTest
from bot.scoring.core.usual import find_distinct_modes
from bot.scoring.results.reach import Reach

_MOST_WORK = 100_000
"""The search ends after so many comparisons, with what it has found by then."""
_OTHER_MODES = ("AM", "DIGITALVOICE", "UNNAMED")
"""These stand for the modes that an event does not name, in case it names all the usual ones."""
_DIRECT = ""
"""The way of a QSO that is made by none of the ways under `via`."""

_Bound = Number | float
"""The most that a figure can be. It is `inf` if no limit is known."""


class Cause(StrEnum):
    """Why a goal cannot be met."""

    BAND = "band"
    MODE = "mode"
    TIME = "time"
    WAY = "way"
    """The keys `contest` or `via` allow no QSO."""
    STATION = "station"
    NO_POINTS = "no-points"
    TOO_FEW = "too-few"


class Unearnable(NamedTuple):
    """A prize that nobody can earn, and the goal that is in the way."""

    prize: Prize
    goal: Goal
    """The award itself, or a part under its `also` or `either`."""
    cause: Cause
    need: Number
    most: Number
    """No log can have a higher figure."""
    is_option: bool = False
    """True if the goal is the first under an `either`, all of whose goals are impossible."""


class _Scope(NamedTuple):
    """It holds every QSO that counts in the event and meets a condition, and perhaps others too."""

    bands: frozenset[str]
    modes: frozenset[str]
    window: Window
    contest: frozenset[bool]
    via: frozenset[str]

    def overlap(self, other: "_Scope") -> "_Scope":
        start = max(self.window.start, other.window.start)
        end = min(self.window.end, other.window.end)
        return _Scope(
            bands=self.bands & other.bands,
            modes=self.modes & other.modes,
            window=Window(start, end),
            contest=self.contest & other.contest,
            via=self.via & other.via,
        )

    @property
    def why_empty(self) -> Cause | None:
        if not self.bands:
            return Cause.BAND
        if not self.modes:
            return Cause.MODE
        if self.window.end <= self.window.start:
            return Cause.TIME
        if not self.contest or not self.via:
            return Cause.WAY
        return None


class _Source(NamedTuple):
    """QSOs that add at most `value` each to a goal."""

    scope: _Scope
    calls: frozenset[str] | None
    """The stations, or None if they make no closed list."""
    value: Number


class _TooMuchWorkError(Exception):
    pass


def _has_only(condition: Condition, key: str) -> bool:
    return condition.model_fields_set - {"note"} == {key}


def _window_without(window: Window, gap: Window) -> Window:
    """Cuts a gap off either end of a window. A gap in the middle is left in."""
    if gap.holds(window.start):
        return Window(gap.end, window.end)
    if gap.holds(window.end - 1):
        return Window(window.start, gap.start)
    return window


class _Search:
    """Bounds the goals of one event."""

    def __init__(self, event: Event) -> None:
        rules = event.rules
        self._event = event
        self._test = ConditionTest(event)
        self._reach = Reach(event)
        self._work_left = _MOST_WORK
        self._scopes: dict[int, _Scope] = {}
        """By the `id` of a condition, since an award has no hash."""
        self._group_of = {
            mode: event.mode_group(mode) for mode in (*find_distinct_modes(event), *_OTHER_MODES)
        }
        self._whole = _Scope(
            bands=frozenset(rules.bands or BANDS),
            modes=frozenset(mode for mode, group in self._group_of.items() if group),
            window=event.period,
            contest=frozenset({True, False}),
            via=frozenset({_DIRECT, *VIA_CODES}),
        )
        for exclusion in rules.exclude:
            self._whole = self._without(self._whole, exclusion)
        listed = [parse_call(call) for group in rules.stations.values() for call in group.calls]
        self._counts_signed_calls = "call" in rules.repeats or any(call.away for call in listed)
        """Whether one station may count again under another call, so that no list of calls is closed."""

    def _spend(self, work: int) -> None:
        self._work_left -= work
        if self._work_left < 0:
            raise _TooMuchWorkError

    def _modes_of(self, condition: Condition) -> frozenset[str]:
        self._spend(len(self._whole.modes) * len(condition.mode))
        return frozenset(mode for mode in self._whole.modes if self._test.allows_mode(condition, mode))

    def _without(self, scope: _Scope, refused: Condition) -> _Scope:
        """Takes out of a scope what a condition refuses. One with several keys empties none of its sides."""
        if _has_only(refused, "band"):
            return scope._replace(bands=scope.bands.difference(refused.band))
        if _has_only(refused, "mode"):
            return scope._replace(modes=scope.modes - self._modes_of(refused))
        if _has_only(refused, "contest"):
            return scope._replace(contest=scope.contest - {refused.contest})
        if _has_only(refused, "via"):
            return scope._replace(via=scope.via.difference(refused.via))
        if _has_only(refused, "during") and refused.during:
            return scope._replace(window=_window_without(scope.window, self._event.window(refused.during)))
        return scope

    def _scope(self, condition: Condition) -> _Scope:
        if id(condition) not in self._scopes:
            whole = self._whole
            own = _Scope(
                bands=frozenset(condition.band or BANDS),
                modes=self._modes_of(condition),
                window=self._event.window(condition.during or "period"),
                contest=whole.contest if condition.contest is None else frozenset({condition.contest}),
                via=frozenset(condition.via or whole.via),
            )
            scope = whole.overlap(own)
            if condition.unless:
                scope = self._without(scope, condition.unless)
            self._scopes[id(condition)] = scope
        return self._scopes[id(condition)]

    def _groups(self, condition: Condition) -> list[str | None]:
        """Returns a condition's groups, less those that are refused whole. None stands for all stations."""
        if not condition.station:
            return [None]
        refused: set[str] = set()
        for refusal in (*self._event.rules.exclude, condition.unless):
            if refusal and _has_only(refusal, "station"):
                refused.update(refusal.station)
        return [name for name in condition.station if name not in refused]

    def _calls(self, first: Condition, second: Condition) -> frozenset[str] | None:
        """Returns the stations that may meet both conditions, or None if they make no closed list."""
        calls: set[str] = set()
        others = self._groups(second)
        for one in self._groups(first):
            for other in others:
                shared = self._reach.shared_calls(one, other)
                self._spend(10 + len(self._reach.calls(one) or ()) + len(self._reach.calls(other) or ()))
                if shared is None:
                    return None
                calls.update(shared)
        return frozenset(calls)

    def _may_apply(self, rule: Rule, scope: _Scope) -> bool:
        return self._scope(rule).overlap(scope).why_empty is None

    def _raised(self, value: Number, scope: _Scope) -> Number:
        """Returns points with every multiplier and bonus that may raise them in a scope."""
        rules = self._event.rules
        self._spend(len(rules.multipliers) + len(rules.bonuses))
        for rule in rules.multipliers:
            if rule.value > 1 and self._may_apply(rule, scope):
                value *= rule.value
        return value + sum(rule.value for rule in rules.bonuses if self._may_apply(rule, scope))

    def _sources_of_points(self, goal: Goal, scope: _Scope) -> list[_Source]:
        """Returns a source for each points rule that a QSO of the goal may match."""
        self._spend(len(self._event.rules.points))
        sources = []
        for rule in self._event.rules.points:
            if self._may_apply(rule, scope):
                calls = self._calls(goal, rule)
                if calls is None or calls:
                    sources.append(_Source(self._scope(rule).overlap(scope), calls, rule.value))
        return sources

    def _days(self, window: Window) -> _Bound:
        if window.start == NO_START or window.end == NO_END:
            return inf
        first = self._event.day_of(window.start)
        last = self._event.day_of(window.end - 1)
        days = (last - first).days + 1
        may_gain_leap_day = self._event.rules.yearly and (first.month <= 2 or first.year != last.year)
        return days + 1 if may_gain_leap_day else days

    def _renewals(self, window: Window) -> _Bound:
        """Returns on how many days or in how many years one slot can be filled."""
        repeats = self._event.rules.repeats
        if "day" in repeats:
            return self._days(window)
        if "year" not in repeats:
            return 1
        if self._days(window) == inf:
            return inf
        return self._event.day_of(window.end - 1).year - self._event.day_of(window.start).year + 1

    def _modes_by_group(self, scope: _Scope) -> list[frozenset[str]]:
        by_group = defaultdict(set)
        for mode in scope.modes:
            by_group[self._group_of[mode]].add(mode)
        return [frozenset(modes) for modes in by_group.values()]

    def _slots(self, scope: _Scope) -> list[_Scope]:
        """Cuts a scope into the parts in each of which a station counts once a day, or once in all."""
        repeats = self._event.rules.repeats
        bands = [frozenset({band}) for band in scope.bands] if "band" in repeats else [scope.bands]
        modes = self._modes_by_group(scope) if "mode" in repeats else [scope.modes]
        return [scope._replace(bands=band, modes=mode) for band in bands for mode in modes]

    def _most_sum(self, sources: list[_Source], scope: _Scope, *, are_points: bool) -> _Bound:
        """Returns what the sources give if each of their stations is worked in every slot at its best."""
        renewals = self._renewals(scope.window)
        if self._counts_signed_calls or renewals == inf or any(source.calls is None for source in sources):
            return inf
        total: Number = 0
        for slot in self._slots(scope):
            best: dict[str, Number] = {}
            for source in sources:
                self._spend(1 + len(source.calls or ()))
                overlap = source.scope.overlap(slot)
                if overlap.why_empty:
                    continue
                value = self._raised(source.value, overlap) if are_points else source.value
                for call in source.calls or ():
                    best[call] = max(value, best.get(call, 0))
            total += sum(best.values())
        return total * int(renewals)

    def _most_places(self, goal: Goal, scope: _Scope) -> _Bound:
        places = 0
        for unit in (goal.unit, *goal.plus):
            credits = self._reach.credits(goal.station, unit)
            if credits is None:
                return inf
            self._spend(len(goal.station) * (1 + len(credits) // 10))
            places += len(credits)
        sizes = {"band": len(scope.bands), "mode": len(self._modes_by_group(scope))}
        factors = [sizes[part] for part in goal.per]
        if goal.at_most:
            factors[-1] = min(factors[-1], goal.at_most)
        return places * prod(factors)

    def _most_without_points(self, goal: Goal, scope: _Scope, calls: frozenset[str] | None) -> _Bound:
        unit = goal.unit
        if unit.is_place:
            return self._most_places(goal, scope)
        if unit == Unit.STATIONS:
            return inf if calls is None or self._counts_signed_calls else len(calls)
        if unit == Unit.QSOS:
            return self._most_sum([_Source(scope, calls, 1)], scope, are_points=False)
        sizes = {
            Unit.BANDS: len(scope.bands),
            Unit.MODES: len(self._modes_by_group(scope)),
            Unit.DAYS: self._days(scope.window),
        }
        return sizes.get(unit, inf)

    def _most(self, goal: Goal, scope: _Scope) -> tuple[_Bound, Cause]:
        """Returns the most that a goal can count in a scope, and the cause to give if that is too little."""
        if cause := scope.why_empty:
            return 0, cause
        calls = self._calls(goal, Condition())
        if calls is not None and not calls:
            return 0, Cause.STATION
        if goal.unit != Unit.POINTS:
            return self._most_without_points(goal, scope, calls), Cause.TOO_FEW
        sources = self._sources_of_points(goal, scope)
        if not sources:
            return 0, Cause.NO_POINTS
        return self._most_sum(sources, scope, are_points=True), Cause.TOO_FEW

    def _least_need(self, goal: Goal, tier: str) -> Number:
        """Returns what the applicants with the lowest threshold need."""
        needs = [goal.need]
        if isinstance(goal, Award):
            needs += [threshold.need for threshold in goal.thresholds]
        return min(next(self._event.steps(goal, at_tier(need, tier))) for need in needs)

    def _own_obstacle(self, prize: Prize, goal: Goal) -> Unearnable | None:
        need = self._least_need(goal, prize.tier)
        whole = self._scope(goal)
        on_each_band = [whole._replace(bands=whole.bands & {band}) for band in goal.each_band]
        for scope in on_each_band or [whole]:
            most, cause = self._most(goal, scope)
            if not isinstance(most, float) and most < need:
                return Unearnable(prize=prize, goal=goal, cause=cause, need=need, most=most)
        return None

    def obstacle(self, prize: Prize, goal: Goal) -> Unearnable | None:
        """Returns the first reason why a goal cannot be met with its further conditions, if there is one."""
        self._spend(10)
        if goal.units and (own := self._own_obstacle(prize, goal)):
            return own
        for part in goal.also:
            if of_part := self.obstacle(prize, part):
                return of_part
        of_options = [self.obstacle(prize, option) for option in goal.either]
        if of_options and of_options[0] and all(of_options):
            return of_options[0]._replace(is_option=len(of_options) > 1)
        return None


def unearnable_awards(event: Event) -> list[Unearnable]:
    """Returns a warning for each award or tier that surely nobody can earn. Its work is bounded."""
    warnings = []
    with suppress(_TooMuchWorkError):
        search = _Search(event)
        for prize in event.prizes:
            if warning := search.obstacle(prize, prize.award):
                warnings.append(warning)
    return warnings
