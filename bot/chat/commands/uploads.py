"""A file or pasted text, sent to where it belongs: a log, an event or a member list."""

import asyncio
import re
from pathlib import Path

from bot.chat.commands import publishing, rosters
from bot.chat.commands.importing import import_qsos
from bot.chat.exchange import Answer, DownloadError, Reply
from bot.chat.turn import Turn
from bot.encoding import decode_text
from bot.logs import limits
from bot.logs.formats import container_format, holds_adif, text_format
from bot.rules import rosters as roster_files
from bot.service.workers import SMALL
from bot.wording.files import refusal

_EVENT_KEY = re.compile(r"^[\"']?(format|id|title|period|stations|points|awards)[\"']?\s*:", re.M)
_BYTES_A_QSO = 100
_PACKING = 7


def _is_event(text: str) -> bool:
    return len(set(_EVENT_KEY.findall(text))) >= 3


def _sniff(path: Path, name: str) -> tuple[str, bytes, int]:
    """`log`, `event`, `text` or `table`; the content unless it is a log; and roughly how many QSOs."""
    size = path.stat().st_size // _BYTES_A_QSO
    with path.open("rb") as file:
        head = file.read(256 * 1024)
        if container := container_format(head):  # an archive may hold any number
            return "log", b"", max(SMALL + 1, size * _PACKING) if container in ("zip", "gzip") else 0
        text = decode_text(head)
        if _is_event(text) or (name.lower().endswith((".yaml", ".yml")) and not holds_adif(text)):
            return "event", head, 0
        if (kind := text_format(text.encode(errors="replace"))) in ("text", "table"):
            return kind, head + file.read(roster_files.MAX_BYTES), 0
    return "log", b"", size


async def _take(turn: Turn, path: Path, name: str) -> Answer:
    kind, content, size = await asyncio.to_thread(_sniff, path, name)
    if kind == "event":
        return await publishing.preview(turn, content)
    if kind in ("text", "table"):
        return await rosters.offer(turn, content) or Reply(refusal(turn.t, kind))
    return await import_qsos(turn, path, size)


async def receive_file(turn: Turn) -> Answer:
    t, most = turn.t, turn.channel.max_file_size
    too_large = Reply(t("download-too-large", mb=most // limits.MB))
    if turn.request.size > most:
        return too_large
    try:
        path = await turn.channel.fetch(turn.scratch)
    except DownloadError as error:
        return too_large if error.too_large else Reply(t("download-failed"))
    return await _take(turn, path, turn.request.text)


async def receive_pasted(turn: Turn) -> Answer | None:
    """None if the message is not the text of a file."""
    text = turn.request.text
    recognised = holds_adif(text) or _is_event(text)
    if not (recognised or text.count("\n") >= 2):
        return None
    raw = text.encode(errors="replace")
    if not (recognised or text_format(raw) in ("adx", "cabrillo")):
        return await rosters.offer(turn, raw, least=3)
    path = turn.scratch / "pasted"
    await asyncio.to_thread(path.write_bytes, raw)
    return await _take(turn, path, "")
