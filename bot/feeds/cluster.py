"""One connection to a DX cluster: DXSpider, AR-Cluster, CC Cluster or the Reverse Beacon Network."""

import asyncio
import logging
import random
import re
import time
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from typing import NamedTuple

from bot.feeds.telnet import Lines
from bot.radio.spots import Spot, parse_spot

log = logging.getLogger(__name__)
LOGIN_SECONDS, NUDGE_SECONDS, SILENT_SECONDS = 30.0, 120.0, 300.0
FIRST_PAUSE, LONGEST_PAUSE, REFUSED_PAUSE = 1.0, 300.0, 900.0
_CHUNK = 8192
_ASKS_CALL = re.compile(r"(?:login|call|callsign) ?:$", re.I)
_ASKS_PASSWORD = re.compile(r"password ?:$", re.I)
_PROMPT = re.compile(r"(?:login: )?[\w/-]+ de [\w/-]+ [^>]{0,30}Z ?(\w*) ?>", re.I)
_REFUSAL = re.compile(r"(?:login: )?(?:sorry\b.*(?:invalid|locked|password)|reconnected as)", re.I)
_SKIMMER_COMMANDS = {
    "dxspider": ["set/skimmer"],
    "arc6": ["set dx filter"],
    "ccc": ["set/skimmer", "set/ft8"],
}


class Node(NamedTuple):
    host: str
    port: int

    def __str__(self) -> str:
        return f"{self.host}:{self.port}"


@dataclass(frozen=True)
class Login:
    call: str
    password: str = field(default="", repr=False)


class _RefusedError(Exception):
    """Another try soon would annoy the node, or throw out whoever else uses the login."""


class _Session:
    def __init__(self, login: Login, writer: asyncio.StreamWriter) -> None:
        self._login, self._writer = login, writer
        self._sent_call = self._sent_password = False
        self.kind: str | None = None
        """As its prompt names it; empty for the Reverse Beacon Network, which takes no commands."""

    def say(self, text: str) -> None:
        self._writer.write(text.encode() + b"\r\n")

    def answer(self, text: str) -> bool:
        """Banners hold these words too, so only the end of what has come is a question. True if it was."""
        if not self._sent_call and _ASKS_CALL.search(text):
            self._sent_call = True
            self.say(self._login.call)
        elif (
            self._sent_call and self.kind is None and not self._sent_password and _ASKS_PASSWORD.search(text)
        ):
            if not self._login.password:
                raise _RefusedError("it asks for a password: set QSOBOT_CLUSTER_PASSWORD")
            self._sent_password = True
            self.say(self._login.password)
        else:
            return False
        return True

    def see(self, text: str) -> None:
        if _REFUSAL.match(text):
            words = "".join(filter(str.isprintable, text))[:100]
            raise _RefusedError(
                f'it says "{words}": QSOBOT_CLUSTER_CALL must be a real call that nothing else uses'
            )
        if self._sent_call and self.kind is None and (prompt := _PROMPT.match(text)):
            self.kind = prompt[1].lower()
            for command in _SKIMMER_COMMANDS.get(self.kind, ()):
                self.say(command)


def _without_prompt(line: str) -> str:
    """A prompt may lack its line break."""
    prompt = None if line.startswith("DX de") else _PROMPT.match(line)
    return line[prompt.end() :] if prompt else line


class Cluster:
    def __init__(
        self,
        nodes: Sequence[Node],
        login: Login,
        hear: Callable[[Spot], None],
        connected: Callable[[bool], None],
    ) -> None:
        self._nodes, self._login, self._hear, self._connected = nodes, login, hear, connected

    async def run(self) -> None:
        """Until it is cancelled. Each node is left alone for longer after each failure in a row."""
        due, pauses = dict.fromkeys(self._nodes, 0.0), dict.fromkeys(self._nodes, FIRST_PAUSE)
        while True:
            node = min(due, key=due.__getitem__)
            await asyncio.sleep(due[node] - time.monotonic())
            begun = time.monotonic()
            try:
                why = await self._listen(node)
            except _RefusedError as error:
                why, pauses[node], begun = str(error), REFUSED_PAUSE, time.monotonic()
            except (OSError, UnicodeError) as error:
                why = getattr(error, "strerror", "") or "it does not answer"
            finally:
                self._connected(False)
            if time.monotonic() - begun > 2 * SILENT_SECONDS:
                pauses[node] = FIRST_PAUSE
            log.warning("Cluster node %s: %s; it is tried again in %.0f s", node, why, pauses[node])
            due[node] = time.monotonic() + pauses[node] * random.uniform(1, 1.2)
            pauses[node] = min(LONGEST_PAUSE, pauses[node] * 2)

    async def _listen(self, node: Node) -> str:
        """Gives why it ended."""
        reader, writer = await asyncio.wait_for(asyncio.open_connection(*node), LOGIN_SECONDS)
        with closing(writer):
            session, lines, inside = _Session(self._login, writer), Lines(), False
            begun = last_sign = time.monotonic()
            while time.monotonic() < (
                deadline := last_sign + SILENT_SECONDS if inside else begun + LOGIN_SECONDS
            ):
                try:
                    async with asyncio.timeout(min(NUDGE_SECONDS, deadline - time.monotonic())):
                        data = await reader.read(_CHUNK)
                except TimeoutError:
                    if session.kind:
                        session.say("")  # it draws a prompt from a node that is alive
                    continue
                if not data:
                    session.see(lines.unfinished)
                    return "it closed the connection"
                whole = lines.feed(data)
                spots = self._take(session, whole)
                session.see(end := lines.unfinished)
                if session.answer(end or next(filter(None, reversed(whole)), "")):
                    lines.drop_unfinished()
                if whole or end.endswith(">"):
                    last_sign = time.monotonic()
                if not inside and (spots or session.kind is not None):
                    inside = True
                    self._connected(True)
                    log.info("Listening to the cluster at %s", node)
                await asyncio.sleep(0)  # a full buffer is read without a pause
        return "it has gone silent" if inside else "the login did not finish"

    def _take(self, session: _Session, lines: list[str]) -> int:
        """Gives the number of spots among them."""
        spots = 0
        for line in lines:
            try:
                if spot := parse_spot(_without_prompt(line)):
                    spots += 1
                    self._hear(spot)
            except Exception:
                log.exception("A line from the cluster could not be used")
                continue
            if not line.startswith("DX de"):
                session.see(line)
        return spots
