"""`qsobot doctor`: each thing that the bot needs, checked in a line. It changes nothing."""

import asyncio
import logging
import os
import shutil
import time
from argparse import Namespace
from collections.abc import AsyncIterator, Iterator
from typing import Literal, NamedTuple
from urllib.parse import urlsplit

from bot.cli.connecting import connection_of, feeds_of
from bot.cli.errors import CommandError
from bot.cli.logging_setup import set_up_logging
from bot.cli.settings import Settings, events_folder, load_settings, unknown_settings
from bot.radio.qso import DAY
from bot.service.events.library import Library, glance_at
from bot.storage.db.connection import StorageError
from bot.storage.db.database import FILE_NAME
from bot.storage.db.opening import check_whole
from bot.telegram.asking import About, WrongTokenError, about_the_bot
from bot.telegram.serving import BAD_TOKEN, CannotServeError
from bot.telegram.transport import Link, without_password
from bot.wording.files import problem_line
from bot.wording.texts import Texts, plain

_LEAST_FREE = 500 << 20
_STALE_DAYS = 7


class Finding(NamedTuple):
    level: Literal["ok", "note", "FAIL"]
    subject: str
    text: str


def _settings(settings: Settings) -> Finding:
    try:
        events_folder(settings)
    except CommandError as error:
        return Finding("FAIL", "settings", f"{error}: create it, or unset the name")
    try:
        feeds_of(settings)
    except CommandError as error:
        return Finding("FAIL", "settings", str(error))
    if unknown := unknown_settings():
        return Finding(
            "note", "settings", f"{', '.join(unknown)} is no setting: see .env.example for the names"
        )
    if not settings.qsobot_admins:
        return Finding(
            "note", "settings", "QSOBOT_ADMINS is empty: send the bot /stats, and put your id there"
        )
    return Finding("ok", "settings", "all are valid")


def _data_folder(settings: Settings) -> Finding:
    folder = settings.qsobot_data_dir.absolute()
    nearest = next(path for path in (folder, *folder.parents) if path.exists())
    database = folder / FILE_NAME
    if not nearest.is_dir():
        return Finding("FAIL", "data folder", f"{nearest} is a file: set QSOBOT_DATA_DIR to a folder")
    if not all(os.access(p, os.W_OK) for p in (nearest, database) if p.exists()):
        return Finding(
            "FAIL", "data folder", f"cannot write in {folder}: give it to this user, or set QSOBOT_DATA_DIR"
        )
    try:
        check_whole(database)
        for queue in (folder / "inbox.sqlite3", folder / "pushes.sqlite3"):
            check_whole(queue, "delete it, which loses only what was not yet handled")
    except StorageError as error:
        return Finding("FAIL", "data folder", str(error))
    if (free := shutil.disk_usage(nearest).free) < _LEAST_FREE:
        return Finding("note", "data folder", f"only {free >> 20} MB are free in {folder}: make room")
    state = "the database is whole" if database.exists() else "there is no database yet; the bot makes one"
    return Finding("ok", "data folder", f"{folder}: {state}")


def _modes(about: About) -> Iterator[Finding]:
    if about.inline:
        yield Finding("ok", "inline mode", "on")
    else:
        yield Finding(
            "note",
            "inline mode",
            f"off, so @{about.username} CALL does nothing: send /setinline to @BotFather",
        )
    if not about.joins_groups:
        yield Finding(
            "note", "privacy mode", "the bot cannot be added to groups: send /setjoingroups to @BotFather"
        )
    elif about.reads_groups:
        yield Finding(
            "note", "privacy mode", "off, so the bot is sent all chatter: send /setprivacy to @BotFather"
        )
    else:
        yield Finding("ok", "privacy mode", f"on; in a group, commands end in @{about.username}")


