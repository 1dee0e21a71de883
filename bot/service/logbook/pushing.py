"""Takes in the QSOs that a logger uploads with a user's personal key."""

import asyncio
import hashlib
import json
import logging
import re
import secrets
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from functools import partial
from typing import NamedTuple, Self

from bot.logs.formats import text_format
from bot.logs.reader import read_log
from bot.logs.report import Fault, Note, UnreadableError
from bot.radio.qso import Qso
from bot.service.club.station_logs import add_pushed
from bot.service.jobs.importing import Pushed
from bot.service.logbook.importing import Upload, import_log
from bot.service.runtime.context import Profile, RequestContext, profile_of
from bot.service.runtime.services import Services
from bot.service.runtime.tasks import Tasks
from bot.service.runtime.trouble import diagnose
from bot.service.scores.event_jobs import despite_suspensions
from bot.storage import logger_keys
from bot.storage.db.database import persistently
from bot.storage.inbox import PUSHES_FILE_NAME, Inbox, Waiting, open_inbox
from bot.storage.logger_keys import KeyOwner
from bot.storage.qsos.rows import qso_of_json, row_of

__all__ = ["Arrival", "KeyOwner", "Pushes", "disconnect", "new_key", "open_pushes", "owner_of", "read_pushed"]
log = logging.getLogger(__name__)
MOST_QSOS = 1000
"""The most records that one push may have."""
_MOST_ATTEMPTS = 5
_RETRY_SECONDS = 30
_KEY_BYTES = 16
_REQUEST_BYTES = 12
_BYTES_AS_SLOW_AS_A_QSO = 5
"""So few bytes may take as long to read as a usual QSO, if they are made to be slow."""
_STRING_START = re.compile(r'"string"\s{0,40}:\s{0,40}"')
_STRING_END = re.compile(r'(?<=<eor>)\s{0,40}"\s{0,40}}\s{0,40}\Z', re.I)
_NAMING_FIELD = re.compile(r"<(?:call|qso_date|time_on):[0-9]{1,2}(?::\w)?>([\w/.:-]{1,20})", re.I)
_MOST_NAMING_FIELDS = 3


def _hash(key: str) -> str:
    """Returns the form in which a key is stored. A key is random and long, so a quick hash hides it."""
    return hashlib.sha256(key.strip().encode(errors="replace")).hexdigest()


class NewKey(NamedTuple):
    key: str
    """The key itself, which is not stored and so can be shown only once."""
    replaces_another: bool


async def new_key(context: RequestContext, lang: str) -> NewKey:
    """Gives the user a key in place of any earlier one. `lang` is the language of their app."""
    key = f"qb{secrets.token_hex(_KEY_BYTES)}"
    replaces_another = await logger_keys.set_key(context.app.db, KeyOwner(context.user, lang), _hash(key))
    return NewKey(key=key, replaces_another=replaces_another)


async def has_key(context: RequestContext) -> bool:
    return await logger_keys.has_key(context.app.db, context.user)


async def disconnect(context: RequestContext) -> None:
    """Withdraws the user's key."""
    await logger_keys.drop_key(context.app.db, context.user)


async def owner_of(app: Services, key: str) -> KeyOwner | None:
    """Returns the owner of a key, or None if it is unknown or its owner's data is being erased."""
    owner = await logger_keys.owner_of(app.db, _hash(key))
    if owner is None or owner.user in app.erasures:
        return None
    return owner


class Skipped(NamedTuple):
    """A record that gave no QSO."""

    fault: Fault
    label: str
    """What the user can find it by, such as its call and date. It may be empty."""


class ReadPush(NamedTuple):
    qsos: list[Qso]
    """It is empty if every record was skipped."""
    skipped: list[Skipped]


def _unescaped_adif(text: str) -> str:
    """Returns the ADIF that WSJT-X 3 has put last in its JSON, without escaping quotes or backslashes."""
    start = _STRING_START.search(text)
    end = _STRING_END.search(text)
    if start is None or end is None:
        raise UnreadableError("not-json")
    return text[start.end() : end.start()]


def _adif_in(body: bytes) -> str:
    """Returns the `string` of a push. Raises UnreadableError."""
    text = body.decode("utf-8-sig", "replace")
    try:
        # It is not strict, so that the ADIF in a string may hold line breaks that are not escaped.
        fields = json.loads(text, strict=False)
    except (ValueError, RecursionError):
        return _unescaped_adif(text)
    if not isinstance(fields, dict):
        raise UnreadableError("not-json")
    adif = fields.get("string")
    if not isinstance(adif, str):
        raise UnreadableError("no-qsos")
    return adif


def _skipped_records(adif: str, qsos: list[Qso], notes: list[Note]) -> list[Skipped]:
    """Labels a push's only record with its call, date and time, and one of many with the value at fault."""
    if len(notes) == 1 and not qsos:
        label = " ".join(_NAMING_FIELD.findall(adif)[:_MOST_NAMING_FIELDS])
        return [Skipped(notes[0].fault, label or notes[0].value)]
    return [Skipped(note.fault, note.value) for note in notes]


