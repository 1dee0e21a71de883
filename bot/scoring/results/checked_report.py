"""An entrant's figures and awards, once their report is checked against the stations' logs."""

from typing import NamedTuple

from bot.matching.cross_check import Checked, StationLogs, cross_check
from bot.radio.qso import Qso
from bot.radio.units import Unit
from bot.scoring.core.scorer import Scorer
from bot.scoring.results.checked import CheckedLog, Judging, could_count, progress_by
from bot.scoring.results.progress import AwardProgress
from bot.scoring.results.ranking import Figure, figures


class CheckedReport(NamedTuple):
    call: str
    """The entrant's base call."""
    checked: list[Checked]
    unclaimed: int
    """How many QSOs the stations' logs hold for the entrant that the report lacks."""
    claimed: list[Figure]
    found: list[Figure]
    """The figures by the report's QSOs that are found, or taken on trust."""
    earned: list[AwardProgress]
    """The awards that are earned by what `CheckedLog.granted` gives."""


def _figures_by(scorer: Scorer, log: CheckedLog, granted: list[Qso]) -> list[Figure]:
    """Returns the figures by those of the granted QSOs that the entrant has claimed."""
    is_granted = set(granted).__contains__
    return figures(scorer, scorer.tally(filter(is_granted, log.own)))


def check_report(
    scorer: Scorer, call: str, qsos: list[Qso], logs: StationLogs, judging: Judging
) -> CheckedReport:
    """Checks the report of the entrant who has that base call.

    Most of those whom an activator works send no log. So where a ranking or an award is for some applicants
    only and does not count points, the log of an entrant who is a station is enough for such QSOs.
    """
    event = scorer.event
    counting = could_count(scorer, qsos, in_any_measure=True)
    log = CheckedLog(*cross_check([call], counting, logs, event.mode_group))
    as_hunter = log.granted(logs, judging)
    as_activator = as_hunter
    if logs.has_log(call):
        as_activator = log.granted(logs, judging._replace(own_log_suffices=True))

    for_activators = {
        name for name, ranking in event.rankings.items() if ranking.applicant and ranking.by != Unit.POINTS
    }
    found = [figure for figure in _figures_by(scorer, log, as_hunter) if figure.ranking not in for_activators]
    found += [figure for figure in _figures_by(scorer, log, as_activator) if figure.ranking in for_activators]

    awards = progress_by(scorer, as_hunter).awards
    for prize_id, award in progress_by(scorer, as_activator).awards.items():
        counts_points = any(part.unit == Unit.POINTS for part in award.goal.counted())
        if award.prize.award.applicant and not counts_points:
            awards[prize_id] = award
    return CheckedReport(
        call=call,
        checked=log.checked,
        unclaimed=len(log.unclaimed),
        claimed=figures(scorer, scorer.tally(qsos)),
        found=found,
        earned=[award for award in awards.values() if award.earned],
    )
