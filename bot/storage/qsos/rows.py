"""Converts between QSOs or copies and the rows of the `qsos` table, by the table of columns.

The lists of columns here are SQL text. Each conversion checks the length of what it is given, so a row that
does not fit the fields raises an error and shifts no value.
"""

from collections.abc import Iterable, Mapping, Sequence
from itertools import repeat
from typing import Any

from bot.matching.sources import Copy, Kind, Origin, State
from bot.radio.qso import MINUTE, Qso
from bot.storage.qsos.columns import COLUMNS, STATE, Column, setup_of, setup_text, site_of, site_text

# These belong to `columns`, and can be imported from here too.
__all__ = ["setup_of", "setup_text", "site_of", "site_text"]

_QSO_NAMES = tuple(column.name for column in COLUMNS)
_COPY_NAMES = (*_QSO_NAMES, "own", "minute", "source", "digest", "import")
_STATE_INDEX = COLUMNS.index(STATE)
_ENCODERS = [(index, column.encode) for index, column in enumerate(COLUMNS) if column.encode]
_DECODERS = [(index, column.decode) for index, column in enumerate(COLUMNS) if column.decode]

QSO_COLUMNS = ", ".join(_QSO_NAMES)
"""The columns that make a `Qso`."""
COPY_COLUMNS = ", ".join(_COPY_NAMES)
"""The columns that make a `Copy`."""
ALL_COLUMNS = f"user, {COPY_COLUMNS}, hidden"
KEY_COLUMNS = "station, own, minute, band, mode, source"
"""The columns of `Copy.key`, in its order. With `user`, they are the table's primary key."""
IN_LIST = "IN (SELECT value FROM json_each(?))"
"""A condition whose one argument is a JSON array."""
DERIVED = 0
"""The source of a row that is joined from several copies."""
DAYS_BEFORE_1970 = 100_000
"""SQL's division rounds a time before 1970 upward. Adding this many days first makes any time positive."""
NEW_REVISION = (
    "INSERT INTO users (user, revision) VALUES (?, hex(randomblob(8))) "
    "ON CONFLICT DO UPDATE SET revision = excluded.revision"
)
"""The statement that makes all that was derived from a user's data stale. Its argument is the user."""


def placeholders(columns: str) -> str:
    """Returns a question mark for each column in a list of columns."""
    return ", ".join("?" for _ in columns.split(","))


def copy_columns_with(expressions: Mapping[str, object]) -> str:
    """Returns COPY_COLUMNS for a SELECT, with SQL expressions in place of the columns that are named."""
    return ", ".join(f"{expressions.get(name, name)} AS {name}" for name in _COPY_NAMES)


# One QSO or copy at a time


def _encoded(qso: Qso) -> list[Any]:
    values: list[Any] = list(qso)
    for index, encode in _ENCODERS:
        values[index] = encode(values[index])
    return values


def row_of(qso: Qso) -> tuple[Any, ...]:
    """Returns the values of QSO_COLUMNS. They can also be stored as JSON: see `qso_of_json`."""
    return tuple(_encoded(qso))


def copy_row(copy: Copy) -> tuple[Any, ...]:
    """Returns the values of COPY_COLUMNS."""
    values = _encoded(copy.qso)
    values[_STATE_INDEX] = int(copy.state)
    minute = copy.qso.time // MINUTE
    return *values, copy.own, minute, copy.source, copy.digest, copy.changed_by


def _decoded(values: list[Any]) -> Qso:
    """Returns the QSO with these values of QSO_COLUMNS. It decodes the list in place."""
    for index, decode in _DECODERS:
        values[index] = decode(values[index])
    return Qso._make(values)


def copy_of(row: Sequence[Any], sources: Mapping[int, Origin]) -> Copy:
    """Returns the copy in a row of COPY_COLUMNS. A source that is not in `sources` is taken for a log."""
    values = list(row[: len(COLUMNS)])
    own, _minute, source, digest, changed_by = row[len(COLUMNS) :]
    state = State(values[_STATE_INDEX])
    values[_STATE_INDEX] = State.LIVE  # the state is the copy's, and its QSO is never marked as vanished
    origin = sources.get(source)
    return Copy(
        qso=_decoded(values),
        source=source,
        kind=origin.kind if origin else Kind.LOG,
        state=state,
        own=own,
        digest=digest,
        changed_by=changed_by,
    )


def _stored_default(column: Column) -> Any:
    default = Qso._field_defaults[column.field]
    return column.encode(default) if column.encode else default


def qso_of_json(row: Sequence[Any]) -> Qso:
    """Returns the QSO in a `row_of` that was stored as JSON, perhaps by an earlier release.

    The fields that were added since then get their defaults.
    """
    defaults = [_stored_default(column) for column in COLUMNS[len(row) :]]
    return _decoded([*row, *defaults])


# Many QSOs at a time. They go column by column, which leaves the loop over the QSOs to `map` and `zip`.


def columns_of(qsos: Sequence[Qso]) -> dict[str, Sequence[Any]]:
    """Returns the values of each of QSO_COLUMNS, by its name. There must be at least one QSO."""
    by_field = zip(*qsos, strict=True)
    by_name: dict[str, Sequence[Any]] = {}
    for column, values in zip(COLUMNS, by_field, strict=True):
        by_name[column.name] = list(map(column.encode, values)) if column.encode else values
    return by_name


def qsos_of_columns(by_name: Mapping[str, Sequence[Any]]) -> list[Qso]:
    """Returns the QSOs with these values in each column. A column that is left out gives its default."""
    count = len(by_name["station"])
    by_field: list[Iterable[Any]] = []
    for column in COLUMNS:
        if column.name not in by_name:
            by_field.append(repeat(Qso._field_defaults[column.field], count))
        elif column.decode:
            by_field.append(map(column.decode, by_name[column.name]))
        else:
            by_field.append(by_name[column.name])
    return list(map(Qso._make, zip(*by_field, strict=True)))


def qsos_of(rows: Iterable[Any]) -> list[Qso]:
    """Returns the QSOs in rows of QSO_COLUMNS."""
    by_column = list(zip(*rows, strict=True))
    if not by_column:
        return []
    return qsos_of_columns(dict(zip(_QSO_NAMES, by_column, strict=True)))
