"""Scores logs in memory without storing them, for the command line and for programs that use `bot.api`."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from bot.documents.application import Application, apply_for, default_target
from bot.documents.attachment import Attachment
from bot.documents.packing import packed_adi
from bot.matching.copies import distinct, fold
from bot.matching.cross_check import StationLogs
from bot.matching.sources import Copy, Origin
from bot.matching.station_log import StationLog
from bot.radio.callsigns import parse_call
from bot.radio.own_places import own_places
from bot.radio.places import main_own_call, usual_site
from bot.radio.qso import NOWHERE, Qso
from bot.rules.event import Event
from bot.rules.rosters import Roster
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.survey import station_batches, tally_events
from bot.scoring.results.checked import Judging
from bot.scoring.results.checked_report import CheckedReport, check_report
from bot.scoring.results.progress import Progress, progress
from bot.scoring.results.ranking import Figure, figures
from bot.scoring.results.verdicts import Verdict, verdicts
from bot.scoring.what_if.question import Question
from bot.scoring.what_if.worth import takes_part, worth
from bot.service.jobs.making import WHOLE_LOG_NAME
from bot.service.scores.worth import Priced
from bot.wording.names import Names


@dataclass(frozen=True)
class Applicant:
    """Somebody whose log is scored: what is known of them, and their QSOs with the copies folded."""

    knowledge: Knowledge
    qsos: list[Qso]


class Owned(NamedTuple):
    """The applicant whose log it is, and what of it is somebody else's."""

    applicant: Applicant
    left_out: Counter[str]
    """The number of QSOs under each own call that is not the applicant's."""


def _own_station(qso: Qso) -> str:
    """Returns the base call under which a QSO was made. It is empty if the record names none."""
    return parse_call(qso.setup.own).base


def joined_qsos(files: list[tuple[Origin, list[Qso]]]) -> list[Qso]:
    """Returns the distinct QSOs of several files, taking each file as a source of its own."""
    if len(files) == 1:
        [(_, qsos)] = files
        return qsos
    copies = []
    for source_number, (origin, qsos) in enumerate(files, 1):
        copies += [Copy(qso, source_number, origin.kind) for qso in qsos]
    # A record that names no own call is taken to be made under the most frequent one.
    main_call = main_own_call((copy.qso.setup.own, 1) for copy in copies)
    return distinct(copy._replace(own=_own_station(copy.qso) or main_call) for copy in copies)


def applicant_of(callsign: str, qsos: list[Qso], rosters: Mapping[str, Roster]) -> Applicant:
    """Makes an applicant who has all those QSOs, and whose home is where they usually made them."""
    folded = fold(qsos)
    setups = Counter(qso.setup for qso in folded)
    sites = [(setup.own, setup.here, count) for setup, count in setups.items()]
    locators = [(setup.locator, count) for setup, count in setups.items()]
    places = own_places(callsign, sites, locators)
    return Applicant(Knowledge(callsign, usual_site(callsign, sites), rosters, places=places), folded)


def _made_as(qso: Qso, call: str) -> Qso:
    """Returns the QSO as made under `call`. If it was logged under another, its own location is dropped."""
    if qso.setup.own == call:
        return qso
    return qso._replace(setup=qso.setup._replace(own=call, here=NOWHERE))


def owner_of(qsos: list[Qso], claimed: str, rosters: Mapping[str, Roster]) -> Owned:
    """Decides whose log it is.

    A `claimed` callsign takes every QSO. Without one, the most frequent own call takes its own QSOs and those
    that name no own call.
    """
    if parse_call(claimed).away:  # a call such as EA8/DL5ZZZ says where all of them were made
        qsos = [_made_as(qso, claimed) for qso in qsos]
    if claimed:
        return Owned(applicant_of(claimed, qsos, rosters), left_out=Counter())

    main_call = main_own_call((qso.setup.own, 1) for qso in qsos)
    taken = []
    left_out = Counter[str]()
    for qso in qsos:
        own_station = _own_station(qso)
        if own_station in ("", main_call):
            taken.append(qso)
        else:
            left_out[own_station] += 1
    return Owned(applicant_of(main_call, taken, rosters), left_out)


def progress_in(who: Applicant, event: Event) -> Progress:
    """Returns the progress with figures for every award, including those that are not for this applicant."""
    scorer = Scorer(event, who.knowledge, everything=True)
    return progress(scorer, scorer.tally(who.qsos))


