"""Carries the conversation in a terminal, where a path sends that file, and a number presses that button."""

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
from bot.wording.texts import Texts, plain

SAMPLE = Path(str(files("bot.cli") / "sample.adi"))
_SEND_SAMPLE = "sample"
"""The data of the one button that the terminal handles itself."""
_QUIT_WORDS = ("/quit", "/exit", "quit", "exit")
_GRACE_SECONDS = 1
_BUTTON_NUMBER = re.compile(r"(?P<mark>#?)(?P<number>[0-9]{1,3})")
_FILE_NAME = re.compile(r".+\.(adi|adif|adx|cbr|log|txt|csv|zip|gz|ya?ml|docx|xlsx)", re.I)


class _LocalChannel:
    """A `Channel` whose file is already on this machine."""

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
    """Returns the file that a line names, if it exists. Terminals quote or escape one that is dragged in."""
    for text in (line, line.strip("'\""), line.replace("\\ ", " ")):
        with suppress(OSError, RuntimeError, ValueError):
            path = Path(text).expanduser()
            if path.is_file():
                return path
    return None


class Terminal:
    """Turns typed lines into requests, and prints the replies."""

    def __init__(self, app: Services, lang: str) -> None:
        self._app = app
        self._lang = lang
        self._buttons: list[Button] = []
        """The buttons that can be pressed. Each is shown with its place in this list, from 1."""
        self._mark = ""
        """What goes before a button's number. It is # while the bot waits for a number of its own."""

    def _request(self, kind: Kind, text: str, size: int = 0) -> Request:
        return Request(
            key=uuid.uuid4().hex,
            user=TERMINAL_USER,
            chat=TERMINAL_USER,
            kind=kind,
            time=self._app.now,
            text=text,
            client_lang=self._lang,
            size=size,
        )

    async def _texts(self) -> Texts:
        """Returns the texts in the user's language, which /lang may change at any time."""
        return await texts_for(self._app, self._request("text", ""))

    def show(self, replies: list[Reply]) -> None:
        """Prints one answer, and saves its files.

        Buttons are numbered through all of the answer, and stay until another answer brings its own.
        """
        if any(reply.buttons for reply in replies):
            self._buttons = []
        self._mark = "#" if any(reply.takes_a_number for reply in replies) else ""
        for reply in replies:
            print(f"\n{plain(reply.text)}")
            for file in reply.files:
                path = save(file, self._app.db.path.parent / "files")
                print(f"📎 {path}")
            for row in reply.buttons:
                numbered = enumerate(row, start=len(self._buttons) + 1)
                print("  ".join(f"[{self._mark}{number}: {choice.label}]" for number, choice in numbered))
                self._buttons += row
        print(flush=True)

    async def announce(self, _: int, reply: Reply) -> None:
        """Prints a message that answers nothing, such as a reminder."""
        print(f"\n{plain(reply.text)}\n", flush=True)

    async def _send(self, kind: Kind, text: str) -> list[Reply]:
        # Only a file's request fetches anything, so the channel's path is never used here.
        return await handle(self._app, self._request(kind, text), _LocalChannel(SAMPLE))

    async def _send_file(self, path: Path) -> list[Reply]:
        request = self._request("file", path.name, size=path.stat().st_size)
        return await handle(self._app, request, _LocalChannel(path))

    async def greet(self) -> None:
        t = await self._texts()
        intro = Reply(t("terminal-intro"), [[button(t("button-sample"), _SEND_SAMPLE)]])
        self.show([intro, *await self._send("text", "/start")])

    async def take(self, line: str) -> None:
        """Answers one typed line."""
        self.show(await self._replies_to(line))

    async def _replies_to(self, line: str) -> list[Reply]:
        t = await self._texts()
        pressed = _BUTTON_NUMBER.fullmatch(line)
        if pressed and (pressed["mark"] or not self._mark):
            return await self._press(t, int(pressed["number"]))
        if path := _as_path(line):
            return await self._send_file(path)
        if _FILE_NAME.fullmatch(line.strip("'\"")):
            return [Reply(t("terminal-no-file", path=line))]
        if line.startswith("@"):  # an inline query, after any name of a bot
            _, _, query = line.partition(" ")
            return await self._send("inline", query) or [Reply(t("question-no-call"))]
        return await self._send("text", line)

    async def _press(self, t: Texts, number: int) -> list[Reply]:
        if not 1 <= number <= len(self._buttons):
            return [Reply(t("terminal-no-button", n=number))]
        data = self._buttons[number - 1].data
        if data == _SEND_SAMPLE:
            return await self._send_file(SAMPLE)
        return await self._send("button", data)


async def _read_line(source: IO[bytes]) -> str:
    """Returns the next line, or an empty string at the end of input.

    It reads in a daemon thread, so that Ctrl-C need not wait for Enter.
    """
    loop = asyncio.get_running_loop()
    line: asyncio.Future[str] = loop.create_future()

    def deliver(raw: bytes) -> None:
        if not line.done():  # the wait may have been cancelled
            line.set_result(decode_text(raw))

    def read() -> None:
        raw = source.readline()
        with suppress(RuntimeError):  # the loop may be closed by now
            loop.call_soon_threadsafe(deliver, raw)

    threading.Thread(target=read, daemon=True).start()
    return await line


async def _take_lines(terminal: Terminal) -> None:
    """Answers the lines of standard input until it ends or the user quits."""
    # It is read unbuffered: a thread that holds the buffer's lock would abort the interpreter at exit.
    source = getattr(sys.stdin.buffer, "raw", sys.stdin.buffer)
    while True:
        print("> ", end="", flush=True)
        line = await _read_line(source)
        text = line.strip()
        if not sys.stdin.isatty():
            print(text)  # nothing else echoes input that is piped in
        if not line or text.lower() in _QUIT_WORDS:
            return
        if text:
            await terminal.take(text)


async def converse(settings: Settings, lang: str) -> None:
    """Runs the terminal chat, with its reminders and chores, until the user leaves."""
    admins = frozenset({TERMINAL_USER})  # whoever has the terminal has the data folder too
    async with open_services(settings.qsobot_data_dir, events_folder(settings), admins) as app:
        terminal = Terminal(app, lang)
        reminders = Reminders(app, terminal.announce, terminal=True)
        chores = Chores(app, reminders, terminal.announce, offline=settings.qsobot_offline)
        try:
            await terminal.greet()
            chores.start()
            await _take_lines(terminal)
        finally:
            await chores.stop()
            await reminders.stop(_GRACE_SECONDS)
