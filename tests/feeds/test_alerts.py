"""Follows a spot all the way from a cluster node on loopback to a message in the chat."""

import random
import re

import pytest

from bot.chat import alerts
from bot.feeds import running
from bot.feeds.cluster import Login, Node
from bot.feeds.running import Feeds
from bot.rules.loading import shipped_folder
from bot.service.alerts import valuing
from bot.service.alerts.watching import refresh_watchers
from tests.support.bots import BotProcess
from tests.support.nodes import FakeNode, eventually, spot_line
from tests.support.people import Answer, Person
from tests.support.samples import adif, at, event_text, record

LOG = adif(record("RY3LAD"), record("RA9CZZ", band="40m", mode="SSB"))
"""It has 120 points of Smolensk Wall 430, and makes 20 m, 40 m, CW and phone the user's usual ones."""
CLUB = ["R3LT", "R3LBF", "R3LAF", "R3LBU", "R3LCO", "RA3LCI", "UA3LKM"]
"""Listed stations that are all worth the same, and less than RY3LAD."""


class Band:
    """A cluster node, with the bot listening to it."""

    def __init__(self, world, node):
        self.world = world
        self.node = node

    async def restart(self):
        logins = self.node.logins
        await self.world.restart()
        await eventually(lambda: self.node.logins > logins and self.world.app.air.connected)

    def _line(self, call, khz, details=None):
        return spot_line(call, khz, **{"when": self.world.now, **(details or {})})

    async def spots(self, person, *spots):
        """Sends spots, runs the alerts until none is left, and returns what the person has got.

        A spot is (call, kHz), perhaps followed by a dict of further arguments for `spot_line`.
        """
        world = self.world
        before = len(person.received)
        heard = world.app.counters["spots"] + len(spots)
        lines = [self._line(*spot) for spot in spots]
        await refresh_watchers(world.app)
        self.node.send("".join(lines))
        await eventually(lambda: world.app.counters["spots"] >= heard)
        while True:
            await eventually(lambda: world.running.out.has_room)
            await world.feeding.alerts.settle()
            if not await world.feeding.alerts.run_round():
                break
        await world.feeding.alerts.settle()
        person.last = Answer(person.received[before:]) or person.last
        return Answer(person.received[before:])


async def left_to_the_test(_):
    """`Band.spots` refreshes the needs itself, and must not race the background for them."""


@pytest.fixture
async def band(world, me, monkeypatch):
    monkeypatch.setattr(running, "refresh_watchers", left_to_the_test)
    async with FakeNode() as node:
        world.feeds = Feeds([Node(*node.address)], Login("UA3ZZZ-7"))
        band = Band(world, node)
        await band.restart()
        await me.send(LOG)
        await me.say("/alerts on")
        yield band
        await world.stop()


def calls(answer):
    """Returns the stations that an answer announces, in order."""
    return re.findall(r"📡 (\S+)", answer.text)


async def test_an_alert_says_what_it_gives_and_its_button_logs_the_qso(band, me):
    alert = await band.spots(me, ("RY3LAD", 7012, {"comment": "<b>up</b> /forget"}))
    assert alert.text == (
        "📡 RY3LAD · 7012.0 CW · spotted just now by RA3ZZZ\n+100 Smolensk Wall 430: then 210 to go\n"
        "💬 <b>up</b> /forget"
    )
    assert "220 / 430" in (await me.press("Worked it")).text


@pytest.mark.parametrize(
    "spot",
    [
        ("RY3LAD", 14012),  # a repeat
        ("RY3LAD", 14085),  # it may be one: the mode is not known
        ("RY3LAD", 7012, {"comment": "BEACON"}),
        ("RY3LAD", 7050, {"comment": "маяк"}),
        ("RY3LAD", 7012, {"comment": "now QRT"}),
        ("RY3LAD", 7012, {"spotter": "DL5ZZZ"}),  # the user's own spot
        ("RY3LAD", 7012, {"when": at("2026-12-18 11:45")}),
        ("RY3LAD", 7012, {"when": at("2026-12-18 12:30")}),  # yesterday's
        ("RY3LAD", 7012, {"spotter": "F6ZZZ-#"}),
        ("RY3LAD", 21012),  # not a band of the log
        ("RY3LAD", 7074),  # nor a mode
        ("RA4PZZ", 7012),  # any Russian station
        ("3Y0K", 7012),  # new only because the log is so small
    ],
)
async def test_what_is_not_announced(band, me, spot):
    assert await band.spots(me, spot, spot) == []


