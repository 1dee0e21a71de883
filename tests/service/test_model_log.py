"""However a log is edited and sent, the user ends up as one who sent only its final state."""

import random
from dataclasses import dataclass, field, replace

import pytest

from bot.radio.qso import DAY, moment
from tests.support.samples import adif, at, invented_call, record

START = at("2026-06-01 00:00")
CALLS = ["RY3LAD", "R3LT", "RA9CZZ", "RA9CZY", "RA3DZZ", "DL1ZZZ"]
TYPED_CALLS = ["RY3LAF", "RA9CZX"]
"""They never have a STATE: a typed QSO takes its place from what the log says at that moment."""
CHOICES = {
    "call": CALLS,
    "band": ["160m", "40m", "20m"],
    "mode": ["CW", "SSB", "FT8"],
    "state": ["", "SM", "MO"],
}


@dataclass(frozen=True)
class Logged:
    time: int
    call: str
    band: str
    mode: str
    state: str = ""

    def adi(self, later=0, **more):
        return record(
            self.call, f"{moment(self.time + later):%F %R}", self.band, self.mode, state=self.state, **more
        )


@dataclass(frozen=True)
class Model:
    log: frozenset
    cards: frozenset = frozenset()
    """(QSO, how far the other station's clock is ahead)."""
    typed: frozenset = frozenset()


@dataclass
class ScoringInput:
    person: object
    rng: random.Random
    padding: str
    model: Model
    history: list = field(default_factory=list)
    """The model before each import."""

    def new_qso(self):
        """Each has an hour to itself, so no two can be taken for each other."""
        taken = {qso.time for m in (self.model, *self.history) for qso in (*m.log, *m.typed)}
        time = self.rng.choice([t for t in range(START, START + 5 * DAY, 2 * 3600) if t not in taken])
        return Logged(time, **{name: self.rng.choice(values) for name, values in CHOICES.items()})

    async def send_log(self, log):
        answer = await self.person.send(
            adif(*(qso.adi() for qso in sorted(log, key=lambda q: q.time))) + self.padding
        )
        if "Remove" in answer.labels:
            await self.person.press("Remove", answer)

    async def send_cards(self, cards):
        records = (replace(qso, state="").adi(later) for qso, later in cards)
        await self.person.send("Received eQSLs for DL5ZZZ\n<EOH>" + "".join(records))

    async def type_in(self, qso):
        await self.person.say(f"{qso.call} {qso.band} {qso.mode} {moment(qso.time):%F %R}")
        await self.person.press("Log this QSO")

    async def step(self):
        model, rng = self.model, self.rng
        qso = rng.choice(sorted(model.log, key=lambda each: each.time))
        action = rng.choice(["add", "correct", "correct", "delete", "confirm", "type", "catch up", "undo"])
        if action == "undo":
            if self.history:
                if "Yes, undo it" in (await self.person.say("/undo")).labels:
                    await self.person.press("Yes")
                self.model = self.history.pop()
            return
        if action == "confirm":
            if qso.time in {each.time for each, _ in model.cards}:
                return
            card = (qso, rng.choice([0, 60, 1800]))
            self.model = replace(model, cards=model.cards | {card})
            await self.send_cards([card])
        elif action == "type":
            typed = replace(self.new_qso(), call=rng.choice(TYPED_CALLS), state="")
            self.model = replace(model, typed=model.typed | {typed})
            await self.type_in(typed)
        else:
            if action == "add" or len(model.log) < 8:
                self.model = replace(model, log=model.log | {self.new_qso()})
            elif action == "catch up":
                self.model = replace(model, log=model.log | model.typed, typed=frozenset())
            else:
                name = rng.choice([each for each in CHOICES if each != "state" or qso.call in CALLS])
                corrected = [replace(qso, **{name: rng.choice(CHOICES[name])})] * (action == "correct")
                self.model = replace(model, log=model.log - {qso} | {*corrected})
            await self.send_log(self.model.log)
        self.history.append(model)

    async def results(self):
        application, everything = [await self.person.say(f"/export {what}") for what in ("smolensk", "all")]
        return (await self.person.say("/progress")).text, *(
            each.file(".adi").decode() for each in (application, everything)
        )


@pytest.mark.parametrize("seed", range(6))
async def test_any_edits_end_as_the_final_state_does(world, seed):
    rng, padding = random.Random(seed), " " * 160_000 * (seed % 2)
    hunter = ScoringInput(
        world.person(1), rng, padding, Model(frozenset({Logged(START + DAY, invented_call(0), "20m", "CW")}))
    )
    for _ in range(9):
        hunter.model = Model(hunter.model.log | {hunter.new_qso()})
    await hunter.send_log(hunter.model.log)
    for number in range(24):
        world.now += 60
        await hunter.step()
        if number % 6 == 5:
            fresh = ScoringInput(world.person(100 + number), rng, "", hunter.model)
            await fresh.send_log(fresh.model.log)
            logged = {replace(qso, state="") for qso in fresh.model.log}
            if cards := [card for card in fresh.model.cards if replace(card[0], state="") in logged]:
                await fresh.send_cards(cards)
            for qso in fresh.model.typed:
                await fresh.type_in(qso)
            assert await hunter.results() == await fresh.results(), number
