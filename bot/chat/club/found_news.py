"""Tells each hunter, in one message, that new stations' logs have changed their figure."""

import asyncio
import logging
import time
from collections.abc import Awaitable, Callable
from functools import partial

from bot.chat.club.found import found_buttons
from bot.chat.context import Turn
from bot.chat.exchange import TERMINAL_USER, Reply, button, in_rows
from bot.chat.reminders.sender import NotSentError, UnreachableError
from bot.service.club import found_news
from bot.service.club.found_news import SPACING, Hunter, News
from bot.service.events.subscribing import Subscribers
from bot.service.runtime.services import Services
from bot.service.scores.event_jobs import despite_suspensions
from bot.wording.found import points_lines
from bot.wording.texts import Texts, bold, lines

log = logging.getLogger(__name__)

_Send = Callable[[int, Reply], Awaitable[None]]
_RETRY_SECONDS = 600
_LONGEST_REST = 0.1


def _message(news: News) -> Reply:
    t = Texts(news.lang)
    title = t("found-news", event=bold(news.event.title(t.lang)))
    text = lines(title, points_lines(t, news.found, news.callsign))
    buttons = [*found_buttons(t, news.event, news.found), button(t("button-found-mute"), "found-news", 0)]
    return Reply(text, in_rows(buttons, 2))


async def _tell(app: Services, send: _Send, event_id: str, hunter: Hunter) -> None:
    """Tells a hunter their figure if it has changed, and stores it."""
    started = time.monotonic()
    news = await despite_suspensions(partial(found_news.news_for, app, event_id, hunter))
    # Resting for as long as that took leaves the workers free for those who are waiting for an answer.
    await asyncio.sleep(min(_LONGEST_REST, time.monotonic() - started))
    if news and found_news.figures_of(news.found) != hunter.figures:
        try:
            await send(hunter.user, _message(news))
        except UnreachableError as error:
            await Subscribers(app).pause(hunter.user, str(error))
        hunter = hunter._replace(figures=found_news.figures_of(news.found), told=app.now)
    await found_news.remember(app, event_id, hunter)


async def _run_round(app: Services, send: _Send, event_id: str) -> int:
    """Goes through an event's hunters. Returns when the first message that it put off is due, or 0."""
    put_off = []
    async for hunter in found_news.changed_hunters(app, event_id):
        if hunter.user == TERMINAL_USER or hunter.user in app.reach.paused:
            continue
        if app.now < hunter.told + SPACING:
            put_off.append(hunter.told + SPACING)
            continue
        try:
            await _tell(app, send, event_id, hunter)
        except NotSentError:
            put_off.append(app.now + _RETRY_SECONDS)
        except Exception:
            log.exception("One hunter could not be told of the logs of %s", event_id)
            put_off.append(app.now + _RETRY_SECONDS)
    return min(put_off, default=0)


async def send_due(app: Services, send: _Send) -> None:
    """Runs the round of each event whose logs have changed and gone quiet."""
    due = await found_news.due_rounds(app)
    for event_id, version in due.items():
        again = await _run_round(app, send, event_id)
        await found_news.end_round(app, event_id, version, again)


async def switch(turn: Turn, enabled: str) -> Reply:
    """Answers the button `found-news ENABLED`: "1" switches these messages on, and "0" off."""
    t = turn.t
    await found_news.set_muted(turn, muted=enabled != "1")
    if enabled == "1":
        return Reply(t("found-unmuted"), [[button(t("button-found-mute"), "found-news", 0)]])
    return Reply(t("found-muted"), [[button(t("button-found-unmute"), "found-news", 1)]])
