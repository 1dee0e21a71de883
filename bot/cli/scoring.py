"""`qsobot score` and `qsobot worth`."""

from argparse import Namespace
from collections.abc import Iterable, Iterator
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
from bot.scoring.what_if import worth as core
from bot.scoring.what_if.question import likely_site
from bot.service.scores import unstored
from bot.wording import progress as progress_words
from bot.wording import worth as worth_words
from bot.wording.names import Names
from bot.wording.texts import plain
from bot.wording.verdicts import explanation

_MOST_REASONS = 10_000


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


def _verdicts_json(names: Names, event: Event, found: Iterable[Verdict]) -> Iterator[dict[str, Any]]:
    reasons: dict[tuple[object, ...], str] = {}  # wording is slow, and most QSOs share theirs
    for v in found:
        key = (
            v.status,
            v.points,
            v.possible_points,
            v.sum,
            v.finding,
            v.group,
            v.doubts and (v.doubts, v.qso.call),  # a doubt is worded with the callsign
            v.repeat_of,
            v.exclusion,
            v.qso.band,
            id(v.applicant),
            v.credit and (v.credit, v.qso.cards),
        )
        if key not in reasons:
            if len(reasons) > _MOST_REASONS:
                reasons.clear()
            reasons[key] = plain(explanation(names, event, v))
        figures = {
            "points": v.points,
            "possible_points": v.possible_points,
            "status": v.status.value,
            "reason": reasons[key],
        }
        yield qso_json(v.qso) | figures


def _print_event(inputs: Inputs, progress: Progress, found: Iterable[Verdict], everything: bool) -> None:
    names, t, event = inputs.names, inputs.t, progress.event
    print(f"\n{plain(progress_words.heading(t, event, inputs.now))} ({event.id})")
    for award in progress.open_awards:
        print(plain(progress_words.award_line(names, progress, award, inputs.now)))
    if remarks := progress_words.remarks(names, progress):
        print(plain(remarks))
    shown = [v for v in found if everything or (v.relevant and v.status != Status.OUTSIDE_DATES)]
    if not (shown or event.rules.points):
        return
    rows = _verdicts_json(names, event, shown)
    print_table(
        plain(t("cli-verdicts")),
        ([*qso_cells(v.qso), t.number(v.points), row["reason"]] for v, row in zip(shown, rows, strict=True)),
    )


def score(args: Namespace) -> None:
    inputs = Inputs(args)
    events, who, t = inputs.events, inputs.applicant(args.logs), inputs.t
    results = unstored.progress_in_each(who, events)
    if args.json:
        by_event = {
            p.event.id: {
                "points": p.points,
                "possible_points": p.possible_points,
                "missing_rosters": [name for name in p.event.rosters if name not in who.knowledge.rosters],
                "awards": {name: _award_json(award) for name, award in p.awards.items()},
                "qsos": _verdicts_json(inputs.names, p.event, unstored.verdicts_in(who, p.event))
                if p.event.rules.points or args.event
                else [],
            }
            for p in results
        }
        print_json({"callsign": who.knowledge.callsign or None, "events": by_event})
        return
    print(plain(t("progress-title", call=who.knowledge.callsign or "?", n=len(who.qsos))), end="\n\n")
    rows, nearest = [], inputs.catalogue.nearest(inputs.now)
    for p in (p for p in results if p.begun or args.event or p.event in nearest):
        target = [t.number(p.lead.goal.need), t.number(p.lead.goal.remaining)] if p.lead else ["", ""]
        rows.append([p.event.id, t.number(p.count), t.number(max(p.count, p.possible_points)), *target])
    print_table(plain(t("cli-totals")), rows)
    for progress in results:
        if args.event or progress.begun:
            listed = args.event or progress.event.rules.points
            found = unstored.verdicts_in(who, progress.event) if listed else ()
            _print_event(inputs, progress, found, bool(args.event))


def _worth_json(names: Names, event: Event, answer: core.Worth, now: int) -> dict[str, Any]:
    def offer_json(offer: core.Offer) -> dict[str, Any]:
        return {"points": offer.gain, "possible_points": offer.possible_gain}

    return offer_json(answer.best) | {
        "status": answer.verdict.status,
        "reason": plain(explanation(names, event, answer.verdict)),
        "state": event.state(now),
        "time": iso_time(answer.best.qso.time),
        "slots": [
            {"band": o.qso.band, "mode": o.mode_group} | offer_json(o)
            for o in answer.asked
            if o.possible_gain
        ],
    }


def worth(args: Namespace) -> None:
    inputs = Inputs(args)
    t, names, now, who = inputs.t, inputs.names, inputs.now, inputs.applicant([])
    try:
        question = parse_question(" ".join(args.words), now)
    except NotAQuestionError as error:
        key = "cli-no-call" if error.kind == "no-call" else f"question-{error.kind}"
        raise CommandError(plain(t(key, word=error.word or args.words[0]))) from None
    answers = [unstored.price_in(who, event, question, now) for event in inputs.events]
    site = likely_site(question, history=[])
    if args.json:
        place = locate(question.call, site)
        about = {"call": question.call, "band": question.band or None, "mode": question.mode or None}
        where = {
            "dxcc": place.dxcc or None,
            "continent": place.continent or None,
            "region": place.region or None,
        }
        by_event = {each.event.id: _worth_json(names, each.event, each.worth, now) for each in answers}
        print_json(about | where | {"callsign": who.knowledge.callsign or None, "events": by_event})
        return
    print(plain(worth_words.whereabouts(names, question.call, site, who.knowledge)))
    shown = [each for each in answers if args.event or unstored.concerns(who, each.event, question, now)]
    if args.event and not shown[0].event.rules.points:
        print(plain(explanation(names, shown[0].event, shown[0].worth.verdict)))
        return
    for each in shown:
        print(f"\n{plain(worth_words.worth_block(names, each.worth, each.before, each.after, now))}")
    if not shown:
        print(plain(t("worth-none" if question.time is None else "worth-none-then")))
