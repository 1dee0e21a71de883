"""A user's alert settings, and the index kept up with their log."""

import asyncio
import time
from typing import NamedTuple

from bot.service.alerts.alert_settings import AlertSettings, Needs
from bot.service.jobs.needing import needs_of
from bot.service.runtime.context import RequestContext, profile_of
from bot.service.runtime.services import Services
from bot.storage import alerts
from bot.storage.alerts import AlertRow

_AT_ONCE = 50
_REST = 4
"""Times as long as it has worked, so that the background takes a fifth of a core at most."""


class Watch(NamedTuple):
    enabled: bool
    settings: AlertSettings
    needs: Needs


async def current_needs(context: RequestContext) -> Needs:
    app, scoring_input = context.app, await context.scoring_input()
    tallies = await app.scores.tallies_of(scoring_input, context.catalogue.current(context.now), hurry=False)
    about = (
        scoring_input.log,
        scoring_input.knowledge,
        context.profile,
        tallies,
        set(app.library.catalogue.events),
    )
    return await app.workers.run(context.profile.qsos // 10, needs_of, *about)


async def _needs(context: RequestContext, row: AlertRow | None) -> Needs:
    is_kept = (
        row and row.enabled and row.is_current and row.needs and context.user not in context.app.air.changed
    )
    return Needs.model_validate_json(row.needs) if row and is_kept else await current_needs(context)


def settings_in(row: AlertRow | None) -> AlertSettings:
    return AlertSettings.model_validate_json(row.settings) if row else AlertSettings()


async def settings_of(context: RequestContext) -> AlertSettings:
    return settings_in(await alerts.row_of(context.app.db, context.user))


async def watch_of(context: RequestContext) -> Watch:
    row = await alerts.row_of(context.app.db, context.user)
    return Watch(bool(row and row.enabled), settings_in(row), await _needs(context, row))


async def set_watch(context: RequestContext, watch: Watch) -> None:
    await alerts.save_settings(
        context.app.db, context.user, watch.settings.model_dump_json(), enabled=watch.enabled
    )
    await _keep_needs(context, watch.needs)


async def _keep_needs(context: RequestContext, needs: Needs) -> None:
    """The settings are read last: the user may have changed or erased them meanwhile."""
    db, air = context.app.db, context.app.air
    await alerts.save_needs(db, context.user, needs.model_dump_json(), context.profile.revision)
    if (
        (row := await alerts.row_of(db, context.user))
        and row.enabled
        and context.user not in context.app.erasures
    ):
        air.reopened |= air.index.put(context.user, settings_in(row), needs)
    else:
        air.index.remove(context.user)


async def load_watchers(app: Services) -> None:
    """From what was kept. Those whose data has changed since are put right later."""
    air, after = app.air, -1
    while rows := await alerts.enabled_rows(app.db, after, _AT_ONCE):
        for row in rows:
            needs = Needs.model_validate_json(row.needs or "{}")
            air.reopened |= air.index.put(row.user, settings_in(row), needs)
            air.changed.update([] if row.is_current and row.needs else [row.user])
        after = rows[-1].user


async def refresh_watchers(app: Services) -> None:
    air = app.air
    while air.changed:
        if (user := next(iter(air.changed))) in air.index.watchers:
            started = time.process_time()
            air.changed.discard(user)
            context = RequestContext(app, await profile_of(app, user), "", app.now)
            await _keep_needs(context, await current_needs(context))
            await asyncio.sleep(min(1, (time.process_time() - started) * _REST) if air.changed else 0)
        else:
            air.changed.discard(user)
