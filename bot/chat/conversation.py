"""Turns a request into replies. Whatever goes wrong, the user is told what to do next."""

import asyncio
import re
from contextlib import nullcontext
from dataclasses import replace
from itertools import count

from markupsafe import Markup

from bot.chat.context import Turn
from bot.chat.exchange import Answer, Channel, Reply, Request, button, replies_of
from bot.chat.notices import take_unheard
from bot.chat.routes import COMMANDS, route
from bot.logs.report import UnreadableError
from bot.service.runtime.budgets import EventFailedError
from bot.service.runtime.context import OutOfDateError, profile_of
from bot.service.runtime.services import Services
from bot.service.runtime.trouble import diagnose
from bot.service.scores.answers import MAX_ANSWERS, TooManyAnswersError
from bot.service.scores.event_jobs import despite_suspensions
from bot.service.user import prompts
from bot.wording.files import refusal
from bot.wording.texts import Texts, language_of

PROGRESS_SECONDS = 2.0
"""A request that takes longer than this gets a progress message, which is renewed as often."""
_BARE_COMMAND = re.compile(rf"(?<![\w/<.:])/({'|'.join(COMMANDS)})(?![\w@/])")


async def _route_with_progress(turn: Turn) -> Answer:
    """Answers the request, and keeps telling the user that work is going on for as long as that takes."""
    work = asyncio.create_task(route(turn))
    try:
        for tick in count(1):
            await asyncio.wait([work], timeout=PROGRESS_SECONDS)
            if work.done():
                break
            status = turn.status() or turn.t("working", seconds=int(tick * PROGRESS_SECONDS))
            await turn.channel.show_progress(status)
        return work.result()
    finally:
        if not work.done():
            work.cancel()
            await asyncio.wait([work])
        await turn.close()


async def _expect_a_choice(turn: Turn, question: Reply) -> None:
    """Stores the label and data of each button, so that typing a label does what pressing it would."""
    labels_and_data = []
    for row in question.buttons:
        for choice in row:
            labels_and_data += [choice.label, choice.data]
    await prompts.expect(turn, "choice", *labels_and_data)


def _for_a_group(reply: Reply, bot_name: str) -> Reply:
    """Adds the bot's name to each command in a reply.

    In privacy mode, a bare command reaches only the bot that wrote in the group last.
    """
    if not bot_name:
        return reply
    text = _BARE_COMMAND.sub(rf"\g<0>@{bot_name}", str(reply.text))
    return replace(reply, text=Markup(text))


async def _answer(turn: Turn) -> list[Reply]:
    """Answers a request. In private it also notes what the bot now waits for, in place of what it did."""
    request = turn.request
    earlier_prompt = turn.profile.prompt
    replies = replies_of(await _route_with_progress(turn))
    if not request.private:
        return [_for_a_group(reply, request.bot_name) for reply in replies]
    if turn.user in turn.app.erasures:
        return replies  # nothing may be stored for a user whose data is being erased
    questions = [reply for reply in replies if reply.asks]
    if questions:
        await _expect_a_choice(turn, questions[0])
    if earlier_prompt.request:
        await prompts.stop_expecting(turn, earlier_prompt.request)
    # A migration leaves this notice for users whose log must be read anew. One who sent a file needs none.
    if await prompts.take_notice(turn, "send again") and request.kind != "file":
        replies.append(Reply(turn.t("send-again")))
    return replies + await take_unheard(turn, turn.t)


async def texts_for(app: Services, request: Request) -> Texts:
    """Returns the texts in the user's chosen language, or else their client's, even if storage fails."""
    client_lang = language_of(request.client_lang)
    try:
        profile = await profile_of(app, request.user)
        return Texts(profile.lang or client_lang)
    except Exception as error:
        diagnose(error, "Loading a profile")
        return Texts(client_lang)


def _after_a_failure(app: Services, request: Request, t: Texts, error: Exception) -> list[Reply]:
    """Returns what to tell the user about an error. An unexpected one is also logged and counted."""
    if isinstance(error, OutOfDateError):
        return [Reply(t("stale-button"), toast=True)]
    if isinstance(error, UnreadableError):
        return [Reply(refusal(t, error.kind))]
    if isinstance(error, TooManyAnswersError):
        return [Reply(t("too-many-answers", most=MAX_ANSWERS))]
    if isinstance(error, EventFailedError):  # it is a draft, or a version that has just been replaced
        return [Reply(t("event-failed"))]
    trouble = diagnose(error, f"A {request.kind} request")
    app.counters["errors"] += 1
    if request.kind == "inline":
        return []
    return [Reply(t("trouble" if trouble == "other" else f"trouble-{trouble}"))]


async def handle(app: Services, request: Request, channel: Channel) -> list[Reply]:
    """Returns the replies to a request. An error becomes a reply too.

    If one of the user's events is suspended on the way, the request is answered again without it.
    """
    t = Texts(language_of(request.client_lang))
    app.counters["requests"] += 1
    turns: list[Turn] = []

    async def attempt() -> list[Reply]:
        nonlocal t
        profile = await profile_of(app, request.user)
        t = Texts(profile.lang or t.lang, profile.zone)
        is_stored_already = any(earlier.has_changed_data for earlier in turns)
        turn = Turn(app, request, channel, profile, t, app.now)
        turns.append(turn)
        try:
            return await _answer(turn)
        except OutOfDateError:
            if not is_stored_already:
                raise
        # What the request was to change is gone, because an earlier attempt has changed it.
        saved = Reply(t("change-saved"), [[button(t("button-progress"), "overview")]])
        return [saved, *await take_unheard(turn, t)]

    # A private request may change the user's data, so it waits for whatever else is changing it.
    lock = app.turn_of(request.user) if request.private else nullcontext()
    try:
        async with lock:
            return await despite_suspensions(attempt)
    except Exception as error:
        return _after_a_failure(app, request, t, error)
