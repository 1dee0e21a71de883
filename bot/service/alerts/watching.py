"""Keeps the alert index up with each user's settings and needs.

A user's needs are stored under their stamp, so that a start need not score everybody. Stale needs stay in the
index until the background has derived new ones: alerts may be a little off for a moment, but never stop.
"""

import asyncio
import time
from functools import partial
from typing import NamedTuple

from bot.rules.event import Event
from bot.service.alerts.alert_settings import AlertSettings, Needs
from bot.service.alerts.index import is_chased_by_default
from bot.service.jobs.needing import needs_of
from bot.service.runtime.context import RequestContext, profile_of
from bot.service.runtime.services import Services
from bot.service.scores.event_jobs import despite_suspensions
from bot.service.scores.stamps import needs_stamp, rules_stamp
from bot.storage import alerts, user_events
from bot.storage.alerts import AlertRow

_ROWS_AT_ONCE = 50
_REST_FACTOR = 4
"""The background rests so many times as long as it has worked, and so takes a fifth of a core at most."""


class Watch(NamedTuple):
    """One user's alerts: whether they are on, what they let through, and what the user needs."""

    enabled: bool
    settings: AlertSettings
    needs: Needs
    stamp: str
    """The stamp of `needs`."""


def settings_in(row: AlertRow | None) -> AlertSettings:
    if row is None:
        return AlertSettings()
    return AlertSettings.model_validate_json(row.settings)


async def settings_of(context: RequestContext) -> AlertSettings:
    return settings_in(await alerts.row_of(context.app.db, context.user))


async def has_alerts_on(context: RequestContext) -> bool:
    row = await alerts.row_of(context.app.db, context.user)
    return bool(row and row.enabled)


async def _derive_needs(context: RequestContext) -> Needs:
    app = context.app
    profile = context.profile
    scoring_input = await context.scoring_input()
    tallies = await app.scores.tallies_of(scoring_input, context.catalogue.current(context.now), hurry=False)
    shared_ids = set(app.library.catalogue.events)
    size = profile.qsos // 10  # the job only counts the log's bands and modes
    job = partial(needs_of, scoring_input.log, scoring_input.knowledge, profile, tallies, shared_ids)
    return await app.scores.jobs.run(size, list(tallies), job)


async def _present_stamp(context: RequestContext) -> str:
    return needs_stamp(await context.scoring_input(), context.catalogue.current(context.now))


async def watch_of(context: RequestContext) -> Watch:
    """Returns the user's alert settings, with needs that are up to date."""
    row = await alerts.row_of(context.app.db, context.user)
    stamp = await _present_stamp(context)
    if row and row.stamp == stamp:
        needs = Needs.model_validate_json(row.needs)
    else:
        needs = await _derive_needs(context)
    return Watch(enabled=bool(row and row.enabled), settings=settings_in(row), needs=needs, stamp=stamp)


def watched_events(context: RequestContext, needs: Needs) -> list[Event]:
    """Returns the running events for which a user with those needs is alerted, as the index takes them."""
    shared_ids = context.app.library.catalogue.events
    running = [event for event in context.catalogue.current(context.now) if event.period.holds(context.now)]
    watched = []
    for event in running:
        is_by_default = is_chased_by_default(event, shared_ids) and event.id not in needs.done
        if is_by_default or event.id in needs.chased:
            watched.append(event)
    return watched


async def set_watch(context: RequestContext, watch: Watch) -> None:
    settings = watch.settings.model_dump_json()
    await alerts.save_settings(context.app.db, context.user, settings, enabled=watch.enabled)
    await _keep_needs(context, watch.needs, watch.stamp)


async def _keep_needs(context: RequestContext, needs: Needs, stamp: str) -> None:
    """Stores the user's needs, and puts them into the index if they want any alerts."""
    app = context.app
    await alerts.save_needs(app.db, context.user, needs.model_dump_json(), stamp)
    # The settings are read last, because the user may have changed or erased them meanwhile.
    row = await alerts.row_of(app.db, context.user)
    settings = settings_in(row)
    is_enabled = bool(row and row.enabled)
    if (is_enabled or settings.watched) and context.user not in app.erasures:
        app.air.reopened |= app.air.index.put(context.user, settings, needs, for_awards=is_enabled)
    else:
        app.air.index.remove(context.user)


async def load_watchers(app: Services) -> None:
    """Fills the index with the stored needs, and queues each user to have their stamp checked."""
    air = app.air
    last_user = -1
    while rows := await alerts.enabled_rows(app.db, last_user, _ROWS_AT_ONCE):
        for row in rows:
            needs = Needs.model_validate_json(row.needs or "{}")
            air.reopened |= air.index.put(row.user, settings_in(row), needs, for_awards=row.enabled)
            air.to_check.add(row.user)
        last_user = rows[-1].user


async def _queue_users_of_changed_events(app: Services) -> None:
    """Queues everybody if a shared event is new or changed, and the holders if a user's event is."""
    air = app.air
    catalogue = app.library.catalogue
    checked = air.checked_rules
    events = [event for event in app.library.watched_events() if event.period.end > app.now]
    air.checked_rules = {event.id: rules_stamp(event, app.library.watched_rosters) for event in events}
    changed = [event for event in events if checked.get(event.id) != air.checked_rules[event.id]]
    if any(event.id in catalogue.events for event in changed):
        air.to_check.update(air.index.watchers)
        return
    for event in changed:
        air.to_check.update(await user_events.holders_of(app.db, event.rules.id))


async def _refresh_if_stale(app: Services, user: int) -> None:
    context = RequestContext(app, await profile_of(app, user), "", app.now)
    row = await alerts.row_of(app.db, user)
    stamp = await _present_stamp(context)
    if row and row.stamp != stamp:
        await _keep_needs(context, await _derive_needs(context), stamp)


async def refresh_watchers(app: Services) -> None:
    """Derives anew the needs of each queued user whose stamp has changed."""
    air = app.air
    await _queue_users_of_changed_events(app)
    while queue := air.changed or air.to_check:
        user = queue.pop()
        if user not in air.index.watchers:
            continue
        started = time.process_time()
        await despite_suspensions(partial(_refresh_if_stale, app, user))
        if air.changed or air.to_check:
            worked = time.process_time() - started
            await asyncio.sleep(min(1, worked * _REST_FACTOR))
