"""Keeps one connection to a DX cluster: DXSpider, AR-Cluster, CC Cluster or the Reverse Beacon Network.

`Cluster` chooses among the operator's nodes, and reconnects. A `_Session` is one connection: it answers the
node's questions to log in, asks for the skimmers' spots, and passes each spot on.
"""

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
from bot.service.runtime.throttling import Throttle

log = logging.getLogger(__name__)
LOGIN_SECONDS = 30.0
"""The time allowed for connecting, and then again for logging in."""
NUDGE_SECONDS = 120.0
"""After so long a silence, the node is sent an empty line."""
SILENT_SECONDS = 300.0
"""After so long a silence, the connection is given up."""
FIRST_PAUSE = 1.0
LONGEST_PAUSE = 300.0
REFUSED_PAUSE = 900.0
_MOST_JITTER = 1.2
"""A pause is stretched at random by up to this factor, so that a node's users do not all return at once."""
_CHUNK_BYTES = 2048
_LONGEST_QUOTE = 100

_SPOT_START = "DX de"
_ASKS_CALL = re.compile(r"(?:login|call|callsign) ?:$", re.I)
_ASKS_PASSWORD = re.compile(r"password ?:$", re.I)
_PROMPT = re.compile(r"(?:login: )?[\w/-]+ de [\w/-]+ [^>]{0,30}Z {0,8}(?P<software>\w*) ?>", re.I)
"""Matches a prompt such as `UA3ZZZ de GB7DJK 18-Dec-2026 1200Z dxspider >`. CC Cluster's has more spaces."""
_REFUSAL = re.compile(
    r"(?:login: )?(?:sorry\b.*(?:invalid|locked|password|another port)|reconnected as)", re.I
)
_WRONG_PASSWORD = "it does not take the password: check QSOBOT_CLUSTER_PASSWORD"
_UNKNOWN_PROMPT = (
    "its prompt is not recognised, so it was not asked for skimmers' spots: "
    "switch them on at the node for QSOBOT_CLUSTER_CALL, or choose another node"
)
_SKIMMER_COMMANDS = {
    "dxspider": ["set/skimmer"],
    "arc6": ["set dx filter"],
    "ccc": ["set/skimmer", "set/ft8"],
    "": [],  # the Reverse Beacon Network sends nothing else
}
"""The commands that switch on the skimmers' spots, by the software that a node's prompt names."""
_LEAST_REPORTS = {"ccc": 2}
"""CC Cluster passes on a skimmer's spot only if several agree on it, and does not say how many."""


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
    """The node refuses the login. Another try soon would annoy it, or throw out the call's other user."""


def _without_prompt(line: str) -> str:
    """Removes a prompt from the start of a line. A spot follows one directly if it lacks its line break."""
    if line.startswith(_SPOT_START):
        return line
    prompt = _PROMPT.match(line)
    return line[prompt.end() :] if prompt else line


def _last_line(lines: list[str]) -> str:
    """Returns the last line that is not empty, or an empty string."""
    for line in reversed(lines):
        if line:
            return line
    return ""


