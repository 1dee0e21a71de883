"""The job that prepares a process ahead of time, so that the first large log does not wait for that."""

from collections.abc import Iterable
from importlib import import_module

from bot.radio.countries import country_table
from bot.rules.event import Event
from bot.scoring.core.rulebook import rulebook_of


def warm_up(events: Iterable[Event]) -> None:
    """Imports the most used jobs, and caches the country table and the events' rulebooks."""
    for jobs in ("importing", "totals", "asking"):
        import_module(f"bot.service.jobs.{jobs}")
    country_table()
    for event in events:
        rulebook_of(event)
