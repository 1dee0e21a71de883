"""Serves HTTP on a port that anybody can reach, at a cost to the bot that no client can raise.

A connection carries one request. Its bytes are parsed by h11, which does nothing until it is asked for the
next piece. That is the trick: a usual server parses and unpacks whatever arrives at once, while here each
piece waits for its turn at one `Throttle`.

| A client could take | What bounds it |
|---|---|
| The event loop's time | The throttle, which all connections share |
| Sockets | `ARRIVAL_SECONDS` and `MOST_CONNECTIONS` |
| Memory | Only a few connections at a time may hold a long or packed body |

Nothing is logged of a request, because its path may hold a key.
"""

import asyncio
import time
import zlib
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import AbstractAsyncContextManager, asynccontextmanager, nullcontext, suppress
from http import HTTPStatus
from typing import NamedTuple
from urllib.parse import unquote

import h11

from bot.service.runtime.tasks import Tasks
from bot.service.runtime.throttling import Throttle

ARRIVAL_SECONDS = 30.0
"""A connection is closed if its whole request has not come in this time."""
MOST_CONNECTIONS = 300
"""One more closes the oldest connection that is not being answered."""
_MOST_HEAD_BYTES = 8192
_HEAD_PIECE_BYTES = 4096
_BODY_PIECE_BYTES = 16 * 1024
_SHORT_BODY_BYTES = 64 * 1024
_MOST_LONG_BODIES = 8
_SLOW_BODY_SECONDS = 1.5
_SHUTDOWN_SECONDS = 3
_PACKED_ENCODINGS = ("gzip", "deflate")
_GZIP_OR_ZLIB = zlib.MAX_WBITS | 32
"""With this value of `wbits`, zlib tells the two formats apart by their headers."""


class BodyTooLargeError(Exception):
    """A request's body is over the limit, as it was sent or when it is unpacked."""


class BrokenRequestError(Exception):
    """A request is no HTTP, is cut off, or has not come in time."""


class Response(NamedTuple):
    status: HTTPStatus
    text: str = ""
    content_type: str = "text/plain"


class Request(NamedTuple):
    """A request whose head has come."""

    method: str
    path: str
    headers: dict[str, str]
    """The names are in lower case."""
    read_body: Callable[[int], Awaitable[bytes]]
    """Returns a body of up to so many bytes. It raises BodyTooLargeError and BrokenRequestError."""


Handler = Callable[[Request], Awaitable[Response]]


class _Shared(NamedTuple):
    """What all the connections to one port have in common."""

    handle: Handler
    is_trusted: Callable[[bytes], bool]
    throttle: Throttle
    long_bodies: "_LongBodies"


def _unpacked(packed: bytes, most: int) -> bytes:
    """Unpacks a body, and stops as soon as it is over `most` bytes."""
    try:
        body = zlib.decompressobj(_GZIP_OR_ZLIB).decompress(packed, most + 1)
    except zlib.error:
        raise BrokenRequestError from None
    if len(body) > most:
        raise BodyTooLargeError
    return body


