"""`qsobot score` and `qsobot worth`."""

from argparse import Namespace
from collections.abc import Hashable, Iterable, Iterator
from typing import Any

from bot.cli.errors import CommandError
from bot.cli.inputs import Inputs
from bot.cli.output import print_json, print_table, qso_cells, qso_json
from bot.parsing.typed_question import NotAQuestionError, parse_question
from bot.radio.places import locate
from bot.radio.qso import iso_time
from bot.rules.event import Event
from bot.scoring.core.appraisal import Status
from bot.scoring.results.progress import AwardProgress, Progress
from bot.scoring.results.verdicts import Verdict
from bot.scoring.what_if.question import Question, likely_site
from bot.scoring.what_if.worth import Offer, Worth
from bot.service.scores import unstored
from bot.service.scores.unstored import Applicant
from bot.service.scores.worth import Priced
from bot.wording import progress as progress_words
from bot.wording import worth as worth_words
from bot.wording.names import Names
from bot.wording.texts import plain
from bot.wording.verdicts import explanation

_MOST_CACHED_REASONS = 10_000


def _award_json(award: AwardProgress) -> dict[str, Any]:
    goal = award.goal
    return {
        "applies": award.applies,
        "earned": award.earned,
        "have": goal.have,
        "confirmed": goal.confirmed,
        "need": goal.need or None,
        "next_step": goal.target if goal.valid < goal.target else None,
        "remaining": goal.remaining,
        "possible": goal.possible,
        "unit": goal.unit,
    }


def _reason_key(verdict: Verdict) -> Hashable:
    """Returns all that the wording of a verdict depends on, so that equal keys mean equal words."""
    qso = verdict.qso
    return (
        verdict.status,
        verdict.points,
        verdict.possible_points,
        verdict.sum,
        verdict.finding,
        verdict.group,
        verdict.doubts,
        qso.call if verdict.doubts else None,  # a doubt is worded with the callsign
        verdict.repeat_of,
        verdict.exclusion,
        qso.band,
        id(verdict.applicant),
        verdict.credit,
        qso.cards if verdict.credit else None,
    )


class _Reasons:
    """Words the verdicts of one event, with a cache: wording is slow, and most QSOs share their reason."""

    def __init__(self, names: Names, event: Event) -> None:
        self._names = names
        self._event = event
        self._cache: dict[Hashable, str] = {}

    def of(self, verdict: Verdict) -> str:
        key = _reason_key(verdict)
        if key not in self._cache:
            if len(self._cache) > _MOST_CACHED_REASONS:
                self._cache.clear()
            self._cache[key] = plain(explanation(self._names, self._event, verdict))
        return self._cache[key]


def _listed_verdicts(applicant: Applicant, event: Event, *, is_chosen: bool) -> Iterable[Verdict]:
    """Gives the verdicts to list. An event with no points has them listed only if --event chose it."""
    if is_chosen or event.rules.points:
        return unstored.verdicts_in(applicant, event)
    return ()


def _verdicts_json(names: Names, event: Event, verdicts: Iterable[Verdict]) -> Iterator[dict[str, Any]]:
    reasons = _Reasons(names, event)
    for verdict in verdicts:
        yield qso_json(verdict.qso) | {
            "points": verdict.points,
            "possible_points": verdict.possible_points,
            "status": verdict.status.value,
            "reason": reasons.of(verdict),
        }


def _progress_json(
    names: Names, applicant: Applicant, progress: Progress, *, is_chosen: bool
) -> dict[str, Any]:
    event = progress.event
    verdicts = _listed_verdicts(applicant, event, is_chosen=is_chosen)
    return {
        "points": progress.points,
        "possible_points": progress.possible_points,
        "missing_rosters": event.missing_rosters(applicant.knowledge.rosters),
        "awards": {name: _award_json(award) for name, award in progress.awards.items()},
        "qsos": _verdicts_json(names, event, verdicts),
    }


def _totals_row(inputs: Inputs, progress: Progress) -> list[str]:
    t = inputs.t
    possible = max(progress.count, progress.possible_points)
    row = [progress.event.id, t.number(progress.count), t.number(possible)]
    if not progress.lead:
        return [*row, "", ""]
    goal = progress.lead.goal
    return [*row, t.number(goal.need), t.number(goal.remaining)]


def _print_totals(inputs: Inputs, results: list[Progress], *, is_chosen: bool) -> None:
    """Prints a row for each event. Of a recurring one, it leaves out the other years that have no QSOs."""
    nearest = inputs.catalogue.nearest(inputs.now)
    shown = [progress for progress in results if is_chosen or progress.begun or progress.event in nearest]
    print_table(plain(inputs.t("cli-totals")), [_totals_row(inputs, progress) for progress in shown])


