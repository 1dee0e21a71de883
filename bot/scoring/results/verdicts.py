"""What became of each QSO, in a form that a person can check."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from bot.radio.fact import Fact
from bot.radio.qso import Qso
from bot.radio.units import Unit
from bot.rules.scalars import Number
from bot.rules.schema import Exclusion
from bot.scoring.core.appraisal import NOTHING, Appraisal, Status, Sum, Weight
from bot.scoring.core.counting import Credit
from bot.scoring.core.facts import Finding
from bot.scoring.core.picking import EARLIEST_FIRST
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.slots import Entry, Slot, holder_of
from bot.scoring.core.tally import CONFIRMED, POINTS, POSSIBLE, SURE


class Verdict(NamedTuple):
    qso: Qso
    status: Status
    points: Number
    possible_points: Number
    """Over a log, these add up to its possible points."""
    sum: Sum
    """The rules behind the points: the sure ones if there are any, or else the possible ones."""
    group: str
    """The group of stations that gives the points."""
    finding: Finding | None
    """Why the station is in that group."""
    repeat_of: Qso | None
    exclusion: Exclusion | None
    doubts: tuple[Fact, ...]
    """The undecided facts that could raise the points."""
    relevant: bool
    """Whether the station has, or may have, a part in the event."""
    applicant: dict[str, Finding]
    """Whether the applicant was in each group when the QSO was made."""
    credit: Credit | None = None
    """What the QSO gives, in an event with no points."""


def _status(weight: Weight, otherwise: Status) -> Status:
    if weight.sure:
        return Status.COUNTED
    if weight.possible:
        return Status.UNDECIDED
    return otherwise


def _paying_group(appraisal: Appraisal, shown: Sum) -> str:
    """Returns the group by which the station meets the points rule.

    A sure group goes before an undecided one.
    """
    if shown.base is None:
        return ""
    findings = appraisal.case.station.findings
    names = [name for name in shown.base.station if findings[name].truth is not False]
    return min(names, key=lambda name: findings[name].truth is None, default="")


def _verdict(entry: Entry, points: Weight, repeat_of: Qso | None = None) -> Verdict:
    """Returns the verdict on a QSO that adds so many points to its log."""
    appraisal = entry.appraisal
    shown = appraisal.sure if appraisal.sure.base else appraisal.possible
    group = _paying_group(appraisal, shown)
    return Verdict(
        qso=entry.qso,
        status=appraisal.refusal or _status(points, otherwise=Status.REPEAT),
        points=points.sure,
        possible_points=points.possible,
        sum=shown,
        group=group,
        finding=appraisal.case.station.findings.get(group),
        repeat_of=repeat_of,
        exclusion=appraisal.exclusion,
        doubts=appraisal.doubts if points.possible > points.sure else (),
        relevant=appraisal.relevant,
        applicant=appraisal.case.applicant.findings,
    )


def _verdict_by_credit(scorer: Scorer, entry: Entry) -> Verdict:
    """Judges a QSO by the event's first count. It is said to count even if another gives the same credit."""
    index = scorer.rulebook.main
    measure = scorer.rulebook.measures[index]
    unit = measure.unit
    if unit.traits.is_sum:
        unit = Unit.STATIONS
    weight = entry.appraisal.weight(index)
    name = ""
    if weight.possible and unit.traits.goes_by_groups:
        side = SURE if weight.sure else POSSIBLE
        name = next(iter(scorer.picker.credits_by_groups(measure, entry, side)), "")
    elif weight.possible:
        name = scorer.picker.credit(unit, entry)
    verdict = _verdict(entry, NOTHING)
    if not name:
        return verdict._replace(status=entry.appraisal.refusal or Status.NO_POINTS, relevant=False)
    status = entry.appraisal.refusal or _status(weight, otherwise=Status.NO_POINTS)
    return verdict._replace(status=status, relevant=True, credit=Credit(unit, name))


class _PointsJudge:
    """Shares a log's sure and possible points out among its QSOs.

    One QSO may hold a slot for sure while another would take it if the undecided facts turn out well. The
    second is then given only the difference, so that the possible points of the verdicts add up to the log's.
    """

    def __init__(self, scorer: Scorer, entries: list[Entry]) -> None:
        self._sure = {entry.slot: entry for entry in scorer.pick(entries, POINTS, SURE)}
        self._possible = {entry.slot: entry for entry in scorer.pick(entries, POINTS, POSSIBLE)}
        self._holders_by_station: defaultdict[str, list[Entry]] = defaultdict(list)
        for holder in (*self._sure.values(), *self._possible.values()):
            self._holders_by_station[holder.qso.station].append(holder)
        # A slot leaves these when its points are given out, because a log may hold one QSO object twice.
        self._unclaimed_sure = dict(self._sure)
        self._unclaimed_possible = dict(self._possible)

    def verdict(self, entry: Entry) -> Verdict:
        sure_holder = _claim(self._unclaimed_sure, entry)
        sure = sure_holder.appraisal.weight().sure if sure_holder else 0
        possible = sure
        if possible_holder := _claim(self._unclaimed_possible, entry):
            possible += possible_holder.appraisal.weight().possible - self._sure_points_in(entry.slot)
        repeat_of = None
        if not possible and not entry.appraisal.refusal:
            repeat_of = self._repeated_qso(entry)
        # The holder is the same entry, with any once-a-station bonus that fell to it.
        return _verdict(sure_holder or entry, Weight(sure, possible), repeat_of)

    def _sure_points_in(self, slot: Slot) -> Number:
        holder = self._sure.get(slot)
        return holder.appraisal.weight().sure if holder else 0

    def _repeated_qso(self, entry: Entry) -> Qso | None:
        holder = self._sure.get(entry.slot) or self._possible.get(entry.slot)
        if holder is None:
            holder = holder_of(entry.slot, self._holders_by_station[entry.qso.station])
        return holder.qso if holder else None


def _claim(holders: dict[Slot, Entry], entry: Entry) -> Entry | None:
    """Takes the holder of an entry's slot out of `holders` and returns it, if it is that entry's QSO."""
    holder = holders.get(entry.slot)
    if holder and holder.qso is entry.qso:
        return holders.pop(entry.slot)
    return None


def verdicts(scorer: Scorer, qsos: Iterable[Qso]) -> list[Verdict]:
    """Returns a verdict on every QSO, earliest first. `qsos` must hold all the QSOs of each station in it."""
    entries = scorer.entries(sorted(qsos, key=EARLIEST_FIRST))
    if not scorer.event.rules.points:
        return [_verdict_by_credit(scorer, entry) for entry in entries]
    judge = _PointsJudge(scorer, entries)
    return [judge.verdict(entry) for entry in entries]


def counted_qsos(scorer: Scorer, qsos: Iterable[Qso], measures: Iterable[int]) -> list[tuple[Qso, Number]]:
    """Returns the QSOs that any of `measures` counts, each with what it adds to the first of them."""
    entries = scorer.in_period(qsos)
    amounts: dict[Qso, Number] = {}
    for position, index in enumerate(measures):
        side = CONFIRMED if scorer.rulebook.measures[index].cards else SURE
        for entry in scorer.pick(entries, index, side):
            amount = entry.appraisal.weight(index).sure if position == 0 else 0
            amounts.setdefault(entry.qso, amount)
    return list(amounts.items())
