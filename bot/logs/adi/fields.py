"""The quick way through ADI records whose tags and lengths are in order.

adif-io takes time for every field, and most fields of a log repeat. So it reads each field the first time
that it occurs. Times and frequencies seldom repeat, and are taken as they stand.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import zip_longest
from operator import itemgetter
from typing import NamedTuple

import adif_io

from bot.logs.adi.repair import SPACE, is_header_field, reaches_past
from bot.logs.fields import KEPT
from bot.logs.limits import MAX_VALUE_KEPT
from bot.logs.table import Column

_HEAD = re.compile(r"([A-Za-z]\w{0,63}):([0-9]{1,5})(?::[A-Za-z])?", re.ASCII)
_AS_THEY_STAND = frozenset({"TIME_ON", "TIME_OFF", "FREQ"})
_OUTLINE = bytes(byte if chr(byte) in "<>" + SPACE or byte > 127 else ord(".") for byte in range(256))
"""Translates a record to where its brackets and spaces are, with a dot for any other plain character."""
_MEMORY, _MOST_OUTLINES, _MOST_STENCILS, _LONGEST_OUTLINE = 40_000, 3000, 500, 1000
_DROPPED, _CALL = 0, 1
"""The first cells of a row. The fields that are not kept share one."""

Row = Sequence[str]
"""A cell for each kept field that the file has shown so far: its token, or its value if that is taken as it
stands. Empty if the record has no such field."""


class _Head(NamedTuple):
    cell: int
    length: int
    as_it_stands: bool


class _Stencil(NamedTuple):
    """Cuts the records that have the same tags at the same places. A logger writes few such kinds."""

    tags: Sequence[str]
    tags_of: Callable[[str], Sequence[str]]
    row_of: Callable[[str], Row]


def as_adi(name: str, value: str) -> str:
    """A field without its opening bracket."""
    return f"{name}:{len(value)}>{value}"


class FieldCutter:
    """For one file. A token is the text of a field, from after its opening bracket to the next one."""

    def __init__(self, decode: Callable[[str], str]) -> None:
        self._decode = decode
        self._names = ["", "CALL"]
        self._heads: dict[str, _Head] = {}
        self._cells: dict[str, int] = {}
        """By the tokens that are known to be in order."""
        self._values = {"": ""}
        """What adif-io made of each token."""
        self._outlines: Counter[bytes] = Counter()
        self._stencils: dict[bytes, _Stencil] = {}

    def cut(self, raw: bytes) -> Row | None:
        """A record without its <EOR>. None if it needs repair."""
        piece, outline = raw.decode("latin-1"), raw.translate(_OUTLINE)
        stencil = self._stencils.get(outline)
        if stencil and stencil.tags_of(piece) == stencil.tags:
            return stencil.row_of(piece)
        row = self._cut_by_tokens(piece)
        if row and not stencil and len(raw) < _LONGEST_OUTLINE and raw.isascii():
            self._outlines[outline] += 1
            if self._outlines[outline] > 2 and len(self._stencils) < _MOST_STENCILS:
                self._stencils[outline] = self._stencil_of(piece)
        return row

    def _cut_by_tokens(self, piece: str) -> Row | None:
        row = [""] * len(self._names)
        heads, cells = self._heads, self._cells
        for token in piece.split("<")[1:]:
            cell = cells.get(token)
            if cell is None:
                head, closed, raw = token.partition(">")
                if not closed or (known := heads.get(head) or self._learn(head, row)) is None:
                    return None
                cell, length, as_it_stands = known
                if cell == _DROPPED:
                    if len(raw) < length or (not raw.isascii() and reaches_past(raw, length)):
                        return None
                    if len(raw) < 6:
                        cells[token] = cell
                    continue
                value = raw.strip(SPACE)
                if len(value) != length or len(raw) > MAX_VALUE_KEPT:
                    return None
                if as_it_stands:
                    token = value if value.isascii() else self._decode(value)
                else:
                    cells[token] = cell
            if cell != _DROPPED:
                if row[cell]:
                    return None
                row[cell] = token
        return row if row[_CALL] else None

    def _learn(self, head: str, row: list[str]) -> _Head | None:
        """A kept field that is new to the file gets a cell, in `row` too."""
        match = _HEAD.fullmatch(head)
        if not match or (name := match[1].upper()) in ("EOR", "EOH") or is_header_field(name):
            return None
        if name in KEPT and name not in self._names:
            self._names.append(name)
            row.append("")
        cell = self._names.index(name) if name in KEPT else _DROPPED
        self._heads[head] = known = _Head(cell, int(match[2]), name in _AS_THEY_STAND)
        return known

    def _stencil_of(self, piece: str) -> _Stencil:
        """From a record that has just been found in order."""
        tags, cells = [], [slice(0)] * len(self._names)
        for field in re.finditer("<([^<>]*)>([^<]*)", piece):
            cell, length, as_it_stands = self._heads[field[1]]
            tags.append(slice(*field.span(1)))
            if as_it_stands:
                start = field.end() - len(field[2].lstrip(SPACE))
                cells[cell] = slice(start, start + length) if length else cells[cell]
            elif cell != _DROPPED:
                cells[cell] = slice(field.start(1), field.end())
        return _Stencil(itemgetter(*tags)(piece), itemgetter(*tags), itemgetter(*cells))

    def _tidy(self, name: str, token: str) -> str:
        raw = token.partition(">")[2]
        value = raw.strip(SPACE)
        return token if raw.isascii() and raw.startswith(value) else as_adi(name, self._decode(value))

    def _read(self, name: str, tokens: Column) -> Column:
        values = self._values
        if new := list(set(tokens).difference(values)):
            # A record costs adif-io as much as two fields, so they all go into one, with numbered names.
            text = "".join([f"<{number}_{self._tidy(name, token)}" for number, token in enumerate(new)])
            [record], _ = adif_io.read_from_string(text + "<EOR>")
            values.update({token: record.get(f"{number}_{name}", "") for number, token in enumerate(new)})
        return list(map(values.__getitem__, tokens))

    def columns(self, rows: Iterable[Row]) -> dict[str, Column]:
        found: dict[str, Column] = {}
        for name, cells in zip(self._names, zip_longest(*rows, fillvalue=""), strict=False):
            if any(cells):
                found[name] = cells if name in _AS_THEY_STAND else self._read(name, cells)
        self._forget_if_full()
        return found

    def _forget_if_full(self) -> None:
        if len(self._heads) + len(self._cells) > _MEMORY:
            self._heads.clear()
            self._cells.clear()
        if len(self._values) > _MEMORY:
            self._values = {"": ""}
        if len(self._outlines) > _MOST_OUTLINES:
            self._outlines.clear()
            self._stencils.clear()
