"""A QSO, with the fields that scoring and an application need and nothing personal.

These are named tuples because logs run to a million of them.
"""

from datetime import UTC, datetime, timedelta
from enum import StrEnum
from typing import NamedTuple

DAY = 86_400
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


class Site(NamedTuple):
    """What a log says of where a station is."""

    dxcc: int = 0
    cq_zone: int = 0
    state: str = ""
    """The code of a Russian region, a US state or another subdivision."""
    district: str = ""
    qth: str = ""
    said: str = ""
    """Facts given on the user's word, as an export records them: `c:azov !m:kdr`."""
    vouched: bool = False
    """Whether it is from the station's own confirmation, and so outranks whatever its callsign suggests."""


NOWHERE = Site()


class Setup(NamedTuple):
    """The logging station's side of a QSO, which long runs of QSOs share."""

    own: str = ""
    operator: str = ""
    here: Site = NOWHERE
    contest: str = ""
    via: str = ""
    """ADIF PROP_MODE."""
    satellite: str = ""
    swl: bool = False


class Card(StrEnum):
    """A kind of confirmation."""

    EQSL = "e"
    LOTW = "l"
    PAPER = "p"


def all_cards(*cards: str) -> str:
    return "".join(sorted({*"".join(cards)}))


class Qso(NamedTuple):
    station: str
    """The base of `call`."""
    time: int
    """The start, in seconds since 1970 UTC."""
    band: str
    mode: str
    call: str
    freq: str = ""
    """In MHz."""
    rst_sent: str = ""
    rst_rcvd: str = ""
    there: Site = NOWHERE
    setup: Setup = Setup()
    grid: str = ""
    """The other station's locator."""
    cards: str = ""
    """The letters of its kinds of `Card`, sorted."""
    vanished: bool = False
    """It has left the user's log, and they have not said whether it should count."""


def moment(seconds: float) -> datetime:
    """The UTC time of a timestamp; unlike `fromtimestamp` it works before 1970 on Windows."""
    return _EPOCH + timedelta(seconds=seconds)


def iso_time(seconds: int) -> str:
    return moment(seconds).isoformat()[:19] + "Z"
