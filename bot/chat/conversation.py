"""A request in, replies out. Whatever goes wrong, the user is told what to do next."""

import asyncio
import errno
import logging
import shutil
from itertools import count

from bot.chat.exchange import Channel, Reply, Request
from bot.chat.routes import route
from bot.chat.turn import StaleButtonError, Turn
from bot.service.services import Services
from bot.service.workers import WorkerDiedError
from bot.storage.connection import StorageError
from bot.storage.users import load_profile
from bot.wording.texts import Texts, language_of

log = logging.getLogger(__name__)
PROGRESS_SECONDS = 2.0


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
        answer = await route(turn)
    finally:
        done.set()
        await progress
        if turn.folder:
            await asyncio.to_thread(shutil.rmtree, turn.folder, ignore_errors=True)
    return answer if isinstance(answer, list) else [answer]


async def texts_for(app: Services, request: Request) -> Texts:
    try:
        return Texts((await load_profile(app.db, request.user)).lang or language_of(request.client_lang))
    except StorageError:
        return Texts(language_of(request.client_lang))


async def handle(app: Services, request: Request, channel: Channel) -> list[Reply]:
    t = Texts(language_of(request.client_lang))
    app.counters["requests"] += 1
    try:
        profile = await load_profile(app.db, request.user)
        t = Texts(profile.lang or t.lang, profile.zone)
        return await _answer(Turn(app, request, channel, profile, t, app.now))
    except StaleButtonError:
        return [Reply(t("stale-button"), toast=True)]
    except StorageError as error:
        log.error("Storage failed (%s): %s", error.kind, error)
        key = f"trouble-{error.kind}" if error.kind in ("full", "busy") else "trouble"
    except WorkerDiedError:
        log.error("A worker process died twice on one job")
        key = "trouble-worker"
    except Exception as error:
        log.exception("A %s request failed", request.kind)
        key = "trouble-full" if isinstance(error, OSError) and error.errno == errno.ENOSPC else "trouble"
    app.counters["errors"] += 1
    return [] if request.kind == "inline" else [Reply(t(key))]
