"""Tells another process which event is being worked on, so that a slow or failing one can be named.

A job that handles several events wraps the work on each in `working_on`. In a worker that runs users' events,
that writes the event's number into a cell of memory which the bot's own process reads. Elsewhere no event has
a number, and it changes nothing.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from ctypes import c_int
from dataclasses import dataclass, field

from bot.rules.event import Event

NO_EVENT = 0


@dataclass
class _Display:
    cell: c_int = field(default_factory=c_int)
    numbers: Mapping[str, int] = field(default_factory=dict)
    """The number of each event that is watched, by its digest."""


_DISPLAY = _Display()


def show_in(cell: c_int) -> None:
    """Makes this process write to a cell that it shares with another."""
    _DISPLAY.cell = cell


def watch(numbers: Mapping[str, int], first: int) -> None:
    """Names the events to show during the next job, by digest. `first` is in hand outside `working_on`."""
    _DISPLAY.numbers = numbers
    _DISPLAY.cell.value = first


@contextmanager
def working_on(event: Event) -> Iterator[None]:
    """Shows the event for as long as the block runs. If the block raises, it stays shown."""
    cell = _DISPLAY.cell
    before = cell.value
    cell.value = _DISPLAY.numbers.get(event.digest, NO_EVENT)
    yield
    cell.value = before
