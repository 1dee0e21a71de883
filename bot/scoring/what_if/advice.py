"""A short way to an award: QSOs chosen greedily, each valued by the scorer itself.

For each figure that the award still lacks, every option (a prospect on a band, in a mode, at a time) goes
into a heap, ordered by its gain and by how easy it is. The best is added to the plan until the figure is
reached.

The trick is that the heap may be out of date. A gain can only fall as the plan fills slots, so the gain in
the heap is an upper bound. Only the option on top is put to `OneMore`. If it still gains that much it is the
best, and if it gains less it goes back in with its true gain. So the planner needs to know nothing about
repeats.
"""

import heapq
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count, islice
from typing import NamedTuple

from bot.matching.station_log import StationLog
from bot.radio.callsigns import parse_call
from bot.radio.countries import RUSSIA
from bot.radio.qso import DAY, NOWHERE, Qso
from bot.radio.units import Unit
from bot.rules.scalars import Number
from bot.rules.schema import Goal
from bot.scoring.core.counting import amount, by_band
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import POINTS, Tally
from bot.scoring.results.progress import GoalProgress, award_progress
from bot.scoring.what_if.ease import Ease
from bot.scoring.what_if.one_more import OneMore
from bot.scoring.what_if.options import Option, OptionFinder
from bot.scoring.what_if.prospects import ANY_OF_PATTERN, Prospect, for_word, prospects

MAX_STEPS = 1500
_MOST_WORK = 200_000
"""A plan ends as a partial one after so much work. Scoring one QSO in one measure or bonus is a unit."""
_MOST_OPTIONS = 60_000
_HORIZON = 366 * DAY
"""An option is not put off from day to day for longer than this."""
_USUAL_POINTS_A_QSO = 10
_RUSSIAN_OF_NO_REGION = "RZ100QZ"


@dataclass
class Habits:
    """What a log shows of its owner."""

    bands: Counter[str] = field(default_factory=Counter)
    modes: Counter[str] = field(default_factory=Counter)
    worked: set[str] = field(default_factory=set)
    """The stations that they have worked."""


class Step(NamedTuple):
    """One QSO of a plan."""

    prospect: Prospect
    qso: Qso
    gain: Number
    unit: str
    mandatory: GoalProgress | None
    """The further condition that the step is for, if it is not for the award's main figure."""
    also_serves: tuple[str, ...]
    """The ids of other events in which this QSO gives points."""
    mode_name: str
    """The mode group, or the mode itself where just that one will do."""
    goal: Goal | None = None
    """The goal that the step is for, whether that is the award itself or a further condition."""


class Plan(NamedTuple):
    steps: list[Step]
    complete: bool
    """Whether the steps are enough for the award, once they are confirmed where it needs cards."""


class _Candidate(NamedTuple):
    """An option in the heap. The one that compares as the least is the best."""

    priority: tuple[object, ...]
    arrival: int
    """Breaks ties in favour of the earlier, so that options are never compared."""
    gain: Number
    """The most that the option can still gain."""
    option: Option


class _OptionHeap:
    """The options for one goal, the best first. `other_events` says how many more a prospect serves."""

    def __init__(self, ease: Ease, unit: str, other_events: Callable[[Option], int]) -> None:
        self._ease = ease
        self._prefers_anybody = (
            unit != Unit.POINTS
        )  # for a quota, there is no need to look for a named station
        self._other_events = other_events
        self._others_by_prospect: dict[Prospect, int] = {}
        self._arrivals = count()
        self._heap: list[_Candidate] = []

    def __bool__(self) -> bool:
        return bool(self._heap)

    def push(self, option: Option, gain: Number) -> None:
        prospect = option.prospect
        if prospect not in self._others_by_prospect:
            self._others_by_prospect[prospect] = self._other_events(option)
        appeal = gain * self._ease.of_opening(option.band, option.mode, option.time)
        appeal *= self._ease.of_station(prospect, option.band)
        priority = (
            -appeal,
            -self._others_by_prospect[prospect],
            option.time,
            self._prefers_anybody and prospect.named,
            self._ease.unfamiliarity(option.band, option.mode),
        )
        heapq.heappush(self._heap, _Candidate(priority, next(self._arrivals), gain, option))

    def pop(self) -> _Candidate:
        return heapq.heappop(self._heap)


