"""Bot API calls tried again after 429, 5xx, time-outs and network faults."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from datetime import timedelta
from typing import TypeVar

from telegram.error import BadRequest, NetworkError, RetryAfter, TelegramError

from bot.telegram.transport import LinkError

log = logging.getLogger(__name__)
_T = TypeVar("_T")
FIRST_PAUSE = 0.5
MOST_COPIES = 2
PATIENT, BRIEF = 16, 4
"""Tries: about ten minutes' worth, and a few seconds'."""


def is_passing(error: TelegramError) -> bool:
    """A bare TelegramError is an answer that is not JSON, such as a proxy's error page."""
    passing = isinstance(error, RetryAfter | NetworkError) or type(error) is TelegramError
    return passing and not isinstance(error, BadRequest)


class MayHaveArrivedError(TelegramError):
    """A message was sent as often as it may be, and Telegram confirmed none."""


async def retried(call: Callable[[], Awaitable[_T]], tries: int = PATIENT, *, sends: bool = False) -> _T:
    """If the call `sends` a message, no more than two tries are made that may have arrived."""
    pause, unconfirmed = FIRST_PAUSE, 0
    while True:
        tries -= 1
        try:
            return await call()
        except TelegramError as error:
            unconfirmed += sends and isinstance(error, LinkError) and error.may_have_arrived
            if unconfirmed and (unconfirmed >= MOST_COPIES or not tries):
                raise MayHaveArrivedError(f"it may or may not have arrived: {error}") from error
            if not (tries and is_passing(error)):
                raise
            asked = error.retry_after if isinstance(error, RetryAfter) else pause
            if not isinstance(error, LinkError):  # the link reports those itself
                log.warning("Telegram: %s; trying again", error)
            await asyncio.sleep(asked.total_seconds() if isinstance(asked, timedelta) else asked)
            pause = min(60, pause * 2)
