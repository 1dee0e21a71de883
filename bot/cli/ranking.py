"""`qsobot rank` gives an organiser the standings from the reports that entrants have sent in."""

import csv
import sys
from argparse import Namespace
from collections.abc import Iterator
from typing import Any, NamedTuple

from bot.cli.errors import CommandError
from bot.cli.inputs import Inputs
from bot.cli.output import print_json, print_table, warn
from bot.cli.papers import write_papers
from bot.cli.submitted import read_reports, read_stations
from bot.matching.logs_in_memory import LogsInMemory
from bot.radio.qso import iso_time
from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.scoring.results.checked import Judging
from bot.scoring.results.checked_report import CheckedReport
from bot.scoring.results.ranking import Figure, tables
from bot.service.scores import unstored
from bot.wording.texts import plain

_NEEDS = {
    "trust_own_log": "stations",
    "out": "stations",
    "diplomas": "out",
    "issuer": "diplomas",
    "background": "diplomas",
}
"""Each of these flags means nothing without the other."""


class _Line(NamedTuple):
    """One entrant in one ranking."""

    place: int | None
    """It is None for an entrant who claims a figure of which nothing is found."""
    figure: Figure
    claimed: Number | None = None
    """The figure by the entrant's own log. It is None if nothing was checked."""


_Rankings = dict[str, list[_Line]]


def _check_flags(args: Namespace) -> None:
    for flag, needed in _NEEDS.items():
        if getattr(args, flag) and not getattr(args, needed):
            raise CommandError(f"--{flag.replace('_', '-')} needs --{needed}")
    for path in [*args.logs, *args.stations]:
        if args.out and args.out.resolve().is_relative_to(path.resolve()):
            raise CommandError(
                f"--out is within {path}, where it would be read as logs; choose another folder"
            )


def _plain_rankings(event: Event, figures: list[Figure]) -> _Rankings:
    rankings = {}
    for name, rows in tables(event, figures).items():
        rankings[name] = [_Line(row.place, row.figure) for row in rows]
    return rankings


def _checked_rankings(event: Event, reports: list[CheckedReport]) -> _Rankings:
    """Places the entrants by what is found. Those with nothing found come last, with no place."""
    found = tables(event, (figure for report in reports for figure in report.found))
    claimed = tables(event, (figure for report in reports for figure in report.claimed))
    rankings = {}
    for name, rows in found.items():
        claims = {row.figure.call: row.figure for row in claimed[name]}
        lines = []
        for place, figure in rows:
            lines.append(_Line(place, figure, claims.pop(figure.call, figure).amount))
        for claim in claims.values():
            lines.append(_Line(None, claim._replace(amount=0), claim.amount))
        rankings[name] = lines
    return rankings


def _line_json(line: _Line) -> dict[str, Any]:
    figure = line.figure
    keys = {"place": line.place, "call": figure.call, "value": figure.amount, "undecided": figure.undecided}
    if line.claimed is not None:
        keys["claimed"] = line.claimed
    return keys


def _rankings_json(rankings: _Rankings, *, placed: bool) -> dict[str, Any]:
    by_name = {}
    for name, lines in rankings.items():
        by_name[name] = [_line_json(line) for line in lines if bool(line.place) == placed]
    return by_name


def _checked_json(reports: list[CheckedReport]) -> Iterator[dict[str, Any]]:
    for report in reports:
        for qso, finding, _, _ in report.checked:
            yield {
                "owner": report.call,
                "call": qso.call,
                "time": iso_time(qso.time),
                "band": qso.band or None,
                "verdict": finding.value,
            }


def _csv_number(amount: Number) -> str:
    return f"{float(amount):.12g}"


def _print_csv(event: Event, rankings: _Rankings, *, with_claims: bool) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    heading = ["ranking", "place", "call", "value", "unit", "undecided"]
    writer.writerow([*heading, "claimed"] if with_claims else heading)
    for name, lines in rankings.items():
        unit = event.rankings[name].by
        for place, figure, claimed in lines:
            cells = [name, place, figure.call, _csv_number(figure.amount), unit, int(figure.undecided)]
            if claimed is not None:
                cells.append(_csv_number(claimed))
            writer.writerow(cells)


def _print_tables(inputs: Inputs, event: Event, rankings: _Rankings, *, with_claims: bool) -> None:
    """Prints each ranking as a table, in which a star marks an undecided entrant."""
    names = inputs.names
    heading = plain(inputs.t("cli-checked-ranking" if with_claims else "cli-ranking"))
    print(event.title(inputs.t.lang))
    for name, lines in rankings.items():
        unit = event.rankings[name].by
        table = []
        for place, figure, claimed in lines:
            call = figure.call
            if figure.undecided:
                call += "*"
            cells = [place or "—", call, plain(names.amount(unit, figure.amount))]
            if claimed is not None:
                cells.append(plain(names.amount(unit, claimed)))
            table.append(cells)
        print()
        print(plain(names.ranking(event, name)))
        print_table(heading, table)


def rank(args: Namespace) -> None:
    """Prints every ranking of an event as tables, CSV or JSON."""
    _check_flags(args)
    inputs = Inputs(args)
    t = inputs.t
    event = inputs.event_or_file(args.event)
    stations = read_stations(inputs, args.stations)
    qsos_by_entrant, left_out = read_reports(inputs, args.logs, stations)
    if not qsos_by_entrant:
        raise CommandError(left_out[0] if left_out else "there are no files in that folder")
    left_out += [line for line in stations.left_out if line not in left_out]
    missing = event.missing_rosters(inputs.rosters)
    warn("\n".join(left_out))
    for name in missing:
        warn(plain(t("cli-missing-roster", name=name)))

    checked_keys = {}
    if args.stations:
        logs = LogsInMemory(stations.records())
        judging = Judging(own_log_suffices=args.trust_own_log)
        reports = unstored.checked_reports(event, qsos_by_entrant, inputs.rosters, logs, judging)
        figures = [figure for report in reports for figure in report.claimed]
        rankings = _checked_rankings(event, reports)
        checked_keys = {"unplaced": _rankings_json(rankings, placed=False), "checked": _checked_json(reports)}
        if args.out:
            write_papers(args, inputs, event, reports)
    else:
        figures = unstored.report_figures(event, qsos_by_entrant, inputs.rosters)
        rankings = _plain_rankings(event, figures)

    if args.json:
        by_name = _rankings_json(rankings, placed=True)
        keys = {"event": event.id, "rankings": by_name, "left_out": left_out, "missing_rosters": missing}
        print_json(keys | checked_keys)
    elif args.csv:
        _print_csv(event, rankings, with_claims=bool(args.stations))
    else:
        _print_tables(inputs, event, rankings, with_claims=bool(args.stations))
        if any(figure.undecided for figure in figures):
            print(f"\n{plain(t('top-undecided'))}")
