"""Events, logs and times that several tests of scoring share."""

from bot.matching.station_log import StationLog
from tests.support.samples import at, event, qsos, record

EARLIER = "2027-01-11 12:00"
LATER = "2027-01-16 12:00"
NOW = at(LATER)
GERMANY = "230"
JAPAN = "339"


def counting(awards, **keys):
    """Returns a test event that has no points and names no stations."""
    return event(stations="", points="", awards=awards, **keys)


def history_of(log, call):
    return StationLog.of_file([qso for qso in log if qso.station == call])


def new_qso(call, band="20m", mode="CW", when=LATER):
    return qsos(record(call, when, band, mode))[0]
