"""The bot understands what real nodes were seen to send."""

import asyncio

import pytest

from bot.feeds import cluster
from bot.feeds.cluster import Login, Node
from bot.feeds.node_faults import node_faults
from bot.feeds.running import Feeds
from bot.radio.spots import parse_spot
from bot.service.alerts.board import Board
from tests.feeds.test_cluster import SPOT, listening
from tests.support.bots import TODAY
from tests.support.nodes import FakeNode, eventually, merged_line, spot_line


@pytest.mark.parametrize(("count", "is_believed"), [("9", True), ("9+", True), ("2*", True), ("1", False)])
def test_a_merged_line_counts_as_that_many_skimmers(count, is_believed):
    spot = parse_spot(merged_line("R3LT", 7020, TODAY, skimmers=count))
    assert bool(Board().add(spot, TODAY)) == is_believed


def test_dxspiders_marks_for_rtty_and_a_beacon():
    assert parse_spot(merged_line("R3LT", 7038, TODAY, mode="RTT")).mode == "RTTY"
    beacon = parse_spot(merged_line("RR9O", 14100, TODAY, mode="DXF"))
    assert Board().add(beacon, TODAY) is None
    assert not parse_spot(spot_line("R3LT", 7020, TODAY, comment="tnx GDXF and DXF")).beacon


@pytest.mark.parametrize(("khz", "mode"), [(5357, "FT8"), (5359.1, "FT8"), (50314.5, "FT8"), (50150, "")])
def test_ft8_on_6_and_60_metres(khz, mode):
    assert parse_spot(spot_line("R3LT", khz, TODAY)).mode == mode


@pytest.mark.parametrize(("kind", "is_believed"), [("cccluster", True), ("arcluster", False), ("rbn", False)])
async def test_only_cc_cluster_has_compared_its_skimmers_already(kind, is_believed):
    async with FakeNode(kind) as node, listening(node.address) as spots:
        await eventually(lambda: node.logins)
        node.send("\r\n" + spot_line("R3LT", 7020, TODAY, spotter="SJ2W-#", comment="CW 4 dB 21 WPM CQ"))
        await eventually(lambda: spots)
    assert bool(Board().add(spots[0], TODAY)) == is_believed


async def test_it_waits_long_after_a_wrong_password(caplog):
    async with FakeNode(password="right") as node, listening(node.address, password="wrong"):
        await eventually(lambda: caplog.records)
    assert "check QSOBOT_CLUSTER_PASSWORD; it is tried again in 900 s" in caplog.text


async def test_a_node_that_hangs_up_after_the_right_password_is_soon_tried_again(monkeypatch):
    monkeypatch.setattr(cluster, "FIRST_PAUSE", 0.01)
    async with FakeNode(password="right") as node, listening(node.address, password="right"):
        await eventually(lambda: b"set/skimmer\r\n" in node.received)
        node.writer.close()
        await eventually(lambda: node.logins == 2)


async def test_a_call_that_is_connected_elsewhere_is_a_refusal(caplog):
    async with FakeNode() as node, listening(node.address):
        node.greets = "Sorry {0} you are connected to me on another port\r\n"
        await eventually(lambda: caplog.records)
    assert "again in 900 s" in caplog.text


@pytest.mark.parametrize("prompt", ["Ready>\r\n", "{0} de W1ZZZ 18-Dec 1200Z newnode >\r\n"])
async def test_an_unknown_prompt_is_reported_until_a_known_one_comes(world, caplog, monkeypatch, prompt):
    monkeypatch.setattr(cluster, "LOGIN_SECONDS", 1)
    async with FakeNode() as node:
        known_prompt = node.greets
        node.greets = prompt + SPOT
        world.feeds = Feeds([Node(*node.address)], Login("UA3ZZZ-7"))
        await world.restart()
        await eventually(lambda: node.logins)
        await asyncio.sleep(cluster.LOGIN_SECONDS)
        node.send(SPOT)
        await eventually(lambda: node_faults(world.data))
        assert "its prompt is not recognised" in caplog.text
        assert "not asked for skimmers" in node_faults(world.data)[str(Node(*node.address))]

        node.greets = known_prompt
        await world.restart()
        await eventually(lambda: not node_faults(world.data))
