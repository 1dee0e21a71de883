"""Gathers what the progress card of an event with points shows, in one pass over a log.

The log comes in batches, and a batch holds all the QSOs of its stations. So each batch can be scored alone,
and only running sums and the QSOs of the best few stations are kept from one to the next.
"""

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from bot.matching.station_log import StationLog
from bot.radio.bands import BANDS
from bot.radio.callsigns import parse_call
from bot.radio.qso import Qso
from bot.radio.units import Unit
from bot.rules.extents import listed_calls
from bot.rules.scalars import Number
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.slots import Entry
from bot.scoring.core.tally import POINTS, Tally
from bot.scoring.results.progress import AwardProgress, GoalProgress, Progress, progress
from bot.scoring.what_if.question import Question
from bot.scoring.what_if.worth import usual_bands, worth

MOST_STATIONS = 10
MOST_BANDS = 11
_CURVE_STEP_SECONDS = 600
"""The QSOs within so long make one step of the curve."""


@dataclass(frozen=True)
class StationRow:
    """One station's row in the grid of slots."""

    call: str
    points: Number
    slots: dict[tuple[str, str], bool]
    """By band and mode group: True if counted, False if open. A slot that gives nothing is absent."""


@dataclass(frozen=True)
class CardData:
    """What the card shows."""

    callsign: str
    now: int
    progress: Progress
    bands: list[str]
    """The columns of the grid."""
    rows: list[StationRow]
    """The stations that have given the most points, and then listed ones that are not yet worked."""
    more_stations: int
    """The number of stations that have given points and have no row."""
    unit: str
    """What `curve` counts: points, or QSOs for an applicant who has a quota instead."""
    curve: list[tuple[int, Number]]
    """Each time at which the total rose, in order, with the total that it then reached."""
    target: Number | None
    """The figure to aim at, or None if no award has one in the curve's terms."""
    more_listed: int = 0
    """The number of the event's listed stations that are not yet worked and have no row."""

    @property
    def total(self) -> Number:
        """The figure at the end of the curve."""
        if not self.curve:
            return 0
        _, total = self.curve[-1]
        return total


class _WorkedStation(NamedTuple):
    points: Number
    call: str
    qsos: list[Qso]


def _station_row(scorer: Scorer, call: str, qsos: list[Qso], now: int) -> StationRow:
    """Returns a station's row: the slots that `qsos` have filled, and those in which one more would gain."""
    # The station is assumed to sign as it last did, since a prefix or a suffix can change its value.
    signed_as = qsos[-1].call if qsos else call
    value = worth(scorer, Question(signed_as), now, StationLog.of_file(qsos))
    slots = {(offer.qso.band, offer.mode_group): False for offer in value.offers if offer.gain}
    for entry in scorer.pick(scorer.in_period(qsos), POINTS):
        slots[entry.qso.band, entry.appraisal.mode_group] = True
    return StationRow(call=call, points=value.before.amount(POINTS), slots=slots)


def _main_award(standing: Progress) -> AwardProgress | None:
    """Returns the award that the chart is about: an activator's quota of QSOs, or else the leading award."""
    for award in standing.open_awards:
        if award.applies and award.prize.award.applicant and award.goal.unit == Unit.QSOS:
            return award
    return standing.lead


def _charted_goal(scorer: Scorer) -> GoalProgress | None:
    """Returns the main award's goal if its figure is one sum over QSOs. With None, the chart shows points."""
    award = _main_award(progress(scorer, Tally()))
    if award and award.goal.traits.is_sum and not award.goal.bands:
        return award.goal
    return None


def _listed_stations(scorer: Scorer) -> dict[str, str]:
    """Returns the calls that the event lists, except the user's own, with the most valuable first.

    Each is keyed by its station, as a slot names it.
    """
    rules = scorer.event.rules
    own_station = parse_call(scorer.knowledge.callsign).base
    listed = {}
    for rule in sorted(rules.points, key=lambda rule: -rule.value):
        for group in rule.station:
            for call in map(parse_call, listed_calls(rules.stations[group])):
                if call.base != own_station:
                    listed[call.located] = call.text
    return listed


