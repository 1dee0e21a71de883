"""Telegram's limits on the rate of messages."""

import asyncio
from collections import Counter
from collections.abc import Callable, Coroutine
from typing import Any

from telegram.ext import AIORateLimiter

GROUP_MESSAGES, GROUP_SECONDS = 20, 60.0


class Pacer(AIORateLimiter):
    """The library's bucket for a group starts full and refills meanwhile, which lets twice the limit by."""

    __slots__ = ("_places", "_taken")

    def __init__(self) -> None:
        super().__init__(group_max_rate=0)
        self._places: dict[int, asyncio.Semaphore] = {}
        self._taken: Counter[int] = Counter()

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
        if chat >= 0 or not endpoint.startswith(("send", "edit")):
            return await super().process_request(*request)
        self._taken[chat] += 1
        try:
            await self._places.setdefault(chat, asyncio.Semaphore(GROUP_MESSAGES)).acquire()
        except asyncio.CancelledError:
            self._leave(chat)
            raise
        try:
            return await super().process_request(*request)
        finally:
            asyncio.get_running_loop().call_later(GROUP_SECONDS, self._give_back, chat)