async def test_ones_own_call_a_finished_award_and_a_hidden_one_are_not_announced(world, band, me):
    member = world.person(2)
    finisher = world.person(3)
    await member.say("/call R3LT")
    await finisher.send(
        adif(*(record("RY3LAD", band="160m", mode=m) for m in ("CW", "SSB")), record("R3LBF"))
    )
    for person in (member, finisher):
        await person.say("/alerts on")
    await me.say("/progress smolensk")
    await me.press("Hide")
    await band.spots(me, ("R3LT", 14012))
    for person in (me, member, finisher):
        assert "spotted just now" not in person.received.text


async def test_a_second_skimmer_confirms(band, me):
    first = {"spotter": "F6ZZZ-#"}
    same = {"spotter": "F6ZZZ-2-#"}
    second = {"spotter": "DL1ZZZ-#"}
    assert await band.spots(me, ("RY3LAD", 7012, first), ("RY3LAD", 7012, same)) == []
    assert calls(await band.spots(me, ("RY3LAD", 7012.1, second))) == ["RY3LAD"]


async def test_a_station_is_announced_once_for_a_slot_also_across_a_restart(world, band, me):
    assert len(await band.spots(me, ("RY3LAD", 7012), ("RY3LAD", 7015))) == 1
    world.now += 2 * 3600
    await band.restart()
    await eventually(lambda: world.app.air.index.watchers)
    assert await band.spots(me, ("RY3LAD", 7012)) == []
    assert "7150.0 SSB" in (await band.spots(me, ("RY3LAD", 7150))).text


async def test_the_cap_lets_the_best_through_first(world, band, me):
    got = calls(await band.spots(me, *((call, 7012) for call in (*CLUB, "RY3LAD"))))
    assert got[0] == "RY3LAD"
    assert len(got) == 4  # the last two of the six places are kept for stations as good as RY3LAD
    assert len(await band.spots(me, *(("RY3LAD", khz) for khz in (7150, 14200)))) == 2
    world.now += 1800
    assert await band.spots(me, ("R3LT", 14012)) == []
    assert "the next alert can come in 30 min" in (await me.say("/alerts")).text
    world.now += 1801
    assert "limit is reached" not in (await me.say("/alerts")).text
    assert calls(await band.spots(me, ("R3LT", 14012))) == ["R3LT"]


async def test_equal_stations_leave_the_last_place_to_a_better_one(band, me):
    assert len(await band.spots(me, *((call, 7012) for call in CLUB))) == 5
    assert calls(await band.spots(me, ("RY3LAD", 7012))) == ["RY3LAD"]


async def test_a_qso_from_a_button_is_no_habit_and_a_narrow_log_is_pointed_out(world, band):
    new = world.person(2)
    await new.say("/call DL6ZZZ")
    await new.say("/alerts on")
    await band.spots(new, ("RY3LAD", 1825))
    await new.press("Worked it")
    assert calls(await band.spots(new, ("R3LT", 14200))) == ["R3LT"]
    await new.send(adif(record("R3LBF", band="2m"), own="DL6ZZZ"))
    assert "few bands" in (await new.say("/alerts")).text


async def test_a_spot_with_no_mode_hides_no_other_slot_and_is_not_for_phone(world, band, me):
    talker = world.person(2)
    await talker.send(adif(record("RA9CZZ", mode="SSB")))
    await talker.say("/alerts on")
    assert calls(await band.spots(me, ("R3LT", 14085))) == ["R3LT"]
    assert "spotted just now" not in talker.received.text
    assert "14012.0 CW" in (await band.spots(me, ("R3LT", 14012))).text


async def test_an_alert_names_a_spotter_on_the_chosen_continent(band, me):
    for label in ("Spotters", "Europe"):
        await me.press(label)
    spots = [("RY3LAD", 7012, {"spotter": spotter}) for spotter in ("F6ZZZ", "K3ZZ")]
    assert "by F6ZZZ" in (await band.spots(me, *spots)).text


async def test_quiet_hours_are_in_the_users_zone(world, band, me):
    world.now = at("2026-12-18 22:30")
    assert await band.spots(me, ("RY3LAD", 7012)) == []  # 23:30 in Germany
    world.now = at("2026-12-18 22:45")
    await me.say("/settings zone UTC")
    assert calls(await band.spots(me, ("R3LT", 7012))) == ["R3LT"]


async def test_the_user_changes_what_comes(band, me):
    for label in ("Stations", "all that give", "Bands", "15m", "Back", "Spotters", "Asia", "Back"):
        answer = await me.press(label)
    assert "Bands: 40m, 20m, 15m\nModes: " in answer.text
    assert await band.spots(me, ("RA4PZZ", 21012)) == []
    assert "+20" in (await band.spots(me, ("RA4PZZ", 21012, {"spotter": "JA1ZZZ"}))).text
    await me.press("Mute RA4PZZ")
    assert await band.spots(me, ("RA4PZZ/P", 7012, {"spotter": "JA1ZZZ"})) == []
    await me.say("/alerts off")
    assert await band.spots(me, ("RY3LAD", 7012, {"spotter": "JA1ZZZ"})) == []