class _Session:
    """The state of one connection. It is fed the node's bytes, and writes what has to be answered."""

    def __init__(self, login: Login, writer: asyncio.StreamWriter, hear: Callable[[Spot], None]) -> None:
        self._login = login
        self._writer = writer
        self._hear = hear
        self._lines = Lines()
        self._sent_call = False
        self._sent_password = False
        self._software: str | None = None
        """What the node's prompt names, or None before one. The Reverse Beacon Network's names nothing."""
        self._has_had_spots = False
        self._opened_at = time.monotonic()
        self._last_sign_of_life = self._opened_at

    @property
    def is_logged_in(self) -> bool:
        return self._has_had_spots or self._software is not None

    @property
    def fault(self) -> str | None:
        """What is wrong with the node's prompt. It is empty if nothing is, and None until that is known."""
        if self._software is not None:
            return "" if self._software in _SKIMMER_COMMANDS else _UNKNOWN_PROMPT
        is_overdue = time.monotonic() - self._opened_at >= LOGIN_SECONDS
        return _UNKNOWN_PROMPT if is_overdue and (self._sent_call or self._has_had_spots) else None

    def seconds_left(self) -> float:
        """Returns how much longer to wait for the login to finish, or after that, for a sign of life."""
        if self.is_logged_in:
            return self._last_sign_of_life + SILENT_SECONDS - time.monotonic()
        return self._opened_at + LOGIN_SECONDS - time.monotonic()

    def nudge(self) -> None:
        """Draws a prompt from a node that is alive. The Reverse Beacon Network takes no commands."""
        if self._software:
            self._send("")

    def feed(self, data: bytes) -> None:
        """Acts on the next bytes from the node. Raises _RefusedError."""
        lines = self._lines.feed(data)
        for line in lines:
            self._take_line(line)
        unfinished = self._lines.unfinished
        self._watch_for_refusal_or_prompt(unfinished)
        # Banners hold words like "login:" too, so only the very end of what has come can be a question.
        if self._answer_question(unfinished or _last_line(lines)):
            self._lines.drop_unfinished()
        if lines or unfinished.endswith(">"):
            self._last_sign_of_life = time.monotonic()

    def feed_end(self) -> None:
        """Reads the node's last words when it has closed the connection. Raises _RefusedError."""
        self._watch_for_refusal_or_prompt(self._lines.unfinished)
        if self._awaits_verdict_on_password:  # a node may hang up without a word
            raise _RefusedError(_WRONG_PASSWORD)

    @property
    def _awaits_verdict_on_password(self) -> bool:
        return self._sent_password and not self.is_logged_in

    def _send(self, text: str) -> None:
        self._writer.write(text.encode() + b"\r\n")

    def _take_line(self, line: str) -> None:
        try:
            if spot := parse_spot(_without_prompt(line)):
                self._has_had_spots = True
                self._hear(self._with_implied_reports(spot))
        except Exception:  # one bad line must not end the connection
            log.exception("A line from the cluster could not be used")
            return
        if not line.startswith(_SPOT_START):
            if self._awaits_verdict_on_password and line.lower() == "sorry":
                raise _RefusedError(_WRONG_PASSWORD)
            self._watch_for_refusal_or_prompt(line)

    def _with_implied_reports(self, spot: Spot) -> Spot:
        least = _LEAST_REPORTS.get(self._software or "", 1)
        if spot.skimmer and spot.reports < least:
            return spot._replace(reports=least)
        return spot

    def _watch_for_refusal_or_prompt(self, text: str) -> None:
        """Raises _RefusedError if the node refuses the login. At its first prompt, asks for the skimmers."""
        if _REFUSAL.match(text):
            if self._awaits_verdict_on_password and "password" in text.lower():
                raise _RefusedError(_WRONG_PASSWORD)
            quote = "".join(filter(str.isprintable, text))[:_LONGEST_QUOTE]
            raise _RefusedError(
                f'it says "{quote}": QSOBOT_CLUSTER_CALL must be a real call that nothing else uses'
            )
        if self._awaits_first_prompt and (prompt := _PROMPT.match(text)):
            software = prompt["software"].lower()
            self._software = software
            for command in _SKIMMER_COMMANDS.get(software, ()):
                self._send(command)

    @property
    def _awaits_first_prompt(self) -> bool:
        return self._sent_call and self._software is None

    def _answer_question(self, text: str) -> bool:
        """Sends the call or the password, each only once, if the text asks for it. Returns whether it did."""
        if self._awaits_verdict_on_password and _ASKS_PASSWORD.search(text):
            raise _RefusedError(_WRONG_PASSWORD)
        if not self._sent_call and _ASKS_CALL.search(text):
            self._sent_call = True
            self._send(self._login.call)
            return True
        if self._awaits_first_prompt and not self._sent_password and _ASKS_PASSWORD.search(text):
            if not self._login.password:
                raise _RefusedError("it asks for a password: set QSOBOT_CLUSTER_PASSWORD")
            self._sent_password = True
            self._send(self._login.password)
            return True
        return False


