"""A file or pasted text, sent to where it belongs: a log, an event or a member list."""

import asyncio
import re
from collections.abc import Awaitable, Callable
from pathlib import Path
from typing import NamedTuple

from bot.encoding import decode_text
from bot.logs.formats import container_format, holds_adif, text_format
from bot.logs.report import UnreadableError
from bot.rules.sheets import is_sheet
from bot.service.importing import Upload, import_log
from bot.service.publishing import BrokenEvent, EventDraft, check_event
from bot.service.rosters import BrokenRoster, RosterDraft, check_roster
from bot.service.visit import Visit
from bot.service.workers import SMALL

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


async def take_file(visit: Visit, fetch: Callable[[Path], Awaitable[Path]], name: str) -> Received:
    """`fetch` gives the file, and may put it into the folder that it is given. Raises UnreadableError."""
    path = await fetch(visit.scratch)
    sniffed = await asyncio.to_thread(_sniff, path, name)
    if sniffed.kind == "log":
        return await import_log(visit, path, sniffed.qsos)
    if sniffed.kind == "event":
        return await check_event(visit, sniffed.content)
    if (roster := await check_roster(visit, path)) is None:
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


async def take_text(visit: Visit, text: str) -> Received | None:
    """None if it is not the text of a file. Raises UnreadableError."""
    raw = text.encode(errors="replace")
    if not is_file_text(text):
        return await check_roster(visit, raw, least=3) if text.count("\n") >= 2 else None

    async def write(folder: Path) -> Path:
        await asyncio.to_thread((path := folder / "pasted").write_bytes, raw)
        return path

    return await take_file(visit, write, "")
