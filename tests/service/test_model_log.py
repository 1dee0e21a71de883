"""However a log is edited and sent, the user ends up as one who sent only its final state."""

import random
from dataclasses import dataclass, field, replace

import pytest

from bot.logs.reader import read_log
from bot.radio.qso import DAY, moment
from tests.support.habits import cabrillo, connect_logger, written_by
from tests.support.samples import adif, at, invented_call, record

START = at("2026-06-01 00:00")
CALLS = ["RY3LAD", "R3LT", "RA9CZZ", "RA9CZY", "RA3DZZ", "DL1ZZZ"]
TYPED_CALLS = ["RY3LAF", "RA9CZX"]
"""They never have a STATE: a typed QSO takes its place from what the log says at that moment."""
ACTIONS = ["add", "correct", "correct", "delete", "confirm", "type", "catch up", "undo"]
CHOICES = {
    "call": CALLS,
    "band": ["160m", "40m", "20m"],
    "mode": ["CW", "SSB", "FT8"],
    "state": ["", "SM", "MO"],
}


@dataclass(frozen=True)
class Logged:
    """A QSO as the user's logging program has it."""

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
    """What the user has told the bot: their log, their eQSLs, and the QSOs that they typed."""

    log: frozenset
    cards: frozenset = frozenset()
    """Each is a QSO, and the seconds by which the other station's clock is ahead."""
    typed: frozenset = frozenset()


@dataclass
class Hunter:
    """A user who changes their log at random, and keeps a model of what the bot should then have."""

    person: object
    rng: random.Random
    padding: str
    """It makes a file so long that its known records are recognised by their digests."""
    model: Model
    history: list = field(default_factory=list)
    """The model before each import."""

    def new_qso(self):
        """Returns a QSO with an hour to itself, so that no two can be taken for each other."""
        taken = set()
        for model in (self.model, *self.history):
            taken.update(qso.time for qso in model.log | model.typed)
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

    async def undo(self):
        if not self.history:
            return
        if "Yes, undo it" in (await self.person.say("/undo")).labels:
            await self.person.press("Yes")
        self.model = self.history.pop()

    def move_on_to(self, model):
        self.history.append(self.model)
        self.model = model

    async def confirm(self, qso):
        if qso.time in {confirmed.time for confirmed, _ in self.model.cards}:
            return
        card = (qso, self.rng.choice([0, 60, 1800]))
        self.move_on_to(replace(self.model, cards=self.model.cards | {card}))
        await self.send_cards([card])

    async def type_a_new_qso(self):
        typed = replace(self.new_qso(), call=self.rng.choice(TYPED_CALLS), state="")
        self.move_on_to(replace(self.model, typed=self.model.typed | {typed}))
        await self.type_in(typed)

    def after_editing_the_log(self, action, qso):
        model = self.model
        if action == "add" or len(model.log) < 8:
            return replace(model, log=model.log | {self.new_qso()})
        if action == "catch up":
            return replace(model, log=model.log | model.typed, typed=frozenset())
        name = self.rng.choice([name for name in CHOICES if name != "state" or qso.call in CALLS])
        corrected = replace(qso, **{name: self.rng.choice(CHOICES[name])})
        log = model.log - {qso}
        if action == "correct":
            log |= {corrected}
        return replace(model, log=log)

    async def step(self):
        qso = self.rng.choice(sorted(self.model.log, key=lambda logged: logged.time))
        action = self.rng.choice(ACTIONS)
        if action == "undo":
            await self.undo()
        elif action == "confirm":
            await self.confirm(qso)
        elif action == "type":
            await self.type_a_new_qso()
        else:
            self.move_on_to(self.after_editing_the_log(action, qso))
            await self.send_log(self.model.log)

    async def send_the_final_state(self):
        await self.send_log(self.model.log)
        logged = {replace(qso, state="") for qso in self.model.log}
        cards = [(qso, later) for qso, later in self.model.cards if replace(qso, state="") in logged]
        if cards:
            await self.send_cards(cards)
        for qso in self.model.typed:
            await self.type_in(qso)

    async def results(self):
        application = await self.person.say("/export smolensk")
        everything = await self.person.say("/export all")
        progress = await self.person.say("/progress")
        return progress.text, application.file(".adi").decode(), everything.file(".adi").decode()


@pytest.mark.parametrize("seed", range(6))
async def test_any_edits_end_as_the_final_state_does(world, seed):
    rng = random.Random(seed)
    padding = " " * 160_000 if seed % 2 else ""
    first_qso = Logged(START + DAY, invented_call(0), "20m", "CW")
    hunter = Hunter(world.person(1), rng, padding, Model(frozenset({first_qso})))
    for _ in range(9):
        hunter.model = Model(hunter.model.log | {hunter.new_qso()})
    await hunter.send_log(hunter.model.log)
    for number in range(24):
        world.now += 60
        await hunter.step()
        if number % 6 == 5:
            fresh = Hunter(world.person(100 + number), rng, "", hunter.model)
            await fresh.send_the_final_state()
            assert await hunter.results() == await fresh.results(), number


