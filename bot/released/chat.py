"""Released functions of the chat that did the service's work and worded it too."""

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
    return Turn(turn.app, turn.request, turn.channel, hunter.profile, turn.t, turn.now)


async def remember(turn: Turn, call: str, answers: dict[str, bool], forget: str = "") -> None:
    await remember_answers(turn, call, {Fact(fact): answer for fact, answer in answers.items()}, set(forget))


async def announce(turn: Turn, hunter: ScoringInput, progresses: list[Progress]) -> list[Reply]:
    return earned.congratulations(turn, await newly_earned(_turn_of(turn, hunter), progresses))


async def import_qsos(turn: Turn, source: Path | Qso, size: int) -> list[Reply]:
    try:
        return importing.upload_replies(
            turn, await import_log(turn, source if isinstance(source, Path) else Typed(source), size)
        )
    except UnreadableError as error:
        return [Reply(refusal(turn.t, error.kind))]


def list_dates(turn: Turn, hunter: ScoringInput, events: Iterable[Event]) -> Markup:
    return _turn_of(turn, hunter).roster_dates(events)


async def preview(turn: Turn, raw: bytes) -> list[Reply]:
    return publishing.draft_replies(turn, await check_event(turn, raw))


async def offer(turn: Turn, raw: bytes, least: int = 1) -> Reply | None:
    draft = await check_roster(turn, raw, least)
    return None if draft is None else rosters.draft_reply(turn, draft)
