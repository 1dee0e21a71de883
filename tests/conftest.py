import os

import pytest
from hypothesis import HealthCheck, settings

from bot.telegram import retrying
from tests.support.botapi import BotApi
from tests.support.bots import BotProcess, World

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _loopback_only(tmp_path, monkeypatch):
    """No test sees the developer's .env or data, or any address but this machine's."""
    for name in [name for name in os.environ if name.startswith(("QSOBOT_", "TELEGRAM_"))]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("QSOBOT_OFFLINE", "1")
    monkeypatch.setenv("QSOBOT_DATA_DIR", str(tmp_path / "data"))
    monkeypatch.setenv("TELEGRAM_API_URL", "http://127.0.0.1:9")
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    monkeypatch.setattr(retrying, "FIRST_PAUSE", 0.01)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
async def api():
    async with BotApi() as server:
        yield server
    assert server.refusals == []


@pytest.fixture
async def world(api, tmp_path, caplog):
    world = World(api, tmp_path)
    await world.start()
    yield world
    await world.stop()
    assert [
        r.getMessage() for r in caplog.get_records("call") if r.exc_info and r.name.startswith("bot.")
    ] == []


@pytest.fixture
def me(world):
    return world.person()


@pytest.fixture
async def bot(api, tmp_path):
    process = BotProcess(api, tmp_path)
    yield process
    await process.kill()
