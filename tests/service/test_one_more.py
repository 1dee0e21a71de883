"""A quote is held to what really logging the QSO does, in a real database."""

import random

import pytest

from bot.radio.qso import moment
from bot.scoring.what_if.question import Details, Question
from bot.service.logbook import editing
from bot.service.logbook.importing import log_qso
from bot.service.logbook.uploads import take_text
from bot.service.runtime.context import RequestContext, profile_of
from bot.service.scores.progress import progress_in
from bot.service.scores.worth import price
from tests.support.samples import adif, at, event_text, record

MIDNIGHT = at("2026-12-10 00:00")
RULES = {
    "period": "{from: 2026-12-01, to: 2026-12-31}",
    "stations": "{town: {districts: TA-01}, russia: {countries: Russia}}",
    "points": "[{station: town, value: 30}, {station: russia, value: 10}]",
}
EVENTS = {
    "daily": {"repeats": "[band, mode, day]"},
    "dated-bonus": {"bonuses": "[{during: {from: 2026-12-10}, value: 25}]"},
    "first-qso-bonus": {"repeats": "band", "bonuses": "[{once: true, mode: cw, value: 7}]"},
}


@pytest.fixture
async def events(world):
    for name, keys in EVENTS.items():
        (world.events / f"{name}.yaml").write_text(event_text(id=name, title=name, **RULES, **keys))
    await world.look_at_folder()
    return [world.app.library.catalogue.events[name] for name in EVENTS]


@pytest.mark.parametrize(
    ("first_is_typed", "quoted", "total"), [(True, "+10 → 20", "20 / 50"), (False, "a repeat", "10 / 50")]
)
async def test_a_qso_just_after_midnight(world, me, first_is_typed, quoted, total):
    """A typed QSO within half an hour of a log's is taken for a copy of it. Two typed ones are two QSOs."""
    (world.events / "daily.yaml").write_text(event_text(**RULES, **EVENTS["daily"]))
    await world.look_at_folder()
    await me.say("/call DL5ZZZ")
    await world.go_to("2026-12-18 23:50")
    if first_is_typed:
        await me.say("RA9CZZ 20 cw")
        await me.press("Log this QSO")
    else:
        await me.send(adif(record("RA9CZZ", "2026-12-18 23:50")))

    await world.go_to("2026-12-19 00:10")
    [line] = [line for line in (await me.say("RA9CZZ 20 cw")).text.splitlines() if "Test Days" in line]
    assert quoted in line
    await me.press("Log this QSO")
    assert total in (await me.say("/progress test")).text


class Hunter:
    """A user whose QSOs with one station crowd around a midnight, so that copies and repeats are common."""

    def __init__(self, world, seed):
        self.world = world
        self.random = random.Random(seed)

    async def context(self):
        profile = await profile_of(self.world.app, 1)
        return RequestContext(self.world.app, profile, f"request {self.random.random()}", self.world.now)

    def time(self):
        return MIDNIGHT + 60 * self.random.choice([-600, -25, -10, -1, 0, 1, 10, 25, 720])

    def question(self):
        pick = self.random.choice
        return Question(
            pick(["RA4PZZ", "RA4PZZ/P"]),
            pick(["20m", "40m"]),
            pick(["CW", "FT4", "MFSK"]),
            time=self.time(),
            date_only=self.random.random() < 0.2,
            details=Details(district=pick(["", "", "TA-01", "TA-02"])),
        )

    async def send_a_file(self):
        pick = self.random.choice
        when = f"{moment(self.time()):%F %H:%M}"
        one = record("RA4PZZ", when, pick(["20m", "40m", ""]), pick(["CW", "FT4"]), cnty=pick(["", "TA-01"]))
        program = pick(["LoTW", "N1MM"])
        await take_text(await self.context(), adif(one).replace("<EOH>", f"<PROGRAMID:4>{program} <EOH>"))

    async def delete_a_qso(self):
        listed = await editing.stored_qsos(await self.context(), "RA4PZZ", 0, 100)
        if present := [stored.qso for stored in listed.qsos if not stored.deleted]:
            name = editing.QsoName.of(self.random.choice(present))
            await editing.set_deleted(await self.context(), name, deleted=True)


@pytest.mark.parametrize("seed", range(6))
async def test_the_quoted_total_is_the_total_after_logging(world, me, events, seed):
    await me.say("/call DL5ZZZ")
    hunter = Hunter(world, seed)
    for _ in range(12):
        await hunter.random.choice([hunter.send_a_file, hunter.delete_a_qso])()
        question = hunter.question()
        quote = await price(await hunter.context(), question, 0, 10)
        quoted = {priced.event: priced for priced in quote.live}

        await log_qso(await hunter.context(), question, question.time)

        for event in events:
            real = await progress_in(await hunter.context(), event)
            foreseen = quoted[event]
            assert foreseen.after.points == real.points
            assert foreseen.after.possible_points == real.possible_points
            assert foreseen.worth.best.gain == max(0, real.points - foreseen.before.points)


async def test_a_quote_warns_if_logging_would_rewrite_a_qso_and_lose_points(me):
    """Moscow oblast gives 3 points for the Pushkin Museum, and the city of Moscow none."""
    await me.say("/call DL5ZZZ")
    await me.say("RA3DZZ 20 cw 2026-12-03 10:00")
    await me.press("Log this QSO")

    quote = await me.say("RA3DZZ 20 cw 2026-12-03 10:00 MA-03")
    assert "you would lose 3 points" in quote.text
    assert "+-" not in quote.text
    await me.press("Log this QSO")
    assert "DL5ZZZ: 0 points" in (await me.say("/progress pushkin")).text
