"""`qsobot doctor` checks all that the bot needs, and prints a line for each check. It changes nothing."""

import asyncio
import logging
import os
import shutil
import time
from argparse import Namespace
from collections.abc import AsyncIterator, Iterator
from pathlib import Path
from typing import Literal, NamedTuple
from urllib.parse import urlsplit

from bot.cli.connecting import connection_of, feeds_of
from bot.cli.errors import CommandError
from bot.cli.logging_setup import set_up_logging
from bot.cli.settings import Settings, events_folder, load_settings, unknown_settings
from bot.feeds.cluster import Node
from bot.feeds.node_faults import node_faults
from bot.radio.qso import DAY
from bot.service.events.catalogue import Catalogue
from bot.service.events.library import Library, read_only_library
from bot.storage.db.connection import StorageError
from bot.storage.db.database import FILE_NAME, MIGRATIONS
from bot.storage.db.opening import check_whole
from bot.storage.db.room import require_room_to_upgrade
from bot.telegram.asking import About, WrongTokenError, about_the_bot
from bot.telegram.serving import BAD_TOKEN, CannotServeError
from bot.telegram.transport import Link, without_password
from bot.wording.files import problem_line
from bot.wording.texts import Texts, plain

_MEGABYTE = 2**20
_LEAST_FREE_MB = 500
_STALE_DAYS = 7
_WEBHOOK_PORTS = (None, 80, 88, 443, 8443)
"""The ports to which Telegram delivers. None stands for an address with no port."""


class Finding(NamedTuple):
    """The result of one check. A `note` is advice, and only a `FAIL` makes the command fail."""

    level: Literal["ok", "note", "FAIL"]
    subject: str
    text: str


def _check_settings(settings: Settings) -> Finding:
    try:
        events_folder(settings)
    except CommandError as error:
        return Finding("FAIL", "settings", f"{error}: create it, or unset the name")
    try:
        feeds_of(settings)
    except CommandError as error:
        return Finding("FAIL", "settings", str(error))
    if unknown := unknown_settings():
        text = f"{', '.join(unknown)} is no setting: see .env.example for the names"
        return Finding("note", "settings", text)
    if not settings.qsobot_admins:
        text = "QSOBOT_ADMINS is empty: send the bot /stats, and put your id there"
        return Finding("note", "settings", text)
    return Finding("ok", "settings", "all are valid")


def _is_read_only(path: Path) -> bool:
    return path.exists() and not os.access(path, os.W_OK)


def _check_data_folder(settings: Settings) -> Finding:
    """Checks the folder and its databases. If it is not made yet, the nearest parent stands in for it."""
    folder = settings.qsobot_data_dir.absolute()
    nearest = next(path for path in (folder, *folder.parents) if path.exists())
    database = folder / FILE_NAME
    if not nearest.is_dir():
        return Finding("FAIL", "data folder", f"{nearest} is a file: set QSOBOT_DATA_DIR to a folder")
    if _is_read_only(nearest) or _is_read_only(database):
        text = f"cannot write in {folder}: give it to this user, or set QSOBOT_DATA_DIR"
        return Finding("FAIL", "data folder", text)
    try:
        check_whole(database)
        require_room_to_upgrade(database, len(MIGRATIONS))
        for queue in (folder / "inbox.sqlite3", folder / "pushes.sqlite3"):
            check_whole(queue, "delete it, which loses only what was not yet handled")
    except StorageError as error:
        return Finding("FAIL", "data folder", str(error))
    free_mb = shutil.disk_usage(nearest).free // _MEGABYTE
    if free_mb < _LEAST_FREE_MB:
        return Finding("note", "data folder", f"only {free_mb} MB are free in {folder}: make room")
    if not database.exists():
        return Finding("ok", "data folder", f"{folder}: there is no database yet; the bot makes one")
    return Finding("ok", "data folder", f"{folder}: the database is whole")


def _check_inline_mode(about: About) -> Finding:
    if about.inline:
        return Finding("ok", "inline mode", "on")
    text = f"off, so @{about.username} CALL does nothing: send /setinline to @BotFather"
    return Finding("note", "inline mode", text)


def _check_privacy_mode(about: About) -> Finding:
    if not about.joins_groups:
        text = "the bot cannot be added to groups: send /setjoingroups to @BotFather"
        return Finding("note", "privacy mode", text)
    if about.reads_groups:
        text = "off, so the bot is sent all chatter: send /setprivacy to @BotFather"
        return Finding("note", "privacy mode", text)
    return Finding("ok", "privacy mode", f"on; in a group, commands end in @{about.username}")


def _telegram_delivers_to(url: str) -> bool:
    address = urlsplit(url)
    return address.scheme == "https" and address.port in _WEBHOOK_PORTS