class _Connection:
    """Reads one request, has it answered, and closes."""

    def __init__(self, shared: _Shared, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        self._shared = shared
        self._reader = reader
        self._writer = writer
        self._parser = h11.Connection(h11.SERVER, max_incomplete_event_size=_MOST_HEAD_BYTES)
        self._deadline = asyncio.get_running_loop().time() + ARRIVAL_SECONDS
        self._headers: dict[str, str] = {}
        self._is_trusted = False
        self.is_being_answered = False
        """It is False while the bot waits for the client."""

    def cut_off(self) -> None:
        self._writer.transport.abort()

    async def serve(self) -> None:
        with suppress(OSError, BrokenRequestError):
            try:
                response = await self._response()
            finally:
                self.is_being_answered = False
                self._shared.long_bodies.leave(self)
            self._send(response)
            await self._wait_until_client_closes()

    async def _response(self) -> Response:
        try:
            request = await self._read_head()
            self.is_being_answered = True
            return await self._shared.handle(request)
        except BrokenRequestError:
            return Response(HTTPStatus.BAD_REQUEST)
        except BodyTooLargeError:
            return Response(HTTPStatus.REQUEST_ENTITY_TOO_LARGE)

    @asynccontextmanager
    async def _arriving(self) -> AsyncIterator[None]:
        """Holds the block to the deadline, and turns any fault of the client into a BrokenRequestError."""
        try:
            async with asyncio.timeout_at(self._deadline):
                yield
        except (OSError, h11.RemoteProtocolError):  # a TimeoutError is an OSError
            raise BrokenRequestError from None

    def _step(self) -> AbstractAsyncContextManager[None]:
        return nullcontext() if self._is_trusted else self._shared.throttle.step()

    async def _next_event(self, piece_bytes: int) -> object:
        """Returns the request's head, a piece of its body, or its end."""
        while True:
            async with self._step():
                event = self._parser.next_event()
            if event is not h11.NEED_DATA:
                return event
            self._parser.receive_data(await self._reader.read(piece_bytes))

    async def _read_head(self) -> Request:
        async with self._arriving():
            first_piece = await self._reader.read(_HEAD_PIECE_BYTES)
            self._is_trusted = self._shared.is_trusted(first_piece)
            self._parser.receive_data(first_piece)
            head = await self._next_event(_HEAD_PIECE_BYTES)
        if not isinstance(head, h11.Request):
            raise BrokenRequestError
        self._headers = {name.decode(): value.decode("latin-1") for name, value in head.headers}
        path, _, _query = head.target.decode("latin-1").partition("?")
        return Request(
            method=head.method.decode(), path=unquote(path), headers=self._headers, read_body=self._read_body
        )

    async def _read_body(self, most: int) -> bytes:
        if int(self._headers.get("content-length", 0)) > most:
            raise BodyTooLargeError
        self.is_being_answered = False
        async with self._arriving():
            body = await self._body_as_sent(most)
            if self._headers.get("content-encoding", "").lower() in _PACKED_ENCODINGS:
                await self._shared.long_bodies.enter(self)
                async with self._step():
                    body = _unpacked(body, most)
        self.is_being_answered = True
        return body

    async def _body_as_sent(self, most: int) -> bytes:
        if self._parser.they_are_waiting_for_100_continue:
            self._writer.write(b"HTTP/1.1 100 Continue\r\n\r\n")
        body = bytearray()
        while isinstance(piece := await self._next_event(_BODY_PIECE_BYTES), h11.Data):
            body += piece.data
            if len(body) > most:
                raise BodyTooLargeError
            if len(body) > _SHORT_BODY_BYTES:
                await self._shared.long_bodies.enter(self)
        return bytes(body)

    def _send(self, response: Response) -> None:
        if self._writer.is_closing():
            return
        body = response.text.encode()
        head = (
            f"HTTP/1.1 {response.status.value} {response.status.phrase}\r\n"
            f"Content-Type: {response.content_type}; charset=utf-8\r\n"
            f"Content-Length: {len(body)}\r\n"
            "Connection: close\r\n\r\n"
        )
        self._writer.write(head.encode() + body)
        self._writer.write_eof()

    async def _wait_until_client_closes(self) -> None:
        """Drops what else the client sends. To close with bytes unread could lose it the response."""
        async with self._arriving():
            while await self._reader.read(_BODY_PIECE_BYTES):
                async with self._step():
                    pass


class _LongBodies:
    """The few connections that may hold a long or packed body."""

    def __init__(self) -> None:
        self._places = asyncio.Semaphore(_MOST_LONG_BODIES)
        self._since: dict[_Connection, float] = {}
        """When each took its place."""

    async def enter(self, connection: _Connection) -> None:
        """Waits for a place. Meanwhile, clients that are slow to send their bodies lose theirs."""
        while connection not in self._since:
            try:
                async with asyncio.timeout(_SLOW_BODY_SECONDS):
                    await self._places.acquire()
                self._since[connection] = time.monotonic()
            except TimeoutError:
                self._cut_off_the_slow()

    def _cut_off_the_slow(self) -> None:
        for holder, since in self._since.items():
            if not holder.is_being_answered and time.monotonic() - since > _SLOW_BODY_SECONDS:
                holder.cut_off()

    def leave(self, connection: _Connection) -> None:
        if self._since.pop(connection, None) is not None:
            self._places.release()


class _Connections:
    """The open connections to one port, each with its task."""

    def __init__(self, shared: _Shared) -> None:
        self._shared = shared
        self._open: dict[_Connection, asyncio.Task[None]] = {}
        """The oldest comes first."""
        self._tasks = Tasks()

    def accept(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        connection = _Connection(self._shared, reader, writer)

        def close(_: object) -> None:
            self._open.pop(connection, None)
            writer.close()

        self._open[connection] = self._tasks.spawn(connection.serve())
        self._open[connection].add_done_callback(close)
        if len(self._open) > MOST_CONNECTIONS:
            # If all the others are being answered, this finds the new one.
            oldest = next(other for other in self._open if not other.is_being_answered)
            self._open.pop(oldest).cancel()

    async def close(self) -> None:
        """Closes all the connections. Those that are being answered get a moment to finish."""
        for connection, task in self._open.items():
            if not connection.is_being_answered:
                task.cancel()
        await self._tasks.stop(_SHUTDOWN_SECONDS)


@asynccontextmanager
async def serve_http(
    host: str, port: int, handle: Handler, is_trusted: Callable[[bytes], bool] = lambda _: False
) -> AsyncIterator[None]:
    """Answers requests with `handle` while the block lasts. Raises OSError if it cannot listen there.

    `is_trusted` is given the first bytes of each connection. If it returns True, they wait for no turn.
    """
    shared = _Shared(
        handle=handle,
        is_trusted=is_trusted,
        throttle=Throttle(),
        long_bodies=_LongBodies(),
    )
    connections = _Connections(shared)
    server = await asyncio.start_server(connections.accept, host, port, limit=_BODY_PIECE_BYTES)
    try:
        yield
    finally:
        server.close()
        await connections.close()
