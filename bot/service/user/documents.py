"""The files that a user can ask for."""

import asyncio
from pathlib import Path
from typing import NamedTuple

from bot.documents.application import Application, default_target, targets
from bot.documents.attachment import Attachment
from bot.rules.event import Event
from bot.scoring.core.scorer import Scorer
from bot.scoring.results.progress import Progress
from bot.service.jobs.making import make_application, make_calendar, make_card, make_every_log, make_settings
from bot.service.runtime.context import OutOfDateError, RequestContext
from bot.service.runtime.services import Services
from bot.service.scores.progress import progress_in
from bot.service.scores.scoring_input import ScoringInput
from bot.storage import personal_data, user_events
from bot.wording.names import Names


class Card(NamedTuple):
    picture: Attachment
    progress: Progress


class Applied(NamedTuple):
    application: Application
    others: dict[str, int]
    """The user's other awards and rankings in the event, each with its number."""


async def card(context: RequestContext, event: Event, names: Names) -> Card:
    scoring_input, progress = await context.scoring_input(), await progress_in(context, event)
    lead = progress.lead.prize.id if progress.lead else ""
    picture = await context.app.workers.run(
        scoring_input.profile.qsos,
        make_card,
        scoring_input.log,
        scoring_input.knowledge,
        event,
        names,
        context.now,
        lead,
    )
    return Card(picture, progress)


async def application(
    context: RequestContext, event: Event, names: Names, number: int | None = None
) -> Applied:
    """For the award or ranking of that `number`, or else for the best award that is earned."""
    scoring_input, every = await context.scoring_input(), targets(event)
    if number is not None and number >= len(every):
        raise OutOfDateError
    target = default_target(await progress_in(context, event)) if number is None else every[number]
    arguments = (
        scoring_input.log,
        scoring_input.knowledge,
        event,
        target,
        names,
        context.scratch,
        context.now,
    )
    made = await context.app.workers.run(scoring_input.profile.qsos, make_application, *arguments)
    mine = targets(event, Scorer(event, scoring_input.knowledge))
    return Applied(made, {other: every.index(other) for other in mine if other != target})


async def everything_stored(app: Services, scoring_input: ScoringInput, scratch: Path) -> list[Attachment]:
    profile, files = scoring_input.profile, []
    if profile.summaries:
        files.append(await app.workers.run(profile.stored_qsos, make_every_log, scoring_input.log, scratch))
    for own in await user_events.held_by(app.db, profile.user):
        files += [Attachment(f"{own.id}.yaml", own.body)] if own.owner == profile.user else []
    stored = await personal_data.describe(app.db, profile.user)
    if rows := sum(map(len, stored.values())):
        files.append(await app.workers.run(rows, make_settings, stored))
    return files


async def own_data(context: RequestContext) -> list[Attachment]:
    return await everything_stored(context.app, await context.scoring_input(), context.scratch)


async def calendar(events: list[Event], names: Names, now: int) -> Attachment:
    return await asyncio.to_thread(make_calendar, events, names, now)
