"""Serves the part of Wavelog's API that logging programs use to upload QSOs.

| Path | Answer |
|---|---|
| `/api/auth/KEY` | whether the key is valid, in XML |
| `/api/station_info/KEY` | one station profile, with the user's call |
| `/api/qso` | takes the ADIF records in the posted JSON |
| `/api/qso/true` | a dry run: success for a valid key, with nothing stored |
| `/api/radio` | a report of the rig's state: success for a valid key, with nothing stored |

No error may hold "created", the word that stands for success: GridTracker looks for it anywhere in the reply.
QLog stops for good at a record that is refused, so one that is skipped is a success too, and the user hears
of it in the chat.

The key is picked out of a body without parsing it. So only an upload with a valid key is parsed, within its
user's limits and off the event loop.
"""

import asyncio
import json
import re
from collections import Counter
from collections.abc import AsyncIterator
from contextlib import AbstractAsyncContextManager, asynccontextmanager
from http import HTTPStatus
from weakref import WeakValueDictionary

from bot.chat.skipped_records import SkippedRecords
from bot.logs.limits import MB
from bot.logs.report import UnreadableError
from bot.service.logbook.pushing import MOST_QSOS, KeyOwner, Pushes, ReadPush, owner_of, read_pushed
from bot.service.runtime.context import profile_of
from bot.service.runtime.listening import BodyTooLargeError, BrokenRequestError, Request, Response, serve_http
from bot.service.runtime.services import Services
from bot.service.runtime.trouble import diagnose
from bot.wording.texts import LANGUAGES, Texts

MOST_BYTES = MB
REQUESTS = 600
"""The most uploads that one user may make at full speed in `SECONDS`."""
SECONDS = 600
PACE_SECONDS = 0.2
"""Each further upload waits so long. QLog's first upload is a whole log, at one QSO a request."""
_MOST_PACED_BYTES = 16 * 1024
"""A further upload that is larger than one QSO can be is refused."""
_MOST_PACED_UNDER_WAY = 10
"""So is one from a logger that does not wait for its answers, since each that waits holds a connection."""
MOST_UNDER_WAY = 200
"""The most uploads of one user that may be waiting to be read or imported."""
_IMPORT_SECONDS = 2.0
"""How long an answer waits for the import. WaveLogGate waits five seconds in all."""
_LONGEST_PATH = 500
_SLASHES = re.compile("/+")
_PATH = re.compile(r".*?/api/(?:(?P<query>auth|station_info)/(?P<key>[^/]*)|(?P<post>qso|qso/true|radio))/?")
"""Loggers put `/index.php` or the like before the path."""
_KEY_FIELD = re.compile(rb'"key"\s{0,40}+:\s{0,40}+("[^"]{0,200}+")')
_BAD_KEY = "The key is wrong or was replaced: /connect in the bot gives a new one"
_NO_QSOS = "No ADIF record is in `string`"
_NOT_JSON = "The request is not a JSON object"


class _RefusedError(Exception):
    """A request is refused. Its logger may show the reason to the user."""

    def __init__(self, status: HTTPStatus, reason: str) -> None:
        super().__init__(reason)
        self.status = status


def _over_limit(status: HTTPStatus, message: str, **figures: int) -> _RefusedError:
    """Returns a refusal that names a limit. It is in every language, since the sender may not be known."""
    reasons = [Texts(lang)(message, **figures) for lang in LANGUAGES]
    return _RefusedError(status, " / ".join(reasons))


def _json(body: object, status: HTTPStatus = HTTPStatus.OK) -> Response:
    return Response(status, json.dumps(body, separators=(",", ":")), "application/json")


def _created(count: int, errors: int = 0) -> Response:
    body = {"status": "created", "adif_count": count, "adif_errors": errors, "messages": [""]}
    return _json(body, HTTPStatus.CREATED)


def _failed(status: HTTPStatus, reason: str) -> Response:
    """Gives the reason twice: QLog shows `messages`, and the others show `reason`."""
    return _json({"status": "failed", "reason": reason, "messages": [reason]}, status)


