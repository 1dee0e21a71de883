"""`qsobot read`, `events`, `check` and `schema`."""

from argparse import Namespace
from pathlib import Path
from typing import Any

from bot.cli.errors import CommandError
from bot.cli.inputs import Inputs
from bot.cli.output import print_json, print_table, qso_cells, qso_json
from bot.logs.report import Note, Report
from bot.radio.places import locate
from bot.radio.qso import Card, Qso, iso_time
from bot.rules.event import NO_END, NO_START, Event, Window
from bot.rules.loading import ROSTERS_FILE, json_schema, load_roster_sources
from bot.rules.problems import FileProblemsError
from bot.scoring.results.unearnable import unearnable_awards
from bot.service.events.event_files import checked_event
from bot.wording.files import fault_name, note_place, problem_line
from bot.wording.names import Names
from bot.wording.texts import Texts, joined, plain
from bot.wording.unearnable import unearnable_line


def _full_qso_json(qso: Qso) -> dict[str, Any]:
    """Describes all that was read of a QSO. A text that the log does not give is null."""
    place = locate(qso.call, qso.there)
    setup = qso.setup
    texts = {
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
    described = qso_json(qso)
    for key, text in texts.items():
        described[key] = text or None
    described["swl"] = setup.swl
    described["confirmed"] = [Card(card).name.lower() for card in qso.cards]
    return described


def _skipped_json(note: Note) -> dict[str, Any]:
    described = {"record": note.record, "reason": note.fault}
    if note.value:
        described["value"] = note.value
    if note.file:
        described["file"] = note.file
    return described


def _note_text(t: Texts, note: Note) -> str:
    return plain(joined([note_place(t, note), fault_name(t, note.fault)], ": "))


def _qso_row(qso: Qso) -> list[str]:
    place = locate(qso.call, qso.there)
    return [*qso_cells(qso), qso.setup.own, place.district or place.region]


def _print_log(t: Texts, qsos: list[Qso], report: Report) -> None:
    print_table(plain(t("cli-read")), map(_qso_row, qsos))
    print()
    print(plain(t("cli-read-total", n=len(qsos), skipped=len(report.skipped))))
    for note in report.skipped:
        print("⛔", _note_text(t, note))
    for note in report.warnings:
        print("⚠️", _note_text(t, note))


def read(args: Namespace) -> None:
    """Prints what is read from a log, and what is skipped."""
    inputs = Inputs(args)
    qsos, report = inputs.read(args.log)
    if not args.json:
        _print_log(inputs.t, qsos, report)
        return
    print_json(
        {
            "qsos": map(_full_qso_json, qsos),
            "skipped": [_skipped_json(note) for note in report.skipped],
            "warnings": [_note_text(inputs.t, note) for note in report.warnings],
        }
    )


def _window_json(window: Window) -> dict[str, str | None]:
    """Gives a window's first and last second. An open end is null."""
    return {
        "from": None if window.start == NO_START else iso_time(window.start),
        "to": None if window.end == NO_END else iso_time(window.end - 1),
    }


def _event_json(event: Event, now: int) -> dict[str, Any]:
    return {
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


def _event_row(inputs: Inputs, event: Event) -> list[str]:
    state = inputs.t(f"state-{event.state(inputs.now)}")
    dates = inputs.names.dates(event, event.period)
    return [event.id, plain(state), plain(dates), event.title(inputs.t.lang)]


def events(args: Namespace) -> None:
    """Lists the events."""
    inputs = Inputs(args)
    listed = inputs.catalogue.ordered(inputs.now)
    if args.json:
        print_json({"events": {event.id: _event_json(event, inputs.now) for event in listed}})
    else:
        print_table(plain(inputs.t("cli-events")), [_event_row(inputs, event) for event in listed])


def _checked_summary(t: Texts, path: Path) -> str:
    """Loads an event file, or the file of roster sources, and says what it has. Raises FileProblemsError."""
    content = path.read_bytes()
    if path.name == ROSTERS_FILE:
        return ", ".join(load_roster_sources(content))
    event = checked_event(content)
    verdict = plain(t("event-fine", n=len(event.rules.examples)))
    names = Names(t, sources={})
    warnings = [plain(unearnable_line(names, event, warning)) for warning in unearnable_awards(event)]
    return f"\n{path}: ".join([f"{event.rules.id}. {verdict}", *warnings])


def check(args: Namespace) -> None:
    """Checks event files and runs their examples. It reports the mistakes of all files together."""
    t = Inputs(args).t
    mistakes = []
    for path in args.files:
        try:
            print(f"{path}: {_checked_summary(t, path)}")
        except FileProblemsError as error:
            mistakes += [f"{path}: {plain(problem_line(t, problem))}" for problem in error.problems]
        except OSError as error:
            mistakes.append(f"{path}: {error.strerror}")
    if mistakes:
        raise CommandError("\nqsobot: ".join(mistakes))  # `main` puts this prefix before the first line


def schema(_: Namespace) -> None:
    """Prints the JSON Schema of event files."""
    print_json(json_schema())
