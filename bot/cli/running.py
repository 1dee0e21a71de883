"""`qsobot run` and `qsobot chat`."""

import asyncio
import gc
import locale
import logging
import os
import shutil
import signal
import sys
from argparse import Namespace
from contextlib import AsyncExitStack

from bot.cli.errors import CommandError
from bot.cli.locking import sole_use
from bot.cli.logging_setup import set_up_logging
from bot.cli.settings import Settings, events_folder, load_settings
from bot.cli.terminal import converse
from bot.service.runtime import upkeep
from bot.service.runtime.services import SCRATCH_FOLDER, open_services
from bot.wording.texts import language_of

log = logging.getLogger(__name__)


async def _serve(settings: Settings, token: str) -> None:
    from bot.cli.connecting import connection_of, feeds_of
    from bot.feeds.running import CannotListenError, feeding
    from bot.telegram.serving import CannotServeError, serving

    s, connection, feeds = settings, connection_of(settings, token), feeds_of(settings)
    loop, task = asyncio.get_running_loop(), asyncio.current_task()
    assert task is not None

    def stop(*_: object) -> None:
        if not task.cancelling():
            loop.call_soon_threadsafe(task.cancel)

    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, stop)
    try:
        async with AsyncExitStack() as stack:
            app = await stack.enter_async_context(
                open_services(
                    s.qsobot_data_dir, events_folder(s), s.qsobot_admins, country_url=s.qsobot_country_url
                )
            )
            await upkeep.warm_self(app)
            feeds.announce_to(app)
            running = await stack.enter_async_context(serving(app, connection, offline=s.qsobot_offline))
            assert running.out
            await stack.enter_async_context(feeding(app, feeds, running.out))
            running.chores.once(upkeep.warm_workers(app))
            gc.freeze()  # what is loaded by now stays, and need not be scanned while users wait
            gc.set_threshold(10_000)
            sys.setswitchinterval(0.001)  # the event loop needs the interpreter often, and briefly
            await running.failure
    except (CannotServeError, CannotListenError) as error:
        raise CommandError(str(error).replace(token, "[secret]")) from None
    except asyncio.CancelledError:
        log.info("Stopped")


def run(_: Namespace) -> None:
    settings = load_settings()
    if settings.telegram_bot_token is None:
        raise CommandError(
            "TELEGRAM_BOT_TOKEN is not set: put the token from @BotFather in .env, or try `qsobot chat`"
        )
    token = settings.telegram_bot_token.get_secret_value()
    set_up_logging(settings.secrets)
    with sole_use(settings.qsobot_data_dir):
        shutil.rmtree(settings.qsobot_data_dir / SCRATCH_FOLDER, ignore_errors=True)  # left by a crash
        asyncio.run(_serve(settings, token))


def chat(args: Namespace) -> None:
    set_up_logging([], logging.WARNING)
    system = os.environ.get("LC_ALL") or os.environ.get("LANG") or locale.getlocale()[0] or ""
    asyncio.run(converse(load_settings(), args.lang or language_of(system)))


def default(args: Namespace) -> None:
    (run if load_settings().telegram_bot_token else chat)(args)