async def _read_body(request: Request) -> bytes:
    """Returns what is posted. Raises _RefusedError."""
    try:
        return await request.read_body(MOST_BYTES)
    except BodyTooLargeError:
        status = HTTPStatus.REQUEST_ENTITY_TOO_LARGE
        raise _over_limit(status, "push-too-large", mb=MOST_BYTES // MB) from None
    except BrokenRequestError:
        raise _RefusedError(HTTPStatus.BAD_REQUEST, _NOT_JSON) from None


def _key_in(body: bytes) -> str:
    """Returns the key in a posted JSON object, or an empty string. Raises _RefusedError for no object."""
    field = _KEY_FIELD.search(body)
    if field is None:
        if not body.rstrip().endswith(b"}"):
            raise _RefusedError(HTTPStatus.BAD_REQUEST, _NOT_JSON)
        return ""
    try:
        return str(json.loads(field[1], strict=False))
    except ValueError:
        return ""


class _UploadLimits:
    """Limits each user's uploads: those in one window of time, and those that are under way."""

    def __init__(self) -> None:
        self._window_start = 0
        self._in_window: Counter[int] = Counter()
        self._under_way: Counter[int] = Counter()
        self._reading: WeakValueDictionary[int, asyncio.Lock] = WeakValueDictionary()

    def count(self, user: int, now: int, size: int) -> float:
        """Counts an upload of `size` bytes, and returns how long it must wait. Raises _RefusedError."""
        if now - self._window_start >= SECONDS:
            self._window_start = now
            self._in_window.clear()
        self._in_window[user] += 1
        status = HTTPStatus.TOO_MANY_REQUESTS
        is_paced = self._in_window[user] > REQUESTS
        if is_paced and (size > _MOST_PACED_BYTES or self._under_way[user] >= _MOST_PACED_UNDER_WAY):
            raise _over_limit(status, "push-too-often", most=REQUESTS, minutes=SECONDS // 60)
        if self._under_way[user] >= MOST_UNDER_WAY:
            raise _over_limit(status, "push-too-many-waiting", most=MOST_UNDER_WAY)
        return PACE_SECONDS if is_paced else 0

    @asynccontextmanager
    async def reading(self, user: int) -> AsyncIterator[None]:
        """Lets a user's uploads be read one at a time, so that they take only one thread or worker."""
        self._start(user)
        try:
            async with self._reading.setdefault(user, asyncio.Lock()):
                yield
        finally:
            self._finish(user)

    def count_until_done(self, user: int, importing: asyncio.Task[None]) -> None:
        self._start(user)
        importing.add_done_callback(lambda _: self._finish(user))

    def _start(self, user: int) -> None:
        self._under_way[user] += 1

    def _finish(self, user: int) -> None:
        self._under_way[user] -= 1
        if not self._under_way[user]:
            del self._under_way[user]


class _Api:
    """Answers the loggers' requests."""

    def __init__(self, app: Services, pushes: Pushes, skipped: SkippedRecords) -> None:
        self._app = app
        self._pushes = pushes
        self._skipped = skipped
        self._limits = _UploadLimits()

    async def handle(self, request: Request) -> Response:
        """Answers any request. A refusal or a fault is answered in Wavelog's JSON too."""
        try:
            return await self._route(request)
        except _RefusedError as refusal:
            return _failed(refusal.status, str(refusal))
        except Exception as error:
            diagnose(error, "A logger's request")
            return _failed(HTTPStatus.SERVICE_UNAVAILABLE, "The bot cannot take it now: try again")

    async def _route(self, request: Request) -> Response:
        # Some loggers double the slashes.
        path = _PATH.fullmatch(_SLASHES.sub("/", request.path[:_LONGEST_PATH]))
        if path is None:
            reason = "Only /api/auth, /api/station_info and /api/qso are served"
            raise _RefusedError(HTTPStatus.NOT_FOUND, reason)
        if path["query"] == "auth":
            return await self._auth(path["key"])
        if path["query"] == "station_info":
            return await self._station_info(path["key"])

        if request.method != "POST":
            raise _RefusedError(HTTPStatus.METHOD_NOT_ALLOWED, "Use POST")
        body = await _read_body(request)
        key = _key_in(body)
        owner = await self._owner(key)
        if path["post"] == "radio":
            return _json({"status": "success"})
        if path["post"] == "qso/true":
            return _created(1)
        return await self._upload(owner.user, key, body)

    async def _owner(self, key: str) -> KeyOwner:
        """Returns whose key it is. Raises _RefusedError if it is nobody's."""
        owner = await owner_of(self._app, key)
        if owner is None:
            raise _RefusedError(HTTPStatus.UNAUTHORIZED, _BAD_KEY)
        return owner

    async def _auth(self, key: str) -> Response:
        """Says whether a key is valid. The status is 200 either way."""
        if await owner_of(self._app, key) is None:
            verdict = f"<message>{_BAD_KEY}</message>"
        else:
            verdict = "<status>Valid</status><rights>rw</rights>"
        return Response(HTTPStatus.OK, f"<auth>{verdict}</auth>", "text/xml")

    async def _station_info(self, key: str) -> Response:
        owner = await self._owner(key)
        profile = await profile_of(self._app, owner.user)
        station = {
            "station_id": "1",
            "station_profile_name": "qsobot",
            "station_gridsquare": "",
            "station_callsign": profile.callsign,
            "station_active": "1",
        }
        return _json([station])

    async def _read(self, body: bytes) -> ReadPush:
        """Returns the QSOs in an upload. Raises _RefusedError."""
        try:
            return await read_pushed(self._app, body)
        except UnreadableError as error:
            if error.kind == "too-many-qsos":
                status = HTTPStatus.REQUEST_ENTITY_TOO_LARGE
                raise _over_limit(status, "push-too-many-qsos", most=MOST_QSOS) from None
            reason = _NOT_JSON if error.kind == "not-json" else _NO_QSOS
            raise _RefusedError(HTTPStatus.BAD_REQUEST, reason) from None

    async def _upload(self, user: int, key: str, body: bytes) -> Response:
        """Accepts the QSOs in a request for import, or raises _RefusedError."""
        pause = self._limits.count(user, self._app.now, len(body))
        async with self._limits.reading(user):
            await asyncio.sleep(pause)
            qsos, skipped = await self._read(body)
            # The key is checked again, because the user may have erased their data meanwhile.
            owner = await self._owner(key)
            self._skipped.add(owner, skipped)
            if not qsos:
                return _created(0, len(skipped))
            importing = await self._pushes.accept(owner, key, qsos)
        self._limits.count_until_done(user, importing)
        # Accepted QSOs are on disk, so the answer is a success even if their import takes longer.
        await asyncio.wait([importing], timeout=_IMPORT_SECONDS)
        return _created(len(qsos), len(skipped))


def listening(
    app: Services, pushes: Pushes, skipped: SkippedRecords, host: str, port: int
) -> AbstractAsyncContextManager[None]:
    """Serves the API while the block lasts. Raises OSError if it cannot listen there."""
    return serve_http(host, port, _Api(app, pushes, skipped).handle)
