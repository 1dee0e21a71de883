"""Has the files made that a user can ask for: a progress card, an application, a calendar, all their data."""

from functools import partial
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
    """A picture of the user's progress in an event, with the figures for its caption."""

    picture: Attachment
    progress: Progress


class Applied(NamedTuple):
    """An application, with what else the user could apply for."""

    application: Application
    others: dict[str, int]
    """The user's other awards and rankings in the event, each with the `number` that asks for it."""


async def card(context: RequestContext, event: Event, names: Names) -> Card:
    """Draws the user's progress toward the event's leading award."""
    scoring_input = await context.scoring_input()
    progress = await progress_in(context, event)
    prize_id = progress.lead.prize.id if progress.lead else ""
    picture = await context.app.scores.run_on_log(
        scoring_input, make_card, event, names=names, now=context.now, prize_id=prize_id
    )
    return Card(picture, progress)


async def application(
    context: RequestContext, event: Event, names: Names, number: int | None = None
) -> Applied:
    """Makes the application for the award or ranking of that `number`, or else for the best earned award.

    Raises OutOfDateError if the event has none of that number.
    """
    scoring_input = await context.scoring_input()
    all_targets = targets(event)
    if number is None:
        target = default_target(await progress_in(context, event))
    elif number < len(all_targets):
        target = all_targets[number]
    else:
        raise OutOfDateError
    made = await context.app.scores.run_on_log(
        scoring_input, make_application, event, target, names=names, scratch=context.scratch, now=context.now
    )
    find_open = partial(targets, event, Scorer(event, scoring_input.knowledge))
    open_to_user = await context.app.scores.jobs.run(0, [event], find_open)
    others = {other: all_targets.index(other) for other in open_to_user if other != target}
    return Applied(made, others)


async def everything_stored(app: Services, scoring_input: ScoringInput, scratch: Path) -> list[Attachment]:
    """Returns all that is stored of a user as files: their QSOs, the events that they own, and the rest."""
    profile = scoring_input.profile
    files = []
    if profile.summaries:
        files.append(await app.workers.run(profile.stored_qsos, make_every_log, scoring_input.log, scratch))
    for event in await user_events.held_by(app.db, profile.user):
        if event.owner == profile.user:
            files.append(Attachment(f"{event.id}.yaml", event.body))
    tables = await personal_data.describe(app.db, profile.user)
    row_count = sum(len(rows) for rows in tables.values())
    if row_count:
        files.append(await app.workers.run(row_count, make_settings, tables))
    return files


async def own_data(context: RequestContext) -> list[Attachment]:
    """Returns `everything_stored` for the user who asks."""
    return await everything_stored(context.app, await context.scoring_input(), context.scratch)


async def calendar(context: RequestContext, events: list[Event], names: Names) -> Attachment:
    """Makes an iCalendar file of the events."""
    return await context.app.scores.jobs.run(0, events, partial(make_calendar, events, names, context.now))
