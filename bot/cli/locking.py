"""Keeps a second bot out of a data folder."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from bot.cli.errors import CommandError


@contextmanager
def sole_use(folder: Path) -> Iterator[None]:
    """Holds the folder's lock, or raises CommandError if another process has it.

    The system releases the lock when the process ends, however it ends.
    """
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    lock = FileLock(folder / "qsobot.lock")
    try:
        lock.acquire(timeout=1)
    except Timeout:
        raise CommandError(f"another qsobot is running on {folder}: stop it first") from None
    try:
        yield
    finally:
        lock.release()
