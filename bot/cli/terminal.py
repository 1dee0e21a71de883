"""The conversation in a terminal: a path sends that file, and a number presses that button."""

import asyncio
import re
import sys
import threading
import uuid
from contextlib import suppress
from importlib.resources import files
from pathlib import Path
from typing import IO

from markupsafe import Markup

from bot.chat.chores import Chores
from bot.chat.conversation import handle, texts_for
from bot.chat.exchange import TERMINAL_USER, Button, Kind, Reply, Request, button
from bot.chat.reminders.sender import Reminders
from bot.cli.output import save
from bot.cli.settings import Settings, events_folder
from bot.encoding import decode_text
from bot.logs.limits import MAX_UNPACKED
from bot.service.runtime.services import Services, open_services
from bot.wording.texts import plain

SAMPLE = Path(str(files("bot.cli") / "sample.adi"))
_SEND_SAMPLE = "sample"
_FILE_NAME = re.compile(r".+\.(adi|adif|adx|cbr|log|txt|csv|zip|gz|ya?ml)", re.I)


class _Local:
    max_file_size = MAX_UNPACKED

    def __init__(self, path: Path) -> None:
        self._path = path

    async def fetch(self, folder: Path, number: int = 0) -> Path:
        return self._path

    async def show_progress(self, text: Markup) -> None:
        print(plain(text), flush=True)

    async def from_chat_admin(self) -> bool:
        return True


def _as_path(line: str) -> Path | None:
    """Terminals quote or escape a file that is dragged in."""
    for text in (line, line.strip("'\""), line.replace("\\ ", " ")):
        with suppress(OSError, RuntimeError, ValueError):
            if (path := Path(text).expanduser()).is_file():
                return path
    return None


class Terminal:
    def __init__(self, app: Services, lang: str) -> None:
        self._app, self._lang = app, lang
        self._buttons: list[Button] = []

    def _request(self, kind: Kind, text: str, size: int = 0) -> Request:
        return Request(
            uuid.uuid4().hex, TERMINAL_USER, TERMINAL_USER, kind, self._app.now, text, self._lang, size
        )

    def show(self, replies: list[Reply]) -> None:
        """Buttons are numbered through all of one answer, and stay until another answer brings its own."""
        self._buttons = [] if any(reply.buttons for reply in replies) else self._buttons
        for reply in replies:
            print(f"\n{plain(reply.text)}")
            for file in reply.files:
                print(f"📎 {save(file, self._app.db.path.parent / 'files')}")
            for row in reply.buttons:
                print("  ".join(f"[{len(self._buttons) + n}: {each.label}]" for n, each in enumerate(row, 1)))
                self._buttons += row
        print(flush=True)

    async def announce(self, _: int, reply: Reply) -> None:
        print(f"\n{plain(reply.text)}\n", flush=True)

    async def _ask(self, kind: Kind, text: str, path: Path = SAMPLE) -> list[Reply]:
        size = path.stat().st_size if kind == "file" else 0
        return await handle(self._app, self._request(kind, text, size), _Local(path))

    async def greet(self) -> None:
        t = await texts_for(self._app, self._request("text", ""))
        intro = Reply(t("terminal-intro"), [[button(t("button-sample"), _SEND_SAMPLE)]])
        self.show([intro, *await self._ask("text", "/start")])

    async def take(self, line: str) -> None:
        t = await texts_for(self._app, self._request("text", ""))
        if re.fullmatch(r"[0-9]{1,3}", line):
            if not 1 <= int(line) <= len(self._buttons):
                self.show([Reply(t("terminal-no-button", n=int(line)))])
                return
            data = self._buttons[int(line) - 1].data
            replies = await (
                self._ask("file", SAMPLE.name) if data == _SEND_SAMPLE else self._ask("button", data)
            )
        elif path := _as_path(line):
            replies = await self._ask("file", path.name, path)
        elif _FILE_NAME.fullmatch(line.strip("'\"")):
            replies = [Reply(t("terminal-no-file", path=line))]
        elif line.startswith("@"):
            replies = await self._ask("inline", line.partition(" ")[2]) or [Reply(t("question-no-call"))]
        else:
            replies = await self._ask("text", line)
        self.show(replies)


async def _read_line(source: IO[bytes]) -> str:
    """In a daemon thread, so that Ctrl-C need not wait for Enter. Empty at the end of input."""
    loop = asyncio.get_running_loop()
    line: asyncio.Future[str] = loop.create_future()

    def read() -> None:
        raw = source.readline()
        with suppress(RuntimeError):
            loop.call_soon_threadsafe(lambda: None if line.done() else line.set_result(decode_text(raw)))

    threading.Thread(target=read, daemon=True).start()
    return await line


async def converse(settings: Settings, lang: str) -> None:
    """Whoever has the terminal has the data folder, so they are an admin."""
    async with open_services(
        settings.qsobot_data_dir, events_folder(settings), frozenset({TERMINAL_USER})
    ) as app:
        terminal = Terminal(app, lang)
        reminders = Reminders(app, terminal.announce, terminal=True)
        chores = Chores(app, reminders, terminal.announce, offline=settings.qsobot_offline)
        # Unbuffered: a thread that holds the buffer's lock would abort the interpreter at exit.
        source = getattr(sys.stdin.buffer, "raw", sys.stdin.buffer)
        try:
            await terminal.greet()
            chores.start()
            while True:
                print("> ", end="", flush=True)
                line = await _read_line(source)
                if not sys.stdin.isatty():
                    print(line.strip())
                if not line or line.strip().lower() in ("/quit", "/exit", "quit", "exit"):
                    break
                if line.strip():
                    await terminal.take(line.strip())
        finally:
            await chores.stop()
            await reminders.stop(1)
