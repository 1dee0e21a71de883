"""Reads and changes what an event's owner keeps: the settings, the decisions and the register of diplomas."""

from bot.rules.event import Event
from bot.service.runtime.services import Services
from bot.storage.club import diplomas, results
from bot.storage.club.diplomas import MOST_PICTURES, Holder, Issued
from bot.storage.club.results import Decision, Settings

__all__ = ["MOST_PICTURES", "Decision", "Holder", "Issued", "Settings"]


async def settings_of(app: Services, event: Event) -> Settings:
    return await results.settings_of(app.db, event.id)


async def set_trust(app: Services, event: Event, *, own_log_suffices: bool) -> None:
    await results.change_settings(app.db, event.id, own_log_suffices=own_log_suffices)


async def start_issuing(app: Services, event: Event, when: str, issuer: str) -> None:
    """Has diplomas issued in the name of `issuer`. `when` is `earned` or `end`."""
    await results.change_settings(app.db, event.id, issuing=when, issuer=issuer, issued_for="")


async def stop_issuing(app: Services, event: Event) -> None:
    await results.change_settings(app.db, event.id, issuing="")


async def use_default_design(app: Services, event: Event) -> None:
    await diplomas.set_picture(app.db, event.id, None)


async def events_issuing(app: Services) -> list[str]:
    """Returns the ids of the editions whose owners have chosen to issue diplomas."""
    return await results.events_issuing(app.db)


async def decisions_in(app: Services, event: Event) -> list[Decision]:
    """Returns an event's decisions, the latest first."""
    return await results.decisions_in(app.db, event.id)


async def take_back(app: Services, event: Event, decision_id: int) -> None:
    await results.take_back(app.db, event.id, decision_id)


async def count_of(app: Services, event: Event) -> int:
    """Returns how many diplomas have been issued, revoked ones included."""
    return await diplomas.count_of(app.db, event.id)


async def page_of(app: Services, event: Event, first: int, count: int) -> list[Issued]:
    return await diplomas.page_of(app.db, event.id, first, count)


async def of_call(app: Services, event: Event, call: str) -> list[Issued]:
    return await diplomas.of_call(app.db, event.id, call)


async def by_number(app: Services, event: Event, number: int) -> Issued | None:
    return await diplomas.by_number(app.db, event.id, number)


async def set_validity(app: Services, diploma: Issued, *, is_valid: bool) -> None:
    """Restores or revokes a diploma."""
    await diplomas.set_revoked(app.db, diploma.event, diploma.number, 0 if is_valid else app.now)


async def mark_told(app: Services, event: Event, user: int, numbers: list[int]) -> None:
    """Notes that a user knows of the diplomas with those numbers."""
    await diplomas.mark_told(app.db, event.id, user, numbers)
