"""A failure, in terms that a user can be told."""

import errno
import logging
from typing import Literal

from bot.service.runtime.workers import WorkerDiedError
from bot.storage.db.connection import StorageError
from bot.storage.db.database import FILE_NAME

log = logging.getLogger(__name__)
Trouble = Literal["full", "busy", "damaged", "worker", "other"]


def diagnose(error: Exception, during: str) -> Trouble:
    """Writes it to the log too."""
    if isinstance(error, StorageError) and error.kind == "damaged":
        log.error(
            "%s is damaged (%s): stop the bot, and run `qsobot restore` with a backup", FILE_NAME, error
        )
        return "damaged"
    if isinstance(error, StorageError):
        log.error("Storage failed (%s): %s", error.kind, error)
        return "full" if error.kind == "full" else "busy" if error.kind == "busy" else "other"
    if isinstance(error, WorkerDiedError):
        log.error("A worker process died twice on one job")
        return "worker"
    log.error("%s failed", during, exc_info=error)
    return "full" if isinstance(error, OSError) and error.errno == errno.ENOSPC else "other"