async def test_a_new_one_for_a_log_that_has_many(band, me):
    prefixes = "F G GM GW GI GD GJ GU I IS EA CT CU SP OK OM HA YO LZ UR EW OH SM LA OZ PA"
    prefixes += " YU Z3 SV TA ES YL LY EI TF JA VK ZL ZS PY LU CE VE XE ON LX HB OE S5 9A E7"
    worked = ["EA6ZZZ", "EA8ZZZ", *(f"{prefix}1ZZZ" for prefix in prefixes.split())]
    await me.send(adif(*(record(call) for call in worked)))
    answer = await band.spots(me, ("JA2ZZZ", 7012), ("3Y0K", 7015))
    assert calls(answer) == ["3Y0K"]
    assert "Bouvet, new for DXCC" in answer.text


async def test_a_users_own_list_and_own_event_count_for_them_alone(world, band, me, monkeypatch):
    # On a busy machine, the values in a user's event would come only for a later round.
    monkeypatch.setattr(valuing, "_PATIENCE_SECONDS", 30)
    other = world.person(2)
    await other.say("/alerts on")
    await me.send("RA4PZZ\n", "kdr.txt")
    await me.press("KDR members, for me")
    await me.send(
        event_text(period="{from: 2026-12-01}", stations="{club: {calls: F5ZZZ}, russia: {calls: R1ZZ}}"),
        "e.yaml",
    )
    await me.press("Keep for me")
    answer = await band.spots(me, ("RA4PZZ", 7012), ("F5ZZZ", 7015))
    assert "+5 Pushkin" in answer.text
    assert "+10 Test Days 👤" in answer.text
    assert "spotted just now" not in other.received.text


async def test_a_station_heard_just_before_its_event_is_announced_though_someone_asks_first(world, band, me):
    (world.events / "days.yaml").write_text(event_text(period="{from: 2027-01-10 12:00, to: 2027-01-20}"))
    world.now = at("2027-01-10 11:59")
    await band.restart()
    await me.say("/alerts on")
    assert await band.spots(me, ("RA3AZZ", 7012)) == []
    world.now += 120
    await me.say("/now")
    await band.spots(me)
    assert any("Worked it" in label for label in me.received.labels)


async def test_now_and_next_need_no_alerts(world, band, me):
    await me.say("/alerts off")
    assert "Nobody" in (await me.say("/now")).text
    await band.spots(me, ("RY3LAD", 14012), ("RA4PZZ", 7012), ("RY3LAD", 1830), ("R3LT", 7020))
    world.now += 20 * 60
    answer = await me.say("кто в эфире?")
    assert answer.labels[:3] == ["RY3LAD 160m", "R3LT 40m", "RA4PZZ 40m"]
    assert "📡 R3LT · 7020.0 CW · spotted 20 min ago by RA3ZZZ — +50" in (await me.say("/next smolensk")).text
    world.now += 11 * 60
    assert "Nobody" in (await me.say("/now")).text


async def test_an_alert_that_cannot_go_while_it_is_fresh_is_dropped(api, world, band, me, monkeypatch):
    monkeypatch.setattr(alerts, "_RETRY_SECONDS", 0)

    async def refuse_for_long(method, _):
        if method == "sendMessage":
            api.gate = None
            world.now += 660
            api.faults[method].append("html")

    api.gate = refuse_for_long
    assert await band.spots(me, ("RY3LAD", 7012)) == []
    assert api.gate is None  # so the bot did try
    assert calls(await band.spots(me, ("RY3LAD", 7012))) == ["RY3LAD"]


async def test_alerts_wait_while_a_reminder_is_broadcast(api, world, band, me):
    await world.app.db.write(
        "WITH RECURSIVE n(i) AS (SELECT 100 UNION SELECT i + 1 FROM n WHERE i < 159) "
        "INSERT INTO subscriptions SELECT i, '*', 1, 0, 'en', '' FROM n"
    )
    world.now = at("2027-01-01 12:00")
    await api.until(lambda: api.sent[105])
    [alert] = await band.spots(me, ("RY3LAD", 7012))
    assert sum(sent.at < alert.at for chat in range(100, 160) for sent in api.sent[chat]) > 50


async def test_forget_ends_them(world, band, me):
    await band.spots(me, ("RY3LAD", 7012))
    await me.say("/forget")
    await me.press("Erase")
    assert await band.spots(me, ("R3LT", 7012)) == []
    assert await world.app.db.rows("SELECT user FROM alerts UNION SELECT user FROM alerted") == []


