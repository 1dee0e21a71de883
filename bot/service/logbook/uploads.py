"""Tells whether a file or a pasted text is a log, an event, a regulation or a list, and passes it on."""

import asyncio
import re
import zipfile
from collections.abc import Awaitable, Callable, Container
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from bot.encoding import decode_text
from bot.logs.formats import container_format, holds_adif, text_format
from bot.logs.reader import read_log
from bot.logs.report import UnreadableError
from bot.logs.tables.layouts import TABLE_LOGS
from bot.logs.tables.workbooks import is_log_workbook
from bot.parsing.place_lists import sheet_text
from bot.parsing.regulation.recognising import is_regulation
from bot.rules.problems import FileProblemsError
from bot.rules.sheets import is_sheet
from bot.rules.word_files import is_word_file, word_text
from bot.service.club.whose_log import WaitingLog, hold_if_in_doubt
from bot.service.events.drafts import Regulation
from bot.service.events.publishing import BrokenEvent, EventDraft, check_event
from bot.service.events.rosters import BrokenRoster, RosterDraft, check_roster
from bot.service.logbook.importing import BYTES_A_QSO, Upload, import_log, retract
from bot.service.runtime.context import RequestContext
from bot.service.runtime.workers import SMALL
from bot.service.scores.held import HeldDraft, check_list

_EVENT_KEY = re.compile(r"^[\"']?(format|id|title|period|stations|points|awards)[\"']?\s*:", re.M)
_FEWEST_EVENT_KEYS = 3
_FEWEST_PASTED_LINES = 3
_FEWEST_PASTED_MEMBERS = 3
_HEAD_BYTES = 256 * 1024
_BYTES_A_ROW = 30
_COMPRESSION_RATIO = 7
"""A guess at how many times smaller a log is in an archive."""

Received = (
    Upload | WaitingLog | EventDraft | BrokenEvent | RosterDraft | BrokenRoster | Regulation | HeldDraft
)


class RefusedFile(NamedTuple):
    """One of several files, which was refused while the others were taken."""

    name: str
    kind: str
    """The reason: the `kind` of an UnreadableError, or `one-at-a-time`."""


class _Sniffed(NamedTuple):
    """What a file seems to be."""

    kind: str
    """`log` or `event`. What may be a regulation or a member list is `text`, `table`, `word` or `office`."""
    content: bytes = b""
    """The start of a file that is text."""
    qsos: int = 0
    """A guess at the number of QSOs in a log."""


class _File(NamedTuple):
    name: str
    path: Path
    sniffed: _Sniffed


def _is_event(text: str) -> bool:
    """Returns whether the text has several of the top-level keys of an event file."""
    return len(set(_EVENT_KEY.findall(text))) >= _FEWEST_EVENT_KEYS


def _head_and_tail(path: Path) -> tuple[bytes, bytes]:
    """Returns the first bytes of a file and as many of its last ones."""
    with path.open("rb") as file:
        head = file.read(_HEAD_BYTES)
        file.seek(max(0, path.stat().st_size - len(head)))
        return head, file.read()


