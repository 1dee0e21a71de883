"""Adds the credits that a user says they hold to their log's tallies, and takes them out again."""

from functools import lru_cache

from bot.radio.units import Unit
from bot.rules.event import Event
from bot.scoring.core.held import HeldCredits, held_tally
from bot.scoring.core.tally import Tally
from bot.storage.held_credits import HeldList
from bot.storage.profiles import Profile


@lru_cache(maxsize=64)
def _tally_of_lists(event: Event, lists: tuple[HeldList, ...]) -> Tally:
    credits = [HeldCredits(held.award, Unit(held.unit), held.band, held.names.split()) for held in lists]
    return held_tally(event, credits)


def tally_on_word(profile: Profile, event: Event) -> Tally:
    """Returns what the user's lists alone give in an event. The caller must not change it."""
    lists = profile.held_in(event.id)
    return _tally_of_lists(event, lists) if lists else Tally()


def _combined(profile: Profile, event: Event, tally: Tally, sign: int) -> Tally:
    if not profile.held_in(event.id):
        return tally
    combined = Tally()
    combined.include(tally)
    combined.include(tally_on_word(profile, event), sign)
    combined.firsts = tally.firsts
    return combined


def with_held(profile: Profile, event: Event, tally: Tally) -> Tally:
    """Returns a log's tally with the user's lists added."""
    return _combined(profile, event, tally, 1)


def without_held(profile: Profile, event: Event, tally: Tally) -> Tally:
    """Returns the log's own part of a tally that `with_held` made."""
    return _combined(profile, event, tally, -1)
