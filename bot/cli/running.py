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

_ALLOCATIONS_BETWEEN_COLLECTIONS = 10_000
_THREAD_SWITCH_SECONDS = 0.001


def _cancel_on_signals() -> None:
    """Makes Ctrl-C and SIGTERM cancel the running task, once, so that it can shut down in order."""
    loop = asyncio.get_running_loop()
    task = asyncio.current_task()
    assert task is not None

    def stop(*_: object) -> None:
        if not task.cancelling():
            loop.call_soon_threadsafe(task.cancel)

    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, stop)


def _tune_interpreter() -> None:
    """Shortens the pauses that users would feel. It is called once everything is loaded."""
    gc.freeze()  # what is loaded by now stays, and need not be scanned while users wait
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    sys.setswitchinterval(_THREAD_SWITCH_SECONDS)  # the event loop needs the interpreter often, and briefly


async def _serve(settings: Settings, token: str) -> None:
    """Starts the services, Telegram and the feeds, and runs until a signal or a failure stops them."""
    # These are imported here so that the terminal chat does not load Telegram's library.
    from bot.cli.connecting import connection_of, feeds_of
    from bot.feeds.running import CannotListenError, feeding
    from bot.telegram.serving import CannotServeError, serving

    connection = connection_of(settings, token)
    feeds = feeds_of(settings)
    services = open_services(
        settings.qsobot_data_dir,
        events_folder(settings),
        settings.qsobot_admins,
        country_url=settings.qsobot_country_url,
    )
    _cancel_on_signals()
    try:
        async with AsyncExitStack() as stack:
            app = await stack.enter_async_context(services)
            await upkeep.warm_self(app)
            feeds.announce_to(app)
            telegram = serving(app, connection, offline=settings.qsobot_offline)
            running = await stack.enter_async_context(telegram)
            assert running.out
            await stack.enter_async_context(feeding(app, feeds, running.out))
            running.chores.once(upkeep.warm_workers(app))
            _tune_interpreter()
            await running.failure
    except (CannotServeError, CannotListenError) as error:
        raise CommandError(str(error).replace(token, "[secret]")) from None
    except asyncio.CancelledError:
        log.info("Stopped")


def _new_event_loop() -> asyncio.AbstractEventLoop:
    """Makes uvloop's loop, which takes less CPU than the standard one. Windows has only the latter."""
    if sys.platform == "win32":
        return asyncio.new_event_loop()
    import uvloop

    return uvloop.new_event_loop()


def run(_: Namespace) -> None:
    """Runs the Telegram bot."""
    settings = load_settings()
    if settings.telegram_bot_token is None:
        raise CommandError(
            "TELEGRAM_BOT_TOKEN is not set: put the token from @BotFather in .env, or try `qsobot chat`"
        )
    token = settings.telegram_bot_token.get_secret_value()
    set_up_logging(settings.secrets)
    with sole_use(settings.qsobot_data_dir):
        shutil.rmtree(settings.qsobot_data_dir / SCRATCH_FOLDER, ignore_errors=True)  # left by a crash
        with asyncio.Runner(loop_factory=_new_event_loop) as runner:
            runner.run(_serve(settings, token))


def chat(args: Namespace) -> None:
    """Runs the conversation in the terminal, in the system's language unless --lang names one."""
    set_up_logging([], logging.WARNING)
    system_locale = os.environ.get("LC_ALL") or os.environ.get("LANG") or locale.getlocale()[0] or ""
    lang = args.lang or language_of(system_locale)
    asyncio.run(converse(load_settings(), lang))


def default(args: Namespace) -> None:
    """Runs the bot if a token is set, and otherwise the terminal chat."""
    if load_settings().telegram_bot_token:
        run(args)
    else:
        chat(args)
