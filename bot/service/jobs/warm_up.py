"""What a worker loads ahead of time, so that the first large log does not wait for it."""

from importlib import import_module

from bot.radio.countries import country_table


def warm_up(_: tuple[int, int]) -> None:
    for module in ("importing", "totals"):
        import_module(f"bot.service.jobs.{module}")
    country_table()
