"""Issues an event's diplomas, and draws them on demand.

To issue a diploma is to store its number and its words. No PDF is kept.
"""

import asyncio
import hashlib
from collections import deque
from functools import partial
from pathlib import Path
from typing import NamedTuple
from weakref import WeakKeyDictionary

from bot.documents.attachment import Attachment
from bot.documents.background import prepared_background
from bot.documents.diploma import Diploma
from bot.documents.results_sheets import results_sheet
from bot.radio.callsigns import parse_call
from bot.rules.event import Event
from bot.scoring.results.outcome import Outcome, Won
from bot.service.club import judging_jobs
from bot.service.club.results import Results, Standing, inputs_of, results_of, standing_of
from bot.service.runtime.context import RequestContext
from bot.service.runtime.limits import Rate
from bot.service.runtime.services import Services
from bot.service.runtime.workers import SMALL
from bot.storage import user_events
from bot.storage.club import diplomas as register
from bot.storage.club import results as stored
from bot.storage.club.diplomas import Holder, Issued, Terms, Wording
from bot.storage.club.owners import shown_owner
from bot.storage.club.results import Settings
from bot.storage.db.database import Database
from bot.storage.user_events import UserEvent
from bot.wording.texts import Texts

FILES = Rate(most=20, seconds=600)
"""How many diplomas, samples, pictures and spreadsheets are made for one user."""
SAMPLE_CODE = "sample"
"""It stands in a sample's link for the code of a diploma."""
_SAMPLE_CALL = "RA3ZZZ"
_IN_A_WORKER = SMALL + 1
"""A job of this size runs in a worker process."""
_ISSUED_AT_ONCE = 250
_SIZE_OF_A_ROW = 10
"""Wording one diploma, or writing one participant's rows, costs as much as scoring so many QSOs."""
_FILES_MADE: WeakKeyDictionary[Database, deque[tuple[int, int]]] = WeakKeyDictionary()
"""When and for whom each recent file was made, the earliest first."""


class TooManyFilesError(Exception):
    """The user has had as many files as `FILES` allows."""


def _count_a_file(context: RequestContext) -> None:
    """Counts one more file for the user. Raises TooManyFilesError if they may not have it."""
    recent = _FILES_MADE.setdefault(context.app.db, deque())
    while recent and recent[0][0] <= context.now - FILES.seconds:
        recent.popleft()
    if sum(user == context.user for _, user in recent) >= FILES.most:
        raise TooManyFilesError
    recent.append((context.now, context.user))


def is_issuing(settings: Settings, event: Event, now: int) -> bool:
    if settings.issuing == "end":
        return event.state(now) == "ended"
    return settings.issuing == "earned"


async def _kind_of(app: Services, event: Event) -> str:
    if app.library.catalogue.has_event(event.rules.id) and not event.by_a_user:
        return "official"
    owner = await shown_owner(app.db, event.rules.id)
    return "organiser" if owner.is_organiser else "user"


async def issuer_for(context: RequestContext, event: Event) -> str:
    """Returns the callsign under which the user would issue diplomas. It is empty if they have none."""
    owner = await shown_owner(context.app.db, event.rules.id)
    return owner.callsign or context.profile.own_calls[0]


async def _issue(app: Services, event: Event, settings: Settings, winners: list[tuple[str, Won]]) -> None:
    kind = await _kind_of(app, event)
    terms = Terms(issued=app.now, issuer=settings.issuer, kind=kind, picture=settings.picture)
    for start in range(0, len(winners), _ISSUED_AT_ONCE):
        batch = winners[start : start + _ISSUED_AT_ONCE]
        job = partial(judging_jobs.word_diplomas, event, batch)
        earned = await app.scores.jobs.run(_SIZE_OF_A_ROW * len(batch), [event], job)
        await register.issue(app.db, event.id, earned, terms)


class Balance(NamedTuple):
    """How the register compares with the results."""

    valid: int
    revoked: int
    due: list[tuple[str, Won]]
    """The callsigns and prizes that are earned, and have never been issued."""
    unsupported: list[str]
    """The callsigns with a valid diploma that the results no longer support."""


def _balance(database: Path, event_id: str, qualified: list[Outcome]) -> Balance:
    validity = register.validity_of(database, event_id)
    earned = {(outcome.call, won.prize): won for outcome in qualified for won in outcome.won}
    valid = {diploma for diploma, is_valid in validity.items() if is_valid}
    return Balance(
        valid=len(valid),
        revoked=len(validity) - len(valid),
        due=[(call, won) for (call, prize), won in earned.items() if (call, prize) not in validity],
        unsupported=sorted({call for call, _ in valid - earned.keys()}),
    )


async def balance_of(app: Services, event: Event, results: Results) -> Balance:
    return await asyncio.to_thread(_balance, app.db.path, event.id, results.qualified)


async def issue_due(app: Services, event: Event) -> None:
    """Issues every diploma that is earned, if the time has come. It costs little if nothing has changed."""
    settings = await stored.settings_of(app.db, event.id)
    if not is_issuing(settings, event, app.now):
        return
    stamp = (await inputs_of(app, event)).stamp
    if stamp == settings.issued_for:
        return
    balance = await balance_of(app, event, await results_of(app, event))
    await _issue(app, event, settings, balance.due)
    if await stored.settings_of(app.db, event.id) == settings:
        await stored.change_settings(app.db, event.id, issued_for=stamp)


class OwnDiplomas(NamedTuple):
    standing: Standing
    settings: Settings
    diplomas: list[Issued]
    """It includes the revoked ones."""


