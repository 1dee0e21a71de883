"""The jobs that judge an event's participants, and word and draw what comes of it. They only read."""

from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from bot.documents.attachment import Attachment
from bot.documents.diploma import Diploma, draw_diploma, preview_of
from bot.documents.results_sheets import RegisterRow, register_sheet
from bot.radio.qso import Qso
from bot.rules.event import Event
from bot.rules.rosters import Roster
from bot.scoring.core.in_hand import working_on
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally
from bot.scoring.results.checked import Judging, QsoKey
from bot.scoring.results.outcome import Evidence, Judge, Outcome, Won, won_with
from bot.scoring.results.progress import AwardProgress, award_progress
from bot.service.scores.unstored import applicant_of, entrant_of
from bot.storage.club import diplomas
from bot.storage.club.diplomas import Earned, Wording
from bot.storage.club.results import records_by_call, report_of
from bot.storage.club.station_logs import StoredLogs, open_logs
from bot.storage.qsos.logbook import Logbook
from bot.wording.names import Names
from bot.wording.results import award_name, evidence_text, figure_text
from bot.wording.texts import LANGUAGES, Texts, plain

LINK_PREFIX = "d_"
_SAMPLE_QSOS = 12


class Criteria(NamedTuple):
    """What all the participants of an event are judged by."""

    database: Path
    event: Event
    rosters: Mapping[str, Roster]
    """The shared and the attached member lists. No entrant's private list is among them."""
    own_log_suffices: bool
    has_ended: bool


class Participant(NamedTuple):
    call: str
    size: int
    """About how many QSOs it takes to judge them."""
    log: Logbook | None = None
    """The log of an entrant who has agreed to show it."""
    has_report: bool = False
    decisions: Mapping[QsoKey, bool] = {}


def _own_qsos(criteria: Criteria, participant: Participant) -> list[Qso]:
    qsos: list[Qso] = []
    if participant.has_report:
        qsos += report_of(criteria.database, criteria.event.id, participant.call)
    if participant.log:
        qsos += participant.log.by_time(criteria.event.period)
    return qsos


def _judge_of(criteria: Criteria, participant: Participant, logs: StoredLogs) -> Judge:
    qsos = _own_qsos(criteria, participant)
    applicant = entrant_of(participant.call, qsos, criteria.rosters)
    scorer = Scorer(criteria.event, applicant.knowledge)
    judging = Judging(participant.decisions, criteria.own_log_suffices)
    return Judge(scorer, participant.call, applicant.qsos, logs, judging)


def calls_in_logs(database: Path, event_id: str) -> Counter[str]:
    """Returns the stations and the calls that they have logged, each with about how many records name it."""
    with open_logs(database, event_id) as logs:
        calls = [*logs.calls(), *logs.stations]
    records = records_by_call(database, event_id)  # it also counts records that have been replaced
    return Counter({call: records[call] for call in calls})


def judge_batch(criteria: Criteria, batch: list[Participant]) -> list[Outcome]:
    with working_on(criteria.event), open_logs(criteria.database, criteria.event.id) as logs:
        return [_judge_of(criteria, each, logs).outcome(has_ended=criteria.has_ended) for each in batch]


def judge_one(criteria: Criteria, participant: Participant) -> tuple[Outcome, list[AwardProgress]]:
    """Returns one participant's result, with their progress toward each award."""
    with working_on(criteria.event), open_logs(criteria.database, criteria.event.id) as logs:
        judge = _judge_of(criteria, participant, logs)
        return judge.outcome(has_ended=criteria.has_ended), judge.awards


def wording_of(t: Texts, event: Event, won: Won) -> Wording:
    names = Names(t, {})
    return Wording(
        event_title=event.bare_title(t.lang),
        award=award_name(names, event, won.prize),
        figure=figure_text(names, won),
        evidence=plain(evidence_text(t, won.evidence)),
    )


def word_diplomas(event: Event, winners: list[tuple[str, Won]]) -> list[Earned]:
    """Words the diploma of each callsign and prize in every language."""
    earned = []
    with working_on(event):
        for call, won in winners:
            wording = {lang: wording_of(Texts(lang), event, won) for lang in LANGUAGES}
            earned.append(Earned(call=call, prize=won.prize, wording=wording))
    return earned


def word_sample(t: Texts, criteria: Criteria, call: str) -> Wording:
    """Words a diploma for the event's first prize, with the figure that just earns it."""
    event = criteria.event
    with working_on(event):
        scorer = Scorer(event, applicant_of(call, [], criteria.rosters).knowledge, everything=True)
        award = award_progress(scorer, Tally(), event.prizes[0].id)
        won = won_with(award, Evidence(in_logs=_SAMPLE_QSOS))
        return wording_of(t, event, won._replace(amount=award.goal.need))


def draw(t: Texts, diploma: Diploma, database: Path, event_id: str, picture: str) -> Attachment:
    """Draws a diploma as a PDF, or a sample as a picture."""
    background = diplomas.picture_of(database, event_id, picture)
    if diploma.is_sample:
        return preview_of(t, diploma, background)
    return draw_diploma(t, diploma, background)


def make_register(t: Texts, database: Path, event_id: str, bot_name: str) -> Attachment:
    rows = []
    for diploma in diplomas.register_of(database, event_id):
        says = diploma.says(t.lang)
        rows.append(
            RegisterRow(
                number=diploma.number,
                call=diploma.call,
                award=says.award,
                figure=says.figure,
                evidence=says.evidence,
                issuer=diploma.issuer,
                issued=t.day(diploma.issued),
                revoked=t.day(diploma.revoked) if diploma.revoked else "",
                link=link_to(bot_name, diploma.code),
            )
        )
    return register_sheet(t, event_id, rows)


def link_to(bot_name: str, code: str) -> str:
    """Returns the link that checks a diploma. The terminal chat has no name, so it gets a command."""
    if not bot_name:
        return f"/start {LINK_PREFIX}{code}"
    return f"https://t.me/{bot_name}?start={LINK_PREFIX}{code}"