def _print_event(inputs: Inputs, applicant: Applicant, progress: Progress, *, is_chosen: bool) -> None:
    """Prints an event's awards and QSOs. Unless --event chose it, only QSOs that concern it are shown."""
    t = inputs.t
    names = inputs.names
    event = progress.event
    print(f"\n{plain(progress_words.heading(t, event, inputs.now))} ({event.id})")
    for award in progress.open_awards:
        print(plain(progress_words.award_line(names, progress, award, inputs.now)))
    if remarks := progress_words.remarks(names, progress):
        print(plain(remarks))
    reasons = _Reasons(names, event)
    rows = []
    for verdict in _listed_verdicts(applicant, event, is_chosen=is_chosen):
        if is_chosen or (verdict.relevant and verdict.status != Status.OUTSIDE_DATES):
            rows.append([*qso_cells(verdict.qso), t.number(verdict.points), reasons.of(verdict)])
    if rows or event.rules.points:
        print_table(plain(t("cli-verdicts")), rows)


def score(args: Namespace) -> None:
    """Scores logs in every event, or in the one given with --event."""
    inputs = Inputs(args)
    events = inputs.events
    applicant = inputs.applicant(args.logs)
    callsign = applicant.knowledge.callsign
    results = unstored.progress_in_each(applicant, events)
    is_chosen = bool(args.event)
    if args.json:
        by_event = {
            progress.event.id: _progress_json(inputs.names, applicant, progress, is_chosen=is_chosen)
            for progress in results
        }
        print_json({"callsign": callsign or None, "events": by_event})
        return
    print(plain(inputs.t("progress-title", call=callsign or "?", n=len(applicant.qsos))), end="\n\n")
    _print_totals(inputs, results, is_chosen=is_chosen)
    for progress in results:
        if is_chosen or progress.begun:
            _print_event(inputs, applicant, progress, is_chosen=is_chosen)


def _offer_json(offer: Offer) -> dict[str, Any]:
    return {"points": offer.gain, "possible_points": offer.possible_gain}


def _slot_json(offer: Offer) -> dict[str, Any]:
    return {"band": offer.qso.band, "mode": offer.mode_group} | _offer_json(offer)


def _worth_json(inputs: Inputs, event: Event, answer: Worth) -> dict[str, Any]:
    return _offer_json(answer.best) | {
        "status": answer.verdict.status,
        "reason": plain(explanation(inputs.names, event, answer.verdict)),
        "state": event.state(inputs.now),
        "time": iso_time(answer.best.qso.time),
        "slots": [_slot_json(offer) for offer in answer.asked if offer.possible_gain],
    }


def _answers_json(
    inputs: Inputs, applicant: Applicant, question: Question, answers: list[Priced]
) -> dict[str, Any]:
    place = locate(question.call, likely_site(question, []))
    return {
        "call": question.call,
        "band": question.band or None,
        "mode": question.mode or None,
        "dxcc": place.dxcc or None,
        "continent": place.continent or None,
        "region": place.region or None,
        "callsign": applicant.knowledge.callsign or None,
        "events": {priced.event.id: _worth_json(inputs, priced.event, priced.worth) for priced in answers},
    }


def _typed_question(inputs: Inputs, words: list[str]) -> Question:
    try:
        return parse_question(" ".join(words), inputs.now)
    except NotAQuestionError as error:
        key = "cli-no-call" if error.kind == "no-call" else f"question-{error.kind}"
        raise CommandError(plain(inputs.t(key, word=error.word or words[0]))) from None


def _print_answers(inputs: Inputs, question: Question, answers: list[Priced]) -> None:
    for priced in answers:
        block = worth_words.worth_block(inputs.names, priced.worth, priced.before, priced.after, inputs.now)
        print(f"\n{plain(block)}")
    if not answers:
        print(plain(inputs.t("worth-none" if question.time is None else "worth-none-then")))


def worth(args: Namespace) -> None:
    """Says what a first QSO with a station is worth, in the events that it concerns or in a chosen one."""
    inputs = Inputs(args)
    names = inputs.names
    now = inputs.now
    applicant = inputs.applicant([])
    question = _typed_question(inputs, args.words)
    answers = [unstored.price_in(applicant, event, question, now) for event in inputs.events]
    if args.json:
        print_json(_answers_json(inputs, applicant, question, answers))
        return
    site = likely_site(question, [])
    print(plain(worth_words.whereabouts(names, question.call, site, applicant.knowledge)))
    if not args.event:
        concerned = [
            priced for priced in answers if unstored.concerns(applicant, priced.event, question, now)
        ]
        _print_answers(inputs, question, concerned)
    elif answers[0].event.rules.points:
        _print_answers(inputs, question, answers)
    else:  # an award that counts places has no points to offer, so the verdict says what the QSO counts as
        print(plain(explanation(names, answers[0].event, answers[0].worth.verdict)))