def progress_in_each(who: Applicant, events: Sequence[Event]) -> list[Progress]:
    """Returns what `progress_in` does for each of the events, with one pass over the log for them all."""
    tallies = tally_events(station_batches(who.qsos), who.knowledge, events, everything=True)
    return [
        progress(Scorer(event, who.knowledge, everything=True), tally)
        for event, tally in zip(events, tallies, strict=True)
    ]


def verdicts_in(who: Applicant, event: Event) -> Iterator[Verdict]:
    """Yields the verdict on each QSO, the earliest first. Nothing is scored until the first is asked for."""
    yield from verdicts(Scorer(event, who.knowledge), who.qsos)


def _history(who: Applicant, question: Question) -> StationLog:
    """Returns the applicant's QSOs with the station that the question is about."""
    station = parse_call(question.call).base
    return StationLog.of_file([qso for qso in who.qsos if qso.station == station])


def concerns(who: Applicant, event: Event, question: Question, now: int) -> bool:
    """Returns whether the station that the question is about takes part in the event."""
    return takes_part(Scorer(event, who.knowledge), question, now, _history(who, question).qsos)


def price_in(who: Applicant, event: Event, question: Question, now: int) -> Priced:
    """Returns what the QSO that the question is about would be worth to the applicant in one event."""
    scorer = Scorer(event, who.knowledge)
    qso_worth = worth(scorer, question, now, _history(who, question))
    tally = scorer.tally(who.qsos)
    tally_after = tally.changed(qso_worth.before, qso_worth.after)
    return Priced(worth=qso_worth, before=progress(scorer, tally), after=progress(scorer, tally_after))


def application(
    who: Applicant, event: Event, target: str, names: Names, scratch: Path, now: int
) -> Application:
    """Makes the application for an award or a ranking. An empty `target` means the best earned award."""
    if not target:
        target = default_target(progress_in(who, event))
    scorer = Scorer(event, who.knowledge, everything=True)
    return apply_for(scorer, [who.qsos], target, names, scratch, now)


def joined_log(qsos: list[Qso], scratch: Path) -> Attachment:
    """Exports the QSOs as one ADIF file, with the copies folded."""
    return packed_adi(WHOLE_LOG_NAME, fold(qsos), scratch)


def _without_answers(qso: Qso) -> Qso:
    """Drops what an entrant has said of memberships and places, which does not bind the organiser."""
    if not (qso.there.said or qso.setup.here.said):
        return qso
    here = qso.setup.here._replace(said="")
    there = qso.there._replace(said="")
    return qso._replace(there=there, setup=qso.setup._replace(here=here))


def _competing_callsign(base_call: str, qsos: list[Qso]) -> str:
    """Returns the call that a whole report is signed with, such as RA3ZZZ/4, or else the base call."""
    signed = {qso.setup.own for qso in qsos if qso.setup.own}
    if len(signed) == 1:
        return signed.pop()
    return base_call


def entrant_of(base_call: str, qsos: list[Qso], rosters: Mapping[str, Roster]) -> Applicant:
    callsign = _competing_callsign(base_call, qsos)
    return applicant_of(callsign, [_without_answers(qso) for qso in qsos], rosters)


def checked_reports(
    event: Event,
    reports: Mapping[str, list[Qso]],
    rosters: Mapping[str, Roster],
    logs: StationLogs,
    judging: Judging,
) -> list[CheckedReport]:
    """Checks each entrant's QSOs against the stations' logs. The result is in the order of their calls."""
    checked = []
    for base_call in sorted(reports):
        entrant = entrant_of(base_call, reports[base_call], rosters)
        scorer = Scorer(event, entrant.knowledge)
        checked.append(check_report(scorer, base_call, entrant.qsos, logs, judging))
    return checked


def report_figures(
    event: Event, reports: Mapping[str, list[Qso]], rosters: Mapping[str, Roster]
) -> list[Figure]:
    """Returns all entrants' figures for an organiser's standings. `reports` has their QSOs by base call."""
    all_figures = []
    for base_call, qsos in reports.items():
        entrant = entrant_of(base_call, qsos, rosters)
        scorer = Scorer(event, entrant.knowledge)
        all_figures += figures(scorer, scorer.tally(entrant.qsos))
    return all_figures
