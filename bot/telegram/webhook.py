"""Takes the updates that Telegram posts.

The library's own server reads a whole body, of up to 100 MB, before it looks at the secret. This one reads
no body without the secret.
"""

import hmac
import json
import logging
import re
from collections.abc import Awaitable, Callable
from http import HTTPStatus

from telegram import Bot, Update

from bot.logs.limits import MB
from bot.service.runtime.listening import Request, Response

log = logging.getLogger(__name__)
_MOST_BYTES = 4 * MB
"""An update names its files and does not hold them, so even the longest is far smaller."""
_SECRET_HEADER = "x-telegram-bot-api-secret-token"
_SECRET_LINE = re.compile(rf"\n{_SECRET_HEADER}: ?([\w-]+)".encode(), re.I)


class Receiver:
    """Answers the requests to the webhook at `path`. It confirms an update only when `put` has returned."""

    def __init__(self, bot: Bot, path: str, secret: str, put: Callable[[Update], Awaitable[None]]) -> None:
        self._bot = bot
        self._path = path.rstrip("/")
        self._secret = secret.encode()
        self._put = put

    def is_from_telegram(self, first_bytes: bytes) -> bool:
        """Looks for the secret in a request that is not parsed yet, so that it waits behind no stranger's."""
        line = _SECRET_LINE.search(first_bytes)
        return line is not None and hmac.compare_digest(line[1], self._secret)

    async def handle(self, request: Request) -> Response:
        if request.path.rstrip("/") != self._path:
            return Response(HTTPStatus.NOT_FOUND)
        if request.method != "POST":
            return Response(HTTPStatus.METHOD_NOT_ALLOWED)
        secret = request.headers.get(_SECRET_HEADER, "")
        if not hmac.compare_digest(secret.encode(), self._secret):
            return Response(HTTPStatus.FORBIDDEN)

        body = await request.read_body(_MOST_BYTES)
        try:
            await self._put(Update.de_json(json.loads(body), self._bot))
        except Exception as error:  # its text might quote what a user sent
            log.error("An update from the webhook could not be taken: %s", type(error).__name__)
            return Response(HTTPStatus.INTERNAL_SERVER_ERROR)
        return Response(HTTPStatus.OK)
