"""The running bot: updates by polling or webhook, the background chores, and a clean stop."""

import asyncio
import hmac
import logging
import os
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import dataclass
from functools import partial
from urllib.parse import urlsplit

import httpx
from telegram.error import Conflict, InvalidToken, TelegramError
from telegram.ext import AIORateLimiter, ExtBot, Updater
from telegram.request import HTTPXRequest

from bot.chat.chores import Chores
from bot.chat.reminders.sender import Reminders
from bot.service.services import Services
from bot.storage.inbox import open_inbox
from bot.telegram.channel import Line
from bot.telegram.dispatcher import Dispatcher
from bot.telegram.markup import Signer
from bot.telegram.menu import register_menu
from bot.telegram.outgoing import Outgoing
from bot.telegram.retrying import retried
from bot.telegram.updates import ALLOWED_UPDATES

log = logging.getLogger(__name__)
GRACE_SECONDS = 20.0
READ_SECONDS = 20.0
_POLL_SECONDS = 25


class CannotServeError(Exception):
    """Worded for the operator, in one line."""


@dataclass(frozen=True)
class Webhook:
    url: str
    listen: str
    port: int
    secret: str = ""


@dataclass(frozen=True)
class Connection:
    token: str
    api_url: str
    local_server: bool = False
    webhook: Webhook | None = None


@dataclass(frozen=True)
class Running:
    dispatcher: Dispatcher
    reminders: Reminders
    chores: Chores
    failure: asyncio.Future[None]
    """Fails if the bot cannot go on."""


_BAD_TOKEN = "Telegram rejects TELEGRAM_BOT_TOKEN: copy the token from @BotFather again"


def _bot(connection: Connection) -> ExtBot[int]:
    os.environ.setdefault("PTB_TIMEDELTA", "1")  # opts in to the library's coming type for time periods
    root, tls = connection.api_url.rstrip("/"), {"verify": httpx.create_ssl_context()}
    return ExtBot(
        connection.token,
        f"{root}/bot",
        f"{root}/file/bot",
        request=HTTPXRequest(
            64,
            read_timeout=READ_SECONDS,
            write_timeout=20,
            connect_timeout=10,
            pool_timeout=30,
            httpx_kwargs=tls,
        ),
        get_updates_request=HTTPXRequest(2, httpx_kwargs=tls),
        local_mode=connection.local_server,
        rate_limiter=AIORateLimiter(),
    )


async def _listen(updater: Updater, connection: Connection, failure: asyncio.Future[None]) -> None:
    if hook := connection.webhook:
        secret = hook.secret or hmac.digest(connection.token.encode(), b"webhook", "sha256").hex()
        try:  # one connection at a time keeps each user's messages in order
            await updater.start_webhook(
                hook.listen,
                hook.port,
                urlsplit(hook.url).path,
                webhook_url=hook.url,
                secret_token=secret,
                allowed_updates=ALLOWED_UPDATES,
                bootstrap_retries=5,
                max_connections=1,
            )
        except OSError as error:
            raise CannotServeError(f"cannot listen on {hook.listen}:{hook.port}: {error.strerror}") from error
        return

    def report(error: TelegramError) -> None:
        elsewhere = " (is this bot running somewhere else too?)" * isinstance(error, Conflict)
        log.warning("Polling failed and will be tried again: %s%s", error, elsewhere)

    await updater.start_polling(
        timeout=_POLL_SECONDS, bootstrap_retries=5, allowed_updates=ALLOWED_UPDATES, error_callback=report
    )
    # The library ends its polling task, and tells nobody, when the token is revoked.
    for task in asyncio.all_tasks():
        if task.get_name() == "Updater:start_polling:polling_task":
            task.add_done_callback(partial(_polling_ended, failure))


def _polling_ended(failure: asyncio.Future[None], task: asyncio.Task[object]) -> None:
    if not task.cancelled() and (error := task.exception()) and not failure.done():
        failure.set_exception(
            CannotServeError(_BAD_TOKEN if isinstance(error, InvalidToken) else f"polling stopped: {error!r}")
        )


async def _stop_listening(updater: Updater) -> None:
    try:
        await asyncio.wait_for(updater.stop(), 10)
    except Exception as error:  # whatever was not confirmed comes again, and is recognised
        log.debug("Stopping the updater: %s", error)


@asynccontextmanager
async def serving(app: Services, connection: Connection, *, offline: bool) -> AsyncIterator[Running]:
    """Raises CannotServeError."""
    async with AsyncExitStack() as stack:
        bot, signer = _bot(connection), Signer(connection.token)
        stack.push_async_callback(bot.shutdown)
        http = await stack.enter_async_context(httpx.AsyncClient(timeout=30))
        inbox = await stack.enter_async_context(open_inbox(app.db.path.parent))
        out = Outgoing(bot, signer)
        dispatcher = Dispatcher(app, inbox, Line(out, http, connection.local_server), signer)
        reminders, updater = Reminders(app, out.announce), Updater(bot, dispatcher)
        chores = Chores(app, reminders, out.announce, offline=offline)
        running = Running(dispatcher, reminders, chores, asyncio.get_running_loop().create_future())

        async def wind_down() -> None:
            await _stop_listening(updater)
            await chores.stop()
            await asyncio.gather(dispatcher.stop(GRACE_SECONDS), reminders.stop(GRACE_SECONDS))

        stack.push_async_callback(wind_down)
        try:
            await retried(bot.initialize, 6)
            await updater.initialize()
            await dispatcher.resume()
            await _listen(updater, connection, running.failure)
        except InvalidToken:
            raise CannotServeError(_BAD_TOKEN) from None
        except TelegramError as error:
            raise CannotServeError(
                f"cannot start with the Bot API at {connection.api_url}: {error}"
            ) from None
        chores.start()
        chores.once(register_menu(bot))
        chores.every(0.5, inbox.scrub)
        chores.every(60, lambda: inbox.tidy(app.now))
        log.info("Serving as @%s with %d events", bot.username, len(app.library.shelf.events))
        yield running
