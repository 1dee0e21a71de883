"""Runs the bot: takes updates by polling or by webhook, starts the background chores, and stops cleanly."""

import asyncio
import hmac
import logging
import os
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import dataclass, field
from functools import partial
from urllib.parse import unquote, urlsplit

import httpx
from telegram.error import Conflict, InvalidToken, TelegramError
from telegram.ext import ExtBot, Updater

from bot.chat.chores import Chores
from bot.chat.rehearsal import rehearse
from bot.chat.reminders.sender import Reminders
from bot.service.events.subscribing import Subscribers
from bot.service.runtime.listening import serve_http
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
from bot.telegram.webhook import Receiver

log = logging.getLogger(__name__)
GRACE_SECONDS = 20.0
"""How long the work in hand may take to finish when the bot stops."""
READ_SECONDS = 60.0
"""A request or a download is given up after so long a silence."""
BAD_TOKEN = "Telegram rejects TELEGRAM_BOT_TOKEN: copy the token from @BotFather again"
_POLL_SECONDS = 25
"""How long Telegram may hold a poll while it has no updates."""
_STOP_LISTENING_SECONDS = 10
_START_RETRIES = 5
_CALL_CONNECTIONS = 64
_POLL_CONNECTIONS = 2
_SCRUB_INBOX_SECONDS = 0.5
_TIDY_INBOX_SECONDS = 60
_POLLING_TASK = "Updater:start_polling:polling_task"
"""The name that the library gives to its task."""


class CannotServeError(Exception):
    """The bot cannot start or go on. The text is one line, worded for the operator."""


@dataclass(frozen=True)
class Webhook:
    url: str
    """The public address to which Telegram posts the updates."""
    listen: str
    """The local address to listen on."""
    port: int
    secret: str = ""
    """Proves that a post is from Telegram. If it is empty, one is derived from the token."""


@dataclass(frozen=True)
class Connection:
    """The operator's settings for reaching Telegram."""

    token: str
    api_url: str
    local_server: bool = False
    """True if the Bot API server is the operator's own, and hands files over by their paths."""
    webhook: Webhook | None = None
    """With none, the bot polls."""
    proxy: str | None = field(default=None, repr=False)


@dataclass(frozen=True)
class Running:
    """The parts of a bot that is serving."""

    dispatcher: Dispatcher
    reminders: Reminders
    chores: Chores
    failure: asyncio.Future[None]
    """This future gets a CannotServeError if the bot cannot go on."""
    out: Outgoing | None = None


def make_bot(connection: Connection) -> ExtBot[int]:
    """Builds the library's client, without calling Telegram. Raises CannotServeError for a bad proxy."""
    os.environ.setdefault("PTB_TIMEDELTA", "1")  # opts in to the library's coming type for time periods
    root = connection.api_url.rstrip("/")
    link = Link(root, connection.proxy)
    tls = httpx.create_ssl_context()
    try:
        calls = Transport(link, _CALL_CONNECTIONS, READ_SECONDS, tls)
        polls = Transport(link, _POLL_CONNECTIONS, READ_SECONDS, tls)
    except (ValueError, httpx.InvalidURL):  # its text would show the password
        raise CannotServeError(
            "HTTPS_PROXY or ALL_PROXY is not an http, https or socks5 address: set TELEGRAM_PROXY"
        ) from None
    return ExtBot(
        token=connection.token,
        base_url=f"{root}/bot",
        base_file_url=f"{root}/file/bot",
        request=calls,
        get_updates_request=polls,
        local_mode=connection.local_server,
        rate_limiter=Pacer(),
    )


async def _start_webhook(
    bot: ExtBot[int], hook: Webhook, dispatcher: Dispatcher, intake: AsyncExitStack
) -> None:
    """Listens for updates until `intake` is closed, and tells Telegram where to post them."""
    secret = hook.secret or hmac.digest(bot.token.encode(), b"webhook", "sha256").hex()
    receiver = Receiver(bot, unquote(urlsplit(hook.url).path), secret, dispatcher.put)
    server = serve_http(hook.listen, hook.port, receiver.handle, receiver.is_from_telegram)
    try:
        await intake.enter_async_context(server)
    except OSError as error:
        raise CannotServeError(f"cannot listen on {hook.listen}:{hook.port}: {error.strerror}") from error
    register = partial(
        bot.set_webhook,
        url=hook.url,
        secret_token=secret,
        allowed_updates=ALLOWED_UPDATES,
        max_connections=1,  # one connection at a time keeps each user's messages in order
    )
    await retried(register, tries=1 + _START_RETRIES)


