"""What a progress card shows, gathered in one pass over a log."""

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate

from bot.matching.station_log import StationLog
from bot.radio.bands import BANDS
from bot.radio.callsigns import parse_call
from bot.radio.qso import Qso
from bot.radio.units import Unit
from bot.rules.extents import listed_calls
from bot.rules.scalars import Number
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import POINTS, Tally
from bot.scoring.results.progress import AwardProgress, Progress, progress
from bot.scoring.what_if.question import Question
from bot.scoring.what_if.worth import usual_bands, worth

MOST_STATIONS = 10
MOST_BANDS = 11
_BUCKET = 600


@dataclass(frozen=True)
class StationRow:
    call: str
    points: Number
    slots: dict[tuple[str, str], bool]
    """By band and mode group: True if counted, False if open. A slot that gives nothing is absent."""


@dataclass(frozen=True)
class CardData:
    callsign: str
    now: int
    progress: Progress
    bands: list[str]
    rows: list[StationRow]
    more_stations: int
    unit: str
    """What `curve` counts: points, or QSOs for an applicant who has a quota instead."""
    curve: list[tuple[int, Number]]
    target: Number | None
    more_listed: int = 0
    """The event's own stations that are not yet worked, and have no row."""


def _row(scorer: Scorer, call: str, history: list[Qso], now: int) -> StationRow:
    answer = worth(scorer, Question(history[-1].call if history else call), now, StationLog.of_file(history))
    slots = {(offer.qso.band, offer.mode_group): False for offer in answer.offers if offer.gain}
    slots |= {
        (qso.band, appraisal.mode_group): True
        for qso, appraisal, _ in scorer.pick(scorer.in_period(history), POINTS)
    }
    return StationRow(call, answer.before.amount(POINTS), slots)


def _own_award(standing: Progress) -> AwardProgress | None:
    """An activator's quota, or else the leading award."""
    quotas = (
        a for a in standing.open_awards if a.applies and a.prize.award.applicant and a.goal.unit == Unit.QSOS
    )
    return next(quotas, standing.lead)


def _listed(scorer: Scorer) -> dict[str, str]:
    """The event's own calls by their stations, the most valuable first."""
    rules, own = scorer.event.rules, parse_call(scorer.knowledge.callsign).base
    groups = (name for rule in sorted(rules.points, key=lambda rule: -rule.value) for name in rule.station)
    calls = (parse_call(call) for name in groups for call in listed_calls(rules.stations[name]))
    return {call.located: call.text for call in calls if call.base != own}


def gather(scorer: Scorer, batches: Iterable[list[Qso]], now: int) -> CardData:
    event, lead = scorer.event, _own_award(progress(scorer, Tally()))
    named = _listed(scorer)
    goal = lead.goal if lead and lead.goal.traits.is_sum and not lead.goal.bands else None
    measure = goal.measure or POINTS if goal else POINTS
    tally, steps, bands, worked = Tally(), defaultdict[int, Number](int), Counter[str](), 0
    best: list[tuple[Number, str, list[Qso]]] = []
    for batch in batches:
        tally.include(scorer.tally(batch))
        entries, points, logs = scorer.in_period(batch), defaultdict[str, Number](int), defaultdict(list)
        for qso, appraisal, _ in scorer.pick(entries, measure):
            steps[qso.time // _BUCKET * _BUCKET] += appraisal.weight(measure).sure
        for qso, appraisal, _ in scorer.pick(entries, POINTS):
            points[qso.station] += appraisal.sure.value
            bands[qso.band] += 1
        for qso, _, _ in entries:
            logs[qso.station].append(qso)
        worked += len(points)
        for qso, _, slot in entries:
            if qso.station in points:
                named.pop(slot.station, None)
        best = heapq.nlargest(
            MOST_STATIONS,
            [*best, *((n, call, logs[call]) for call, n in points.items())],
            key=lambda row: row[:2],
        )

    rows = [_row(scorer, call, history, now) for _, call, history in best]
    room = MOST_STATIONS - len(rows)
    rows += [_row(scorer, call, [], now) for call in list(named.values())[:room]]
    shown = list(dict.fromkeys([*(band for band, _ in bands.most_common() if band), *usual_bands(event)]))[
        :MOST_BANDS
    ]
    reached, times = progress(scorer, tally), sorted(steps)
    aim = _own_award(reached)
    return CardData(
        scorer.knowledge.callsign,
        now,
        reached,
        sorted(shown, key=BANDS.index),
        rows,
        max(0, worked - MOST_STATIONS),
        goal.unit if goal else Unit.POINTS,
        list(zip(times, accumulate(steps[time] for time in times), strict=True)),
        aim.goal.target if aim and goal and aim.goal.measure == measure else None,
        max(0, len(named) - room),
    )
