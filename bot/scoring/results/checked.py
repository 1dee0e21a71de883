"""A hunter's figures in an event once their QSOs are checked against the stations' logs."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from bot.matching.cross_check import Checked, Finding, Logged, StationLogs, cross_check
from bot.radio.qso import MINUTE, Qso
from bot.scoring.core.scorer import Scorer
from bot.scoring.results.progress import Progress, progress


class QsoKey(NamedTuple):
    """Names one of a hunter's QSOs, whichever version of their log it is in."""

    station: str
    minute: int
    band: str


def key_of_qso(qso: Qso) -> QsoKey:
    return QsoKey(station=qso.station, minute=qso.time // MINUTE, band=qso.band)


class Judging(NamedTuple):
    """What the event's owner has decided."""

    decisions: Mapping[QsoKey, bool] = {}
    """For each QSO of this hunter that the owner has judged, whether it is accepted."""
    own_log_suffices: bool = False
    """Whether the hunter's own log is enough for a station that has sent none."""


class CheckedLog(NamedTuple):
    """A hunter's QSOs in one event, with what the stations' logs say of them."""

    checked: list[Checked]
    """One for each QSO that could count, repeats included, the earliest first."""
    unclaimed: list[Logged]
    """The hunter's records in the stations' logs that their own log lacks."""

    @property
    def own(self) -> list[Qso]:
        return [each.qso for each in self.checked]

    @property
    def found(self) -> list[Qso]:
        return [each.qso for each in self.checked if each.finding == Finding.FOUND]

    def granted(self, logs: StationLogs, judging: Judging) -> list[Qso]:
        """Returns the QSOs on which a diploma may rest.

        These are all that the stations' logs hold for the hunter, and those that the owner's decisions let
        in. Where a QSO differs, the station's version counts unless the owner has accepted the hunter's.
        """
        accepted = [each for each in self.checked if judging.decisions.get(key_of_qso(each.qso))]
        # If the hunter has miscopied the station's call, another station has logged that same QSO.
        replaced = {each.record for each in accepted}
        qsos = [record.as_hunters_qso() for record in self.unclaimed if record not in replaced]
        for qso, finding, record, _ in self.checked:
            has_no_log = finding == Finding.AWAITING and not logs.has_log(qso.station)
            is_on_trust = judging.own_log_suffices and has_no_log
            if finding == Finding.FOUND or judging.decisions.get(key_of_qso(qso), is_on_trust):
                qsos.append(qso)
            elif record and finding == Finding.DIFFERS:
                qsos.append(record.as_hunters_qso())
        return qsos


def could_count(scorer: Scorer, qsos: Iterable[Qso], *, in_any_measure: bool = False) -> list[Qso]:
    """Returns the QSOs that give points, or may, or would but for being repeats.

    With `in_any_measure`, and in an event with no points, it is all that may add to an award or ranking.
    """
    entries = scorer.in_period(qsos)
    if in_any_measure or not scorer.event.rules.points:
        return [entry.qso for entry in entries if any(weight.possible for weight in entry.appraisal.weights)]
    return [entry.qso for entry in entries if entry.appraisal.relevant and not entry.appraisal.refusal]


def check_log(scorer: Scorer, own_calls: Sequence[str], qsos: Iterable[Qso], logs: StationLogs) -> CheckedLog:
    """Checks a hunter's log, which is empty for one who has sent none."""
    checked, unclaimed = cross_check(own_calls, could_count(scorer, qsos), logs, scorer.event.mode_group)
    return CheckedLog(checked, unclaimed)


def progress_by(scorer: Scorer, qsos: Iterable[Qso]) -> Progress:
    return progress(scorer, scorer.tally(qsos))