def _report_failed_poll(error: TelegramError) -> None:
    if isinstance(error, LinkError):  # the link reports those itself
        return
    hint = " (is this bot running somewhere else too?)" if isinstance(error, Conflict) else ""
    log.warning("Polling failed and will be tried again: %s%s", error, hint)


def _polling_ended(failure: asyncio.Future[None], task: asyncio.Task[object]) -> None:
    """Passes on to `failure` the error, if any, with which the polling task has ended."""
    if task.cancelled():
        return
    error = task.exception()
    if error is None or failure.done():
        return
    reason = BAD_TOKEN if isinstance(error, InvalidToken) else f"polling stopped: {error!r}"
    failure.set_exception(CannotServeError(reason))


async def _start_polling(bot: ExtBot[int], running: Running, intake: AsyncExitStack) -> None:
    """Polls for updates until `intake` is closed."""
    updater = Updater(bot, update_queue=running.dispatcher)
    await updater.initialize()
    intake.push_async_callback(updater.stop)
    await updater.start_polling(
        timeout=_POLL_SECONDS,
        bootstrap_retries=_START_RETRIES,
        allowed_updates=ALLOWED_UPDATES,
        error_callback=_report_failed_poll,
    )
    # The library ends its polling task, and tells nobody, when the token is revoked.
    for task in asyncio.all_tasks():
        if task.get_name() == _POLLING_TASK:
            task.add_done_callback(partial(_polling_ended, running.failure))


async def _start(
    app: Services, connection: Connection, bot: ExtBot[int], running: Running, intake: AsyncExitStack
) -> None:
    """Logs in to Telegram, queues the updates left from the last run, and begins to take new ones."""
    try:
        await retried(bot.initialize, tries=1 + _START_RETRIES)
        await Subscribers(app).serve_as(bot.id)
        await running.dispatcher.resume()
        if connection.webhook:
            await _start_webhook(bot, connection.webhook, running.dispatcher, intake)
        else:
            await _start_polling(bot, running, intake)
    except InvalidToken:
        raise CannotServeError(BAD_TOKEN) from None
    except TelegramError as error:
        server = without_password(connection.api_url)
        raise CannotServeError(f"cannot start with the Bot API at {server}: {error}") from None


async def _stop(intake: AsyncExitStack, running: Running) -> None:
    """Stops taking updates, and then lets the answers and reminders in hand finish."""
    try:
        await asyncio.wait_for(intake.aclose(), _STOP_LISTENING_SECONDS)
    except Exception as error:  # whatever was not confirmed comes again, and is recognised
        log.debug("Stopping the intake of updates: %s", error)
    await running.chores.stop()
    await asyncio.gather(running.dispatcher.stop(GRACE_SECONDS), running.reminders.stop(GRACE_SECONDS))


@asynccontextmanager
async def serving(app: Services, connection: Connection, *, offline: bool) -> AsyncIterator[Running]:
    """Serves Telegram's users while the block lasts. Raises CannotServeError if the bot cannot start."""
    async with AsyncExitStack() as stack:
        bot = make_bot(connection)
        stack.push_async_callback(bot.shutdown)
        http = httpx.AsyncClient(timeout=READ_SECONDS, proxy=connection.proxy)
        await stack.enter_async_context(http)
        inbox = await stack.enter_async_context(open_inbox(app.db.path.parent))

        signer = Signer(connection.token)
        out = Outgoing(bot, signer)
        app.erasures.listeners.append(out.silence)  # a private chat has its user's id
        line = Line(out=out, http=http, local_server=connection.local_server)
        dispatcher = Dispatcher(app, inbox, line, signer)
        reminders = Reminders(app, out.announce)
        chores = Chores(app, reminders, out.announce, offline=offline)
        failure: asyncio.Future[None] = asyncio.get_running_loop().create_future()
        running = Running(dispatcher=dispatcher, reminders=reminders, chores=chores, failure=failure, out=out)
        intake = AsyncExitStack()
        stack.push_async_callback(_stop, intake, running)

        await rehearse(app)
        await _start(app, connection, bot, running, intake)
        chores.start()
        chores.once(register_menu(bot))
        chores.every(_SCRUB_INBOX_SECONDS, inbox.scrub)
        chores.every(_TIDY_INBOX_SECONDS, lambda: inbox.tidy(app.now))
        log.info("Serving as @%s with %d events", bot.username, len(app.library.catalogue.nearest(app.now)))
        yield running
