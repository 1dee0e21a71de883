"""Takes lists of the credits that a user already holds. A list waits as a draft until they confirm it."""

import hashlib
from collections.abc import Awaitable, Callable
from functools import partial
from typing import NamedTuple, TypeVar

from bot.parsing.place_lists import PlaceList, is_about_stations, read_place_list
from bot.radio.units import Unit
from bot.rules.event import Event
from bot.scoring.results.narrowed import PlaceCount
from bot.scoring.results.progress import Progress
from bot.service.jobs.holding import Reading, readings_of
from bot.service.runtime.context import OutOfDateError, RequestContext
from bot.service.scores.earned import newly_earned
from bot.service.scores.places import open_counts
from bot.service.scores.progress import progress_in
from bot.storage import files, held_credits
from bot.storage.held_credits import HeldList

__all__ = [
    "Changed", "HeldDraft", "HeldList", "Reading", "check_list", "drop_waiting_list", "list_for",
    "replace_list", "short_digest", "undo_change", "waiting_list",
]  # fmt: skip

_T = TypeVar("_T")
_DRAFT = "held"
_CHARACTERS_A_QSO = 5
"""Reading this much of a list takes about as long as scoring one QSO."""
_FEWEST_DISTRICTS = 2
_FEWEST_PLACES = 3
_FEWEST_BARE_NUMBERS = 6
"""Fewer numbers with no label are more likely bands, reports or a date."""


class HeldDraft(NamedTuple):
    """A list that waits for its sender."""

    token: str
    label: str
    readings: list[Reading]
    """What it means for each award that could count it. A unit's usual award comes first."""


class Changed(NamedTuple):
    """A change to one of the user's lists."""

    change: str
    """The name by which it can be undone."""
    held: HeldList
    progress: Progress


def short_digest(text: str) -> str:
    """Returns a name for a text that is short enough for a button."""
    return hashlib.blake2s(text.encode(errors="replace"), digest_size=4).hexdigest()


async def _entries(context: RequestContext, text: str) -> PlaceList | None:
    return await context.app.workers.run(len(text) // _CHARACTERS_A_QSO, read_place_list, text)


async def _readings(context: RequestContext, place_list: PlaceList) -> list[Reading]:
    counts = await open_counts(context)
    events = list(dict.fromkeys(count.event for count in counts))
    job = partial(readings_of, place_list, counts)
    return await context.app.scores.jobs.run(len(place_list.entries), events, job)


def _is_plainly_a_list(place_list: PlaceList, reading: Reading) -> bool:
    fewest = _FEWEST_DISTRICTS if reading.kind == Unit.DISTRICTS else _FEWEST_PLACES
    if not place_list.label and all(entry.text.isdigit() for entry in reading.understood):
        fewest = _FEWEST_BARE_NUMBERS
    return len(reading.names) >= fewest and place_list.is_mostly(reading.understood)


async def check_list(context: RequestContext, text: str, *, is_announced: bool = False) -> HeldDraft | None:
    """Keeps a list of places as a draft, or returns None if the text is none.

    If the user has said that it is one, which is `is_announced`, a single place in it is enough.
    """
    if not is_announced and is_about_stations(text):
        return None
    place_list = await _entries(context, text)
    if place_list is None:
        return None
    places = [entry for entry in place_list.entries if entry.meanings]
    if not is_announced and (len(places) < _FEWEST_DISTRICTS or not place_list.is_mostly(places)):
        return None
    readings = await _readings(context, place_list)
    if not any(is_announced or _is_plainly_a_list(place_list, reading) for reading in readings):
        return None
    token = short_digest(text)
    await files.save_draft(context.app.db, context.user, _DRAFT, token, text.encode(errors="replace"))
    return HeldDraft(token=token, label=place_list.label, readings=readings)


async def waiting_list(context: RequestContext, token: str) -> HeldDraft:
    """Returns the draft with that token. Raises OutOfDateError if it is gone."""
    body = await files.draft(context.app.db, context.user, _DRAFT, token)
    place_list = await _entries(context, body.decode()) if body else None
    if place_list is None:
        raise OutOfDateError
    return HeldDraft(token=token, label=place_list.label, readings=await _readings(context, place_list))


async def drop_waiting_list(context: RequestContext, token: str) -> None:
    await files.drop_draft(context.app.db, context.user, _DRAFT, token)


def list_for(context: RequestContext, count: PlaceCount, band: str) -> HeldList:
    """Returns the user's list for an award, which is empty if they have given none."""
    event = count.event.id
    award = count.prize.name
    unit = count.measure.unit.value
    for held in context.profile.held_in(event):
        if (held.award, held.unit, held.band) == (award, unit, band):
            return held
    return HeldList(callsign=context.profile.own_calls[0], event=event, award=award, unit=unit, band=band)


async def _keeping_tallies(context: RequestContext, change: Callable[[], Awaitable[_T]]) -> _T:
    """Makes a change to the user's lists. Their log is as it was, so it is not counted again."""
    scores = context.app.scores
    before = await context.scoring_input()
    tallies = await scores.kept(before, list(context.catalogue.events.values()))
    result = await change()
    await scores.carry(before, await context.reload(), tallies)
    return result


async def replace_list(context: RequestContext, event: Event, held: HeldList, names: set[str]) -> Changed:
    """Makes `names` the credits of a list."""
    change = short_digest(context.key)
    held = held._replace(names=" ".join(sorted(names)))
    await _keeping_tallies(context, partial(held_credits.save, context.app.db, context.user, held, change))
    progress = await progress_in(context, event)
    # What a list earns is no news to its sender, so the next upload must not announce it.
    await newly_earned(context, [progress])
    return Changed(change=change, held=held, progress=progress)


async def undo_change(context: RequestContext, change: str) -> bool:
    """Takes back a change if it is still the last to its list, and returns whether it was."""
    return await _keeping_tallies(context, partial(held_credits.undo, context.app.db, context.user, change))
