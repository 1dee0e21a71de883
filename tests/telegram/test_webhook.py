"""The webhook spends nothing on a request that lacks Telegram's secret."""

import asyncio

from bot.service.runtime import throttling
from bot.telegram.serving import Webhook
from tests.support.bots import free_port
from tests.support.posts import post_bytes, status_of


async def start_webhook(world):
    port = free_port()
    await world.restart(webhook=Webhook(f"http://127.0.0.1:{port}/hook", "127.0.0.1", port, "s3cret"))
    return port


async def test_a_stranger_is_refused_before_the_body_has_come(world):
    port = await start_webhook(world)
    for path, status in (("/hook", 403), ("/other", 404)):
        half_sent = post_bytes(path, b"x" * 1000)[:-1]
        assert await asyncio.wait_for(status_of(port, half_sent), 20) == status


async def test_an_update_does_not_wait_behind_strangers(world, me, monkeypatch):
    port = await start_webhook(world)
    monkeypatch.setattr(throttling, "_SHORTEST_REST_SECONDS", 600)
    assert await status_of(port, post_bytes("/hook", b"{}")) == 403
    assert "/forget" in (await me.say("/help")).text