def _webhook(settings: Settings, about: About) -> Finding:
    wanted, held = settings.qsobot_webhook_url or "", about.webhook
    inside = f"{settings.qsobot_webhook_listen}:{settings.qsobot_webhook_port}"
    public = urlsplit(wanted)
    if (
        wanted
        and not settings.telegram_local_mode
        and (public.scheme != "https" or public.port not in (None, 80, 88, 443, 8443))
    ):
        return Finding(
            "FAIL",
            "webhook",
            "Telegram takes only https, on port 443, 80, 88 or 8443: change QSOBOT_WEBHOOK_URL",
        )
    if wanted == held and about.webhook_error and about.waiting:
        text = f"{about.waiting} updates wait ({about.webhook_error}): run the bot behind {inside}"
        return Finding("FAIL", "webhook", text)
    if held and wanted != held:
        text = f"updates go to {urlsplit(held).hostname}: stop any bot there, and start this one"
        return Finding("note", "webhook", text)
    if wanted != held:
        return Finding("note", "webhook", "not registered yet: start the bot")
    return Finding("ok", "webhook", "registered" if held else "none; the bot polls")


async def _telegram(settings: Settings) -> AsyncIterator[Finding]:
    if settings.telegram_bot_token is None:
        yield Finding("FAIL", "token", "TELEGRAM_BOT_TOKEN is not set: put the token from @BotFather in .env")
        return
    about, way = None, Link(settings.telegram_api_url, settings.proxy).way
    try:
        about = await about_the_bot(connection_of(settings, settings.telegram_bot_token.get_secret_value()))
    except CannotServeError as error:
        yield Finding("FAIL", "proxy" if way else "connection", str(error))
        yield Finding(
            "note", "token", "not checked, nor the modes and the webhook: Telegram cannot be reached"
        )
        return
    except WrongTokenError:
        yield Finding("FAIL", "token", BAD_TOKEN)
    how = f"through {without_password(way)}" if way else "directly"
    yield Finding("ok", "proxy", f"Telegram answers {how}")
    if about:
        for finding in (
            Finding("ok", "token", f"@{about.username}"),
            *_modes(about),
            _webhook(settings, about),
        ):
            yield finding


def _lists(settings: Settings, library: Library) -> Iterator[Finding]:
    catalogue = library.catalogue
    for name, problems in library.broken.items():
        yield Finding("FAIL", "events", f"{name}: {plain(problem_line(Texts('en'), problems[0]))}")
    if not library.broken:
        yield Finding("ok", "events", f"{len(catalogue.nearest(int(time.time())))} load")
    for name in catalogue.roster_names:
        roster, source = catalogue.rosters.get(name), catalogue.sources.get(name)
        fetched = source is not None and source.url is not None and not settings.qsobot_offline
        remedy = f'see "Roster {name}" in the bot\'s log' if fetched else "an admin can send it in the chat"
        if roster is None:
            yield Finding("note", f"list {name}", f"not loaded, so its points stay undecided: {remedy}")
            continue
        days = int(time.time() - roster.loaded) // DAY
        stale = fetched and days > _STALE_DAYS
        text = f"{len(roster.members)} calls, {days} days old" + f": {remedy}" * stale
        yield Finding("note" if stale else "ok", f"list {name}", text)


async def _findings(settings: Settings) -> AsyncIterator[Finding]:
    yield _settings(settings)
    yield (folder := _data_folder(settings))
    async for finding in _telegram(settings):
        yield finding
    if folder.level == "FAIL":
        return
    try:
        library = await glance_at(settings.qsobot_data_dir, settings.qsobot_events_dir)
    except StorageError as error:
        yield Finding("FAIL", "database", str(error))
        return
    for finding in _lists(settings, library):
        yield finding


async def _report(settings: Settings) -> int:
    failures = 0
    async for level, subject, text in _findings(settings):
        for secret in settings.secrets:
            text = text.replace(secret, "[secret]")
        print(f"{level:4}  {subject}: {text}", flush=True)
        failures += level == "FAIL"
    return failures


def doctor(_: Namespace) -> None:
    try:
        settings = load_settings()
    except CommandError as error:
        for fault in str(error).splitlines():
            print(f"FAIL  settings: {fault}")
        raise CommandError("mend the settings, and run the doctor again") from None
    set_up_logging(settings.secrets, logging.CRITICAL)
    if failures := asyncio.run(_report(settings)):
        raise CommandError(f"{failures} of the checks failed")
