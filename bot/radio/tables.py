"""Reads the reference tables in `data`. docs/scoring.md credits their sources."""

import csv
import re
from datetime import UTC, datetime
from importlib.resources import files


def read_table(name: str) -> list[dict[str, str]]:
    """Returns the rows of a tab-separated file by column name. Cells that a row lacks are empty."""
    text = (files("bot.radio") / "data" / name).read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines(), delimiter="\t", restval="", quoting=csv.QUOTE_NONE))


def numbers_in(cell: str) -> tuple[int, ...]:
    """Returns the numbers that a cell lists, whatever stands between them."""
    return tuple(int(number) for number in re.findall("[0-9]+", cell))


def start_of_day(text: str, otherwise: int) -> int:
    """Returns the UTC midnight of an ISO date in seconds since 1970, or `otherwise` for an empty cell."""
    if not text:
        return otherwise
    return int(datetime.fromisoformat(text).replace(tzinfo=UTC).timestamp())