async def own_diplomas(context: RequestContext, event: Event) -> OwnDiplomas:
    """Returns the diplomas of the user's callsign, after issuing any that are due."""
    app = context.app
    call = context.profile.own_calls[0]
    settings = await stored.settings_of(app.db, event.id)
    standing = await standing_of(app, event, call)
    issued = {diploma.prize for diploma in await register.of_call(app.db, event.id, call)}
    due = [(call, won) for won in standing.outcome.won if won.prize not in issued]
    if due and is_issuing(settings, event, context.now):
        await _issue(app, event, settings, due)
    return OwnDiplomas(standing, settings, await register.of_call(app.db, event.id, call))


async def _draw(
    context: RequestContext, t: Texts, diploma: Diploma, event_id: str, picture: str
) -> Attachment:
    app = context.app
    return await app.workers.run(_IN_A_WORKER, judging_jobs.draw, t, diploma, app.db.path, event_id, picture)


def _diploma(says: Wording, call: str, number: int, terms: Terms, link: str) -> Diploma:
    """Returns what is to be drawn. A diploma with the number 0 is a sample."""
    return Diploma(
        event_title=says.event_title,
        award=says.award,
        callsign=call,
        figure=says.figure,
        number=str(number),
        issued=terms.issued,
        issuer=terms.issuer,
        kind=terms.kind,
        evidence=says.evidence,
        link=link,
        is_sample=number == 0,
    )


async def pdf_of(context: RequestContext, t: Texts, issued: Issued, bot_name: str) -> Attachment:
    """Draws an issued diploma. Raises TooManyFilesError."""
    _count_a_file(context)
    terms = Terms(issued=issued.issued, issuer=issued.issuer, kind=issued.kind, picture=issued.picture)
    link = judging_jobs.link_to(bot_name, issued.code)
    diploma = _diploma(issued.says(t.lang), issued.call, issued.number, terms, link)
    return await _draw(context, t, diploma, issued.event, issued.picture)


async def sample_of(
    context: RequestContext, t: Texts, event: Event, picture: str, bot_name: str
) -> Attachment:
    """Draws a sample on a stored picture, or on the default design. Raises TooManyFilesError."""
    _count_a_file(context)
    app = context.app
    inputs = await inputs_of(app, event)
    job = partial(judging_jobs.word_sample, t, inputs.criteria, _SAMPLE_CALL)
    says = await app.scores.jobs.run(0, [event], job)
    issuer = await issuer_for(context, event)
    terms = Terms(issued=context.now, issuer=issuer, kind=await _kind_of(app, event), picture=picture)
    diploma = _diploma(says, _SAMPLE_CALL, 0, terms, judging_jobs.link_to(bot_name, SAMPLE_CODE))
    return await _draw(context, t, diploma, event.id, picture)


async def take_picture(context: RequestContext, event: Event, path: Path) -> bool:
    """Makes a file the event's picture. Returns False if the event has had too many.

    Raises BadPictureError or TooManyFilesError.
    """
    _count_a_file(context)
    picture = await context.app.workers.run(_IN_A_WORKER, prepared_background, path)
    return await register.set_picture(context.app.db, event.id, picture)


async def results_file(context: RequestContext, t: Texts, event: Event) -> Attachment:
    """Makes the spreadsheet of the results. Raises TooManyFilesError."""
    _count_a_file(context)
    results = await results_of(context.app, event)
    job = partial(results_sheet, t, event, results.standings, results.outcomes)
    return await context.app.scores.jobs.run(_SIZE_OF_A_ROW * len(results.outcomes), [event], job)


async def register_file(context: RequestContext, t: Texts, event: Event, bot_name: str) -> Attachment:
    """Makes the spreadsheet of the register. Raises TooManyFilesError."""
    _count_a_file(context)
    app = context.app
    return await app.workers.run(_IN_A_WORKER, judging_jobs.make_register, t, app.db.path, event.id, bot_name)


async def _users_event(app: Services, event_id: str) -> UserEvent | None:
    """Returns the stored user's event that has an edition with that id."""
    without_year, _, _ = event_id.rpartition("-")
    return await user_events.by_id(app.db, event_id) or await user_events.by_id(app.db, without_year)


async def by_code(app: Services, code: str) -> Issued | None:
    """Returns the diploma with that code, unless an admin has taken its event down."""
    diploma = await register.by_code(app.db, code)
    if diploma is None:
        return None
    file = await _users_event(app, diploma.event)
    return None if file and file.barred else diploma


async def event_by_id(app: Services, event_id: str) -> Event | None:
    """Returns an edition of any event, or None if it is gone, suspended or taken down."""
    if event_id in app.library.catalogue.events:
        return app.library.catalogue.events[event_id]
    file = await _users_event(app, event_id)
    if file is None or file.barred or file.suspended:
        return None
    first = await app.library.users_files.event_in(file.body)
    return next((edition for edition in first.editions(app.now) if edition.id == event_id), None)


async def holders_to_tell(app: Services, event: Event) -> dict[Holder, list[int]]:
    """Returns the holders of an event who have not heard of a diploma, with those diplomas' numbers."""
    holders = await register.holders_of(app.db, event.id, event.rules.id)
    calls = {holder.user: parse_call(holder.callsign).base for holder in holders}
    numbers = await register.untold(app.db, event.id, calls)
    return {holder: numbers[holder.user] for holder in holders if holder.user in numbers}


def token_of_design(picture: str, issuer: str) -> str:
    """Returns a stand-in for what a sample showed, which is short enough for button data."""
    return hashlib.blake2s(f"{picture} {issuer}".encode(), digest_size=4).hexdigest()
