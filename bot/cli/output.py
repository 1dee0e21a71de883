"""Tables, JSON and files on the command line."""

import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import count, islice
from pathlib import Path
from typing import Any

from bot.documents.attachment import Attachment
from bot.radio.qso import Qso, iso_time


def json_number(value: Fraction) -> float:
    return value.numerator if value.denominator == 1 else float(value)


_encode = json.JSONEncoder(ensure_ascii=False, default=json_number).encode
_NESTED = (dict, list, tuple, Iterator)
_SCALARS = frozenset({str, int, bool, Fraction, type(None)})


@cache
def _flat_encoder(margin: str) -> json.JSONEncoder:
    """Indented by its separator, because json's quick encoder is not used with `indent`."""
    return json.JSONEncoder(ensure_ascii=False, default=json_number, separators=(f",{margin}", ": "))


def _json_pieces(value: Any, margin: str) -> Iterator[str]:
    inner = margin + "  "
    if not isinstance(value, _NESTED):
        yield _encode(value)
    elif isinstance(value, dict) and value and _SCALARS.issuperset(map(type, value.values())):
        yield f"{{{inner}{_flat_encoder(inner).encode(value)[1:-1]}{margin}}}"
    else:
        opening, closing = "{}" if isinstance(value, dict) else "[]"
        separator = opening
        for item in value:
            yield separator + inner + (f"{_encode(item)}: " if isinstance(value, dict) else "")
            yield from _json_pieces(value[item] if isinstance(value, dict) else item, inner)
            separator = ","
        yield opening + closing if separator == opening else margin + closing


def print_json(data: Any) -> None:
    """An iterator is written as a list, an item at a time."""
    pieces = _json_pieces(data, "\n")
    while text := "".join(islice(pieces, 1000)):
        print(text, end="")
    print()


def qso_json(qso: Qso) -> dict[str, Any]:
    return {"call": qso.call, "time": iso_time(qso.time), "band": qso.band or None, "mode": qso.mode or None}


def qso_cells(qso: Qso) -> list[str]:
    return [iso_time(qso.time)[:16].replace("T", " "), qso.call, qso.band or "?", qso.mode or "?"]


def print_table(heading: str, rows: Iterable[Sequence[object]]) -> None:
    """`heading` names the columns, between bars."""
    cells = [[name.strip() for name in heading.split("|")], *([str(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        print("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())


def warn(text: str) -> None:
    for line in filter(None, text.split("\n")):
        print(line, file=sys.stderr)


def save(file: Attachment, folder: Path) -> Path:
    """Under a new name if a different file has this one: it might be the user's log."""
    folder.mkdir(parents=True, exist_ok=True)
    wanted = folder / file.name
    names = (wanted.with_stem(f"{wanted.stem}-{n}") if n > 1 else wanted for n in count(1))
    path = next(path for path in names if not path.exists() or path.read_bytes() == file.content)
    path.write_bytes(file.content)
    return path
