"""The running bot: updates by polling or webhook, the background chores, and a clean stop."""

import asyncio
import hmac
import logging
import os
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import dataclass, field
from functools import partial
from urllib.parse import urlsplit

import httpx
from telegram.error import Conflict, InvalidToken, TelegramError
from telegram.ext import ExtBot, Updater

from bot.chat.chores import Chores
from bot.chat.rehearsal import rehearse
from bot.chat.reminders.sender import Reminders
from bot.service.events.subscribing import Subscribers
from bot.service.runtime.services import Services
from bot.storage.inbox import open_inbox
from bot.telegram.channel import Line
from bot.telegram.dispatcher import Dispatcher
from bot.telegram.markup import Signer
from bot.telegram.menu import register_menu
from bot.telegram.outgoing import Outgoing
from bot.telegram.pacing import Pacer
from bot.telegram.retrying import retried
from bot.telegram.transport import Link, LinkError, Transport, without_password
from bot.telegram.updates import ALLOWED_UPDATES

log = logging.getLogger(__name__)
GRACE_SECONDS = 20.0
READ_SECONDS = 60.0
"""Of silence, after which a request or a download is given up."""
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
    proxy: str | None = field(default=None, repr=False)


@dataclass(frozen=True)
class Running:
    dispatcher: Dispatcher
    reminders: Reminders
    chores: Chores
    failure: asyncio.Future[None]
    """Fails if the bot cannot go on."""
    out: Outgoing | None = None


BAD_TOKEN = "Telegram rejects TELEGRAM_BOT_TOKEN: copy the token from @BotFather again"


def make_bot(connection: Connection) -> ExtBot[int]:
    """Raises CannotServeError."""
    os.environ.setdefault("PTB_TIMEDELTA", "1")  # opts in to the library's coming type for time periods
    root, tls = connection.api_url.rstrip("/"), httpx.create_ssl_context()
    link = Link(root, connection.proxy)
    try:
        calls, polls = (Transport(link, connections, READ_SECONDS, tls) for connections in (64, 2))
    except (ValueError, httpx.InvalidURL):  # its text would show the password
        raise CannotServeError(
            "HTTPS_PROXY or ALL_PROXY is not an http, https or socks5 address: set TELEGRAM_PROXY"
        ) from None
    return ExtBot(
        connection.token,
        f"{root}/bot",
        f"{root}/file/bot",
        request=calls,
        get_updates_request=polls,
        local_mode=connection.local_server,
        rate_limiter=Pacer(),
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
        if not isinstance(error, LinkError):  # the link reports those itself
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
            CannotServeError(BAD_TOKEN if isinstance(error, InvalidToken) else f"polling stopped: {error!r}")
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
        bot, signer = make_bot(connection), Signer(connection.token)
        stack.push_async_callback(bot.shutdown)
        http = await stack.enter_async_context(
            httpx.AsyncClient(timeout=READ_SECONDS, proxy=connection.proxy)
        )
        inbox = await stack.enter_async_context(open_inbox(app.db.path.parent))
        out = Outgoing(bot, signer)
        dispatcher = Dispatcher(app, inbox, Line(out, http, connection.local_server), signer)
        reminders, updater = Reminders(app, out.announce), Updater(bot, dispatcher)
        chores = Chores(app, reminders, out.announce, offline=offline)
        running = Running(dispatcher, reminders, chores, asyncio.get_running_loop().create_future(), out)

        async def wind_down() -> None:
            await _stop_listening(updater)
            await chores.stop()
            await asyncio.gather(dispatcher.stop(GRACE_SECONDS), reminders.stop(GRACE_SECONDS))

        stack.push_async_callback(wind_down)
        await rehearse(app)
        try:
            await retried(bot.initialize, 6)
            await updater.initialize()
            await Subscribers(app).serve_as(bot.id)
            await dispatcher.resume()
            await _listen(updater, connection, running.failure)
        except InvalidToken:
            raise CannotServeError(BAD_TOKEN) from None
        except TelegramError as error:
            raise CannotServeError(
                f"cannot start with the Bot API at {without_password(connection.api_url)}: {error}"
            ) from None
        chores.start()
        chores.once(register_menu(bot))
        chores.every(0.5, inbox.scrub)
        chores.every(60, lambda: inbox.tidy(app.now))
        log.info("Serving as @%s with %d events", bot.username, len(app.library.catalogue.nearest(app.now)))
        yield running
