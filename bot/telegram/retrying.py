"""Bot API calls tried again after 429, 5xx, time-outs and network faults."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from datetime import timedelta
from typing import TypeVar

from telegram.error import BadRequest, NetworkError, RetryAfter, TelegramError

log = logging.getLogger(__name__)
_T = TypeVar("_T")
FIRST_PAUSE = 0.5
PATIENT, BRIEF = 16, 4
"""Tries: about ten minutes' worth, and a few seconds'."""


def is_passing(error: TelegramError) -> bool:
    """A bare TelegramError is an answer that is not JSON, such as a proxy's error page."""
    passing = isinstance(error, RetryAfter | NetworkError) or type(error) is TelegramError
    return passing and not isinstance(error, BadRequest)


async def retried(call: Callable[[], Awaitable[_T]], tries: int = PATIENT) -> _T:
    pause = FIRST_PAUSE
    for _ in range(tries - 1):
        try:
            return await call()
        except TelegramError as error:
            if not is_passing(error):
                raise
            asked = error.retry_after if isinstance(error, RetryAfter) else pause
            log.warning("Telegram: %s; trying again", error)
            await asyncio.sleep(asked.total_seconds() if isinstance(asked, timedelta) else asked)
            pause = min(60, pause * 2)
    return await call()
