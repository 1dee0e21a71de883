"""Keeps the draft of an event that a user is writing, and works out what it comes to.

A user has one draft in hand. Starting another puts it aside, so that one paste cannot wipe out an evening's
work. A draft that is saved becomes one of the user's events, and can be taken in hand again.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple, TypeVar

from markupsafe import Markup

from bot.parsing.regulation.drafter import LONGEST_TEXT, Drafter
from bot.radio.qso import moment
from bot.rules.draft.draft import Draft
from bot.rules.draft.file import file_of
from bot.rules.draft.stored import stored_draft
from bot.rules.event import Event
from bot.rules.problems import FileProblemsError
from bot.scoring.what_if.question import Question
from bot.scoring.what_if.trials import Trial, try_call, worked_examples
from bot.service.events import event_rosters, user_events
from bot.service.events.publishing import load_checked
from bot.service.events.user_events import HeldEvent, RefusedError
from bot.service.runtime.context import OutOfDateError, RequestContext
from bot.storage import files
from bot.wording.draft import file_of_groups, lines_in_words, quote
from bot.wording.names import Names

IN_HAND = "outline"
"""The kind under which a draft is stored. Buttons that were sent long ago carry this word."""
_PUT_ASIDE = "outline aside"
_QSOS_A_CHARACTER = 3
"""A character of a regulation takes as long to read as so many QSOs take to score."""
_T = TypeVar("_T")


class Regulation(NamedTuple):
    """The text of a regulation that came as a file."""

    text: str


def drafter_for(context: RequestContext) -> Drafter:
    return Drafter(moment(context.now).date(), context.app.library.catalogue.sources)


async def read(context: RequestContext, text: str, reader: Callable[[str], _T]) -> _T:
    """Runs one of the drafter's methods on a text, off the event loop. A long text is refused."""
    if len(text) > LONGEST_TEXT:
        raise RefusedError("too-long")
    return await context.app.workers.run(len(text) * _QSOS_A_CHARACTER, reader, text)


async def _stored(context: RequestContext, kind: str) -> Draft | None:
    body = await files.latest_draft(context.app.db, context.user, kind)
    return stored_draft(body) if body else None


async def _store(context: RequestContext, kind: str, draft: Draft) -> None:
    await files.save_draft(context.app.db, context.user, kind, draft.id, draft.model_dump_json().encode())


async def in_hand(context: RequestContext) -> Draft | None:
    return await _stored(context, IN_HAND)


async def current(context: RequestContext, event_id: str) -> Draft:
    """Returns the draft with that id, which is taken in hand if it was put aside. Raises OutOfDateError."""
    for kind in (IN_HAND, _PUT_ASIDE):
        draft = await _stored(context, kind)
        if draft is None or draft.id != event_id:
            continue
        if kind == _PUT_ASIDE:
            await files.drop_draft(context.app.db, context.user, kind, event_id)
            await take_in_hand(context, draft)
        return draft
    raise OutOfDateError


async def keep(context: RequestContext, draft: Draft) -> None:
    """Stores the changes to the draft in hand."""
    await _store(context, IN_HAND, draft)


async def _drop_unsaved_lists(context: RequestContext, event_id: str) -> None:
    try:
        saved = await user_events.find(context, event_id, owned=True)
    except OutOfDateError:
        await event_rosters.keep_only(context, event_id, ())
    else:
        await event_rosters.keep_only(context, event_id, saved.event.rosters)


async def take_in_hand(context: RequestContext, draft: Draft) -> Draft | None:
    """Makes a draft the one in hand. Returns the earlier one, if that had to be put aside."""
    earlier = await in_hand(context)
    await keep(context, draft)
    if earlier is None or earlier.id == draft.id or not earlier.shown:
        return None
    oldest = await _stored(context, _PUT_ASIDE)
    await _store(context, _PUT_ASIDE, earlier)
    if oldest and oldest.id not in (draft.id, earlier.id):
        await _drop_unsaved_lists(context, oldest.id)
    return earlier


async def drafted(context: RequestContext, text: str) -> Draft:
    """Returns a new draft of a regulation, or an empty one. Raises RefusedError."""
    await user_events.check_room(context)
    return await read(context, text, partial(drafter_for(context).draft, user_events.new_id()))


async def of_saved_event(context: RequestContext, event_id: str) -> Draft:
    """Returns the draft of one of the user's events, with any changes that they have not yet saved."""
    held = await user_events.find(context, event_id, owned=True)
    if not held.stored.answers:
        raise OutOfDateError
    try:
        return await current(context, event_id)
    except OutOfDateError:
        return stored_draft(held.stored.answers)


async def discard(context: RequestContext, event_id: str) -> None:
    """Drops a draft, with the member lists that were attached only to it."""
    for kind in (IN_HAND, _PUT_ASIDE):
        await files.drop_draft(context.app.db, context.user, kind, event_id)
    await _drop_unsaved_lists(context, event_id)


async def save(context: RequestContext, draft: Draft, lang: str) -> HeldEvent:
    """Makes a finished draft the user's event. Raises RefusedError and FileProblemsError."""
    held = await user_events.save(
        context, file_of(draft), name=draft.id, answers=draft.model_dump_json(), lang=lang
    )
    await discard(context, draft.id)
    return held


async def event_of(context: RequestContext, draft: Draft) -> Event:
    """Returns the event that a draft makes, in its nearest year. Raises FileProblemsError."""
    event = await load_checked(context, file_of(draft))
    return event.nearest_edition(context.now)


async def worded_lines(context: RequestContext, names: Names, draft: Draft) -> dict[int, Markup]:
    """Words each line of a draft, by its id. If its stations make no valid groups, it has its own words."""
    try:
        event = await load_checked(context, file_of_groups(draft))
    except FileProblemsError:
        return {line.id: quote(line.text or "?") for line in draft.shown}
    attached = await event_rosters.attached(context, draft.id)
    return await context.app.scores.jobs.run(
        0, [event], partial(lines_in_words, names, event, draft, attached)
    )


async def examples(context: RequestContext, event: Event) -> list[Trial]:
    """Returns a few worked QSOs of a draft's event."""
    knowledge = (await context.scoring_input()).knowledge
    return await context.app.scores.jobs.run(
        0, [event], partial(worked_examples, event, knowledge, context.now)
    )


async def tried(context: RequestContext, event: Event, question: Question) -> Trial:
    """Returns what a station would give in a draft's event."""
    knowledge = (await context.scoring_input()).knowledge
    job = partial(try_call, event, knowledge, question, context.now)
    return await context.app.scores.jobs.run(0, [event], job)