class Cluster:
    """Listens to one of `nodes` at a time.

    It calls `hear` with each spot, and `connected` with True after a login and False when a try has ended.
    It calls `note_fault` with a node's address and what the operator must mend there, which may be nothing.
    """

    def __init__(
        self,
        nodes: Sequence[Node],
        login: Login,
        hear: Callable[[Spot], None],
        connected: Callable[[bool], None],
        note_fault: Callable[[str, str], None] = lambda _node, _fault: None,
    ) -> None:
        self._nodes = nodes
        self._login = login
        self._hear = hear
        self._connected = connected
        self._note_fault = note_fault
        self._throttle = Throttle()

    async def run(self) -> None:
        """Connects to whichever node is due first, again and again until it is cancelled.

        A node is left alone for twice as long after each failure in a row, and for long after a refusal.
        """
        next_try = dict.fromkeys(self._nodes, 0.0)
        next_pause = dict.fromkeys(self._nodes, FIRST_PAUSE)
        while True:
            node = min(self._nodes, key=lambda node: next_try[node])
            await asyncio.sleep(next_try[node] - time.monotonic())
            started_at = time.monotonic()
            try:
                why = await self._try_node(node)
            except _RefusedError as refusal:
                why = str(refusal)
                pause = REFUSED_PAUSE
                self._note_fault(str(node), why)
            else:
                # A connection that outlasts mere silence by this much has worked, and ends a run of failures.
                has_worked = time.monotonic() - started_at > 2 * SILENT_SECONDS
                pause = FIRST_PAUSE if has_worked else next_pause[node]
            log.warning("Cluster node %s: %s; it is tried again in %.0f s", node, why, pause)
            next_try[node] = time.monotonic() + pause * random.uniform(1, _MOST_JITTER)
            next_pause[node] = min(LONGEST_PAUSE, pause * 2)

    async def _try_node(self, node: Node) -> str:
        """Connects and listens for as long as that works, and returns why it ended. Raises _RefusedError."""
        try:
            connecting = asyncio.open_connection(node.host, node.port)
            reader, writer = await asyncio.wait_for(connecting, LOGIN_SECONDS)
            with closing(writer):
                return await self._listen(node, reader, _Session(self._login, writer, self._hear))
        except (OSError, UnicodeError) as error:  # a malformed host name gives a UnicodeError
            return getattr(error, "strerror", "") or "it does not answer"
        finally:
            self._connected(False)

    async def _listen(self, node: Node, reader: asyncio.StreamReader, session: _Session) -> str:
        """Feeds the session until the node closes the connection or time runs out, and returns which."""
        is_judged = False
        while session.seconds_left() > 0:
            try:
                async with asyncio.timeout(min(NUDGE_SECONDS, session.seconds_left())):
                    data = await reader.read(_CHUNK_BYTES)
            except TimeoutError:
                session.nudge()
                is_judged = is_judged or self._judge_prompt(node, session)
                continue
            except ConnectionResetError:
                data = b""
            if not data:
                session.feed_end()
                return "it closed the connection"
            was_logged_in = session.is_logged_in
            async with self._throttle.step():
                session.feed(data)
            if session.is_logged_in and not was_logged_in:
                self._connected(True)
                log.info("Listening to the cluster at %s", node)
            is_judged = is_judged or self._judge_prompt(node, session)
        return "it has gone silent" if session.is_logged_in else "the login did not finish"

    def _judge_prompt(self, node: Node, session: _Session) -> bool:
        """Tells the operator if the node's prompt is not recognised. Returns False if it is too early."""
        fault = session.fault
        if fault is None:
            return False
        if fault:
            log.warning("Cluster node %s: %s", node, fault)
        self._note_fault(str(node), fault)
        return True