class Planner:
    """Makes one plan for one applicant.

    `tally` is their whole log's, and `history` fetches their QSOs with a station. `others` score the other
    events that they chase, so that a QSO which serves several can be preferred.
    """

    def __init__(
        self,
        scorer: Scorer,
        tally: Tally,
        history: Callable[[str], StationLog],
        habits: Habits,
        now: int,
        others: Sequence[Scorer] = (),
    ) -> None:
        self._scorer = scorer
        self._history = history
        self._worked = habits.worked
        self._others = others
        self._start = max(now, scorer.event.period.start)
        self._ease = Ease(scorer, habits.bands, habits.modes, self._start)
        self._steps: list[Step] = []
        self._work_left = _MOST_WORK
        self._work_a_qso = len(scorer.measures) + len(scorer.rulebook.once_bonuses)
        # These two include the steps that are planned so far.
        self._tally = tally
        self._logs: dict[str, StationLog] = {}

    def plan(self, prize_id: str) -> Plan:
        """Returns the QSOs that would earn a prize, or that would reach the next step of its ladder."""
        unreachable: set[int] = set()  # the ids of the goals, which cannot be hashed
        target = award_progress(self._scorer, self._tally, prize_id).goal.target
        while True:
            award = replace(award_progress(self._scorer, self._tally, prize_id).goal, need=target)
            goal = next(_unmet(award, unreachable), None)
            if goal is None:
                return Plan(self._steps, complete=award.worked_enough)
            if not self._fill(goal, is_main=goal is award):
                unreachable.add(id(goal.goal))

    def _is_spent(self) -> bool:
        return len(self._steps) >= MAX_STEPS or self._work_left <= 0

    def _fill(self, goal: GoalProgress, *, is_main: bool) -> bool:
        """Adds steps until a goal is met, and returns False if they run out first."""
        if self._is_spent():
            return False
        finder = OptionFinder(self._scorer, goal, self._ease, self._start)
        heap = self._heap_for(goal, finder)
        needed = goal.need * max(1, len(goal.bands))
        planned_times: set[int] = set()
        while (have := self._amount(self._tally, goal)) < needed:
            if not heap or self._is_spent():
                return False
            candidate = heap.pop()
            option = candidate.option
            if goal.unit == Unit.DAYS and option.time in planned_times:  # that day is counted already
                self._work_left -= 1
                self._put_off(candidate, goal, heap)
                continue
            qso = finder.qso(option, len(self._steps))
            history = self._log(option.prospect)
            self._work_left -= self._work_a_qso * (1 + len(history.qsos))
            one_more = OneMore(self._scorer, history)
            after = one_more.effect(qso).on(self._tally)
            gain = self._amount(after, goal) - have
            if 0 < gain < candidate.gain:
                heap.push(option, gain)
                continue
            if gain > 0:
                step = Step(
                    prospect=option.prospect,
                    qso=qso,
                    gain=gain,
                    unit=goal.unit,
                    mandatory=None if is_main else goal,
                    also_serves=self._other_events_served(option.prospect, qso),
                    mode_name=finder.mode_name(qso.mode),
                    goal=goal.goal,
                )
                self._take(step, one_more, after)
                planned_times.add(option.time)
            if gain > 0 and not option.prospect.named:  # a class has more stations
                heap.push(option, gain)
            else:
                self._put_off(candidate, goal, heap)
        return True

    def _put_off(self, candidate: _Candidate, goal: GoalProgress, heap: _OptionHeap) -> None:
        """Puts an option back for the next day, if it may count then."""
        option = candidate.option
        if self._may_count_next_day(option, goal):
            heap.push(option._replace(time=option.time + DAY), candidate.gain)

    def _heap_for(self, goal: GoalProgress, finder: OptionFinder) -> _OptionHeap:
        """Returns all the options for a goal, each with the gain that it would have as no repeat."""
        number = len(self._steps)

        def other_events(option: Option) -> int:
            return len(self._other_events_served(option.prospect, finder.qso(option, number)))

        heap = _OptionHeap(self._ease, goal.unit, other_events)
        candidates = prospects(self._scorer, goal.unit, self._worked, self._others)
        candidates = [prospect for prospect in candidates if not self._is_too_wide(prospect, goal)]
        if goal.goal.spell:
            candidates = for_word(candidates, goal.goal.spell)
        options = list(islice(finder.options(candidates, number), _MOST_OPTIONS))
        self._work_left -= len(candidates) + len(options)
        entries = self._scorer.entries(finder.qso(option, number) for option in options)
        for option, entry in zip(options, entries, strict=True):
            heap.push(option, entry.appraisal.weight(goal.measure or POINTS).sure)
        return heap

    def _is_too_wide(self, prospect: Prospect, goal: GoalProgress) -> bool:
        """Returns whether a class may have stations outside the goal's groups, wherever its stand-in is."""
        groups = goal.goal.station
        if not groups or prospect.named:
            return False
        if prospect.is_anybody:
            return True
        # Points may come from a narrower group than the goal's own.
        is_of_this_event = prospect.event == self._scorer.event.id
        return is_of_this_event and goal.unit != Unit.POINTS and prospect.group not in groups

    def _take(self, step: Step, one_more: OneMore, tally_after: Tally) -> None:
        self._steps.append(step)
        self._tally = tally_after
        if step.prospect.named:
            self._logs[step.prospect.call] = one_more.history_with(step.qso)

    def _may_count_next_day(self, option: Option, goal: GoalProgress) -> bool:
        # A station or a place that is counted already is no newer on another day.
        renews = goal.traits.is_sum and self._scorer.rulebook.repeats.renews_daily
        if goal.unit != Unit.DAYS and not renews:
            return False
        return option.time < self._start + _HORIZON and self._scorer.event.period.holds(option.time + DAY)

    def _log(self, prospect: Prospect) -> StationLog:
        """Returns the QSOs with a prospect, the planned ones included. A stand-in is always a new station."""
        if not prospect.named:
            return StationLog()
        if prospect.call not in self._logs:
            self._logs[prospect.call] = self._history(parse_call(prospect.call).base)
        return self._logs[prospect.call]

    def _amount(self, tally: Tally, goal: GoalProgress) -> Number:
        """Returns a tally's figure toward a goal.

        A figure that is needed on each band is added up over the bands, so that it rises with every QSO on a
        band that is still short.
        """
        index = goal.measure or POINTS
        measure = self._scorer.rulebook.measures[index]
        if measure.each_band:
            return sum(min(have, goal.need) for have in by_band(measure, tally.credits(index)).values())
        return amount(tally, index, measure)

    def _other_events_served(self, prospect: Prospect, qso: Qso) -> tuple[str, ...]:
        """Returns the ids of the other events in which a QSO would gain points.

        For a class, it names only those that any station of the class would serve, and not its stand-in
        alone.
        """
        if prospect.fact == ANY_OF_PATTERN:
            return ()
        if not prospect.named:
            is_russian = prospect.site.state or prospect.site.dxcc in RUSSIA
            if not is_russian:
                return ()
            if not prospect.one_place:
                qso = qso._replace(call=_RUSSIAN_OF_NO_REGION, there=NOWHERE)
        log = self._log(prospect)
        served = [
            other for other in self._others if OneMore(other, log).points_gain(other.entry(qso)).sure > 0
        ]
        return tuple(other.event.id for other in served)


def _qsos_left(goal: GoalProgress) -> float:
    """Returns roughly how many QSOs a goal still needs. Points come several at a time."""
    qsos = 0.0
    for part in goal.counted():
        per_qso = _USUAL_POINTS_A_QSO if part.unit == Unit.POINTS else 1
        qsos += float(part.remaining) / per_qso
    return qsos


def _unmet(goal: GoalProgress, unreachable: set[int]) -> Iterator[GoalProgress]:
    """Yields the figures still to reach: mandatory parts, alternatives from the nearest, then the goal."""
    for part in goal.also:
        yield from _unmet(part, unreachable)
    if not any(option.worked_enough for option in goal.either):
        for option in sorted(goal.either, key=_qsos_left):
            yield from _unmet(option, unreachable)
    if goal.goal.each_of:  # its figure is reached through its parts, one for each group
        return
    if goal.measure is not None and goal.remaining and id(goal.goal) not in unreachable:
        yield goal
