"""Serves the part of Wavelog's API that logging programs use to upload QSOs.

| Path | Answer |
|---|---|
| `/api/auth/KEY` | whether the key is valid, in XML |
| `/api/station_info/KEY` | one station profile, with the user's call |
| `/api/qso` | takes the ADIF records in the posted JSON |
| `/api/qso/true` | a dry run: success for a valid key, with nothing stored |
| `/api/radio` | a report of the rig's state: success for a valid key, with nothing stored |

No error may hold "created", the word that stands for success: GridTracker looks for it anywhere in the reply.
"""

import asyncio
import json
import logging
import re
from collections import Counter
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from http import HTTPStatus
from typing import Any

from aiohttp import web

from bot.logs.report import UnreadableError
from bot.service.logbook.pushing import MOST_QSOS, KeyOwner, Pushes, owner_of, read_pushed
from bot.service.runtime.context import profile_of
from bot.service.runtime.services import Services
from bot.service.runtime.trouble import diagnose

MOST_BYTES = 1 << 20
REQUESTS = 600
"""The most uploads that one user may make in `SECONDS`."""
SECONDS = 600
_MOST_UNDER_WAY = 200
"""The most uploads of one user that may be waiting to be imported."""
_IMPORT_SECONDS = 2.0
"""How long an answer waits for the import. WaveLogGate waits five seconds in all."""
_BODY_SECONDS = 30
_SHUTDOWN_SECONDS = 3
_LONGEST_PATH = 500
_PATH = re.compile(
    r".*?/+api/+(?:(?P<query>auth|station_info)/+(?P<key>[^/]*)|(?P<post>qso|qso/true|radio))/*"
)
"""Loggers put `/index.php` or the like before the path, and may double its slashes."""
_BAD_KEY = "The key is wrong or was replaced: /connect in the bot gives a new one"
_NO_QSOS = "No ADIF record with a call and a date is in `string`"


class _RefusedError(Exception):
    """A request is refused. Its logger may show the reason to the user."""

    def __init__(self, status: HTTPStatus, reason: str) -> None:
        super().__init__(reason)
        self.status = status


def _json(body: object, status: HTTPStatus = HTTPStatus.OK) -> web.Response:
    text = json.dumps(body, separators=(",", ":"))
    return web.Response(text=text, status=status, content_type="application/json")


def _created(count: int, errors: int = 0) -> web.Response:
    body = {"status": "created", "adif_count": count, "adif_errors": errors, "messages": [""]}
    return _json(body, HTTPStatus.CREATED)


def _failed(status: HTTPStatus, reason: str) -> web.Response:
    return _json({"status": "failed", "reason": reason}, status)


async def _read_body(request: web.Request) -> dict[str, Any]:
    """Returns the JSON object that is posted. Raises _RefusedError."""
    try:
        raw = await asyncio.wait_for(request.read(), _BODY_SECONDS)
        # It is not strict, so that the ADIF in a string may hold line breaks that are not escaped.
        body = json.loads(raw.decode("utf-8-sig", "replace"), strict=False)
    except web.HTTPRequestEntityTooLarge:
        reason = "Over 1 MB: send the log as a file"
        raise _RefusedError(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, reason) from None
    except (ValueError, RecursionError, TimeoutError, ConnectionError):
        body = None
    if not isinstance(body, dict):
        raise _RefusedError(HTTPStatus.BAD_REQUEST, "The request is not a JSON object")
    return body


class _UploadLimits:
    """Limits each user's uploads: those in one window of time, and those that wait to be imported."""

    def __init__(self) -> None:
        self._window_start = 0
        self._in_window: Counter[int] = Counter()
        self._under_way: Counter[int] = Counter()

    def count(self, user: int, now: int) -> None:
        """Counts an upload. Raises _RefusedError if it is one too many."""
        if now - self._window_start >= SECONDS:
            self._window_start = now
            self._in_window.clear()
        self._in_window[user] += 1
        if self._in_window[user] > REQUESTS or self._under_way[user] >= _MOST_UNDER_WAY:
            reason = f"Over {REQUESTS} uploads in {SECONDS // 60} minutes: send the log as a file"
            raise _RefusedError(HTTPStatus.TOO_MANY_REQUESTS, reason)

    def import_started(self, user: int) -> None:
        self._under_way[user] += 1

    def import_finished(self, user: int) -> None:
        self._under_way[user] -= 1
        if not self._under_way[user]:
            del self._under_way[user]


