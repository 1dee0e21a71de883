"""Which update a crash counts against.

A crash leaves no time to write anything, so it is put down to an update beforehand, and taken back
whenever the update cannot be its cause: when the work ends, is stopped cleanly, or waits for Telegram.
"""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from functools import partial

from bot.storage.db.connection import StorageError
from bot.storage.db.database import persistently
from bot.storage.inbox import Inbox


class Blame:
    def __init__(self, inbox: Inbox, key: str, crashes: int, suspects: asyncio.Lock) -> None:
        """Updates that were in hand at a crash share `suspects`, so that the next crash blames only one."""
        self._inbox, self._key, self._crashes, self._suspects = inbox, key, crashes, suspects
        self._holding = False

    async def _take(self) -> None:
        if self._crashes:
            self._holding = await self._suspects.acquire()
        await persistently(partial(self._inbox.set_attempts, self._key, self._crashes + 1))

    async def _lift(self) -> None:
        try:
            with suppress(StorageError):
                await self._inbox.set_attempts(self._key, self._crashes)
        finally:
            if self._holding:
                self._holding = False
                self._suspects.release()

    @asynccontextmanager
    async def taken(self) -> AsyncIterator[None]:
        try:
            await self._take()
            yield
        finally:
            await self._lift()

    @asynccontextmanager
    async def lifted(self) -> AsyncIterator[None]:
        await self._lift()
        yield
        await self._take()
