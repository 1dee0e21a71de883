"""Logs scored without being stored: for the command line and for programs."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from bot.documents.application import Application, apply_for, default_target
from bot.documents.attachment import Attachment
from bot.documents.packing import packed_adi
from bot.matching.copies import distinct, fold
from bot.matching.sources import Copy, Origin
from bot.matching.station_log import StationLog
from bot.radio.callsigns import parse_call
from bot.radio.places import main_own_call, usual_site
from bot.radio.qso import NOWHERE, Qso
from bot.rules.event import Event
from bot.rules.rosters import Roster
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.survey import station_batches, tally_events
from bot.scoring.results.progress import Progress, progress
from bot.scoring.results.ranking import Figure, figures
from bot.scoring.results.verdicts import Verdict, verdicts
from bot.scoring.what_if.question import Question
from bot.scoring.what_if.worth import takes_part, worth
from bot.service.scores.worth import Priced
from bot.wording.names import Names


@dataclass(frozen=True)
class Applicant:
    knowledge: Knowledge
    qsos: list[Qso]


class Owned(NamedTuple):
    applicant: Applicant
    left_out: Counter[str]
    """QSOs by own call, for the calls that are not the applicant's."""


def joined_qsos(files: list[tuple[Origin, list[Qso]]]) -> list[Qso]:
    """The distinct QSOs of several files, each taken as a source of its own."""
    if len(files) == 1:
        return files[0][1]
    copies = [
        Copy(qso, number, origin.kind) for number, (origin, qsos) in enumerate(files, 1) for qso in qsos
    ]
    owner = main_own_call((copy.qso.setup.own, 1) for copy in copies)
    return distinct(copy._replace(own=parse_call(copy.qso.setup.own).base or owner) for copy in copies)


def applicant_of(callsign: str, qsos: list[Qso], rosters: Mapping[str, Roster]) -> Applicant:
    qsos = fold(qsos)
    setups = Counter(qso.setup for qso in qsos)
    home = usual_site(callsign, ((setup.own, setup.here, count) for setup, count in setups.items()))
    return Applicant(Knowledge(callsign, home, rosters), qsos)


def _made_as(qso: Qso, call: str) -> Qso:
    return qso if qso.setup.own == call else qso._replace(setup=qso.setup._replace(own=call, here=NOWHERE))


def owner_of(qsos: list[Qso], claimed: str, rosters: Mapping[str, Roster]) -> Owned:
    """A `claimed` callsign takes every QSO. Without one, the most frequent own call takes its own."""
    if parse_call(claimed).away:  # EA8/DL5ZZZ says where all of them were made
        qsos = [_made_as(qso, claimed) for qso in qsos]
    if claimed:
        return Owned(applicant_of(claimed, qsos, rosters), Counter())
    main = main_own_call((qso.setup.own, 1) for qso in qsos)
    others = Counter(own for qso in qsos if (own := parse_call(qso.setup.own).base) not in ("", main))
    mine = [qso for qso in qsos if parse_call(qso.setup.own).base not in others]
    return Owned(applicant_of(main, mine, rosters), others)


def progress_in(who: Applicant, event: Event) -> Progress:
    """With figures for every award, also those that are not for this applicant."""
    scorer = Scorer(event, who.knowledge, everything=True)
    return progress(scorer, scorer.tally(who.qsos))


def progress_in_each(who: Applicant, events: Sequence[Event]) -> list[Progress]:
    """As `progress_in`, with one pass over the log for them all."""
    tallies = tally_events(station_batches(who.qsos), who.knowledge, events, everything=True)
    return [
        progress(Scorer(event, who.knowledge, everything=True), tally)
        for event, tally in zip(events, tallies, strict=True)
    ]


def verdicts_in(who: Applicant, event: Event) -> Iterator[Verdict]:
    """Earliest first. They are not made until the first is asked for."""
    yield from verdicts(Scorer(event, who.knowledge), who.qsos)


def _history(who: Applicant, question: Question) -> StationLog:
    station = parse_call(question.call).base
    return StationLog.of_file([qso for qso in who.qsos if qso.station == station])


def concerns(who: Applicant, event: Event, question: Question, now: int) -> bool:
    return takes_part(Scorer(event, who.knowledge), question, now, _history(who, question).qsos)


def price_in(who: Applicant, event: Event, question: Question, now: int) -> Priced:
    scorer = Scorer(event, who.knowledge)
    answer, tally = worth(scorer, question, now, _history(who, question)), scorer.tally(who.qsos)
    return Priced(
        answer, progress(scorer, tally), progress(scorer, tally.changed(answer.before, answer.after))
    )


def application(
    who: Applicant, event: Event, target: str, names: Names, scratch: Path, now: int
) -> Application:
    """With no `target`, for the best award that is earned."""
    target = target or default_target(progress_in(who, event))
    return apply_for(Scorer(event, who.knowledge, everything=True), [who.qsos], target, names, scratch, now)


def joined_log(qsos: list[Qso], scratch: Path) -> Attachment:
    return packed_adi("qsobot-all", fold(qsos), scratch)


def _unvouched(qso: Qso) -> Qso:
    """An entrant's own word on who is a member or where a station is does not bind the organiser."""
    if not (qso.there.said or qso.setup.here.said):
        return qso
    setup = qso.setup._replace(here=qso.setup.here._replace(said=""))
    return qso._replace(there=qso.there._replace(said=""), setup=setup)


def report_figures(
    event: Event, reports: Mapping[str, list[Qso]], rosters: Mapping[str, Roster]
) -> list[Figure]:
    """`reports` are QSOs by the entrant's base call."""
    found = []
    for call, qsos in reports.items():
        signed = {qso.setup.own for qso in qsos} - {""}
        callsign = signed.pop() if len(signed) == 1 else call  # RA3ZZZ/4 competes from there
        who = applicant_of(callsign, [_unvouched(qso) for qso in qsos], rosters)
        scorer = Scorer(event, who.knowledge)
        found += figures(scorer, scorer.tally(who.qsos))
    return found
