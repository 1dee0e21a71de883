"""Works out one callsign's result in an event, as its organiser counts it.

A hunter's figures rest on the QSOs that the cross-check and the owner's decisions grant. A station that has
sent its log also has that log's figures, for the awards and rankings that are meant for some applicants only.

A doubtful QSO is weighed by scoring just the stations that it concerns with and without it, since a tally is
the sum of its stations' tallies.
"""

from collections import defaultdict
from collections.abc import Iterator
from enum import IntEnum
from itertools import islice
from typing import NamedTuple

from bot.matching.cross_check import Checked, Finding, Logged, StationLogs
from bot.radio.qso import Qso, Setup
from bot.radio.units import Unit
from bot.rules.scalars import Number
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally
from bot.scoring.results.checked import CheckedLog, Judging, check_log, key_of_qso
from bot.scoring.results.progress import AwardProgress, progress
from bot.scoring.results.ranking import Figure, figures

_MOST_DOUBTS = 300
"""So many doubtful QSOs of one callsign are weighed at a time. More come up as those are decided."""


class Evidence(NamedTuple):
    """How many of the QSOs behind a figure rest on what."""

    in_logs: int = 0
    accepted: int = 0
    on_trust: int = 0
    as_station: int = 0


class Won(NamedTuple):
    """A prize whose terms are met."""

    prize: str
    unit: str
    """It is empty for an award that only combines conditions."""
    amount: Number
    evidence: Evidence


class Stake(IntEnum):
    """What hangs on a doubtful QSO, the most decisive first."""

    PRIZE = 0
    PRIZE_WITH_OTHERS = 1
    FIGURE = 2


class Doubt(NamedTuple):
    call: str
    checked: Checked
    stake: Stake
    gain: Number
    """The most that accepting it adds to any of the callsign's figures."""


class Outcome(NamedTuple):
    """One callsign's result. It is small, because there is one for every call in the stations' logs."""

    call: str
    figures: list[Figure]
    won: list[Won]
    evidence: Evidence
    doubts: list[Doubt]
    awaiting: int
    """How many of its QSOs wait for a station's log."""
    logged_as: list[str]
    """For each accepted QSO in which the station has this callsign wrong, the call that it has."""


class _Reading(NamedTuple):
    """What a hunter's tally comes to."""

    awards: dict[str, AwardProgress]
    figures: list[Figure]

    @property
    def earned(self) -> set[str]:
        return {prize for prize, award in self.awards.items() if award.earned}

    def amounts_toward(self, prizes: set[str]) -> list[Number]:
        return [part.valid for prize in sorted(prizes) for part in self.awards[prize].goal.counted()]


def _as_stations_qso(record: Logged) -> Qso:
    setup = Setup(own=record.station, operator=record.operator)
    return Qso(record.call, record.time, record.band, record.mode, call=record.call, setup=setup)


def won_with(award: AwardProgress, evidence: Evidence) -> Won:
    """Returns an award's prize with the figure that it rests on."""
    goal = award.goal
    unit = str(goal.unit)
    if goal.measure is None:
        unit = ""
    elif goal.goal.per or goal.goal.plus:
        unit = str(Unit.POINTS)
    return Won(prize=award.prize.id, unit=unit, amount=goal.valid, evidence=evidence)


