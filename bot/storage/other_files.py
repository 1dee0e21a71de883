"""Erases a user from the files that lie beside the database, and that the bot may not have open.

They are the databases that a restore has set aside, and the inbox of loggers' uploads.
"""

import logging
import sqlite3
from collections.abc import Callable
from pathlib import Path

from bot.storage.club.forgetting import forget_in_copy
from bot.storage.db.connection import StorageError, connect, database_files
from bot.storage.db.opening import check_whole
from bot.storage.db.shredding import shred
from bot.storage.db.upkeep import RESTORING_FILE, SET_ASIDE_FILES
from bot.storage.inbox import PUSHES_FILE_NAME

log = logging.getLogger(__name__)
_WAY_OUT = "delete it"
# A copy may be of any format, so its own schema says which of its tables name a user.
_COLUMNS_THAT_NAME_A_USER = """
    SELECT tables.name, columns.name FROM sqlite_schema AS tables, pragma_table_info(tables.name) AS columns
    WHERE tables.type = 'table' AND columns.name IN ('user', 'chat')
"""
# A payload is a JSON array that starts with the user.
_DELETE_PUSHES = "DELETE FROM updates WHERE json_extract(payload, '$[0]') = ?"


def _delete_from_copy(db: sqlite3.Connection, user: int) -> None:
    db.execute("BEGIN IMMEDIATE")
    forget_in_copy(db, user)
    for table, column in db.execute(_COLUMNS_THAT_NAME_A_USER).fetchall():
        db.execute(f'DELETE FROM "{table}" WHERE {column} = ?', (user,))
    db.execute("COMMIT")


def _delete_pushes(db: sqlite3.Connection, user: int) -> None:
    db.execute(_DELETE_PUSHES, (user,))


def _erase_from(path: Path, delete: Callable[[sqlite3.Connection, int], None], user: int) -> bool:
    """Deletes and overwrites a user's rows in one file, and returns whether that has succeeded."""
    if not any(part.exists() and part.stat().st_size for part in database_files(path)):
        return True
    try:
        if path.stat().st_size == 0:  # SQLite would delete its write-ahead log, which may be all that is left
            raise StorageError("damaged", "it is empty but for its log")
        # In a damaged file, rows may lie where no deletion reaches them.
        check_whole(path, _WAY_OUT)
        with connect(path) as db:
            delete(db, user)
            is_busy, _, _ = db.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()
        if is_busy:
            raise StorageError("busy", "another program is reading it")
    except (StorageError, OSError) as error:
        log.error("A user who sent /forget may still be in %s, which should be deleted: %s", path, error)
        return False
    return True


def erase_from_other_files(folder: Path, user: int) -> bool:
    """Erases a user from those files in the data folder, and returns whether all of them could be cleared."""
    for leftover in folder.glob(f"{RESTORING_FILE}*"):  # a restore was interrupted
        shred(leftover)
    cleared = [_erase_from(folder / PUSHES_FILE_NAME, _delete_pushes, user)]
    for copy in folder.glob(SET_ASIDE_FILES):
        cleared.append(_erase_from(copy, _delete_from_copy, user))
    return all(cleared)