class _Api:
    """Answers the loggers' requests."""

    def __init__(self, app: Services, pushes: Pushes) -> None:
        self._app = app
        self._pushes = pushes
        self._limits = _UploadLimits()

    async def handle(self, request: web.Request) -> web.Response:
        """Answers any request. A refusal or a fault is answered in Wavelog's JSON too."""
        try:
            return await self._route(request)
        except _RefusedError as refusal:
            return _failed(refusal.status, str(refusal))
        except Exception as error:
            diagnose(error, "A logger's request")
            return _failed(HTTPStatus.SERVICE_UNAVAILABLE, "The bot cannot take it now: try again")

    async def _route(self, request: web.Request) -> web.Response:
        path = _PATH.fullmatch(request.path[:_LONGEST_PATH])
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
        owner = await self._owner(body.get("key"))
        if path["post"] == "radio":
            return _json({"status": "success"})
        if path["post"] == "qso/true":
            return _created(1)
        return await self._upload(owner, body)

    async def _owner(self, key: object) -> KeyOwner:
        """Returns whose key it is. Raises _RefusedError if it is nobody's."""
        owner = await owner_of(self._app, key) if isinstance(key, str) else None
        if owner is None:
            raise _RefusedError(HTTPStatus.UNAUTHORIZED, _BAD_KEY)
        return owner

    async def _auth(self, key: str) -> web.Response:
        """Says whether a key is valid. The status is 200 either way."""
        if await owner_of(self._app, key) is None:
            verdict = f"<message>{_BAD_KEY}</message>"
        else:
            verdict = "<status>Valid</status><rights>rw</rights>"
        return web.Response(text=f"<auth>{verdict}</auth>", content_type="text/xml")

    async def _station_info(self, key: str) -> web.Response:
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

    async def _upload(self, owner: KeyOwner, body: dict[str, Any]) -> web.Response:
        """Accepts the QSOs in a request for import, or raises _RefusedError."""
        self._limits.count(owner.user, self._app.now)
        adif = body.get("string")
        if not isinstance(adif, str):
            raise _RefusedError(HTTPStatus.BAD_REQUEST, _NO_QSOS)
        try:
            qsos, skipped = await read_pushed(self._app, adif)
        except UnreadableError:
            raise _RefusedError(HTTPStatus.BAD_REQUEST, _NO_QSOS) from None
        if not qsos:
            raise _RefusedError(HTTPStatus.BAD_REQUEST, _NO_QSOS)
        if len(qsos) > MOST_QSOS:
            reason = f"Over {MOST_QSOS} QSOs: send the log as a file"
            raise _RefusedError(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, reason)

        importing = await self._pushes.accept(owner, body["key"], qsos)
        self._limits.import_started(owner.user)
        importing.add_done_callback(lambda _: self._limits.import_finished(owner.user))
        # Accepted QSOs are on disk, so the answer is a success even if their import takes longer.
        await asyncio.wait([importing], timeout=_IMPORT_SECONDS)
        return _created(len(qsos), skipped)


@asynccontextmanager
async def listening(app: Services, pushes: Pushes, host: str, port: int) -> AsyncIterator[None]:
    """Serves the API while the block lasts. Raises OSError if it cannot listen there."""
    # The server's own log would quote the requests' paths, which hold keys.
    silent = logging.Logger("unheard", level=logging.CRITICAL + 1)
    server = web.Application(client_max_size=MOST_BYTES, logger=silent)
    server.router.add_route("*", "/{path:.*}", _Api(app, pushes).handle)
    runner = web.AppRunner(server, access_log=None, logger=silent, shutdown_timeout=_SHUTDOWN_SECONDS)
    await runner.setup()
    try:
        await web.TCPSite(runner, host, port).start()
        yield
    finally:
        await runner.cleanup()
