"""The part of Wavelog's API that loggers use to upload QSOs.

No error may hold the word that stands for success: GridTracker looks for it anywhere in the reply.
"""

import asyncio
import json
import logging
import re
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

from aiohttp import web

from bot.logs.report import UnreadableError
from bot.service.logbook.pushing import MOST_QSOS, KeyOwner, Pushes, owner_of, read_pushed
from bot.service.runtime.context import profile_of
from bot.service.runtime.services import Services
from bot.service.runtime.trouble import diagnose

MOST_BYTES = 1 << 20
REQUESTS, SECONDS = 600, 600
"""For one user."""
_MOST_UNDER_WAY = 200
_PATIENCE_SECONDS = 2.0
"""For the import. WaveLogGate waits five in all."""
_BODY_SECONDS = 30
_PATH = re.compile(r".*?/+api/+(?:(auth|station_info)/+([^/]*)|(qso|qso/true|radio))/*")
_BAD_KEY = "The key is wrong or was replaced: /connect in the bot gives a new one"


class _RefusedError(Exception):
    def __init__(self, status: int, reason: str) -> None:
        super().__init__(reason)
        self.status = status


def _json(body: object, status: int = 200) -> web.Response:
    return web.Response(
        text=json.dumps(body, separators=(",", ":")), status=status, content_type="application/json"
    )


def _created(count: int, errors: int = 0) -> web.Response:
    return _json({"status": "created", "adif_count": count, "adif_errors": errors, "messages": [""]}, 201)


class _Api:
    def __init__(self, app: Services, pushes: Pushes) -> None:
        self._app, self._pushes = app, pushes
        self._window, self._requests = 0, dict[int, int]()
        self._under_way = dict[int, int]()

    async def _owner(self, key: object) -> KeyOwner:
        if not isinstance(key, str) or (owner := await owner_of(self._app, key)) is None:
            raise _RefusedError(401, _BAD_KEY)
        return owner

    def _count(self, user: int) -> None:
        if self._app.now - self._window >= SECONDS:
            self._window, self._requests = self._app.now, {}
        self._requests[user] = self._requests.get(user, 0) + 1
        if self._requests[user] > REQUESTS or self._under_way.get(user, 0) >= _MOST_UNDER_WAY:
            raise _RefusedError(
                429, f"Over {REQUESTS} uploads in {SECONDS // 60} minutes: send the log as a file"
            )

    def _finished(self, user: int) -> None:
        self._under_way[user] -= 1
        if not self._under_way[user]:
            del self._under_way[user]

    async def _body(self, request: web.Request) -> dict[str, Any]:
        try:
            raw = await asyncio.wait_for(request.read(), _BODY_SECONDS)
            body = json.loads(raw.decode("utf-8-sig", "replace"), strict=False)
        except web.HTTPRequestEntityTooLarge:
            raise _RefusedError(413, "Over 1 MB: send the log as a file") from None
        except (ValueError, RecursionError, TimeoutError, ConnectionError):
            body = None
        if not isinstance(body, dict):
            raise _RefusedError(400, "The request is not a JSON object")
        return body

    async def _upload(self, owner: KeyOwner, body: dict[str, Any]) -> web.Response:
        self._count(owner.user)
        adif = body.get("string")
        try:
            qsos, skipped = await read_pushed(self._app, adif if isinstance(adif, str) else "")
        except UnreadableError:
            qsos, skipped = [], 0
        if not qsos:
            raise _RefusedError(400, "No ADIF record with a call and a date is in `string`")
        if len(qsos) > MOST_QSOS:
            raise _RefusedError(413, f"Over {MOST_QSOS} QSOs: send the log as a file")
        importing = await self._pushes.accept(owner, body["key"], qsos)
        self._under_way[owner.user] = self._under_way.get(owner.user, 0) + 1
        importing.add_done_callback(lambda _: self._finished(owner.user))
        await asyncio.wait([importing], timeout=_PATIENCE_SECONDS)
        return _created(len(qsos), skipped)

    async def _serve(self, request: web.Request) -> web.Response:
        if not (path := _PATH.fullmatch(request.path[:500])):
            raise _RefusedError(404, "Only /api/auth, /api/station_info and /api/qso are served")
        asked, key, posted = path.groups()
        if asked == "auth":
            is_valid = await owner_of(self._app, key) is not None
            inner = (
                "<status>Valid</status><rights>rw</rights>" if is_valid else f"<message>{_BAD_KEY}</message>"
            )
            return web.Response(text=f"<auth>{inner}</auth>", content_type="text/xml")
        if asked:
            call = (await profile_of(self._app, (await self._owner(key)).user)).callsign
            station = {"station_id": "1", "station_profile_name": "qsobot", "station_gridsquare": ""}
            return _json([station | {"station_callsign": call, "station_active": "1"}])
        if request.method != "POST":
            raise _RefusedError(405, "Use POST")
        body = await self._body(request)
        owner = await self._owner(body.get("key"))
        if posted == "radio":
            return _json({"status": "success"})
        return await self._upload(owner, body) if posted == "qso" else _created(1)

    async def handle(self, request: web.Request) -> web.Response:
        try:
            return await self._serve(request)
        except _RefusedError as refusal:
            return _json({"status": "failed", "reason": str(refusal)}, refusal.status)
        except Exception as error:
            diagnose(error, "A logger's request")
            return _json({"status": "failed", "reason": "The bot cannot take it now: try again"}, 503)


@asynccontextmanager
async def listening(app: Services, pushes: Pushes, host: str, port: int) -> AsyncIterator[None]:
    """Raises OSError."""
    silent = logging.Logger(
        "unheard", logging.CRITICAL + 1
    )  # the server's own log would quote addresses, with keys
    server = web.Application(client_max_size=MOST_BYTES, logger=silent)
    server.router.add_route("*", "/{path:.*}", _Api(app, pushes).handle)
    runner = web.AppRunner(server, access_log=None, logger=silent, shutdown_timeout=3)
    await runner.setup()
    try:
        await web.TCPSite(runner, host, port).start()
        yield
    finally:
        await runner.cleanup()
