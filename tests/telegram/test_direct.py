"""The direct client's failures say whether Telegram may have acted, and never show the token."""

import asyncio
import json
import ssl

import httpx
import pytest
from aiohttp import web
from aiohttp.test_utils import TestServer as LoopbackServer

from bot.telegram.direct import DirectClient
from tests.support.bots import free_port


@pytest.fixture
async def client():
    client = DirectClient(1, ssl.create_default_context())
    yield client
    await client.close()


async def failure_of(client, port):
    with pytest.raises(httpx.TransportError) as caught:
        await client.post(f"http://127.0.0.1:{port}/bot1:secret/getMe", {"text": "привет"}, 5, 0.2)
    assert "secret" not in str(caught.value)
    return caught.type


async def test_a_closed_port_means_that_nothing_was_sent(client):
    assert await failure_of(client, free_port()) is httpx.ConnectError


@pytest.mark.parametrize(
    ("answer", "failure"),
    [(None, httpx.ReadTimeout), (b"", httpx.ReadError), (b"not HTTP\r\n\r\n", httpx.ReadError)],
    ids=["silence", "hanging up", "nonsense"],
)
async def test_a_request_that_left_is_sent_once_and_may_have_arrived(client, answer, failure):
    requests = []
    ended = asyncio.Event()

    async def serve(reader, writer):
        requests.append(await reader.readuntil(b"\r\n\r\n"))
        if answer is None:
            await reader.read()
        else:
            writer.write(answer)
        writer.close()
        ended.set()

    async with await asyncio.start_server(serve, "127.0.0.1", 0) as server:
        assert await failure_of(client, server.sockets[0].getsockname()[1]) is failure
        await ended.wait()
    assert len(requests) == 1


async def test_any_text_arrives_as_it_was_written(client):
    form = {"text": "+50 → 100% %20 a&b=c;d #1 ?\n<b>Казань</b> 🏆", "empty": ""}

    async def echo(request):
        return web.json_response(dict(await request.post()))

    app = web.Application()
    app.router.add_post("/", echo)
    async with LoopbackServer(app) as server:
        status, body = await client.post(str(server.make_url("/")), form, 5, 5)
    assert (status, json.loads(body)) == (200, form)
