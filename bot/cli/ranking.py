"""`qsobot rank`: an organiser's standings from submitted reports."""

import csv
import re
import sys
from argparse import Namespace
from collections import defaultdict
from pathlib import Path

from bot.cli.errors import CommandError
from bot.cli.inputs import Inputs
from bot.cli.output import print_json, print_table, warn
from bot.matching.sources import ANY_LOGGER
from bot.radio.callsigns import parse_call, tidy_call
from bot.radio.places import main_own_call
from bot.radio.qso import Qso
from bot.scoring.results.ranking import tables
from bot.service.scores import unstored
from bot.wording.texts import plain


def _files(paths: list[Path]) -> list[Path]:
    found = (file for path in paths for file in (sorted(path.rglob("*")) if path.is_dir() else [path]))
    return [file for file in found if not file.is_dir() and not file.name.startswith(".")]


def _reports(inputs: Inputs, paths: list[Path]) -> tuple[dict[str, list[Qso]], list[str]]:
    """QSOs by entrant, and why any file was left out. A log with no own call may be named after it."""
    logs, left_out = defaultdict(list), []
    for path in _files(paths):
        try:
            qsos = inputs.qsos([path])
        except CommandError as error:
            left_out.append(str(error))
            continue
        named = (
            call.base for word in re.split(r"[\W_]", path.stem) if (call := parse_call(tidy_call(word))).valid
        )
        if not (owner := main_own_call((qso.setup.own, 1) for qso in qsos) or next(named, "")):
            left_out.append(f"{path}: {plain(inputs.t('cli-whose-log'))}")
            continue
        by_entrant = defaultdict(list)
        for qso in qsos:
            by_entrant[parse_call(qso.setup.own).base or owner].append(qso)
        for entrant, theirs in by_entrant.items():
            logs[entrant].append((ANY_LOGGER, theirs))
    return {entrant: unstored.joined_qsos(files) for entrant, files in logs.items()}, left_out


def rank(args: Namespace) -> None:
    inputs = Inputs(args)
    t, event = inputs.t, inputs.event(args.event)
    logs, left_out = _reports(inputs, args.logs)
    if not logs:
        raise CommandError(left_out[0] if left_out else "there are no files in that folder")
    found = unstored.report_figures(event, logs, inputs.rosters)
    missing = [name for name in event.rosters if name not in inputs.rosters]
    warn("\n".join([*left_out, *(plain(t("cli-missing-roster", name=name)) for name in missing)]))

    ranked = tables(event, found)
    plainly = {
        name: [
            {
                "place": r.place,
                "call": r.figure.call,
                "value": r.figure.amount,
                "undecided": r.figure.undecided,
            }
            for r in rows
        ]
        for name, rows in ranked.items()
    }
    if args.json:
        print_json({"event": event.id, "rankings": plainly, "left_out": left_out, "missing_rosters": missing})
    elif args.csv:
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerow(["ranking", "place", "call", "value", "unit", "undecided"])
        for name, rows in ranked.items():
            writer.writerows(
                [name, place, f.call, f"{float(f.amount):.12g}", event.rankings[name].by, int(f.undecided)]
                for place, f in rows
            )
    else:
        print(event.title(t.lang))
        for name, rows in ranked.items():
            print(f"\n{plain(inputs.names.ranking(event, name))}")
            unit = event.rankings[name].by
            cells = (
                [place, f.call + "*" * f.undecided, plain(inputs.names.amount(unit, f.amount))]
                for place, f in rows
            )
            print_table(plain(t("cli-ranking")), cells)
        if any(figure.undecided for figure in found):
            print(f"\n{plain(t('top-undecided'))}")
