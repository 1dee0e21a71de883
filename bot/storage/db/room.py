"""Checks that there is room on the disk to upgrade the main database, before anything is changed.

A migration is one transaction. So each page that it writes or frees is in the write-ahead log first, and
the old content of the pages that one statement changes is kept in SQLite's temporary folder meanwhile. The
figures below are measured, and rounded up.
"""

import os
import shutil
import tempfile
from math import ceil
from pathlib import Path
from typing import NamedTuple

from bot.storage.db.connection import StorageError, connect_to_inspect, format_of

_MEGABYTE = 2**20
_SPARE_BYTES = 4 * _MEGABYTE
"""This is enough for the migrations that only add tables and columns."""
_USUAL_TEMPORARY_FOLDERS = ("/var/tmp", "/usr/tmp", "/tmp")


class Room(NamedTuple):
    """An amount of free space that is needed in the data folder, and one in the temporary folder."""

    data: float
    temporary: float


_FOR_A_BYTE_OF_FORMAT_1 = Room(data=3.6, temporary=1.2)
"""The migration from format 1 copies every QSO into a new table."""
_FOR_AN_IMPORT = Room(data=120, temporary=80)
"""A later migration may rewrite the list of imports, which has a row for each upload of a logger."""


def _temporary_folder() -> Path:
    """Returns the folder for SQLite's temporary files, by the rule that SQLite itself follows."""
    if os.name != "posix":
        return Path(tempfile.gettempdir())
    chosen = (os.environ.get("SQLITE_TMPDIR", ""), os.environ.get("TMPDIR", ""))
    for name in (*chosen, *_USUAL_TEMPORARY_FOLDERS):
        if name and Path(name).is_dir() and os.access(name, os.W_OK | os.X_OK):
            return Path(name)
    return Path.cwd()


def _room_needed(path: Path, present_format: int) -> Room | None:
    """Returns the bytes that the upgrade of a database needs, or None if it needs no upgrade."""
    with connect_to_inspect(path, "mode=rw") as db:
        version = format_of(db)
        if not 0 < version < present_format:
            return None
        if version == 1:
            each = _FOR_A_BYTE_OF_FORMAT_1
            [(count,)] = db.execute("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size")
        else:
            each = _FOR_AN_IMPORT
            [(count,)] = db.execute("SELECT count(*) FROM imports")
    return Room(data=count * each.data + _SPARE_BYTES, temporary=count * each.temporary)


def _is_on_one_disk(first: Path, second: Path) -> bool:
    return first.stat().st_dev == second.stat().st_dev


def _require_free(path: Path, folder: Path, needed: float, way_out: str) -> None:
    free = shutil.disk_usage(folder).free
    if free < needed:
        detail = (
            f"upgrading {path} needs {ceil(needed / _MEGABYTE)} MB free in {folder}, "
            f"which has {free // _MEGABYTE} MB: {way_out}; nothing was changed"
        )
        raise StorageError("full", detail)


def require_room_to_upgrade(path: Path, present_format: int) -> None:
    """Raises StorageError if the database at `path` is of an earlier format, and the disk is too full."""
    needed = _room_needed(path, present_format) if path.exists() else None
    if needed is None:
        return
    temporary = _temporary_folder()
    if _is_on_one_disk(path.parent, temporary):
        _require_free(path, path.parent, needed.data + needed.temporary, "make room")
        return
    _require_free(path, path.parent, needed.data, "make room")
    _require_free(path, temporary, needed.temporary, "make room, or set SQLITE_TMPDIR to another folder")
