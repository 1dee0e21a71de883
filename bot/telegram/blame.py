"""Counts the bot's crashes against the update that may have caused them.

A crash leaves no time to write anything. So the update's count in the inbox is raised beforehand, and lowered
again whenever the update cannot be the cause of one: when its work ends, is stopped cleanly, or waits for
Telegram.
"""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from functools import partial

from bot.storage.db.connection import StorageError
from bot.storage.db.database import persistently
from bot.storage.inbox import Inbox


class Blame:
    """Keeps the count of crashes for one update, which has had `crashes` so far.

    The updates that were in hand at a crash take turns at the lock `suspects`, so that the next crash is put
    down to only one of them.
    """

    def __init__(self, inbox: Inbox, key: str, crashes: int, suspects: asyncio.Lock) -> None:
        self._inbox = inbox
        self._key = key
        self._crashes = crashes
        self._suspects = suspects
        self._holds_lock = False

    async def _take(self) -> None:
        if self._crashes:
            await self._suspects.acquire()
            self._holds_lock = True
        await persistently(partial(self._inbox.set_attempts, self._key, self._crashes + 1))

    async def _lift(self) -> None:
        try:
            # A count that stays one too high is no reason to hold up the answer.
            with suppress(StorageError):
                await self._inbox.set_attempts(self._key, self._crashes)
        finally:
            if self._holds_lock:
                self._holds_lock = False
                self._suspects.release()

    @asynccontextmanager
    async def taken(self) -> AsyncIterator[None]:
        """Makes a crash inside this block count against the update."""
        try:
            await self._take()
            yield
        finally:
            await self._lift()

    @asynccontextmanager
    async def lifted(self) -> AsyncIterator[None]:
        """Makes a crash inside this block not count, although the block is inside `taken`."""
        await self._lift()
        yield
        await self._take()
