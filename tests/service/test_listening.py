"""What a client of an open port can and cannot make the bot do."""

import asyncio
import gzip
import tracemalloc
import zlib
from contextlib import AsyncExitStack, closing
from http import HTTPStatus

import aiohttp
import pytest

from bot.service.runtime import listening, throttling
from bot.service.runtime.listening import Response, serve_http
from tests.support.bots import free_port
from tests.support.posts import post_bytes, status_of

MOST = 100_000
HALF_SENT = [b"", b"POST / HTTP/1.1\r\nHo", post_bytes("/", b"hello")[:-1]]
CHUNKED = b"POST / HTTP/1.1\r\nHost: bot\r\nTransfer-Encoding: chunked\r\n\r\n"


async def echo(request):
    return Response(HTTPStatus.OK, (await request.read_body(MOST)).decode())


@pytest.fixture
async def port():
    port = free_port()
    async with serve_http("127.0.0.1", port, echo, lambda first_bytes: b"friend" in first_bytes):
        yield port


@pytest.fixture
async def begin(port):
    """Opens a connection that lasts as long as the test, sends some bytes, and returns its reader."""
    async with AsyncExitStack() as stack:

        async def begin(data):
            reader, writer = await asyncio.open_connection("127.0.0.1", port)
            stack.enter_context(closing(writer))
            writer.write(data)
            return reader

        yield begin


@pytest.mark.parametrize(
    "options", [{}, {"chunked": True}, {"expect100": True}, {"compress": "gzip"}], ids=str
)
async def test_a_body_arrives_whole_however_it_is_sent(port, options):
    text = "0123456789" * (MOST // 10)
    async with aiohttp.request("POST", f"http://127.0.0.1:{port}/", data=text, **options) as response:
        assert await response.text() == text


async def test_a_body_over_the_limit_is_refused_however_it_is_sent(port):
    body = b"x" * (MOST + 1)
    assert await status_of(port, post_bytes("/", body)) == 413
    assert await status_of(port, CHUNKED + b"%x\r\n%s" % (len(body), body)) == 413
    assert await status_of(port, post_bytes("/", zlib.compress(body), "Content-Encoding: deflate")) == 413


async def test_a_packed_body_is_unpacked_no_further_than_the_limit(port):
    request = post_bytes("/", gzip.compress(bytes(500 * MOST)), "Content-Encoding: gzip")
    tracemalloc.start()
    try:
        assert await status_of(port, request) == 413
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 20 * MOST


@pytest.mark.parametrize(
    "data",
    [b"\x16\x03\x01\r\n\r\n", b"GET /" + b"x" * 20_000, post_bytes("/", b"no", "Content-Encoding: gzip")],
    ids=["no HTTP", "endless head", "no gzip"],
)
async def test_a_broken_request_is_refused(port, data):
    assert await status_of(port, data) == 400


@pytest.mark.parametrize("start", HALF_SENT)
async def test_a_half_sent_request_is_closed_at_the_deadline(begin, monkeypatch, start):
    monkeypatch.setattr(listening, "ARRIVAL_SECONDS", 0.05)
    reader = await begin(start)
    assert (await asyncio.wait_for(reader.read(), 20)).startswith(b"HTTP/1.1 400")


async def test_idle_connections_make_way_for_a_real_request(port, begin, monkeypatch):
    monkeypatch.setattr(listening, "MOST_CONNECTIONS", len(HALF_SENT))
    oldest, *others = [await begin(start) for start in HALF_SENT]
    assert await status_of(port, post_bytes("/", b"hello")) == 200
    assert await asyncio.wait_for(oldest.read(), 20) == b""
    assert not any(reader.at_eof() for reader in others)


async def test_long_bodies_that_are_held_open_do_not_stop_a_short_one(port, begin):
    for _ in range(20):
        await begin(post_bytes("/", b"x" * MOST)[:-1])
    assert await asyncio.wait_for(status_of(port, post_bytes("/", b"hello")), 20) == 200


async def test_long_bodies_that_are_held_open_lose_their_places_to_one_that_waits(port, begin):
    for _ in range(8):
        await begin(post_bytes("/", b"x" * MOST)[:-1])
    await asyncio.sleep(0.3)
    assert await asyncio.wait_for(status_of(port, post_bytes("/", b"x" * MOST)), 20) == 200


async def test_only_a_trusted_request_passes_those_that_wait_for_their_turn(port, begin, monkeypatch):
    monkeypatch.setattr(throttling, "_SHORTEST_REST_SECONDS", 600)
    stranger = await begin(post_bytes("/", b"hello"))
    assert await asyncio.wait_for(status_of(port, post_bytes("/", b"friend")), 20) == 200
    with pytest.raises(TimeoutError):
        await asyncio.wait_for(stranger.readline(), 0.05)
