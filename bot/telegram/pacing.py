"""Keeps the bot within Telegram's limits on the rate of messages.

The library's limiter sees to the overall limit of about 30 messages a second. Its limit for a group is
switched off, because its bucket starts full and refills meanwhile, which lets twice the limit by. Instead
each group has a semaphore with 20 permits. A message takes one, and gives it back a minute after it was sent.
"""

import asyncio
import time
from collections import Counter, deque
from collections.abc import AsyncIterator, Callable, Coroutine
from contextlib import AbstractAsyncContextManager, asynccontextmanager, nullcontext
from typing import Any

from telegram.error import RetryAfter
from telegram.ext import AIORateLimiter

from bot.telegram.retrying import seconds_asked

GROUP_MESSAGES = 20
GROUP_SECONDS = 60.0
_BUSY_RATE = 24
"""From so many requests to chats in a second, there is no room for messages that nobody asked for."""


class Pacer(AIORateLimiter):
    """The rate limiter through which the library passes the bot's requests."""

    __slots__ = ("_claims", "_paused_until", "_permits", "_recent_starts")

    def __init__(self) -> None:
        super().__init__(group_max_rate=0)
        self._permits: dict[int, asyncio.Semaphore] = {}
        self._claims: Counter[int] = Counter()
        """For each group, the number of messages that hold a permit or wait for one."""
        self._recent_starts: deque[float] = deque(maxlen=_BUSY_RATE)
        self._paused_until = 0.0

    @property
    def has_room(self) -> bool:
        """Whether well under 30 messages went in the last second, and Telegram has asked for no pause."""
        now = time.monotonic()
        if now < self._paused_until:
            return False
        return len(self._recent_starts) < _BUSY_RATE or now - self._recent_starts[0] >= 1

    def _drop_claim(self, group: int) -> None:
        """Counts one claim less, and forgets a group that has none left."""
        self._claims[group] -= 1
        if not self._claims[group]:
            del self._claims[group]
            del self._permits[group]

    def _return_permit(self, group: int) -> None:
        self._permits[group].release()
        self._drop_claim(group)

    @asynccontextmanager
    async def _permit(self, group: int) -> AsyncIterator[None]:
        """Waits for one of a group's permits, and keeps it until `GROUP_SECONDS` after the block."""
        permits = self._permits.setdefault(group, asyncio.Semaphore(GROUP_MESSAGES))
        self._claims[group] += 1
        try:
            await permits.acquire()
        except asyncio.CancelledError:
            self._drop_claim(group)
            raise
        try:
            yield
        finally:
            asyncio.get_running_loop().call_later(GROUP_SECONDS, self._return_permit, group)

    async def process_request(
        self,
        callback: Callable[..., Coroutine[Any, Any, Any]],
        args: Any,
        kwargs: dict[str, Any],
        endpoint: str,
        data: dict[str, Any],
        rate_limit_args: int | None,
    ) -> Any:
        """Makes a request once the limits allow it, and notes any pause that Telegram asks for."""
        chat = int(data.get("chat_id") or 0)
        if chat:
            self._recent_starts.append(time.monotonic())
        permit: AbstractAsyncContextManager[None] = nullcontext()
        is_group = chat < 0
        if is_group and endpoint.startswith(("send", "edit")):
            permit = self._permit(chat)
        try:
            async with permit:
                return await super().process_request(callback, args, kwargs, endpoint, data, rate_limit_args)
        except RetryAfter as error:
            self._paused_until = time.monotonic() + seconds_asked(error)
            raise