def _read(body: bytes) -> ReadPush:
    adif = _adif_in(body)
    raw = adif.encode(errors="replace")
    if text_format(raw) != "adi":
        raise UnreadableError("no-qsos")
    qsos, report = read_log(raw)
    if len(qsos) + len(report.skipped) > MOST_QSOS:
        raise UnreadableError("too-many-qsos")
    return ReadPush(qsos=qsos, skipped=_skipped_records(adif, qsos, report.skipped))


async def read_pushed(app: Services, body: bytes) -> ReadPush:
    """Reads the JSON of a push, and the ADIF in its `string`, off the event loop.

    Raises UnreadableError. Beside the kinds of any log, it may be `not-json`.
    """
    return await app.workers.run(len(body) // _BYTES_AS_SLOW_AS_A_QSO, _read, body)


class PendingPush(NamedTuple):
    """A push as it waits in the inbox. It may be imported by a later release than the one that wrote it.

    An erasure finds it by the first item of its JSON, which is the user.
    """

    user: int
    key_hash: str
    qsos: list[Qso]

    def as_json(self) -> str:
        return json.dumps([self.user, self.key_hash, [row_of(qso) for qso in self.qsos]])

    @classmethod
    def from_json(cls, text: str) -> Self:
        user, key_hash, rows = json.loads(text)
        return cls(user=user, key_hash=key_hash, qsos=[qso_of_json(row) for row in rows])


class Arrival(NamedTuple):
    """A push that has been imported or refused, and of which the user can be told."""

    profile: Profile
    lang: str
    qsos: list[Qso]
    outcome: Upload | UnreadableError


async def _outcome_of(context: RequestContext, qsos: list[Qso]) -> Upload | UnreadableError:
    """Imports pushed QSOs. A refusal is returned and not raised, since trying again would not help."""
    try:
        return await import_log(context, Pushed(qsos), len(qsos))
    except UnreadableError as error:
        return error


class Pushes:
    """The queue of pushes. It imports each in a task of its own, and then calls `arrived`.

    A push is first written to an inbox in a separate file, which no import's lock delays.
    """

    def __init__(self, app: Services, inbox: Inbox, arrived: Callable[[Arrival], None]) -> None:
        self._app = app
        self._inbox = inbox
        self._arrived = arrived
        self._tasks = Tasks()

    async def accept(self, owner: KeyOwner, key: str, qsos: list[Qso]) -> asyncio.Task[None]:
        """Puts the QSOs safely on disk, and returns the task that imports them. Raises StorageError."""
        push = PendingPush(user=owner.user, key_hash=_hash(key), qsos=qsos)
        request = f"push:{secrets.token_hex(_REQUEST_BYTES)}"
        payload = await asyncio.to_thread(push.as_json)
        waiting = Waiting(key=request, attempts=0, payload=payload)
        await self._inbox.record(waiting, self._app.now)
        return self.start(waiting)

    def start(self, waiting: Waiting) -> asyncio.Task[None]:
        """Starts to import a push that is in the inbox."""
        return self._tasks.spawn(self._import_with_retries(waiting))

    async def _import_with_retries(self, waiting: Waiting) -> None:
        """Imports a push and takes it out of the inbox. One that keeps failing stays there."""
        for _ in range(_MOST_ATTEMPTS):
            try:
                await despite_suspensions(partial(self._import, waiting))
            except Exception as error:
                diagnose(error, "A logger's upload")
                await asyncio.sleep(_RETRY_SECONDS)
            else:
                await persistently(partial(self._inbox.finish, waiting.key))
                return
        log.error("A logger's upload waits for the next start")

    async def _import(self, waiting: Waiting) -> None:
        app = self._app
        push = await asyncio.to_thread(PendingPush.from_json, waiting.payload)
        async with app.turn_of(push.user):
            profile = await profile_of(app, push.user)
            owner = await logger_keys.owner_of(app.db, push.key_hash)
            # An erasure takes the user's pushes out of the inbox, but for one that is just being written.
            is_unknown_user = owner is None and not profile.revision
            if is_unknown_user or not await self._inbox.is_waiting(waiting.key):
                return
            context = RequestContext(app, profile, waiting.key, app.now)
            try:
                await add_pushed(context, push.qsos)
                outcome = await _outcome_of(context, push.qsos)
            finally:
                await context.close()
        lang = profile.lang
        if not lang and owner is not None:
            lang = owner.lang
        self._arrived(Arrival(profile=context.profile, lang=lang, qsos=push.qsos, outcome=outcome))

    async def tidy(self) -> None:
        """Makes the inbox forget the pushes that were imported long ago."""
        await self._inbox.tidy(self._app.now)

    async def scrub(self) -> None:
        """Overwrites on disk the QSOs of the pushes that have been imported."""
        await self._inbox.scrub()

    async def settle(self) -> None:
        """Waits for the imports that have been started."""
        await self._tasks.settle()

    async def close(self) -> None:
        """Stops the imports. Their pushes stay in the inbox for the next start."""
        await self._tasks.stop()


@asynccontextmanager
async def open_pushes(app: Services, arrived: Callable[[Arrival], None]) -> AsyncIterator[Pushes]:
    """Opens the queue, and starts on the pushes that were left waiting when the bot last stopped."""
    async with open_inbox(app.db.path.parent, PUSHES_FILE_NAME) as inbox:
        pushes = Pushes(app, inbox, arrived)
        for waiting in await inbox.waiting():
            pushes.start(waiting)
        try:
            yield pushes
        finally:
            await pushes.close()
