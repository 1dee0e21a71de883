"""Downloads a roster or the country file, within limits of size and time."""

import asyncio

import httpx

from bot.rules.rosters import MAX_BYTES

TIMEOUT_SECONDS = 30.0
RETRY_SECONDS = 3600
"""A download that has failed is tried again after this long."""
LEAST_SHARE = 0.7
"""A download with less than this share of a good copy's entries is taken to be cut off."""
_MEGABYTE = 1024 * 1024


class RefusedError(Exception):
    """The server's answer cannot be used. The message says why, for the operator's log."""


DOWNLOAD_ERRORS = (RefusedError, httpx.HTTPError, httpx.InvalidURL, TimeoutError)
"""The errors that `download` raises."""


def reason_of(error: Exception) -> str:
    """Describes a failed download for the log. A timeout has no message, so its class is named."""
    return str(error) or type(error).__name__


async def download(url: str, seconds: float = TIMEOUT_SECONDS) -> bytes:
    """Returns the body at `url`. `seconds` limits the whole download, however slowly it trickles in."""
    body = bytearray()
    # It is asked for uncompressed, because a small compressed answer could unpack to far more than the cap.
    headers = {"Accept-Encoding": "identity"}
    async with asyncio.timeout(seconds):
        # Making a client loads the TLS certificates, which is too slow for the event loop.
        client = await asyncio.to_thread(httpx.AsyncClient, follow_redirects=True, timeout=seconds)
        async with client, client.stream("GET", url, headers=headers) as response:
            if response.status_code != httpx.codes.OK:
                raise RefusedError(f"HTTP {response.status_code}")
            async for chunk in response.aiter_raw():
                body += chunk
                if len(body) > MAX_BYTES:
                    raise RefusedError(f"larger than {MAX_BYTES // _MEGABYTE} MB")
    return bytes(body)
