"""The other ways in which a user's QSOs reach the bot: other programs, Cabrillo, and a logger's uploads."""

import re

from bot.feeds.running import Feeds
from bot.radio.qso import moment
from bot.service.logbook.pushing import owner_of
from tests.support.bots import free_port
from tests.support.people import Answer
from tests.support.samples import adif, qsos

_KILOHERTZ = {"160m": 1830, "80m": 3520, "40m": 7020, "20m": 14020, "15m": 21020}
_CABRILLO_MODES = {"CW": "CW", "SSB": "PH"}


def written_by(program, *records):
    return adif(*records).replace("<EOH>", f"<PROGRAMID:{len(program)}>{program}<EOH>")


def cabrillo(*records):
    """Returns a contest log with the QSOs of these ADIF records."""
    text = "START-OF-LOG: 3.0\nCALLSIGN: DL5ZZZ\nCONTEST: CQ-WPX-CW\n"
    for qso in qsos(*records):
        when = f"{moment(qso.time):%F %H%M}"
        slot = f"{_KILOHERTZ[qso.band]} {_CABRILLO_MODES[qso.mode]}"
        text += f"QSO: {slot} {when} DL5ZZZ 599 1 {qso.call} 599 2\n"
    return text + "END-OF-LOG:\n"


async def connect_logger(world, person):
    """Switches uploads on, and returns a function that pushes records one by one and gives what is told."""
    port = free_port()
    world.feeds = Feeds(logger_url=f"http://127.0.0.1:{port}", logger_port=port)
    await world.restart()
    key = re.search(r"qb[0-9a-f]{32}", (await person.say("/connect")).text)[0]

    async def push(*records):
        before = len(person.received)
        owner = await owner_of(world.app, key)
        for each in records:
            await world.feeding.pushes.accept(owner, key, qsos(each))
            await world.feeding.pushes.settle()
        await world.feeding.arrivals.tell(everyone=True)
        return Answer(person.received[before:])

    return push
