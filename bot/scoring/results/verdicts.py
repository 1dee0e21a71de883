"""What became of each QSO, in a form that a person can check."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from bot.radio.fact import Fact
from bot.radio.qso import Qso
from bot.radio.units import Unit
from bot.rules.scalars import Number
from bot.rules.schema import Exclusion
from bot.scoring.core.appraisal import Status, Sum
from bot.scoring.core.counting import Credit
from bot.scoring.core.facts import Finding
from bot.scoring.core.scorer import EARLIEST_FIRST, Scorer
from bot.scoring.core.slots import Entry, Slot, holder_of
from bot.scoring.core.tally import CONFIRMED, POINTS, POSSIBLE, SURE


class Verdict(NamedTuple):
    qso: Qso
    status: Status
    points: Number
    possible_points: Number
    """Over a log, these add up to its possible points."""
    sum: Sum
    group: str
    """The group of stations that gives the points."""
    finding: Finding | None
    """Why the station is in that group."""
    repeat_of: Qso | None
    exclusion: Exclusion | None
    doubts: tuple[Fact, ...]
    relevant: bool
    applicant: dict[str, Finding]
    credit: Credit | None = None
    """What it gives, in an event with no points."""


def _verdict(entry: Entry, points: Number, possible: Number, first: Qso | None) -> Verdict:
    qso, appraisal, _ = entry
    status = Status.COUNTED if points else Status.UNDECIDED if possible else Status.REPEAT
    shown = appraisal.sure if appraisal.sure.base else appraisal.hoped
    findings = appraisal.case.station.findings
    names = [name for name in (shown.base.station if shown.base else ()) if findings[name].truth is not False]
    group = min(names, key=lambda name: findings[name].truth is None, default="")
    return Verdict(
        qso,
        appraisal.refusal or status,
        points,
        possible,
        shown,
        group,
        findings.get(group),
        first,
        appraisal.exclusion,
        appraisal.doubts if possible > points else (),
        appraisal.relevant,
        appraisal.case.applicant.findings,
    )


def _on_credits(scorer: Scorer, entries: list[Entry]) -> list[Verdict]:
    """By the event's first count. A QSO is said to count even if another gives the same thing."""
    index, found = scorer.rulebook.main, []
    unit = scorer.rulebook.measures[index].unit
    for entry in entries:
        sure, possible = entry.appraisal.weight(index)
        counted = Unit.STATIONS if unit.traits.is_sum else unit
        name = scorer.credit(counted, entry) if possible else ""
        status = (Status.COUNTED if sure else Status.UNDECIDED) if name else Status.NO_POINTS
        found.append(
            _verdict(entry, 0, 0, None)._replace(
                status=entry.appraisal.refusal or status,
                relevant=bool(name),
                credit=Credit(counted, name) if name else None,
            )
        )
    return found


def verdicts(scorer: Scorer, qsos: Iterable[Qso]) -> list[Verdict]:
    """A verdict on every QSO, earliest first. `qsos` must hold all the QSOs of each station in it."""
    entries = scorer.entries(sorted(qsos, key=EARLIEST_FIRST))
    if not scorer.event.rules.points:
        return _on_credits(scorer, entries)
    sure, hoped = (
        {entry.slot: entry for entry in scorer.pick(entries, POINTS, side)} for side in (SURE, POSSIBLE)
    )
    winners: defaultdict[str, list[Entry]] = defaultdict(list)
    for entry in (*sure.values(), *hoped.values()):
        winners[entry.qso.station].append(entry)
    found, settled, raised = [], set[Slot](), set[Slot]()
    for entry in entries:
        qso, appraisal, slot = entry
        holder = sure.get(slot)
        holds = holder is not None and holder.qso is qso and slot not in settled
        points = possible = holder.appraisal.weight().sure if holder and holds else 0
        if (best := hoped.get(slot)) and best.qso is qso and slot not in raised:
            raised.add(slot)  # only by what it could add to the QSO that holds the slot now
            possible += best.appraisal.weight().possible - (holder.appraisal.weight().sure if holder else 0)
        if holder and holds:
            settled.add(slot)
            entry = holder  # with any bonus that fell to it
        first = None
        if not possible and not appraisal.refusal:
            rival = holder or hoped.get(slot) or holder_of(slot, winners[qso.station])
            first = rival.qso if rival else None
        found.append(_verdict(entry, points, possible, first))
    return found


def counted_qsos(scorer: Scorer, qsos: Iterable[Qso], measures: Iterable[int]) -> list[tuple[Qso, Number]]:
    """The QSOs that any of `measures` counts, each with what it adds to the first of them."""
    entries = scorer.in_period(qsos)
    found: dict[Qso, Number] = {}
    for at, measure in enumerate(measures):
        side = CONFIRMED if scorer.rulebook.measures[measure].cards else SURE
        for qso, appraisal, _ in scorer.pick(entries, measure, side):
            found.setdefault(qso, 0 if at else appraisal.weight(measure).sure)
    return list(found.items())
