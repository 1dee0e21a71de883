"""Tries a Bot API call again after a 429, a 5xx, a time-out or a network fault."""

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
"""Seconds before the second try. The pause doubles after each."""
_LONGEST_PAUSE = 60
MOST_COPIES = 2
"""The most times that a user may get one message, when Telegram's confirmations are lost."""
PATIENT = 16
"""A number of tries that lasts about ten minutes."""
BRIEF = 4
"""A number of tries that lasts a few seconds."""


class MayHaveArrivedError(TelegramError):
    """A message was sent as often as it may be, and Telegram confirmed none of the copies."""


def is_passing(error: TelegramError) -> bool:
    """Returns whether a fault may go away by itself, so that another try makes sense."""
    if isinstance(error, BadRequest):  # the library counts it as a NetworkError
        return False
    # A bare TelegramError is an answer that is not JSON, such as a proxy's error page.
    return isinstance(error, RetryAfter | NetworkError) or type(error) is TelegramError


def seconds_asked(error: RetryAfter) -> float:
    """Returns the pause that Telegram asks for. The library gives it in either of two types."""
    pause = error.retry_after
    return pause.total_seconds() if isinstance(pause, timedelta) else pause


async def retried(call: Callable[[], Awaitable[_T]], tries: int = PATIENT, *, sends: bool = False) -> _T:
    """Makes a call up to `tries` times, and returns its result or raises its last error.

    If the call `sends` a message, a try that gets no answer may have reached the user all the same. After
    `MOST_COPIES` such tries, or if the tries run out after one, it raises MayHaveArrivedError.
    """
    pause = FIRST_PAUSE
    tries_left = tries
    unconfirmed = 0
    while True:
        tries_left -= 1
        try:
            return await call()
        except TelegramError as error:
            if sends and isinstance(error, LinkError) and error.may_have_arrived:
                unconfirmed += 1
            if unconfirmed >= MOST_COPIES or (unconfirmed and not tries_left):
                raise MayHaveArrivedError(f"it may or may not have arrived: {error}") from error
            if not tries_left or not is_passing(error):
                raise
            if not isinstance(error, LinkError):  # the link reports those itself
                log.warning("Telegram: %s; trying again", error)
            await asyncio.sleep(seconds_asked(error) if isinstance(error, RetryAfter) else pause)
            pause = min(_LONGEST_PAUSE, pause * 2)
