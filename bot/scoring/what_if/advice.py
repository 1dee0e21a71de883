"""The shortest way to an award: a greedy choice of open slots, each valued by the scorer itself."""

import heapq
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from typing import NamedTuple

from bot.matching.station_log import StationLog
from bot.radio.bands import BANDS
from bot.radio.callsigns import parse_call
from bot.radio.countries import RUSSIA
from bot.radio.modes import DEFAULT_GROUPS, parse_mode
from bot.radio.places import locate
from bot.radio.qso import DAY, NOWHERE, Qso, Setup
from bot.radio.units import Unit
from bot.rules.scalars import Number
from bot.scoring.core.counting import amount, by_band
from bot.scoring.core.rulebook import VIA_CODES
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import POINTS, Tally
from bot.scoring.results.progress import GoalProgress, award_progress
from bot.scoring.what_if.one_more import OneMore
from bot.scoring.what_if.prospects import (
    ANY_COUNTRY,
    ANY_DISTRICT,
    ANY_MEMBER,
    ANY_OF_PATTERN,
    Prospect,
    prospects,
)
from bot.scoring.what_if.worth import is_usual, usual_bands, usual_modes

MAX_STEPS = 1500
_BUSIEST = ("20m", "40m", "15m", "80m", "17m", "30m", "10m", "12m")
# How much less a QSO is worth advising if it needs a band or mode that the log never shows, or a later day.
_NEW_BAND, _NEW_HARD_BAND, _NEW_MODE, _LATER = 0.6, 0.3, 0.5, 0.4
_LONG_PATHS, _OUT_OF_REACH = ("40m", "30m", "20m", "17m", "15m", "12m", "10m"), 0.2
_UNLISTED = 0.25  # members of a list that is not loaded cannot be told from others on the air


@dataclass
class Habits:
    """What a log shows of its owner."""

    bands: Counter[str] = field(default_factory=Counter)
    modes: Counter[str] = field(default_factory=Counter)
    worked: set[str] = field(default_factory=set)


class Step(NamedTuple):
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


class Plan(NamedTuple):
    steps: list[Step]
    complete: bool


class _Option(NamedTuple):
    prospect: Prospect
    band: str
    mode: str
    time: int