@dataclass
class CreatureOfHabit:
    """A user with several ways to send QSOs, who removes whatever the bot offers to remove.

    After each habit, the bot must have just the QSOs that are in the user's logs.
    """

    world: object
    person: object
    push: object
    rng: random.Random
    padding: str
    program: str = "N1MM Logger"
    log: list = field(default_factory=list)
    """The QSOs that the user may edit on the computer in use."""
    shared: list = field(default_factory=list)
    """The QSOs that both computers began from."""
    other_log: list = field(default_factory=list)
    """The QSOs that only the other computer has."""
    made: int = 0

    def new_qso(self):
        """Returns the latest QSO so far. No two have the same time of day, so none looks like another."""
        self.made += 1
        time = START + self.made * (5 * 3600 + 60)
        return Logged(time, self.rng.choice(CALLS), self.rng.choice(CHOICES["band"]), "CW")

    async def send_log(self, answer_with="Remove"):
        records = (qso.adi() for qso in self.shared + self.log)
        answer = await self.person.send(written_by(self.program, *records) + self.padding)
        if answer_with in answer.labels:
            await self.person.press(answer_with, answer)

    def miscopied(self, qso):
        last_letter = self.rng.choice([letter for letter in "ABC" if letter != qso.call[-1]])
        return replace(qso, call=qso.call[:-1] + last_letter)

    async def correct_and_delete(self, among=None):
        corrected, deleted = self.rng.sample(among or self.log, 2)
        self.log.remove(deleted)
        self.log[self.log.index(corrected)] = self.miscopied(corrected)
        self.log.append(self.new_qso())
        await self.send_log()

    async def rename_the_program(self):
        names = [f"{self.program}+"]
        if not self.shared:  # with quite another program, the bot would ask anew about the second computer
            names.append(invented_call(self.made, "Log"))
        self.program = self.rng.choice(names)
        await self.send_log()
        await self.correct_and_delete()

    async def send_a_cabrillo(self):
        contest = self.log[-3:]
        await self.person.send(cabrillo(*(qso.adi() for qso in contest)))
        await self.correct_and_delete(among=contest)

    async def mend_the_last_day(self):
        self.made += 5
        first = self.new_qso()
        start = first.time // DAY * DAY
        day = [replace(first, time=start + 3600 * n, call=invented_call(self.made + n)) for n in range(4)]
        self.made += 5
        self.log += day
        await self.send_log()
        del self.log[-4:]
        if self.rng.random() < 0.5:
            self.log[:0] = [replace(qso, time=qso.time - 365 * DAY) for qso in day]
        await self.send_log()

    async def undo_a_wrong_file(self):
        wrong = await self.person.send(adif(self.new_qso().adi(), self.new_qso().adi()))
        self.log += [self.new_qso(), self.new_qso()]
        await self.push(*(qso.adi() for qso in self.log[-2:]))
        await self.person.press("Undo", wrong)
        await self.check()
        await self.send_log()

    async def push_a_correction(self):
        self.log.append(self.new_qso())
        await self.push(self.miscopied(self.log[-1]).adi(), self.log[-1].adi())
        await self.check()
        await self.send_log()

    async def change_computers(self):
        """Goes to the other computer. Only the first time may the bot ask about the QSOs left behind."""
        is_first_time = not self.shared
        if is_first_time:
            self.shared = self.log
            self.log = [self.new_qso() for _ in range(4)]
            await self.send_log()
        self.log, self.other_log = self.other_log, self.log
        self.log += [self.new_qso() for _ in range(4)]
        await self.send_log("Keep" if is_first_time else "Remove")

    async def check(self):
        stored, _report = read_log((await self.person.say("/export all")).file(".adi"))
        expected = self.shared + self.log + self.other_log
        assert sorted((qso.time, qso.call, qso.band) for qso in stored) == sorted(
            (qso.time, qso.call, qso.band) for qso in expected
        )


HABITS = [
    "rename_the_program",
    "send_a_cabrillo",
    "mend_the_last_day",
    "undo_a_wrong_file",
    "change_computers",
    "push_a_correction",
]


async def live_through(world, habits, seed):
    person = world.person(1)
    push = await connect_logger(world, person)
    user = CreatureOfHabit(world, person, push, random.Random(seed), padding=" " * 160_000 * (seed % 2))
    user.log = [user.new_qso() for _ in range(16)]
    await user.send_log()
    for habit in habits:
        world.now += 60
        await getattr(user, habit)()
        await user.check()


@pytest.mark.parametrize("habit", HABITS)
async def test_each_habit_leaves_just_the_qsos_of_the_log(world, habit):
    await live_through(world, [habit] * 3, seed=HABITS.index(habit))


@pytest.mark.parametrize("seed", range(4))
async def test_habits_mixed_at_random_leave_just_the_qsos_of_the_log(world, seed):
    habits = random.Random(seed).choices([*HABITS, "correct_and_delete"], k=12)
    await live_through(world, habits, seed)
