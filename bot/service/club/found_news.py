"""Works out which hunters are to hear that new stations' logs have changed their figure.

A round goes through one event's hunters once its logs have changed and gone quiet. Each hunter's records in
the logs have a digest, and only a hunter whose digest is new is scored. All state is in the database, so an
interrupted round is simply run again, and reaches only those whom it missed.
"""

import hashlib
from collections.abc import AsyncIterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.qso import HOUR, MINUTE
from bot.rules.event import USERS_ID, Event
from bot.scoring.results.found import Found
from bot.service.club.found import MOST_CALLS_A_DAY, check
from bot.service.events.subscribing import Subscribers
from bot.service.runtime.context import RequestContext, profile_of
from bot.service.runtime.services import Services
from bot.service.runtime.workers import SMALL
from bot.storage import entrants
from bot.storage.club import found, station_logs
from bot.storage.club.found import Hunter, Round
from bot.storage.db.database import persistently

__all__ = ["SPACING", "Hunter", "News"]
QUIET_SECONDS = MINUTE
LONGEST_WAIT = HOUR
"""A logger may never go quiet, so a change waits no longer than this."""
SPACING = 3 * HOUR
"""One hunter's messages about one event are at least so far apart."""
_HUNTERS_A_BATCH = 100


class News(NamedTuple):
    event: Event
    found: Found
    callsign: str
    lang: str


def figures_of(result: Found) -> str:
    """Spells the figures whose change is news. It is empty while the logs give nothing."""
    if not result.held_points:
        return ""
    return f"{result.found_points} {result.held_points}"


async def due_rounds(app: Services) -> dict[str, str]:
    """Returns the version of the logs of each event whose round is due."""
    now = app.now
    versions = await station_logs.versions(app.db)
    rounds = await found.rounds(app.db)
    due = {}
    for event_id in versions.keys() | rounds.keys():
        version = versions.get(event_id, "")
        state = rounds.get(event_id, Round())
        if version == state.version:
            if 0 < state.again <= now:
                due[event_id] = version
            continue
        if not state.changed:
            state = state._replace(changed=now)
            await found.save_round(app.db, event_id, state)
        is_quiet = now - await found.last_upload(app.db, event_id) >= QUIET_SECONDS
        if is_quiet or now - state.changed >= LONGEST_WAIT:
            due[event_id] = version
    return due


async def end_round(app: Services, event_id: str, version: str, again: int) -> None:
    await found.save_round(app.db, event_id, Round(version=version, again=again))


def _with_new_digests(database: Path, event_id: str, hunters: Sequence[Hunter]) -> list[Hunter]:
    """Returns the hunters whose records have changed, each with their new digest. No records have none."""
    changed = []
    with station_logs.open_logs(database, event_id) as logs:
        for hunter in hunters:
            calls = [parse_call(hunter.callsign).base, *hunter.aliases]
            records = sorted(record for call in calls for record in logs.with_call(call))
            digest = ""
            if records:
                digest = hashlib.blake2s(repr(records).encode(), digest_size=12).hexdigest()
            if digest != hunter.digest:
                changed.append(hunter._replace(digest=digest))
    return changed


async def _hunters_of(app: Services, event_id: str) -> list[Hunter]:
    if shared := app.library.catalogue.events.get(event_id):
        return await found.hunters(app.db, event_id, shared.rules.id, is_shared=True)
    if file_id := USERS_ID.match(event_id):
        return await found.hunters(app.db, event_id, file_id[0], is_shared=False)
    return []


async def changed_hunters(app: Services, event_id: str) -> AsyncIterator[Hunter]:
    """Yields the event's hunters whose records have changed since the bot last looked for them."""
    hunters = await _hunters_of(app, event_id)
    for start in range(0, len(hunters), _HUNTERS_A_BATCH):
        job = partial(_with_new_digests, app.db.path, event_id, hunters[start : start + _HUNTERS_A_BATCH])
        # A job of this size goes to a process. In a thread it would slow the event loop.
        for hunter in await app.workers.run(SMALL + 1, job):
            yield hunter


async def news_for(app: Services, event_id: str, hunter: Hunter) -> News | None:
    """Scores a hunter. Returns None for one who does not want to hear of the event, or is its station."""
    profile = await profile_of(app, hunter.user)
    context = RequestContext(app, profile, "", app.now)
    event = context.catalogue.events.get(event_id)
    if event is None or not profile.callsign or context.chasing.choice_for(event) is False:
        return None
    if not hunter.has_joined and not await Subscribers(app).wants(hunter.user, event):
        return None
    result = await check(context, event, profile.own_calls[:MOST_CALLS_A_DAY])
    if result.is_activator or await found.is_muted(app.db, hunter.user):
        return None
    return News(
        event=event, found=result, callsign=profile.callsign, lang=profile.lang or hunter.lang or "en"
    )


async def remember(app: Services, event_id: str, hunter: Hunter) -> None:
    """Stores a hunter's figures. It waits out a busy database, lest they get a message twice."""
    await persistently(partial(found.save_figures, app.db, event_id, hunter))


async def is_muted(context: RequestContext) -> bool:
    return await found.is_muted(context.app.db, context.user)


async def set_muted(context: RequestContext, *, muted: bool) -> None:
    await found.set_muted(context.app.db, context.user, muted=muted)


async def may_be_told(context: RequestContext) -> bool:
    """Returns whether such a message may come for an event that the user holds or has entered."""
    if not context.profile.callsign or await is_muted(context):
        return False
    return bool(context.profile.held_ids or await entrants.entries_of(context.app.db, context.user))
