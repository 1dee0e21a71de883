"""`qsobot rank` gives an organiser the standings from the reports that entrants have sent in."""

import csv
import re
import sys
from argparse import Namespace
from collections import defaultdict
from pathlib import Path
from typing import Any, NamedTuple

from bot.cli.errors import CommandError
from bot.cli.inputs import Inputs
from bot.cli.output import print_json, print_table, warn
from bot.matching.sources import ANY_LOGGER
from bot.radio.callsigns import parse_call, tidy_call
from bot.radio.places import main_own_call
from bot.radio.qso import Qso
from bot.rules.event import Event
from bot.scoring.results.ranking import Row, tables
from bot.service.scores import unstored
from bot.wording.texts import plain


class _Reports(NamedTuple):
    qsos_by_entrant: dict[str, list[Qso]]
    left_out: list[str]
    """A line for each file that could not be used, which says why."""


def _files(paths: list[Path]) -> list[Path]:
    """Returns the given files and all those within the given folders, except hidden ones."""
    candidates = []
    for path in paths:
        if path.is_dir():
            candidates += sorted(path.rglob("*"))
        else:
            candidates.append(path)
    return [file for file in candidates if not file.is_dir() and not file.name.startswith(".")]


def _owner_of(path: Path, qsos: list[Qso]) -> str:
    """Returns a log's main own call, or else a call in its file's name, or else an empty string."""
    if owner := main_own_call((qso.setup.own, 1) for qso in qsos):
        return owner
    for word in re.split(r"[\W_]", path.stem):
        call = parse_call(tidy_call(word))
        if call.valid:
            return call.base
    return ""


def _by_entrant(qsos: list[Qso], owner: str) -> dict[str, list[Qso]]:
    """Groups one file's QSOs by their own call. Those with none are the owner's."""
    groups = defaultdict(list)
    for qso in qsos:
        entrant = parse_call(qso.setup.own).base or owner
        groups[entrant].append(qso)
    return groups


def _read_reports(inputs: Inputs, paths: list[Path]) -> _Reports:
    """Reads all the files. An entrant may have sent several, and a QSO that is in two counts once."""
    logs_by_entrant = defaultdict(list)
    left_out = []
    for path in _files(paths):
        try:
            qsos = inputs.qsos([path])
        except CommandError as error:
            left_out.append(str(error))
            continue
        owner = _owner_of(path, qsos)
        if not owner:
            left_out.append(f"{path}: {plain(inputs.t('cli-whose-log'))}")
            continue
        for entrant, entrant_qsos in _by_entrant(qsos, owner).items():
            logs_by_entrant[entrant].append((ANY_LOGGER, entrant_qsos))
    joined = {entrant: unstored.joined_qsos(logs) for entrant, logs in logs_by_entrant.items()}
    return _Reports(qsos_by_entrant=joined, left_out=left_out)


def _row_json(row: Row) -> dict[str, Any]:
    figure = row.figure
    return {"place": row.place, "call": figure.call, "value": figure.amount, "undecided": figure.undecided}


def _print_csv(event: Event, rankings: dict[str, list[Row]]) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(["ranking", "place", "call", "value", "unit", "undecided"])
    for name, rows in rankings.items():
        unit = event.rankings[name].by
        for row in rows:
            figure = row.figure
            value = f"{float(figure.amount):.12g}"
            writer.writerow([name, row.place, figure.call, value, unit, int(figure.undecided)])


def _print_ranking(inputs: Inputs, event: Event, name: str, rows: list[Row]) -> None:
    """Prints one ranking as a table, in which a star marks an undecided entrant."""
    unit = event.rankings[name].by
    table = []
    for row in rows:
        call = row.figure.call
        if row.figure.undecided:
            call += "*"
        table.append([row.place, call, plain(inputs.names.amount(unit, row.figure.amount))])
    print()
    print(plain(inputs.names.ranking(event, name)))
    print_table(plain(inputs.t("cli-ranking")), table)


def rank(args: Namespace) -> None:
    """Prints every ranking of an event as tables, CSV or JSON."""
    inputs = Inputs(args)
    t = inputs.t
    event = inputs.event(args.event)
    reports = _read_reports(inputs, args.logs)
    left_out = reports.left_out
    if not reports.qsos_by_entrant:
        raise CommandError(left_out[0] if left_out else "there are no files in that folder")
    figures = unstored.report_figures(event, reports.qsos_by_entrant, inputs.rosters)
    missing = event.missing_rosters(inputs.rosters)
    warn("\n".join(left_out))
    for name in missing:
        warn(plain(t("cli-missing-roster", name=name)))

    rankings = tables(event, figures)
    if args.json:
        by_name = {name: map(_row_json, rows) for name, rows in rankings.items()}
        print_json({"event": event.id, "rankings": by_name, "left_out": left_out, "missing_rosters": missing})
    elif args.csv:
        _print_csv(event, rankings)
    else:
        print(event.title(t.lang))
        for name, rows in rankings.items():
            _print_ranking(inputs, event, name, rows)
        if any(figure.undecided for figure in figures):
            print(f"\n{plain(t('top-undecided'))}")