def _check_webhook(settings: Settings, about: About) -> Finding:
    """Compares the webhook in the settings with the one that Telegram has. Either may be empty."""
    wanted = settings.qsobot_webhook_url or ""
    registered = about.webhook
    # A Bot API server of one's own delivers to any address.
    if wanted and not settings.telegram_local_mode and not _telegram_delivers_to(wanted):
        text = "Telegram takes only https, on port 443, 80, 88 or 8443: change QSOBOT_WEBHOOK_URL"
        return Finding("FAIL", "webhook", text)
    if registered and wanted != registered:
        text = f"updates go to {urlsplit(registered).hostname}: stop any bot there, and start this one"
        return Finding("note", "webhook", text)
    if wanted != registered:
        return Finding("note", "webhook", "not registered yet: start the bot")
    if about.webhook_error and about.waiting:
        listening_at = f"{settings.qsobot_webhook_listen}:{settings.qsobot_webhook_port}"
        text = f"{about.waiting} updates wait ({about.webhook_error}): run the bot behind {listening_at}"
        return Finding("FAIL", "webhook", text)
    return Finding("ok", "webhook", "registered" if registered else "none; the bot polls")


def _telegram_answers(proxy: str | None) -> Finding:
    how = f"through {without_password(proxy)}" if proxy else "directly"
    return Finding("ok", "proxy", f"Telegram answers {how}")


async def _check_telegram(settings: Settings) -> list[Finding]:
    """Asks Telegram about the bot, which tries the connection and the token too."""
    if settings.telegram_bot_token is None:
        text = "TELEGRAM_BOT_TOKEN is not set: put the token from @BotFather in .env"
        return [Finding("FAIL", "token", text)]
    connection = connection_of(settings, settings.telegram_bot_token.get_secret_value())
    proxy = Link(settings.telegram_api_url, settings.proxy).proxy_in_use
    try:
        about = await about_the_bot(connection)
    except CannotServeError as error:
        return [
            Finding("FAIL", "proxy" if proxy else "connection", str(error)),
            Finding(
                "note", "token", "not checked, nor the modes and the webhook: Telegram cannot be reached"
            ),
        ]
    except WrongTokenError:
        return [Finding("FAIL", "token", BAD_TOKEN), _telegram_answers(proxy)]
    return [
        _telegram_answers(proxy),
        Finding("ok", "token", f"@{about.username}"),
        _check_inline_mode(about),
        _check_privacy_mode(about),
        _check_webhook(settings, about),
    ]


def _check_cluster(settings: Settings) -> Iterator[Finding]:
    """Reports what the bot found wrong at its last login to each node."""
    faults = node_faults(settings.qsobot_data_dir)
    for host, port in settings.qsobot_cluster:
        address = str(Node(host, port))
        if fault := faults.get(address):
            yield Finding("note", "cluster", f"{address}, at the bot's last login: {fault}")


def _check_events(library: Library) -> Iterator[Finding]:
    for name, problems in library.broken.items():
        yield Finding("FAIL", "events", f"{name}: {plain(problem_line(Texts('en'), problems[0]))}")
    if not library.broken:
        events = library.catalogue.nearest(int(time.time()))
        yield Finding("ok", "events", f"{len(events)} load")


def _check_roster(settings: Settings, catalogue: Catalogue, name: str) -> Finding:
    """Checks that a member list is loaded, and that it is recent if the bot downloads it."""
    subject = f"list {name}"
    roster = catalogue.rosters.get(name)
    source = catalogue.sources.get(name)
    is_downloaded = source is not None and source.url is not None and not settings.qsobot_offline
    remedy = f'see "Roster {name}" in the bot\'s log' if is_downloaded else "an admin can send it in the chat"
    if roster is None:
        return Finding("note", subject, f"not loaded, so its points stay undecided: {remedy}")
    days = int(time.time() - roster.loaded) // DAY
    text = f"{len(roster.members)} calls, {days} days old"
    if is_downloaded and days > _STALE_DAYS:
        return Finding("note", subject, f"{text}: {remedy}")
    return Finding("ok", subject, text)


async def _findings(settings: Settings) -> AsyncIterator[Finding]:
    """Yields each finding as soon as it is known, because Telegram may be slow to answer."""
    yield _check_settings(settings)
    data_folder = _check_data_folder(settings)
    yield data_folder
    for finding in await _check_telegram(settings):
        yield finding
    if data_folder.level == "FAIL":
        return  # the events and lists are read from it
    for finding in _check_cluster(settings):
        yield finding
    try:
        library = await read_only_library(settings.qsobot_data_dir, settings.qsobot_events_dir)
    except StorageError as error:
        yield Finding("FAIL", "database", str(error))
        return
    for finding in _check_events(library):
        yield finding
    for name in library.catalogue.roster_names:
        yield _check_roster(settings, library.catalogue, name)


async def _print_findings(settings: Settings) -> int:
    """Prints the findings with any secrets hidden, and returns the number of failures."""
    failures = 0
    async for finding in _findings(settings):
        text = finding.text
        for secret in settings.secrets:
            text = text.replace(secret, "[secret]")
        print(f"{finding.level:4}  {finding.subject}: {text}", flush=True)
        if finding.level == "FAIL":
            failures += 1
    return failures


def doctor(_: Namespace) -> None:
    try:
        settings = load_settings()
    except CommandError as error:
        for fault in str(error).splitlines():
            print(f"FAIL  settings: {fault}")
        raise CommandError("mend the settings, and run the doctor again") from None
    set_up_logging(settings.secrets, logging.CRITICAL)
    if failures := asyncio.run(_print_findings(settings)):
        raise CommandError(f"{failures} of the checks failed")
