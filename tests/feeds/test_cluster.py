"""The bot logs in to a cluster node, reads its spots, and reconnects politely."""

import asyncio
from contextlib import asynccontextmanager, suppress

import pytest

from bot.feeds import cluster
from bot.feeds.cluster import Cluster, Login, Node
from tests.support.bots import TODAY, free_port
from tests.support.nodes import FakeNode, eventually, spot_line

SPOT = spot_line("RY3LAD", 7012, TODAY)


@pytest.fixture(autouse=True)
def _short_pauses(monkeypatch):
    monkeypatch.setattr(cluster, "FIRST_PAUSE", 0.01)


@asynccontextmanager
async def listening(*addresses, password=""):
    """Runs a cluster client on these nodes, and yields the list in which its spots collect."""
    spots = []
    nodes = [Node(*address) for address in addresses]
    task = asyncio.create_task(
        Cluster(nodes, Login("UA3ZZZ-7", password), spots.append, lambda _: None).run()
    )
    try:
        yield spots
    finally:
        task.cancel()
        with suppress(asyncio.CancelledError):
            await task


@pytest.mark.parametrize(
    ("kind", "commands"),
    [
        ("dxspider", ["set/skimmer"]),
        ("arcluster", ["set dx filter"]),
        ("cccluster", ["set/skimmer", "set/ft8"]),
        ("rbn", []),
    ],
)
async def test_it_logs_in_once_and_asks_for_skimmers(kind, commands):
    async with FakeNode(kind) as node, listening(node.address) as spots:
        await eventually(lambda: node.logins)
        node.send(SPOT)
        await eventually(lambda: spots and len(node.received) > len(commands))
        assert node.received == [f"{line}\r\n".encode() for line in ("UA3ZZZ-7", *commands)]


async def test_bad_and_endless_lines_are_passed_over():
    async with FakeNode() as node, listening(node.address) as spots:
        await eventually(lambda: node.logins)
        cut = spot_line("R3LT", 7012, TODAY, comment="спасибо").encode().replace("о".encode(), b"\xd0")
        for data in (bytes(range(256)) * 4 + b"\n", b"x" * 3_000_000 + SPOT.encode(), cut):
            node.send(data)
        node.send(f"To ALL de RA3ZZZ: Sorry, invalid. Reconnected as {SPOT}{SPOT}")
        await eventually(lambda: len(spots) >= 2)
        assert [(s.call, s.comment) for s in spots] == [("R3LT", "спасиб"), ("RY3LAD", "")]
        assert node.logins == 1


async def test_it_falls_over_to_the_next_node():
    async with (
        FakeNode() as first,
        FakeNode("rbn") as second,
        listening(("127.0.0.1", free_port()), first.address, second.address),
    ):
        await eventually(lambda: first.logins)
        assert second.logins == 0
        await first.close()
        await eventually(lambda: second.logins)


async def test_the_pause_doubles(caplog, monkeypatch):
    monkeypatch.setattr(cluster, "LONGEST_PAUSE", 0.04)
    async with listening(("127.0.0.1", free_port())):
        await eventually(lambda: len(caplog.records) >= 4)
    assert [record.args[2] for record in caplog.records[:4]] == [0.01, 0.02, 0.04, 0.04]


@pytest.mark.parametrize("alive", [True, False])
async def test_silence_is_probed_and_then_ends_the_connection(monkeypatch, alive):
    monkeypatch.setattr(cluster, "NUDGE_SECONDS", 0.05)
    monkeypatch.setattr(cluster, "SILENT_SECONDS", 1)
    async with FakeNode() as node, listening(node.address):
        node.answers_blanks = alive
        await eventually(lambda: node.logins > 1 or node.received.count(b"\r\n") > 25)
        assert (node.logins == 1) == alive


@pytest.mark.parametrize(
    "words", ["Sorry {0} is an invalid callsign\r\n", "Reconnected as {0} at 127.0.0.1\r\n", "password: "]
)
async def test_it_waits_long_after_a_refusal(caplog, words):
    async with FakeNode() as node, listening(node.address):
        node.greets = words
        await eventually(lambda: caplog.records)
        assert "QSOBOT_CLUSTER_" in caplog.text
        assert "again in 900 s" in caplog.text


async def test_a_password_is_given_when_asked():
    async with FakeNode() as node, listening(node.address, password="hush"):
        node.greets = "password: "
        await eventually(lambda: b"hush\r\n" in node.received)
