"""A file or pasted text, sent to where it belongs: a log, an event or a member list."""

import asyncio
import re
import zipfile
from collections.abc import Awaitable, Callable, Container
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from bot.encoding import decode_text
from bot.logs.formats import container_format, holds_adif, text_format
from bot.logs.reader import read_log
from bot.logs.report import UnreadableError
from bot.rules.sheets import is_sheet
from bot.service.events.publishing import BrokenEvent, EventDraft, check_event
from bot.service.events.rosters import BrokenRoster, RosterDraft, check_roster
from bot.service.logbook.importing import Upload, import_log, retract
from bot.service.runtime.context import RequestContext
from bot.service.runtime.workers import SMALL

_EVENT_KEY = re.compile(r"^[\"']?(format|id|title|period|stations|points|awards)[\"']?\s*:", re.M)
_BYTES_A_QSO = 100
_PACKING = 7

Received = Upload | EventDraft | BrokenEvent | RosterDraft | BrokenRoster


class _Sniffed(NamedTuple):
    kind: str
    """`log`, `event`, or for what may be a member list `text`, `table` or `office`."""
    content: bytes = b""
    """Of an event."""
    qsos: int = 0
    """Roughly."""


def _is_event(text: str) -> bool:
    return len(set(_EVENT_KEY.findall(text))) >= 3


def _sniff(path: Path, name: str) -> _Sniffed:
    size = path.stat().st_size // _BYTES_A_QSO
    with path.open("rb") as file:
        head = file.read(256 * 1024)
        file.seek(max(0, path.stat().st_size - len(head)))
        if is_sheet(head + file.read()):  # a zip names its members at its end
            return _Sniffed("office")
        if container := container_format(head):  # an archive may hold any number
            return _Sniffed(
                "log", qsos=max(SMALL + 1, size * _PACKING) if container in ("zip", "gzip") else 0
            )
        text = decode_text(head)
        if _is_event(text) or (name.lower().endswith((".yaml", ".yml")) and not holds_adif(text)):
            return _Sniffed("event", head)
        if (kind := text_format(text.encode(errors="replace"))) in ("text", "table"):
            return _Sniffed(kind)
    return _Sniffed("log", qsos=size)


async def take_file(context: RequestContext, fetch: Callable[[Path], Awaitable[Path]], name: str) -> Received:
    """`fetch` gives the file, and may put it into the folder that it is given. Raises UnreadableError."""
    path = await fetch(context.scratch)
    return await _take(context, path, await asyncio.to_thread(_sniff, path, name))


class Untaken(NamedTuple):
    name: str
    kind: str
    """As in UnreadableError, or `one-at-a-time`."""


def _bundle(logs: list[tuple[str, Path]], target: Path) -> None:
    with zipfile.ZipFile(target, "w") as archive:
        for number, (name, path) in enumerate(logs):
            archive.write(path, f"{number}/{PurePosixPath(name).name or number + 1}")


async def take_files(context: RequestContext, files: list[tuple[str, Path]]) -> list[Received | Untaken]:
    """The logs among them make one import. Events and lists wait for a button, so one each is taken."""
    sniffed = [await asyncio.to_thread(_sniff, path, name) for name, path in files]
    logs = [file for file, each in zip(files, sniffed, strict=True) if each.kind == "log"]
    taking = [(*file, each) for file, each in zip(files, sniffed, strict=True) if each.kind != "log"]
    if logs:
        await asyncio.to_thread(_bundle, logs, bundle := context.scratch / "together.zip")
        whole = _Sniffed("log", qsos=sum(each.qsos for each in sniffed))
        taking.insert(0, (", ".join(name for name, _ in logs), bundle, whole))
    found: list[Received | Untaken] = []
    for name, path, each in taking:
        waiting = EventDraft if each.kind == "event" else RosterDraft
        try:
            is_second = any(isinstance(earlier, waiting) for earlier in found)
            found.append(Untaken(name, "one-at-a-time") if is_second else await _take(context, path, each))
        except UnreadableError as error:
            found.append(Untaken(name, error.kind))
    return found


async def _take(context: RequestContext, path: Path, sniffed: _Sniffed) -> Received:
    if sniffed.kind == "log":
        return await import_log(context, path, sniffed.qsos)
    if sniffed.kind == "event":
        return await check_event(context, sniffed.content)
    if (roster := await check_roster(context, path)) is None:
        raise UnreadableError(sniffed.kind)
    return roster


def is_file_text(text: str) -> bool:
    """Whether a message is plainly a pasted log or event file."""
    is_log = text.count("\n") >= 2 and text_format(text.encode(errors="replace")) in (
        "adx",
        "cabrillo",
        "edi",
    )
    return is_log or holds_adif(text) or _is_event(text)


def _holds_qsos(raw: bytes) -> bool:
    with suppress(UnreadableError):
        return bool(read_log(raw)[0])
    return False


async def retract_paste(context: RequestContext, text: str, requests: Container[str]) -> bool:
    """Take back the last import, if one of these requests made it and `text` has QSOs instead."""
    return await asyncio.to_thread(_holds_qsos, text.encode(errors="replace")) and await retract(
        context, requests
    )


async def take_text(context: RequestContext, text: str) -> Received | None:
    """None if it is not the text of a file. Raises UnreadableError."""
    raw = text.encode(errors="replace")
    if not is_file_text(text):
        return await check_roster(context, raw, least=3) if text.count("\n") >= 2 else None

    async def write(folder: Path) -> Path:
        await asyncio.to_thread((path := folder / "pasted").write_bytes, raw)
        return path

    return await take_file(context, write, "")