class Judge:
    """Judges the callsign `call`, whose own QSOs are `qsos`. One who has sent none has an empty list."""

    def __init__(
        self, scorer: Scorer, call: str, qsos: list[Qso], logs: StationLogs, judging: Judging
    ) -> None:
        self._scorer = scorer
        self._call = call
        self._logs = logs
        self._judging = judging
        self._is_station = logs.has_log(call)
        self._log = check_log(scorer, [call], qsos, logs)
        self._granted = self._log.granted(logs, judging)
        self._tally = scorer.tally(self._granted)
        self._hunter = self._read(self._tally, as_station=False)
        self._station = _Reading({}, [])
        self._station_qsos = 0
        if self._is_station:
            start, end = scorer.event.period
            records = logs.between(call, start, end - 1)
            self._station_qsos = len(records)
            self._station = self._read(scorer.tally(map(_as_stations_qso, records)), as_station=True)

    def _read(self, tally: Tally, *, as_station: bool) -> _Reading:
        """Reads a tally against the awards and rankings that are for the station's own log, or the others."""
        awards = {}
        for award in progress(self._scorer, tally).open_awards:
            is_for_station = self._is_station and bool(award.prize.award.applicant)
            if is_for_station == as_station:
                awards[award.prize.id] = award
        ranked = []
        for figure in figures(self._scorer, tally):
            ranking = self._scorer.event.rankings[figure.ranking]
            is_for_station = self._is_station and bool(ranking.applicant or ranking.per == "operator")
            if is_for_station == as_station:
                ranked.append(figure)
        return _Reading(awards, ranked)

    @property
    def awards(self) -> list[AwardProgress]:
        """The progress toward each award that may be for this callsign."""
        return [*self._hunter.awards.values(), *self._station.awards.values()]

    def _is_on_trust(self, checked: Checked) -> bool:
        """Returns whether a QSO that is neither found nor decided is granted as the hunter logged it."""
        return checked.qso in CheckedLog([checked], []).granted(self._logs, self._judging)

    def outcome(self, *, has_ended: bool) -> Outcome:
        """Returns the result. A QSO that awaits a station's log becomes doubtful once the event has ended."""
        accepted = 0
        on_trust = 0
        logged_as = []
        undecided = []
        for checked in self._log.checked:
            if checked.finding == Finding.FOUND:
                continue
            decision = self._judging.decisions.get(key_of_qso(checked.qso))
            if decision is not None:
                accepted += decision
                if decision and checked.record and checked.record.call != self._call:
                    logged_as.append(checked.record.call)
            elif self._is_on_trust(checked):
                on_trust += 1
            else:
                undecided.append(checked)
        evidence = Evidence(len(self._granted) - accepted - on_trust, accepted, on_trust)
        own_log = Evidence(as_station=self._station_qsos)
        won = [won_with(award, evidence) for award in self._hunter.awards.values() if award.earned]
        won += [won_with(award, own_log) for award in self._station.awards.values() if award.earned]
        in_doubt = [each for each in undecided if has_ended or each.finding != Finding.AWAITING]
        return Outcome(
            call=self._call,
            figures=[figure for figure in self._hunter.figures + self._station.figures if figure.amount],
            won=won,
            evidence=evidence._replace(as_station=self._station_qsos),
            doubts=list(islice(self._doubts(in_doubt), _MOST_DOUBTS)),
            awaiting=sum(each.finding == Finding.AWAITING for each in undecided),
            logged_as=logged_as,
        )

    def _accepting(self, granted: list[Qso], doubtful: list[Checked]) -> list[Qso]:
        """Returns `granted` with those QSOs accepted, in place of the stations' versions."""
        replaced = {each.record.as_hunters_qso() for each in doubtful if each.record}
        return [qso for qso in granted if qso not in replaced] + [each.qso for each in doubtful]

    def _doubts(self, doubtful: list[Checked]) -> Iterator[Doubt]:
        """Yields those of the QSOs that could change a prize or a figure in the standings."""
        if not doubtful:
            return
        tally_of = self._scorer.tally
        at_best = self._read(tally_of(self._accepting(self._granted, doubtful)), as_station=False)
        within_reach = at_best.earned - self._hunter.earned
        if not within_reach and at_best.figures == self._hunter.figures:
            return
        by_station: defaultdict[str, list[Qso]] = defaultdict(list)
        for qso in self._granted:
            by_station[qso.station].append(qso)
        for checked in doubtful:
            granted = by_station[checked.qso.station]
            if checked.record and checked.record.station != checked.qso.station:
                granted = granted + by_station[checked.record.station]
            before = tally_of(granted)
            after = tally_of(self._accepting(granted, [checked]))
            if before == after:
                continue
            accepted = self._read(self._tally.changed(before, after), as_station=False)
            if doubt := self._weighed(checked, accepted, within_reach):
                yield doubt

    def _weighed(self, checked: Checked, accepted: _Reading, within_reach: set[str]) -> Doubt | None:
        """Says what hangs on a QSO, given the reading with it accepted. Returns None if nothing does."""
        present = self._hunter
        amounts = {(figure.ranking, figure.call): figure.amount for figure in present.figures}
        gains = [figure.amount - amounts.get((figure.ranking, figure.call), 0) for figure in accepted.figures]
        gain = max(gains, default=0)
        if accepted.earned - present.earned:
            return Doubt(self._call, checked, Stake.PRIZE, gain)
        if accepted.amounts_toward(within_reach) != present.amounts_toward(within_reach):
            return Doubt(self._call, checked, Stake.PRIZE_WITH_OTHERS, gain)
        if gain > 0:
            return Doubt(self._call, checked, Stake.FIGURE, gain)
        return None


def urgency(doubt: Doubt) -> tuple[Stake, bool, Number, str, int]:
    """Sorts doubts with the most decisive first. One that a late log may settle waits for the others."""
    is_awaiting = doubt.checked.finding == Finding.AWAITING
    return doubt.stake, is_awaiting, -doubt.gain, doubt.call, doubt.checked.qso.time