def _sniff(path: Path, name: str) -> _Sniffed:
    """Guesses what a file is. Anything unknown is called a log, and the log reader says why it is none."""
    qsos = path.stat().st_size // BYTES_A_QSO
    head, tail = _head_and_tail(path)
    if is_sheet(head + tail):  # a spreadsheet is a zip, which names its members at its end
        return _Sniffed("office")
    if is_word_file(head + tail):
        return _Sniffed("word")
    container = container_format(head)
    if container in ("zip", "gzip"):
        # An archive may hold any number of QSOs, so it is never taken for a small job.
        return _Sniffed("log", qsos=max(SMALL + 1, qsos * _COMPRESSION_RATIO))
    if container:
        return _Sniffed("log")

    text = decode_text(head)
    named_as_event = name.lower().endswith((".yaml", ".yml"))
    if _is_event(text) or (named_as_event and not holds_adif(text)):
        return _Sniffed("event", content=head)
    kind = text_format(text.encode(errors="replace"))
    if kind in TABLE_LOGS:
        return _Sniffed("log", qsos=path.stat().st_size // _BYTES_A_ROW)
    if kind in ("text", "table", "countries"):
        return _Sniffed(kind, content=head)
    return _Sniffed("log", qsos=qsos)


async def _sniffed_file(context: RequestContext, name: str, path: Path) -> _File:
    sniffed = await asyncio.to_thread(_sniff, path, name)
    if sniffed.kind == "office" and await context.app.workers.run(SMALL + 1, is_log_workbook, path):
        sniffed = _Sniffed("log", qsos=SMALL + 1)
    return _File(name=name, path=path, sniffed=sniffed)


async def _text_of(context: RequestContext, file: _File) -> str:
    if file.sniffed.kind != "word":
        return await asyncio.to_thread(decode_text, file.sniffed.content)
    try:
        return await context.app.workers.run(SMALL + 1, word_text, file.path)
    except FileProblemsError:
        raise UnreadableError("broken-word") from None


async def _check_places(context: RequestContext, file: _File, text: str) -> HeldDraft | None:
    """Tries a file as a list of credits held. One that is too long to have been read whole is none."""
    if file.sniffed.kind == "countries":
        return None  # such a checklist names the missing countries too
    if file.path.stat().st_size > _HEAD_BYTES and file.sniffed.kind != "word":
        return None
    if file.sniffed.kind == "office":
        raw = await asyncio.to_thread(file.path.read_bytes)
        try:
            text = await context.app.workers.run(SMALL + 1, sheet_text, raw)
        except FileProblemsError:
            return None  # the reader of member lists says what is wrong with it
    if len(text) > _HEAD_BYTES:
        return None
    return await check_list(context, text)


async def _take(context: RequestContext, file: _File) -> Received:
    """Imports a log, or checks an event or a list and keeps it as a draft. Raises UnreadableError.

    A log that may be someone else's is not imported, but waits for the user to say whose it is.
    """
    sniffed = file.sniffed
    if sniffed.kind == "log":
        waiting = await hold_if_in_doubt(context, file.path, file.name, sniffed.qsos)
        return waiting or await import_log(context, file.path, sniffed.qsos)
    if sniffed.kind == "event":
        return await check_event(context, sniffed.content)
    text = await _text_of(context, file)
    if await asyncio.to_thread(is_regulation, text):
        return Regulation(text)
    if held := await _check_places(context, file, text):
        return held
    roster = await check_roster(context, text.encode() if sniffed.kind == "word" else file.path)
    if roster is None:
        raise UnreadableError(sniffed.kind)
    return roster


async def take_file(context: RequestContext, fetch: Callable[[Path], Awaitable[Path]], name: str) -> Received:
    """Takes one file. Raises UnreadableError.

    `fetch` returns the file's path, and may put the file into the folder that it is given.
    """
    path = await fetch(context.scratch)
    file = await _sniffed_file(context, name, path)
    return await _take(context, file)


def _bundle(logs: list[_File], path: Path) -> _File:
    """Packs several logs into one zip at `path`, so that they make one import."""
    with zipfile.ZipFile(path, "w") as archive:
        for number, log in enumerate(logs):
            # Each has a folder of its own, since two may have the same name.
            name = PurePosixPath(log.name).name or str(number + 1)
            archive.write(log.path, f"{number}/{name}")
    names = ", ".join(log.name for log in logs)
    qsos = sum(log.sniffed.qsos for log in logs)
    return _File(name=names, path=path, sniffed=_Sniffed("log", qsos=qsos))


def _would_replace_a_draft(file: _File, results: list[Received | RefusedFile]) -> bool:
    """Returns whether a draft of the file's kind is among the results. A user has only one of each kind."""
    draft_type = EventDraft if file.sniffed.kind == "event" else RosterDraft | Regulation | HeldDraft
    return any(isinstance(result, draft_type) for result in results)


async def take_files(context: RequestContext, files: list[tuple[str, Path]]) -> list[Received | RefusedFile]:
    """Takes files that were sent together, each given with its name.

    The logs among them make one import, which comes first. An event or a member list waits for a button, so
    only one of each is taken.
    """
    sniffed_files = [await _sniffed_file(context, name, path) for name, path in files]
    logs = [file for file in sniffed_files if file.sniffed.kind == "log"]
    to_take = [file for file in sniffed_files if file.sniffed.kind != "log"]
    if logs:
        bundle = await asyncio.to_thread(_bundle, logs, context.scratch / "together.zip")
        to_take.insert(0, bundle)

    results: list[Received | RefusedFile] = []
    for file in to_take:
        if _would_replace_a_draft(file, results):
            results.append(RefusedFile(file.name, "one-at-a-time"))
            continue
        try:
            results.append(await _take(context, file))
        except UnreadableError as error:
            results.append(RefusedFile(file.name, error.kind))
    return results


def _has_several_lines(text: str) -> bool:
    return text.count("\n") + 1 >= _FEWEST_PASTED_LINES


def is_file_text(text: str) -> bool:
    """Returns whether a message is plainly a pasted log or event file."""
    if holds_adif(text) or _is_event(text):
        return True
    if not _has_several_lines(text):
        return False
    return text_format(text.encode(errors="replace")) in ("adx", "cabrillo", "edi", *TABLE_LOGS)


def _holds_qsos(text: str) -> bool:
    try:
        qsos, _report = read_log(text.encode(errors="replace"))
    except UnreadableError:
        return False
    return bool(qsos)


async def retract_paste(context: RequestContext, text: str, requests: Container[str]) -> bool:
    """Takes back the last import if one of these requests made it, and returns whether it did.

    `text` is the paste that is to take its place. If that has no QSOs, the import stays.
    """
    if not await asyncio.to_thread(_holds_qsos, text):
        return False
    return await retract(context, requests)


async def take_text(context: RequestContext, text: str) -> Received | None:
    """Takes a message as a pasted file, or returns None if it is none. Raises UnreadableError."""
    raw = text.encode(errors="replace")
    if is_file_text(text):
        path = context.scratch / "pasted"
        await asyncio.to_thread(path.write_bytes, raw)
        file = await _sniffed_file(context, "", path)
        return await _take(context, file)
    if _has_several_lines(text):
        return await check_roster(context, raw, least=_FEWEST_PASTED_MEMBERS)
    return None
