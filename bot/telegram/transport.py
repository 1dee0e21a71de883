"""Speaks HTTP to the Bot API, through a proxy if there is one, and puts each failure in plain words."""

import asyncio
import json
import logging
import re
import ssl
import time
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass

import httpx
from telegram.error import NetworkError
from telegram.request import HTTPXRequest

from bot.telegram.direct import DirectClient

log = logging.getLogger(__name__)
_REPEAT_SECONDS = 300
"""While the link is down, the log says so no more often than this."""
_CONNECT_SECONDS = 15
_POOL_SECONDS = 30
_UPLOAD_SECONDS = 4 * 3600
_NOT_SENT = (httpx.ConnectError, httpx.ConnectTimeout, httpx.PoolTimeout, httpx.ProxyError)
"""The errors that come before any of the request has left for Telegram."""
_GATEWAY_TIMEOUTS = (504, 524)
"""The statuses with which a mirror says that it passed the request on and got no answer."""
_CREDENTIALS = re.compile(r"(^|(?<=://))(?!\w+://).*@")
"""Matches from after the scheme, if there is one, to the last @. A password may hold an @ or a slash."""


class LinkError(NetworkError):
    """No answer came from Telegram itself. `may_have_arrived` is whether it may have acted on the request."""

    __slots__ = ("may_have_arrived",)

    def __init__(self, why: str, *, may_have_arrived: bool) -> None:
        super().__init__(why)
        self.message = why  # the library's own constructor may change the text's case
        self.may_have_arrived = may_have_arrived


def without_password(address: str) -> str:
    """Returns an address without its user name and password, so that it can be shown."""
    return _CREDENTIALS.sub("", address)


@dataclass
class Link:
    """The route to Telegram. It words failures for the operator, and logs when it goes down or comes back."""

    api_url: str
    proxy: str | None = None
    _down_since: float | None = None
    _last_warning: float = 0

    @property
    def proxy_in_use(self) -> str | None:
        """The proxy in use, which httpx takes from the environment if none is set."""
        if self.proxy:
            return self.proxy
        address = urlsplit(self.api_url)
        if proxy_bypass(address.hostname or ""):
            return None
        from_environment = getproxies()
        return from_environment.get(address.scheme) or from_environment.get("all")

    def explain(self, error: BaseException) -> str:
        """Says what an error of the HTTP client means, and what the operator should check."""
        proxy = self.proxy_in_use
        if proxy:
            peer = f"the proxy {without_password(proxy)}"
            advice = "check its address, and http:// or socks5://"
        else:
            peer = without_password(self.api_url)
            advice = "if Telegram is blocked here, set TELEGRAM_PROXY"

        if isinstance(error, httpx.ProxyError):
            refuser = peer if proxy else "the proxy"
            return f"{refuser} refuses ({error}): check its password and its own link"
        if isinstance(error, httpx.ConnectError) and "CERTIFICATE_VERIFY_FAILED" in str(error):
            return (
                "the TLS certificate is not valid: check the clock, and whether something intercepts the link"
            )
        if isinstance(error, httpx.ConnectError | httpx.ConnectTimeout):
            return f"no connection to {peer} ({str(error) or 'timed out'}): {advice}"
        if isinstance(error, httpx.TimeoutException | TimeoutError):
            return f"{peer} takes requests and does not answer: {advice}"
        return f"the link to {peer} broke ({type(error).__name__}): {advice}"

    def explain_page(self, status: int) -> str:
        """Says what to check when something other than the Bot API has answered with this status."""
        if self.proxy and status in (httpx.codes.UNAUTHORIZED, httpx.codes.PROXY_AUTHENTICATION_REQUIRED):
            return self.explain(httpx.ProxyError(f"HTTP {status}"))
        settings = "TELEGRAM_PROXY and TELEGRAM_API_URL" if self.proxy else "TELEGRAM_API_URL"
        server = without_password(self.api_url)
        return f"HTTP {status} from {server} is not the Bot API's answer: check {settings}"

    def failed(self, why: str) -> None:
        """Notes a failed request. It logs the first of an outage, and then one every few minutes."""
        now = time.monotonic()
        if self._down_since is None:
            self._down_since = now
        elif now - self._last_warning < _REPEAT_SECONDS:
            return
        self._last_warning = now
        log.warning("Telegram cannot be reached: %s", why)

    def worked(self) -> None:
        """Notes an answer from Telegram, which ends any outage."""
        if self._down_since is not None:
            log.warning("Telegram is reached again, after %.0f s", time.monotonic() - self._down_since)
            self._down_since = None


