"""Makes plain Bot API calls over aiohttp, when no proxy is in use.

Each answered message takes two calls, and with httpx they are a fifth of the bot's CPU. Files and proxies are
left to httpx. Failures are raised as the errors of httpx, so that `transport` explains both clients' alike.
"""

import ssl

import aiohttp
import httpx
from yarl import URL

_FORM = {"Content-Type": "application/x-www-form-urlencoded"}
_KEEP_ALIVE_SECONDS = 5
"""An idle connection is closed this soon, before a server or a router can drop it unnoticed."""


def _as_httpx_error(error: aiohttp.ClientError) -> httpx.TransportError:
    """Translates an error. The first two kinds mean that nothing was sent."""
    if isinstance(error, aiohttp.ClientConnectorError):
        return httpx.ConnectError(str(error))
    if isinstance(error, aiohttp.ConnectionTimeoutError):
        return httpx.ConnectTimeout("")
    if isinstance(error, aiohttp.ServerTimeoutError):
        return httpx.ReadTimeout("")
    return httpx.ReadError("")  # aiohttp's own text may hold the address, and so the token


class DirectClient:
    """Posts forms, and keeps up to `connections` connections open for that."""

    def __init__(self, connections: int, tls: ssl.SSLContext) -> None:
        self._connections = connections
        self._tls = tls
        self._session: aiohttp.ClientSession | None = None

    def _open_session(self) -> aiohttp.ClientSession:
        if self._session is None:
            connector = aiohttp.TCPConnector(
                limit=self._connections, ssl=self._tls, keepalive_timeout=_KEEP_ALIVE_SECONDS
            )
            self._session = aiohttp.ClientSession(connector=connector, cookie_jar=aiohttp.DummyCookieJar())
        return self._session

    async def post(
        self, url: str, form: dict[str, str], connect_seconds: float, read_seconds: float
    ) -> tuple[int, bytes]:
        """Returns the status and the body of the answer. Raises httpx.TransportError."""
        timeout = aiohttp.ClientTimeout(connect=connect_seconds, sock_read=read_seconds)
        session = self._open_session()
        body = URL.build(query=form).raw_query_string.encode()  # many times faster than urlencode
        try:
            async with session.post(
                url, data=body, headers=_FORM, timeout=timeout, allow_redirects=False
            ) as response:
                return response.status, await response.read()
        except aiohttp.ClientError as error:
            raise _as_httpx_error(error) from None

    async def close(self) -> None:
        if self._session:
            await self._session.close()
            self._session = None