@pytest.mark.parametrize("seed", range(3))
async def test_an_alerts_figure_is_the_change_that_logging_the_qso_makes(world, band, seed):
    rng = random.Random(seed)
    me = world.person(2)
    text = event_text(
        period="{from: 2026-12-01}",
        stations="{club: {calls: [R3LT, RA3AZZ]}, russia: {countries: Russia}}",
        points="[{station: club, value: 7, mode: cw}, {station: club, value: 3}, "
        "{station: russia, value: 1}]",
        multipliers="{band: 160m, value: 1.5}",
        bonuses="{station: club, value: 4, once: true}",
        repeats=rng.choice(["band", "[band, mode]", "[band, day]"]),
        awards="{diploma: {points: 5000}}",
    )
    (world.events / "test.yaml").write_text(text)
    await world.look_at_folder()
    await me.say("/call DL5ZZZ")
    await me.say("/alerts on")
    for label in ("Stations", "all that give", "Quiet", "none"):
        await me.press(label)

    names = ("Smolensk Wall 430", "Test Days")

    async def points():
        answers = [await me.say(f"/progress {name}") for name in names]
        return [float(re.search(r": ([0-9.]+) point", answer.text)[1]) for answer in answers]

    figures = 0
    before = await points()
    for _ in range(14):
        world.now += rng.choice((3601, 40_000))
        call = rng.choice(("R3LT", "R3LT/P", "RA3AZZ", "RA9CZZ"))
        khz = rng.choice((1830, 1850, 7012, 7150, 7074))
        alert = await band.spots(me, (call, khz))
        if alert:
            await me.press("Worked it")
        else:
            await me.say(f"{call} {khz}")
            await me.press("Log this QSO")
        after = await points()
        for name, old, new in zip(names, before, after, strict=True):
            if promised := re.search(rf"\+([0-9.]+) {name}", alert.text):
                assert float(promised[1]) == new - old
                figures += 1
        before = after
    assert figures >= 4


async def test_without_a_cluster_the_commands_say_so(me):
    for command in ("/alerts on", "/now"):
        assert "not connected to a DX cluster" in (await me.say(command)).text


async def test_the_real_command_listens_to_the_node_that_is_set(api, tmp_path):
    async with FakeNode("arcluster") as node:
        bot = BotProcess(
            api, tmp_path, QSOBOT_CLUSTER="{}:{}".format(*node.address), QSOBOT_CLUSTER_CALL="ua3zzz"
        )
        try:
            await bot.start()
            await eventually(lambda: "Listening to the cluster" in bot.log)
            assert "Nobody" in (await Person(api, 1).say("/now")).text
            assert await bot.stop() == 0
            assert "Traceback" not in bot.log
        finally:
            await bot.kill()


@pytest.mark.parametrize("restarts", [False, True])
async def test_a_comment_in_an_awards_file_does_not_silence_it(band, world, me, restarts):
    await world.app.db.write("INSERT INTO follows VALUES (?, 'dxcc', 1)", me.id)
    await me.send(adif(record("DL1ZZZ")))
    assert calls(await band.spots(me, ("VK2ZZZ", 14012))) == ["VK2ZZZ"]

    (world.events / "dxcc.yaml").write_bytes((shipped_folder() / "dxcc.yaml").read_bytes() + b"# a comment\n")
    await world.look_at_folder()
    if restarts:
        await band.restart()
        await eventually(lambda: world.app.air.index.watchers)

    assert calls(await band.spots(me, ("ZL1ZZZ", 14014), ("DL2ZZZ", 14016))) == ["ZL1ZZZ"]
    assert "ZL1ZZZ" in (await me.say("/now")).text


async def test_an_award_that_new_rules_make_unfinished_is_announced_again(band, world, me):
    async def publish(points):
        text = event_text(period="{from: 2026-01-01}", awards=f"{{diploma: {{points: {points}}}}}")
        (world.events / "days.yaml").write_text(text)
        await world.look_at_folder()

    await publish(10)
    await me.send(adif(record("RA3AZZ")))
    assert calls(await band.spots(me, ("RA3BZZ", 14012))) == []
    await publish(100)
    assert calls(await band.spots(me, ("RA3BZZ", 14012))) == ["RA3BZZ"]


async def test_a_repeat_that_gains_a_dated_bonus_is_announced(band, world, me):
    rules = event_text(period="{from: 2026-01-01}", bonuses="[{during: 2026-12-18, value: 25}]")
    (world.events / "days.yaml").write_text(rules)
    await world.look_at_folder()
    await me.send(adif(record("RA3AZZ")))
    assert "+25 Test Days" in (await band.spots(me, ("RA3AZZ", 14012))).text