def _is_from_the_bot_api(status: int, body: bytes) -> bool:
    """Returns whether an answer is the Bot API's own, and not the page of a proxy or a mirror."""
    if status == httpx.codes.OK:
        return body.lstrip().startswith(b"{")
    if status == httpx.codes.NOT_FOUND:
        # The path is wrong: a wrong token of the right shape gets 401.
        return False
    try:
        return json.loads(body)["ok"] is False
    except (ValueError, KeyError, TypeError):
        return False


def _cause_of(error: Exception) -> BaseException:
    """Returns the HTTP client's own error, which the library wraps in one of its own."""
    if isinstance(error, TimeoutError | httpx.HTTPError):  # from the deadline, or the direct client
        return error
    return error.__cause__ or error


def _may_have_arrived(cause: BaseException) -> bool:
    return isinstance(cause, httpx.HTTPError | TimeoutError) and not isinstance(cause, _NOT_SENT)


class Transport(HTTPXRequest):
    """The library's HTTP client, made to raise LinkError unless the Bot API itself has answered.

    On its own, the library would take any 403 for a block by the user, and any 404 for a wrong token.
    """

    __slots__ = ("_direct", "_link")

    def __init__(self, link: Link, connections: int, read_seconds: float, tls: ssl.SSLContext) -> None:
        super().__init__(
            connection_pool_size=connections,
            read_timeout=read_seconds,
            write_timeout=read_seconds,
            media_write_timeout=read_seconds,
            connect_timeout=min(_CONNECT_SECONDS, read_seconds),
            pool_timeout=_POOL_SECONDS,
            proxy=link.proxy,
            httpx_kwargs={"verify": tls},
        )
        self._link = link
        self._direct = None if link.proxy_in_use else DirectClient(connections, tls)

    async def shutdown(self) -> None:
        if self._direct:
            await self._direct.close()
        await super().shutdown()

    def _read_seconds(self, options: dict[str, Any]) -> float:
        seconds = options.get("read_timeout")
        if isinstance(seconds, int | float):
            return seconds
        return self.read_timeout or 0  # the option was the library's marker for "as usual"

    def _seconds_allowed(self, options: dict[str, Any]) -> float:
        """Returns a limit for a whole request. It is needed because httpx sets none on a SOCKS handshake."""
        data = options.get("request_data")
        if data and data.contains_files:
            # A file may take very long, as long as it keeps going.
            return _UPLOAD_SECONDS
        return _CONNECT_SECONDS + self._read_seconds(options)

    async def _send(self, args: tuple[Any, ...], options: dict[str, Any]) -> tuple[int, bytes]:
        """Sends a request by the quicker client if that can carry it, and otherwise by the library's."""
        data = options.get("request_data")
        if self._direct and data and not data.contains_files:
            return await self._direct.post(
                options["url"], data.json_parameters, _CONNECT_SECONDS, self._read_seconds(options)
            )
        return await super().do_request(*args, **options)

    async def do_request(self, *args: Any, **options: Any) -> tuple[int, bytes]:
        """Makes one request, and returns the status and the body of the Bot API's answer."""
        try:
            async with asyncio.timeout(self._seconds_allowed(options)):
                status, body = await self._send(args, options)
        except Exception as error:  # the SOCKS library raises errors of its own
            cause = _cause_of(error)
            why = self._link.explain(cause)
            self._link.failed(why)
            raise LinkError(why, may_have_arrived=_may_have_arrived(cause)) from None
        if not _is_from_the_bot_api(status, body):
            why = self._link.explain_page(status)
            self._link.failed(why)
            raise LinkError(why, may_have_arrived=status in _GATEWAY_TIMEOUTS)
        self._link.worked()
        return status, body
