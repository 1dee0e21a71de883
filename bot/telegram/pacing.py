"""Telegram's limits on the rate of messages."""

import asyncio
import time
from collections import Counter, deque
from collections.abc import Callable, Coroutine
from datetime import timedelta
from typing import Any

from telegram.error import RetryAfter
from telegram.ext import AIORateLimiter

GROUP_MESSAGES, GROUP_SECONDS = 20, 60.0
_BUSY = 24


class Pacer(AIORateLimiter):
    """The library's bucket for a group starts full and refills meanwhile, which lets twice the limit by."""

    __slots__ = ("_begun", "_places", "_taken", "_wait_until")

    def __init__(self) -> None:
        super().__init__(group_max_rate=0)
        self._places: dict[int, asyncio.Semaphore] = {}
        self._taken: Counter[int] = Counter()
        self._begun: deque[float] = deque(maxlen=_BUSY)
        self._wait_until = 0.0

    @property
    def has_room(self) -> bool:
        """Whether well under 30 messages went in the last second, and Telegram has asked for no pause."""
        now = time.monotonic()
        return now >= self._wait_until and (len(self._begun) < _BUSY or now - self._begun[0] >= 1)

    async def _pass_on(self, *request: Any) -> Any:
        try:
            return await super().process_request(*request)
        except RetryAfter as error:
            pause = error.retry_after
            self._wait_until = time.monotonic() + (
                pause.total_seconds() if isinstance(pause, timedelta) else pause
            )
            raise

    def _leave(self, chat: int) -> None:
        self._taken[chat] -= 1
        if not self._taken[chat]:
            del self._taken[chat], self._places[chat]

    def _give_back(self, chat: int) -> None:
        self._places[chat].release()
        self._leave(chat)

    async def process_request(
        self,
        callback: Callable[..., Coroutine[Any, Any, Any]],
        args: Any,
        kwargs: dict[str, Any],
        endpoint: str,
        data: dict[str, Any],
        rate_limit_args: int | None,
    ) -> Any:
        request = (callback, args, kwargs, endpoint, data, rate_limit_args)
        chat = int(data.get("chat_id") or 0)
        if chat:
            self._begun.append(time.monotonic())
        if chat >= 0 or not endpoint.startswith(("send", "edit")):
            return await self._pass_on(*request)
        self._taken[chat] += 1
        try:
            await self._places.setdefault(chat, asyncio.Semaphore(GROUP_MESSAGES)).acquire()
        except asyncio.CancelledError:
            self._leave(chat)
            raise
        try:
            return await self._pass_on(*request)
        finally:
            asyncio.get_running_loop().call_later(GROUP_SECONDS, self._give_back, chat)
