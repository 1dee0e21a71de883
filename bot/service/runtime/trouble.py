"""Sorts failures into the few kinds that a user can be told of."""

import errno
import logging
from typing import Literal

from bot.service.runtime.workers import WorkerDiedError
from bot.storage.db.connection import StorageError
from bot.storage.db.database import FILE_NAME

log = logging.getLogger(__name__)
Trouble = Literal["full", "busy", "damaged", "worker", "other"]


def _diagnose_storage(error: StorageError) -> Trouble:
    if error.kind == "damaged":
        log.error(
            "%s is damaged (%s): stop the bot, and run `qsobot restore` with a backup", FILE_NAME, error
        )
        return "damaged"
    log.error("Storage failed (%s): %s", error.kind, error)
    if error.kind == "full":
        return "full"
    if error.kind == "busy":
        return "busy"
    return "other"


def diagnose(error: Exception, during: str) -> Trouble:
    """Logs an error for the operator, and returns its kind. `during` names the work that failed."""
    if isinstance(error, StorageError):
        return _diagnose_storage(error)
    if isinstance(error, WorkerDiedError):
        log.error("A worker process died twice on one job")
        return "worker"
    log.error("%s failed", during, exc_info=error)
    if isinstance(error, OSError) and error.errno == errno.ENOSPC:
        return "full"
    return "other"
