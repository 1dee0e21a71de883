"""Writes the command line's tables, JSON and files.

JSON is written piece by piece, so that the text for a long log is never held whole. It looks just as it would
from `json.dumps` with an indent of 2.
"""

import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any

from bot.documents.attachment import Attachment
from bot.radio.qso import Qso, iso_time

_INDENT = "  "
_PIECES_A_WRITE = 1000
_SCALAR_TYPES = frozenset({str, int, bool, Fraction, type(None)})


def json_number(value: Fraction) -> float:
    """Returns a fraction as a number that JSON has: an integer if it is whole, and otherwise a float."""
    return value.numerator if value.denominator == 1 else float(value)


_encode = json.JSONEncoder(ensure_ascii=False, default=json_number).encode


@cache
def _flat_encoder(margin: str) -> json.JSONEncoder:
    """Returns an encoder that indents by its separator, because `indent` turns json's quick encoder off."""
    return json.JSONEncoder(ensure_ascii=False, default=json_number, separators=(f",{margin}", ": "))


def _object_pieces(members: dict[Any, Any], margin: str) -> Iterator[str]:
    if not members:
        yield "{}"
        return
    inner = margin + _INDENT
    if _SCALAR_TYPES.issuperset(map(type, members.values())):  # a QSO, say: one call encodes all of it
        without_braces = _flat_encoder(inner).encode(members)[1:-1]
        yield "{" + inner + without_braces + margin + "}"
        return
    separator = "{"
    for key, value in members.items():
        yield f"{separator}{inner}{_encode(key)}: "
        yield from _json_pieces(value, inner)
        separator = ","
    yield margin + "}"


def _array_pieces(items: Iterable[Any], margin: str) -> Iterator[str]:
    inner = margin + _INDENT
    is_empty = True
    for item in items:
        yield "[" + inner if is_empty else "," + inner
        yield from _json_pieces(item, inner)
        is_empty = False
    yield "[]" if is_empty else margin + "]"


def _json_pieces(value: Any, margin: str) -> Iterable[str]:
    """Gives a value's JSON in pieces. `margin` is a line break with the indent of the value's own line."""
    if isinstance(value, dict):
        return _object_pieces(value, margin)
    if isinstance(value, (list, tuple, Iterator)):
        return _array_pieces(value, margin)
    return [_encode(value)]


def print_json(data: Any) -> None:
    """Prints data as JSON. An iterator is written as a list, an item at a time."""
    pieces = iter(_json_pieces(data, "\n"))
    while text := "".join(islice(pieces, _PIECES_A_WRITE)):
        print(text, end="")
    print()


def qso_json(qso: Qso) -> dict[str, Any]:
    """Returns the keys that name a QSO in every command's JSON."""
    return {"call": qso.call, "time": iso_time(qso.time), "band": qso.band or None, "mode": qso.mode or None}


def qso_cells(qso: Qso) -> list[str]:
    """Returns the cells that name a QSO in every command's table."""
    to_the_minute = iso_time(qso.time)[: len("2026-12-18T09:30")]
    return [to_the_minute.replace("T", " "), qso.call, qso.band or "?", qso.mode or "?"]


def table_lines(heading: str, rows: Iterable[Sequence[object]]) -> Iterator[str]:
    """Yields rows in aligned columns. `heading` names the columns, with bars between them."""
    table = [[name.strip() for name in heading.split("|")]]
    for row in rows:
        table.append([str(cell) for cell in row])
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for cells in table:
        padded = [cell.ljust(width) for cell, width in zip(cells, widths, strict=True)]
        yield "  ".join(padded).rstrip()


def print_table(heading: str, rows: Iterable[Sequence[object]]) -> None:
    for line in table_lines(heading, rows):
        print(line)


def warn(text: str) -> None:
    """Prints a text to standard error, without its empty lines."""
    for line in text.split("\n"):
        if line:
            print(line, file=sys.stderr)


def save(file: Attachment, folder: Path) -> Path:
    """Writes a file into a folder, and returns its path.

    If a different file has its name, it gets a numbered one: that other file might be the user's log.
    """
    folder.mkdir(parents=True, exist_ok=True)
    wanted = folder / file.name
    path = wanted
    number = 1
    while path.exists() and path.read_bytes() != file.content:
        number += 1
        path = wanted.with_stem(f"{wanted.stem}-{number}")
    path.write_bytes(file.content)
    return path