class Planner:
    def __init__(
        self,
        scorer: Scorer,
        tally: Tally,
        history: Callable[[str], StationLog],
        habits: Habits,
        now: int,
        others: Sequence[Scorer] = (),
    ) -> None:
        self._scorer, self._tally, self._habits, self._others = scorer, tally, habits, others
        self._history, self._logs = history, dict[str, StationLog]()
        self._start = max(now, scorer.event.period.start)
        self._groups = Counter[str | None]()
        for mode, qsos in habits.modes.items():
            self._groups[scorer.event.mode_group(mode)] += qsos
        self._steps: list[Step] = []
        self._home = locate(scorer.knowledge.callsign, scorer.knowledge.home).continent

    def plan(self, prize_id: str) -> Plan:
        stuck: set[int] = set()
        aim: Number = 0
        while True:
            top = award_progress(self._scorer, self._tally, prize_id).goal
            aim = aim or top.target  # the next step of a ladder
            top = replace(top, need=aim)
            part = next(_unmet(top, stuck), None)
            if part is None:
                return Plan(self._steps, top.worked_enough)
            if not self._fill(part, mandatory=part is not top):
                stuck.add(id(part.goal))

    def _log(self, prospect: Prospect) -> StationLog:
        """Returns the QSOs with a prospect, the planned ones included. A stand-in is always a new station."""
        if not prospect.named:
            return StationLog()
        if prospect.call not in self._logs:
            self._logs[prospect.call] = self._history(parse_call(prospect.call).base)
        return self._logs[prospect.call]

    def _qso(self, option: _Option, part: GoalProgress) -> Qso:
        prospect, goal = option.prospect, part.goal
        call = prospect.call if prospect.named else prospect.stand_in(len(self._steps))
        via = VIA_CODES[goal.via[0]] if goal.via else ""
        setup = Setup(self._scorer.knowledge.callsign, contest="CONTEST" * bool(goal.contest), via=via)
        return Qso(
            parse_call(call).base,
            option.time,
            option.band,
            option.mode,
            call,
            there=prospect.site,
            setup=setup,
        )

    def _exact_modes(self, part: GoalProgress) -> list[str]:
        """The modes that some rule names by themselves, not by their group."""
        event = self._scorer.event
        rules = (part.goal, *event.rules.points, *event.rules.multipliers, *event.rules.bonuses)
        names = (
            name for rule in rules for name in rule.mode if name not in (*event.mode_groups, *DEFAULT_GROUPS)
        )
        return [parse_mode(name) for name in names]

    def _options(self, part: GoalProgress) -> Iterator[_Option]:
        scorer, event, goal = self._scorer, self._scorer.event, part.goal
        used = [band for band in self._habits.bands if band]
        bands = list(dict.fromkeys([*usual_bands(event), *goal.band[:9], *goal.each_band, *used]))
        if part.unit == Unit.BANDS:
            bands = list(dict.fromkeys([*bands, *BANDS[3:21]]))
        modes = list(dict.fromkeys([*usual_modes(event).values(), *self._exact_modes(part)]))
        usual = [(band, mode) for band in bands for mode in modes if is_usual(band, mode)]
        times = [self._start, *(edge for edge in scorer.rulebook.edges if edge > self._start)]
        times = [when for when in times if event.period.holds(when)][:8]
        # The scorer caches by classification, so stations that share one have the same useful slots.
        useful: dict[object, list[tuple[str, str, int]]] = {}
        for prospect in prospects(scorer, part.unit, self._habits.worked, self._others):
            sample = self._qso(_Option(prospect, "", "", self._start), part)
            kind = scorer.entry(sample).appraisal.case.station
            if kind not in useful:
                grid = (sample._replace(band=b, mode=m, time=t) for t in times for b, m in usual)
                entries = [e for e in scorer.entries(grid) if e.appraisal.weight(part.measure or POINTS).sure]
                useful[kind] = [(qso.band, qso.mode, qso.time) for qso, _, _ in entries]
            slots = useful[kind]
            if prospect.fact in (ANY_MEMBER, ANY_DISTRICT, ANY_COUNTRY) and part.unit not in (
                Unit.BANDS,
                Unit.MODES,
            ):
                slots = sorted(slots, key=lambda slot: -self._ease(*slot))[:36]
            yield from (_Option(prospect, *slot) for slot in slots)

    def _ease(self, band: str, mode: str, when: int) -> float:
        ease = 1.0 if when == self._start else _LATER
        if band not in self._habits.bands and (self._habits.bands or band not in _BUSIEST):
            ease *= _NEW_BAND if band in _BUSIEST else _NEW_HARD_BAND
        if self._groups and self._scorer.event.mode_group(mode) not in self._groups:
            ease *= _NEW_MODE
        return ease

    def _reach(self, option: _Option) -> float:
        """The lowest and the highest bands seldom carry to another continent."""
        theirs = locate(option.prospect.call.replace("*", "ZZ"), option.prospect.site).continent
        apart = self._home and theirs and theirs != self._home and {theirs, self._home} != {"EU", "AS"}
        return _OUT_OF_REACH if apart and option.band not in _LONG_PATHS else 1.0

    def _amount(self, tally: Tally, measure: int, short_of: Number) -> Number:
        """A figure that is needed on each band rises with every QSO on a band that is still short."""
        counted = self._scorer.rulebook.measures[measure]
        if counted.each_band:
            return sum(min(have, short_of) for have in by_band(counted, tally.credits(measure)).values())
        return amount(tally, measure, counted)

    def _serves(self, prospect: Prospect, qso: Qso) -> tuple[str, ...]:
        if prospect.fact == ANY_OF_PATTERN:
            return ()
        if not prospect.named:  # only what holds for the whole class, not for its stand-in alone
            if not (prospect.site.state or prospect.site.dxcc in RUSSIA):
                return ()
            qso = qso if prospect.one_place else qso._replace(call="RZ100QZ", there=NOWHERE)
        log = self._log(prospect)
        return tuple(
            other.event.id
            for other in self._others
            if OneMore(other, log).points_gain(other.entry(qso)).sure > 0
        )

    def _fill(self, part: GoalProgress, mandatory: bool) -> bool:
        """Add steps until `part` is met. Gains only fall as slots fill, so each is checked in its turn."""
        scorer, measure, order = self._scorer, part.measure or POINTS, count()
        serves: dict[Prospect, int] = {}

        def ranked(option: _Option, gain: Number) -> tuple[tuple[float, ...], int, Number, _Option]:
            prospect, band, mode, when = option
            if prospect not in serves:
                serves[prospect] = len(self._serves(prospect, self._qso(option, part)))
            key = (
                -gain
                * self._ease(band, mode, when)
                * self._reach(option)
                * (_UNLISTED if prospect.site.said else 1),
                -serves[prospect],
                when,
                prospect.named and part.unit != Unit.POINTS,  # for a quota anybody will do
                -self._habits.bands[band],
                -self._groups[scorer.event.mode_group(mode)],
                _BUSIEST.index(band) if band in _BUSIEST else len(_BUSIEST),
            )
            return key, next(order), gain, option

        options = list(self._options(part))
        entries = scorer.entries(self._qso(option, part) for option in options)
        heap = [
            ranked(option, entry.appraisal.weight(measure).sure)
            for option, entry in zip(options, entries, strict=True)
        ]
        heapq.heapify(heap)
        groups = {
            mode: group
            for group, mode in usual_modes(scorer.event).items()
            if mode not in self._exact_modes(part)
        }
        daily = part.unit == Unit.DAYS or scorer.rulebook.repeats.renews_daily
        while self._amount(self._tally, measure, part.need) < part.need * max(1, len(part.bands)):
            if not heap or len(self._steps) >= MAX_STEPS:
                return False
            _, _, hoped, option = heapq.heappop(heap)
            qso, log = self._qso(option, part), self._log(option.prospect)
            after = OneMore(scorer, log).effect(qso).on(self._tally)
            gain = self._amount(after, measure, part.need) - self._amount(self._tally, measure, part.need)
            if 0 < gain < hoped:
                heapq.heappush(heap, ranked(option, gain))
                continue
            if gain > 0:
                also = self._serves(option.prospect, qso)
                self._steps.append(
                    Step(
                        option.prospect,
                        qso,
                        gain,
                        part.unit,
                        part if mandatory else None,
                        also,
                        groups.get(qso.mode, qso.mode),
                    )
                )
                self._tally = after
                if option.prospect.named:
                    self._logs[option.prospect.call] = log.with_typed(qso)
            if gain > 0 and not option.prospect.named:
                heapq.heappush(heap, ranked(option, gain))
            elif (
                daily
                and option.time < self._start + 366 * DAY
                and scorer.event.period.holds(option.time + DAY)
            ):
                heapq.heappush(heap, ranked(option._replace(time=option.time + DAY), hoped))
        return True


def _distance(goal: GoalProgress) -> float:
    """Roughly how many QSOs are left: points come several at a time."""
    return sum(float(part.remaining) / (10 if part.unit == Unit.POINTS else 1) for part in goal.counted())


def _unmet(goal: GoalProgress, stuck: set[int]) -> Iterator[GoalProgress]:
    """The figures still to reach, mandatory ones first; of alternatives, the nearest first."""
    for part in goal.also:
        yield from _unmet(part, stuck)
    if not any(option.worked_enough for option in goal.either):
        for option in sorted(goal.either, key=_distance):
            yield from _unmet(option, stuck)
    if goal.measure is not None and goal.remaining and id(goal.goal) not in stuck:
        yield goal
