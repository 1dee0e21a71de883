"""The bot under test: inside the test's process on a clock that the test sets, or as the real command."""

import asyncio
import os
import socket
import sys
from contextlib import AsyncExitStack
from pathlib import Path

from bot.feeds.running import Feeds, feeding
from bot.service.runtime.services import open_services
from bot.telegram.serving import Connection, serving
from tests.support.botapi import TOKEN
from tests.support.people import Person
from tests.support.samples import at

ADMIN = 900
ROOT = Path(__file__).parents[2]
TODAY = at("2026-12-18 12:00")


class World:
    def __init__(self, api, folder):
        self.api, self.data, self.events = api, folder / "data", folder / "events"
        self.events.mkdir(exist_ok=True)
        self.now, self.country_url = TODAY, ""
        self.feeds, self._stack = Feeds(), AsyncExitStack()

    async def start(self, offline=True, **connection):
        enter = self._stack.enter_async_context
        self.app = await enter(
            open_services(self.data, self.events, frozenset({ADMIN}), lambda: self.now, self.country_url)
        )
        self.running = await enter(
            serving(self.app, Connection(TOKEN, self.api.url, **connection), offline=offline)
        )
        self.feeding = await enter(feeding(self.app, self.feeds, self.running.out))

    async def stop(self):
        await self._stack.aclose()

    async def restart(self, **options):
        await self.stop()
        await self.start(**options)

    async def settle(self):
        await self.api.until(lambda: not self.api.pending)
        await self.running.dispatcher.settle()

    def person(self, user=1, lang="en", chat=None):
        return Person(self.api, user, lang, chat, lambda: self.now, self.settle)

    async def look_at_folder(self):
        for _ in range(2):  # a change is taken at the second look
            await self.running.chores.look_at_events()

    async def go_to(self, when):
        """Move the clock, and let the reminders that are then due go out."""
        await self.running.reminders.settle()
        self.now = at(when) if isinstance(when, str) else when
        await self.app.library.refresh()
        self.running.reminders.start_due()
        await self.running.reminders.settle()


def environment(data, api=None, **more):
    kept = {
        name: value for name, value in os.environ.items() if not name.startswith(("QSOBOT_", "TELEGRAM_"))
    }
    url = api.url if api else "http://127.0.0.1:9"
    settings = {
        "QSOBOT_OFFLINE": "1",
        "QSOBOT_COUNTRY_URL": "http://127.0.0.1:9/cty.csv",
        "QSOBOT_DATA_DIR": str(data),
        "TELEGRAM_API_URL": url,
        "TELEGRAM_BOT_TOKEN": TOKEN if api else "",
    }
    return kept | {"PYTHONPATH": str(ROOT), "NO_PROXY": "127.0.0.1", "LC_ALL": "C.UTF-8"} | settings | more


class BotProcess:
    """`qsobot run`. Its output collects in `log`."""

    def __init__(self, api, folder, **settings):
        self.api, self.folder, self.data, self.settings = api, folder, folder / "data", settings
        self._log, self.process = folder / "bot.log", None

    @property
    def log(self):
        return self._log.read_text()

    async def launch(self):
        with self._log.open("ab") as log:
            self.process = await asyncio.create_subprocess_exec(
                *(sys.executable, "-m", "bot", "run"),
                env=environment(self.data, self.api, **self.settings),
                cwd=self.folder,
                stdout=log,
                stderr=log,
            )

    async def start(self):
        menus = self.api.calls.count("setMyCommands")
        await self.launch()
        await self.api.until(lambda: self.api.calls.count("setMyCommands") >= menus + 4)

    async def stop(self):
        self.process.terminate()
        return await asyncio.wait_for(self.process.wait(), 60)

    async def kill(self):
        if self.process and self.process.returncode is None:
            self.process.kill()
            await self.process.wait()


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]
