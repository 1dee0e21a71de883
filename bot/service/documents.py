"""The files that a user can ask for."""

import asyncio
import json
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from bot.documents.application import Application, default_target, targets
from bot.documents.attachment import Attachment
from bot.rules.event import Event
from bot.scoring.progress import Progress
from bot.scoring.scorer import Scorer
from bot.service.hunter import Hunter
from bot.service.jobs.making import make_application, make_calendar, make_card, make_whole_log
from bot.service.progress import progress_in
from bot.service.services import Services
from bot.service.visit import OutOfDateError, Visit
from bot.storage import personal_data
from bot.wording.names import Names


class Card(NamedTuple):
    picture: Attachment
    progress: Progress


class Applied(NamedTuple):
    application: Application
    others: dict[str, int]
    """The user's other awards and rankings in the event, each with its number."""


async def card(visit: Visit, event: Event, names: Names) -> Card:
    hunter = await visit.hunter()
    picture = await visit.app.workers.run(
        hunter.profile.qsos, make_card, hunter.log, hunter.knowledge, event, names, visit.now
    )
    return Card(picture, await progress_in(visit, event))


async def application(visit: Visit, event: Event, names: Names, number: int | None = None) -> Applied:
    """For the award or ranking of that `number`, or else for the best award that is earned."""
    hunter, every = await visit.hunter(), targets(event)
    if number is not None and number >= len(every):
        raise OutOfDateError
    target = default_target(await progress_in(visit, event)) if number is None else every[number]
    arguments = (hunter.log, hunter.knowledge, event, target, names, visit.scratch, visit.now)
    made = await visit.app.workers.run(hunter.profile.qsos, make_application, *arguments)
    mine = targets(event, Scorer(event, hunter.knowledge))
    return Applied(made, {other: every.index(other) for other in mine if other != target})


async def everything_stored(app: Services, hunter: Hunter, scratch: Path) -> list[Attachment]:
    books, stored = hunter.profile.books, await personal_data.describe(app.db, hunter.profile.user)
    files = []
    if books:
        whole = replace(hunter.log, own_calls=tuple(sorted({book.own for book in books})))
        files.append(await app.workers.run(hunter.profile.stored_qsos, make_whole_log, whole, scratch))
    if any(stored.values()):
        files.append(
            Attachment("qsobot-settings.json", json.dumps(stored, ensure_ascii=False, indent=1).encode())
        )
    return files


async def own_data(visit: Visit) -> list[Attachment]:
    return await everything_stored(visit.app, await visit.hunter(), visit.scratch)


async def calendar(events: list[Event], names: Names, now: int) -> Attachment:
    return await asyncio.to_thread(make_calendar, events, names, now)