class _LogSummary:
    """What is kept of the batches that have been read."""

    def __init__(self, scorer: Scorer, charted_measure: int) -> None:
        self._scorer = scorer
        self._charted_measure = charted_measure
        self._rise_by_time: defaultdict[int, Number] = defaultdict(int)
        self._qsos_by_band: Counter[str] = Counter()
        self.tally = Tally()
        self.stations_with_points = 0
        self.best_stations: list[_WorkedStation] = []
        self.unworked_listed = _listed_stations(scorer)

    def add(self, batch: list[Qso]) -> None:
        self.tally.include(self._scorer.tally(batch))
        entries = self._scorer.in_period(batch)
        self._add_to_curve(entries)
        self._add_stations(entries)

    def _add_to_curve(self, entries: list[Entry]) -> None:
        measure = self._charted_measure
        for entry in self._scorer.pick(entries, measure):
            step_time = entry.qso.time // _CURVE_STEP_SECONDS * _CURVE_STEP_SECONDS
            self._rise_by_time[step_time] += entry.appraisal.weight(measure).sure

    def _add_stations(self, entries: list[Entry]) -> None:
        """Notes the stations that give points and their bands, and keeps the best of all so far."""
        points_by_station: defaultdict[str, Number] = defaultdict(int)
        for entry in self._scorer.pick(entries, POINTS):
            points_by_station[entry.qso.station] += entry.appraisal.sure.value
            self._qsos_by_band[entry.qso.band] += 1

        qsos_by_station = defaultdict(list)
        for entry in entries:
            if entry.qso.station in points_by_station:
                qsos_by_station[entry.qso.station].append(entry.qso)
                self.unworked_listed.pop(entry.slot.station, None)

        worked = [
            _WorkedStation(points=points, call=call, qsos=qsos_by_station[call])
            for call, points in points_by_station.items()
        ]
        self.stations_with_points += len(worked)
        self.best_stations = heapq.nlargest(
            MOST_STATIONS, self.best_stations + worked, key=lambda station: (station.points, station.call)
        )

    def bands(self) -> list[str]:
        """Returns the grid's bands by frequency. The user's busiest are taken first, then the usual ones."""
        used = [band for band, _ in self._qsos_by_band.most_common() if band]
        candidates = list(dict.fromkeys(used + usual_bands(self._scorer.event)))
        return sorted(candidates[:MOST_BANDS], key=BANDS.index)

    def curve(self) -> list[tuple[int, Number]]:
        """Returns the running total at each time at which it rose."""
        curve = []
        total: Number = 0
        for time in sorted(self._rise_by_time):
            total += self._rise_by_time[time]
            curve.append((time, total))
        return curve


def _target(standing: Progress, measure: int) -> Number | None:
    """Returns the next step of the main award, or None unless that award counts the charted `measure`."""
    award = _main_award(standing)
    if award and award.goal.measure == measure:
        return award.goal.target
    return None


def gather(scorer: Scorer, batches: Iterable[list[Qso]], now: int) -> CardData:
    """Reads the batches of a log once, and returns what the card shows."""
    goal = _charted_goal(scorer)
    measure = POINTS
    if goal and goal.measure is not None:
        measure = goal.measure
    summary = _LogSummary(scorer, measure)
    for batch in batches:
        summary.add(batch)

    rows = [_station_row(scorer, station.call, station.qsos, now) for station in summary.best_stations]
    unworked = list(summary.unworked_listed.values())
    free_rows = MOST_STATIONS - len(rows)
    rows += [_station_row(scorer, call, [], now) for call in unworked[:free_rows]]
    standing = progress(scorer, summary.tally)
    return CardData(
        callsign=scorer.knowledge.callsign,
        now=now,
        progress=standing,
        bands=summary.bands(),
        rows=rows,
        more_stations=max(0, summary.stations_with_points - MOST_STATIONS),
        unit=goal.unit if goal else Unit.POINTS,
        curve=summary.curve(),
        target=_target(standing, measure) if goal else None,
        more_listed=len(unworked[free_rows:]),
    )
