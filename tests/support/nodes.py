"""A DX cluster node on loopback, of any of four kinds. Every spot in it is invented."""

import asyncio
from contextlib import closing, suppress

from bot.radio.qso import moment

KINDS = {
    "dxspider": ("login: ", "Hello {0}\r\n{0} de GB7TST 18-Dec-2026 1200Z dxspider >\r\n"),
    "arcluster": (
        "At the login prompt please enter your callsign.\r\nPlease enter your call:  \r\n",
        "Welcome\r\n{0} de W1ZZZ 18-Dec 1200Z arc6>\r\n",
    ),
    "cccluster": (
        "\xff\xfb\x03Please enter your call:\r\n",
        "login: Hello\r\n" + "{0} de VE7ZZZ-1 18-Dec-2026 1200Z   CCC >\r\n" * 2,
    ),
    "rbn": ("Please enter your call: ", "{0} de RELAY 18-Dec-2026 12:00Z >"),
}


def spot_line(call, khz, when, spotter="RA3ZZZ", comment=""):
    return f"DX de {spotter + ':':<10}{khz:>8.1f}  {call:<13}{comment:<31}{moment(when):%H%M}Z\a\a\r\n"


def merged_line(call, khz, when, skimmers="9", mode="CW"):
    """Returns the one line that DXSpider sends for all the skimmers that heard a station."""
    return spot_line(call, khz, when, spotter="DL8ZZZ-#", comment=f"{mode:<4} 5dB Q:{skimmers} Z:15")


class FakeNode:
    """With a `password`, it asks for one, and answers a wrong one as DXSpider does."""

    def __init__(self, kind="dxspider", password=""):
        self.password = password
        self.asks, self.greets = KINDS[kind]
        self.received, self.logins, self.writer, self.answers_blanks = [], 0, None, False

    async def __aenter__(self):
        self._server = await asyncio.start_server(self._serve, "127.0.0.1", 0)
        self.address = ("127.0.0.1", self._server.sockets[0].getsockname()[1])
        return self

    async def __aexit__(self, *_):
        await self.close()

    async def close(self):
        self._server.close()
        if self.writer:
            self.writer.close()
        await self._server.wait_closed()

    async def _serve(self, reader, writer):
        with closing(writer), suppress(ConnectionError):
            writer.write(self.asks.encode("latin-1"))
            self.received.append(call := await reader.readline())
            if self.password:
                writer.write(b"password: ")
                if (await reader.readline()).decode().strip() != self.password:
                    writer.write(b"Sorry\r\n")
                    return
            writer.write(self.greets.format(call.decode().strip()).encode())
            self.writer, self.logins = writer, self.logins + 1
            while line := await reader.readline():
                self.received.append(line)
                if self.answers_blanks and not line.strip():
                    writer.write(b"UA3ZZZ-7 de GB7TST 18-Dec-2026 1200Z dxspider >\r\n")

    def send(self, data):
        self.writer.write(data.encode() if isinstance(data, str) else data)


async def eventually(condition, seconds=60):
    async with asyncio.timeout(seconds):
        while not condition():
            await asyncio.sleep(0.01)
