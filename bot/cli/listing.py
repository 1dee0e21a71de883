"""`qsobot read`, `events`, `check` and `schema`."""

from argparse import Namespace
from typing import Any

from bot.cli.errors import CommandError
from bot.cli.inputs import Inputs
from bot.cli.output import print_json, print_table, qso_cells, qso_json
from bot.logs.report import Note
from bot.radio.places import locate
from bot.radio.qso import Card, Qso, iso_time
from bot.rules.event import NO_END, NO_START, Window
from bot.rules.loading import ROSTERS_FILE, json_schema, load_roster_sources
from bot.rules.problems import FileProblemsError
from bot.service.events.library import checked_event
from bot.wording.files import fault_name, note_place, problem_line
from bot.wording.texts import joined, plain


def _read_json(qso: Qso) -> dict[str, Any]:
    place, setup = locate(qso.call, qso.there), qso.setup
    more = {
        "freq": qso.freq,
        "own_call": setup.own,
        "operator": setup.operator,
        "region": place.region,
        "district": place.district,
        "qth": place.qth,
        "contest": setup.contest,
        "via": setup.via,
        "state": qso.there.state,
        "grid": qso.grid,
    }
    plain_values = {"swl": setup.swl, "confirmed": [Card(card).name.lower() for card in qso.cards]}
    return qso_json(qso) | {key: value or None for key, value in more.items()} | plain_values


def read(args: Namespace) -> None:
    inputs = Inputs(args)
    t, (qsos, report) = inputs.t, inputs.read(args.log)

    def worded(note: Note) -> str:
        return plain(joined([note_place(t, note), fault_name(t, note.fault)], ": "))

    if args.json:
        skipped = [
            {"record": note.record, "reason": note.fault}
            | {k: v for k, v in (("value", note.value), ("file", note.file)) if v}
            for note in report.skipped
        ]
        print_json(
            {
                "qsos": map(_read_json, qsos),
                "skipped": skipped,
                "warnings": [*map(worded, report.warnings)],
            }
        )
        return
    rows = (
        [*qso_cells(q), q.setup.own, locate(q.call, q.there).district or locate(q.call, q.there).region]
        for q in qsos
    )
    print_table(plain(t("cli-read")), rows)
    print(f"\n{plain(t('cli-read-total', n=len(qsos), skipped=len(report.skipped)))}")
    for mark, notes in (("⛔", report.skipped), ("⚠️", report.warnings)):
        for note in notes:
            print(mark, worded(note))


def _window_json(window: Window) -> dict[str, str | None]:
    start = None if window.start == NO_START else iso_time(window.start)
    return {"from": start, "to": None if window.end == NO_END else iso_time(window.end - 1)}


def events(args: Namespace) -> None:
    inputs = Inputs(args)
    t, now, found = inputs.t, inputs.now, inputs.catalogue.ordered(inputs.now)
    if not args.json:
        rows = (
            [e.id, plain(t(f"state-{e.state(now)}")), plain(inputs.names.dates(e, e.period)), e.title(t.lang)]
            for e in found
        )
        print_table(plain(t("cli-events")), rows)
        return
    described = {
        event.id: {
            "id": event.id,
            "title": {lang: event.title(lang) for lang in ("ru", "en")},
            "state": event.state(now),
            "standing": event.standing,
            "period": _window_json(event.period),
            "activity": _window_json(event.activity),
            "awards": [prize.id for prize in event.prizes],
            "rankings": list(event.rules.rankings),
            "rosters": event.rosters,
            "source": event.rules.source,
        }
        for event in found
    }
    print_json({"events": described})


def check(args: Namespace) -> None:
    t, mistakes = Inputs(args).t, []
    for path in args.files:
        try:
            if path.name == ROSTERS_FILE:
                print(f"{path}: {', '.join(load_roster_sources(path.read_bytes()))}")
            else:
                event = checked_event(path.read_bytes())
                print(f"{path}: {event.rules.id}. {plain(t('event-fine', n=len(event.rules.examples)))}")
        except FileProblemsError as error:
            mistakes += [f"{path}: {plain(problem_line(t, problem))}" for problem in error.problems]
        except OSError as error:
            mistakes.append(f"{path}: {error.strerror}")
    if mistakes:
        raise CommandError("\nqsobot: ".join(mistakes))


def schema(_: Namespace) -> None:
    print_json(json_schema())
