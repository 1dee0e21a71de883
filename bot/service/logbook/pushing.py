"""QSOs that a logger uploads with a personal key."""

import asyncio
import hashlib
import json
import logging
import secrets
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from functools import partial
from typing import NamedTuple

from bot.logs.formats import text_format
from bot.logs.reader import read_log
from bot.logs.report import UnreadableError
from bot.radio.qso import Qso
from bot.service.jobs.importing import Pushed
from bot.service.logbook.importing import Upload, import_log
from bot.service.runtime.context import Profile, RequestContext, profile_of
from bot.service.runtime.services import Services
from bot.service.runtime.tasks import Tasks
from bot.service.runtime.trouble import diagnose
from bot.storage import logger_keys
from bot.storage.db.database import persistently
from bot.storage.inbox import Inbox, Waiting, open_inbox
from bot.storage.logger_keys import KeyOwner
from bot.storage.qsos.rows import qsos_of, row_of

__all__ = ["Arrival", "KeyOwner", "Pushes", "disconnect", "new_key", "open_pushes", "owner_of", "read_pushed"]
log = logging.getLogger(__name__)
FILE_NAME = "pushes.sqlite3"
MOST_QSOS = 1000
_MOST_ATTEMPTS = 5
_RETRY_SECONDS = 30
_BYTES_A_QSO = 100


def _hash(key: str) -> str:
    """A key is random and long, so a quick hash hides it."""
    return hashlib.sha256(key.strip().encode(errors="replace")).hexdigest()


async def new_key(context: RequestContext, lang: str) -> tuple[str, bool]:
    """The key, which is not stored, and whether it replaces another."""
    key = f"qb{secrets.token_hex(16)}"
    return key, await logger_keys.set_key(context.app.db, KeyOwner(context.user, lang), _hash(key))


async def disconnect(context: RequestContext) -> None:
    await logger_keys.drop_key(context.app.db, context.user)


async def owner_of(app: Services, key: str) -> KeyOwner | None:
    owner = await logger_keys.owner_of(app.db, _hash(key))
    return None if owner and owner.user in app.erasures else owner


def _read(raw: bytes) -> tuple[list[Qso], int]:
    if text_format(raw) != "adi":
        raise UnreadableError("no-qsos")
    qsos, report = read_log(raw)
    return qsos, report.skips.total()


async def read_pushed(app: Services, adif: str) -> tuple[list[Qso], int]:
    """The QSOs, and the number of records that were skipped. Raises UnreadableError."""
    raw = adif.encode(errors="replace")
    return await app.workers.run(len(raw) // _BYTES_A_QSO, _read, raw)


class Arrival(NamedTuple):
    profile: Profile
    lang: str
    qsos: list[Qso]
    outcome: Upload | UnreadableError


class Pushes:
    """An upload is written to a file of its own first, which no import's lock delays."""

    def __init__(self, app: Services, inbox: Inbox, arrived: Callable[[Arrival], None]) -> None:
        self._app, self._inbox, self._arrived = app, inbox, arrived
        self._tasks = Tasks()

    async def accept(self, owner: KeyOwner, key: str, qsos: list[Qso]) -> asyncio.Task[None]:
        """They are on disk when it returns. Gives the task that imports them. Raises StorageError."""
        payload = json.dumps([owner.user, _hash(key), [row_of(qso) for qso in qsos]])
        waiting = Waiting(f"push:{secrets.token_hex(12)}", 0, payload)
        await self._inbox.record(waiting, self._app.now)
        return self.start(waiting)

    def start(self, waiting: Waiting) -> asyncio.Task[None]:
        return self._tasks.spawn(self._work(waiting))

    async def _work(self, waiting: Waiting) -> None:
        for _ in range(_MOST_ATTEMPTS):
            try:
                await self._import(waiting)
            except Exception as error:
                diagnose(error, "A logger's upload")
                await asyncio.sleep(_RETRY_SECONDS)
            else:
                await persistently(partial(self._inbox.finish, waiting.key))
                return
        log.error("A logger's upload waits for the next start")

    async def _import(self, waiting: Waiting) -> None:
        app, (user, key_hash, rows) = self._app, json.loads(waiting.payload)
        async with app.turn_of(user):
            profile, qsos = await profile_of(app, user), qsos_of(rows)
            owner = await logger_keys.owner_of(app.db, key_hash)
            if not (owner or profile.revision):  # the user has left
                return
            context = RequestContext(app, profile, waiting.key, app.now)
            try:
                outcome: Upload | UnreadableError = await import_log(context, Pushed(qsos), len(qsos))
            except UnreadableError as error:
                outcome = error
            finally:
                await context.close()
        self._arrived(Arrival(context.profile, profile.lang or (owner.lang if owner else ""), qsos, outcome))

    async def tidy(self) -> None:
        await self._inbox.tidy(self._app.now)

    async def scrub(self) -> None:
        await self._inbox.scrub()

    async def settle(self) -> None:
        await self._tasks.settle()

    async def close(self) -> None:
        await self._tasks.stop()


@asynccontextmanager
async def open_pushes(app: Services, arrived: Callable[[Arrival], None]) -> AsyncIterator[Pushes]:
    async with open_inbox(app.db.path.parent, FILE_NAME) as inbox:
        pushes = Pushes(app, inbox, arrived)
        for waiting in await inbox.waiting():
            pushes.start(waiting)
        try:
            yield pushes
        finally:
            await pushes.close()
