"""A request in, replies out. Whatever goes wrong, the user is told what to do next."""

import asyncio
import re
from contextlib import nullcontext
from dataclasses import replace
from itertools import count

from markupsafe import Markup

from bot.chat.context import Turn
from bot.chat.exchange import Channel, Reply, Request, replies_of
from bot.chat.routes import COMMANDS, route
from bot.logs.report import UnreadableError
from bot.service.runtime.context import OutOfDateError, profile_of
from bot.service.runtime.services import Services
from bot.service.runtime.trouble import diagnose
from bot.service.scores.answers import TooManyAnswersError
from bot.service.user import prompts
from bot.wording.files import refusal
from bot.wording.texts import Texts, language_of

PROGRESS_SECONDS = 2.0
_BARE_COMMAND = re.compile(rf"(?<![\w/<.:])/({'|'.join(COMMANDS)})(?![\w@/])")


async def _show_progress(turn: Turn, done: asyncio.Event) -> None:
    for tick in count(1):
        try:
            await asyncio.wait_for(done.wait(), PROGRESS_SECONDS)
        except TimeoutError:
            await turn.channel.show_progress(
                turn.status() or turn.t("working", seconds=int(tick * PROGRESS_SECONDS))
            )
        else:
            return


async def _answer(turn: Turn) -> list[Reply]:
    done = asyncio.Event()
    progress = asyncio.create_task(_show_progress(turn, done))
    try:
        prompt, answer = turn.profile.prompt, await route(turn)
    finally:
        done.set()
        await progress
        await turn.close()
    replies = replies_of(answer)
    if turn.request.private and turn.user not in turn.app.erasures:
        if question := next((reply for reply in replies if reply.asks), None):
            await prompts.expect(
                turn, "choice", *(part for row in question.buttons for key in row for part in key)
            )
        if prompt.request:
            await prompts.stop_expecting(turn, prompt.request)
        if await prompts.take_notice(turn, "send again") and turn.request.kind != "file":
            replies.append(Reply(turn.t("send-again")))
    return replies if turn.request.private else [_for_a_group(turn, reply) for reply in replies]


def _for_a_group(turn: Turn, reply: Reply) -> Reply:
    """In privacy mode a bare command reaches only the bot that wrote there last."""
    name = turn.request.bot_name
    return (
        replace(reply, text=Markup(_BARE_COMMAND.sub(rf"\g<0>@{name}", str(reply.text)))) if name else reply
    )


async def texts_for(app: Services, request: Request) -> Texts:
    try:
        return Texts((await profile_of(app, request.user)).lang or language_of(request.client_lang))
    except Exception as error:
        diagnose(error, "Loading a profile")
        return Texts(language_of(request.client_lang))


async def handle(app: Services, request: Request, channel: Channel) -> list[Reply]:
    t = Texts(language_of(request.client_lang))
    app.counters["requests"] += 1
    try:
        async with app.turn_of(request.user) if request.private else nullcontext():
            profile = await profile_of(app, request.user)
            t = Texts(profile.lang or t.lang, profile.zone)
            return await _answer(Turn(app, request, channel, profile, t, app.now))
    except OutOfDateError:
        return [Reply(t("stale-button"), toast=True)]
    except UnreadableError as error:
        return [Reply(refusal(t, error.kind))]
    except TooManyAnswersError:
        return [Reply(t("too-many-answers"))]
    except Exception as error:
        trouble = diagnose(error, f"A {request.kind} request")
    app.counters["errors"] += 1
    return (
        []
        if request.kind == "inline"
        else [Reply(t("trouble" if trouble == "other" else f"trouble-{trouble}"))]
    )
