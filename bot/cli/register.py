"""The file in which `qsobot rank` keeps the numbers of an event's diplomas from one run to the next."""

import csv
import os
from collections.abc import Iterable
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from bot.cli.errors import CommandError
from bot.radio.qso import moment

_COLUMNS = ["number", "call", "award", "issued"]


class Holder(NamedTuple):
    call: str
    award: str
    """The id of the prize."""


class Issue(NamedTuple):
    number: int
    issued: int


def _read(path: Path) -> dict[Holder, Issue]:
    """Reads a register. One that is damaged is refused, since a number might be given twice."""
    if not path.exists():
        return {}
    issues = {}
    try:
        heading, *rows = csv.reader(path.read_text(encoding="utf-8-sig").splitlines())
        for number, call, award, issued in filter(None, rows):
            day = datetime.fromisoformat(issued).replace(tzinfo=UTC)
            issues[Holder(call, award)] = Issue(int(number), int(day.timestamp()))
    except (ValueError, csv.Error):
        heading = []
    if heading != _COLUMNS:
        raise CommandError(
            f"{path}: cannot read this register; restore it, with lines like 1,RA3ZZZ,cw,2027-01-21"
        )
    return issues


def _write(path: Path, issues: dict[Holder, Issue]) -> None:
    """Replaces the register in one step, so that a crash leaves the old one or the new."""
    unfinished = path.with_name(f".{path.name}.new")
    with unfinished.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(_COLUMNS)
        for holder, issue in issues.items():
            writer.writerow([issue.number, holder.call, holder.award, moment(issue.issued).date()])
        file.flush()
        os.fsync(file.fileno())
    unfinished.replace(path)


def registered(path: Path, holders: Iterable[Holder], now: int) -> dict[Holder, Issue]:
    """Gives the next numbers to the holders who have none, and returns the whole register."""
    issues = _read(path)
    last = max((issue.number for issue in issues.values()), default=0)
    new = [holder for holder in holders if holder not in issues]
    for number, holder in enumerate(new, last + 1):
        issues[holder] = Issue(number, now)
    _write(path, issues)
    return _read(path)  # the file keeps only the day, and a first run must draw what later ones will
