"""Adapters for the functions of release 1.0's chat that both did the service's work and worded it.

Each calls the service, and hands the result to the present chat for wording. An argument named `hunter` is
the user's `ScoringInput`.
"""

from collections.abc import Iterable
from pathlib import Path

from markupsafe import Markup

from bot.chat.commands import earned, importing, publishing, rosters
from bot.chat.context import Turn
from bot.chat.exchange import Reply
from bot.logs.report import UnreadableError
from bot.radio.fact import Fact
from bot.radio.qso import Qso
from bot.rules.event import Event
from bot.scoring.results.progress import Progress
from bot.service.events.publishing import check_event
from bot.service.events.rosters import check_roster
from bot.service.jobs.importing import Typed
from bot.service.logbook.importing import import_log
from bot.service.scores.answers import remember as remember_answers
from bot.service.scores.earned import newly_earned
from bot.service.scores.scoring_input import ScoringInput
from bot.wording.files import refusal


def _turn_of(turn: Turn, hunter: ScoringInput) -> Turn:
    """Returns the same request with the hunter's profile, which may be newer than the turn's."""
    return Turn(turn.app, turn.request, turn.channel, hunter.profile, turn.t, turn.now)


async def remember(turn: Turn, call: str, answers: dict[str, bool], forget: str = "") -> None:
    """Stores the user's answers about a station.

    The facts are plain strings, such as "c:azov". `forget` has a letter for each kind of fact whose earlier
    answers are dropped.
    """
    facts = {Fact(fact): answer for fact, answer in answers.items()}
    await remember_answers(turn, call, facts, set(forget))


async def announce(turn: Turn, hunter: ScoringInput, progresses: list[Progress]) -> list[Reply]:
    """Congratulates the user on the awards in `progresses` that are earned and not yet announced."""
    awards = await newly_earned(_turn_of(turn, hunter), progresses)
    return earned.congratulations(turn, awards)


async def import_qsos(turn: Turn, source: Path | Qso, size: int) -> list[Reply]:
    """Imports a log file or one QSO, and words the result or the refusal. `size` is a guess at the QSOs."""
    log = source if isinstance(source, Path) else Typed(source)
    try:
        upload = await import_log(turn, log, size)
    except UnreadableError as error:
        return [Reply(refusal(turn.t, error.kind))]
    return importing.upload_replies(turn, upload)


def list_dates(turn: Turn, hunter: ScoringInput, events: Iterable[Event]) -> Markup:
    """Words the date of each roster that the hunter's figures in `events` rest on."""
    return _turn_of(turn, hunter).roster_dates(events)


async def preview(turn: Turn, raw: bytes) -> list[Reply]:
    """Checks the content of an event file, and words its problems or asks what to do with it."""
    draft = await check_event(turn, raw)
    return await publishing.draft_replies(turn, draft)


async def offer(turn: Turn, raw: bytes, least: int = 1) -> Reply | None:
    """Asks which club's roster `raw` is. Returns None if it is no list of at least `least` callsigns."""
    draft = await check_roster(turn, raw, least)
    if draft is None:
        return None
    return rosters.draft_reply(turn, draft)
