"""What a worker loads ahead of time, so that the first large log does not wait for it."""

from collections.abc import Iterable
from importlib import import_module

from bot.radio.countries import country_table
from bot.rules.event import Event
from bot.scoring.core.rulebook import rulebook_of


def warm_up(events: Iterable[Event]) -> None:
    for module in ("importing", "totals"):
        import_module(f"bot.service.jobs.{module}")
    country_table()
    for event in events:
        rulebook_of(event)
