"""HTTP to the Bot API, through a proxy if there is one, with each failure put in plain words."""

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

log = logging.getLogger(__name__)
_REPEAT_SECONDS = 300
_CONNECT_SECONDS, _UPLOAD_SECONDS = 15, 4 * 3600
_NOT_SENT = (httpx.ConnectError, httpx.ConnectTimeout, httpx.PoolTimeout, httpx.ProxyError)
_GATEWAY_TIMEOUTS = (504, 524)


class LinkError(NetworkError):
    """No answer came from Telegram itself. `may_have_arrived` is whether it may have acted on the request."""

    __slots__ = ("may_have_arrived",)

    def __init__(self, why: str, *, may_have_arrived: bool) -> None:
        super().__init__(why)
        self.message, self.may_have_arrived = why, may_have_arrived


def without_password(address: str) -> str:
    return re.sub(r"(^|(?<=://))(?!\w+://).*@", "", address)


@dataclass
class Link:
    """The way to Telegram, and whether it is working."""

    api_url: str
    proxy: str | None = None
    _down_since: float | None = None
    _told: float = 0

    @property
    def way(self) -> str | None:
        """The proxy in use, which httpx takes from the environment if none is set."""
        address, usual = urlsplit(self.api_url), getproxies()
        if self.proxy or proxy_bypass(address.hostname or ""):
            return self.proxy
        return usual.get(address.scheme) or usual.get("all")

    def explain(self, error: BaseException) -> str:
        proxy = (way := self.way) and f"the proxy {without_password(way)}"
        peer = proxy or without_password(self.api_url)
        advice = (
            "check its address, and http:// or socks5://"
            if proxy
            else "if Telegram is blocked here, set TELEGRAM_PROXY"
        )
        if isinstance(error, httpx.ProxyError):
            return f"{proxy or 'the proxy'} refuses ({error}): check its password and its own link"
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
        if self.proxy and status in (httpx.codes.UNAUTHORIZED, httpx.codes.PROXY_AUTHENTICATION_REQUIRED):
            return self.explain(httpx.ProxyError(f"HTTP {status}"))
        settings = "TELEGRAM_PROXY and TELEGRAM_API_URL" if self.proxy else "TELEGRAM_API_URL"
        server = without_password(self.api_url)
        return f"HTTP {status} from {server} is not the Bot API's answer: check {settings}"

    def failed(self, why: str) -> None:
        now = time.monotonic()
        if self._down_since is None or now - self._told >= _REPEAT_SECONDS:
            self._down_since, self._told = self._down_since or now, now
            log.warning("Telegram cannot be reached: %s", why)

    def worked(self) -> None:
        if self._down_since is not None:
            log.warning("Telegram is reached again, after %.0f s", time.monotonic() - self._down_since)
            self._down_since = None


def _is_from_the_bot_api(status: int, body: bytes) -> bool:
    """A 404 means that the path is wrong: a token of the right shape gets 401."""
    if status == httpx.codes.OK:
        return body.lstrip().startswith(b"{")
    try:
        return status != httpx.codes.NOT_FOUND and json.loads(body)["ok"] is False
    except (ValueError, KeyError, TypeError):
        return False


class Transport(HTTPXRequest):
    """The library would take any 403 for a block, and any 404 for a wrong token."""

    __slots__ = ("_link",)

    def __init__(self, link: Link, connections: int, read_seconds: float, tls: ssl.SSLContext) -> None:
        super().__init__(
            connections,
            read_timeout=read_seconds,
            write_timeout=read_seconds,
            media_write_timeout=read_seconds,
            connect_timeout=min(_CONNECT_SECONDS, read_seconds),
            pool_timeout=30,
            proxy=link.proxy,
            httpx_kwargs={"verify": tls},
        )
        self._link = link

    async def do_request(self, *args: Any, **options: Any) -> tuple[int, bytes]:
        # httpx sets no time-out on a SOCKS handshake. A file may take as long as it keeps going.
        data, asked = options.get("request_data"), options.get("read_timeout")
        seconds = _CONNECT_SECONDS + (asked if isinstance(asked, int | float) else self.read_timeout or 0)
        try:
            async with asyncio.timeout(_UPLOAD_SECONDS if data and data.contains_files else seconds):
                status, body = await super().do_request(*args, **options)
        except Exception as error:  # the SOCKS library raises errors of its own
            cause = error if isinstance(error, TimeoutError) else error.__cause__ or error
            self._link.failed(why := self._link.explain(cause))
            sent = isinstance(cause, httpx.HTTPError | TimeoutError) and not isinstance(cause, _NOT_SENT)
            raise LinkError(why, may_have_arrived=sent) from None
        if not _is_from_the_bot_api(status, body):
            self._link.failed(why := self._link.explain_page(status))
            raise LinkError(why, may_have_arrived=status in _GATEWAY_TIMEOUTS)
        self._link.worked()
        return status, body
