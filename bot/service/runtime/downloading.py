"""A file fetched within limits of size and time."""

import asyncio

import httpx

from bot.rules.rosters import MAX_BYTES

TIMEOUT_SECONDS = 30.0


class RefusedError(Exception):
    pass


async def download(url: str, seconds: float = TIMEOUT_SECONDS) -> bytes:
    body = bytearray()
    # Uncompressed, because a small compressed answer could unpack to far more than the cap at once.
    headers = {"Accept-Encoding": "identity"}
    async with (
        asyncio.timeout(seconds),
        await asyncio.to_thread(httpx.AsyncClient, follow_redirects=True, timeout=seconds) as client,
        client.stream("GET", url, headers=headers) as response,
    ):
        if response.status_code != httpx.codes.OK:
            raise RefusedError(f"HTTP {response.status_code}")
        async for chunk in response.aiter_raw():
            body += chunk
            if len(body) > MAX_BYTES:
                raise RefusedError(f"larger than {MAX_BYTES >> 20} MB")
    return bytes(body)
