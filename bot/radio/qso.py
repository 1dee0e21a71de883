"""A QSO, with the fields that scoring and an application need and nothing personal.

These are named tuples because logs run to a million of them. Build them with keywords, and read them by field
name. CONTRIBUTING.md lists the steps for a new field.
"""

from datetime import UTC, datetime, timedelta
from enum import StrEnum
from typing import NamedTuple

from bot.radio.locators import SQUARE_LENGTH

# Times are in seconds.
MINUTE = 60
HOUR = 3600
DAY = 86_400
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


class Site(NamedTuple):
    """What a log says of where a station is. A zero or an empty string means that it does not say."""

    dxcc: int = 0
    cq_zone: int = 0
    state: str = ""
    """The code of a Russian region, a US state or another subdivision."""
    district: str = ""
    """An RDA district, such as `LO-16`."""
    qth: str = ""
    """The town, without any street address."""
    said: str = ""
    """The user's answers about the station, as an export records them: `c:azov !m:kdr`. `!` means no."""
    vouched: bool = False
    """True if it is from the station's own confirmation, and so outranks whatever its callsign suggests."""
    squares: str = ""
    """The sorted squares on whose line or corner the station stood: `EM12 EM13`. They outrank a locator."""
    part: str = ""
    """ADIF's code for a part of the entity that some awards count by itself: SI for Shetland."""


NOWHERE = Site()


class Setup(NamedTuple):
    """The logging station's side of a QSO, which long runs of QSOs share."""

    own: str = ""
    """The call that was signed on the air. It is empty if the log does not say."""
    operator: str = ""
    here: Site = NOWHERE
    contest: str = ""
    """The name of the contest. It is empty for an everyday QSO."""
    via: str = ""
    """The kind of propagation, as in ADIF's PROP_MODE."""
    satellite: str = ""
    swl: bool = False
    """True if a listener only heard the station."""
    locator: str = ""
    """The logging station's own locator. It is not kept for a QSO on the short waves."""


class Card(StrEnum):
    """A kind of confirmation."""

    EQSL = "e"
    LOTW = "l"
    PAPER = "p"


def all_cards(*cards: str) -> str:
    """Joins cards, or several values of `Qso.cards`, into one such value."""
    letters = set("".join(cards))
    return "".join(sorted(letters))


class Qso(NamedTuple):
    """One contact with another station."""

    station: str
    """The base of `call`: RA4PZZ for DL/RA4PZZ/P."""
    time: int
    """The start, in seconds since 1970 UTC."""
    band: str
    mode: str
    call: str
    freq: str = ""
    """The frequency in MHz."""
    rst_sent: str = ""
    rst_rcvd: str = ""
    there: Site = NOWHERE
    """Where the other station is."""
    setup: Setup = Setup()
    grid: str = ""
    """The other station's locator."""
    cards: str = ""
    """The confirmations received, as the sorted letters of their kinds of `Card`."""
    vanished: bool = False
    """True if it has left the user's log, and they have not said whether it should count."""

    @property
    def squares(self) -> list[str]:
        """The squares that the other station was in. There is none if the log gives no locator."""
        return (self.there.squares or self.grid[:SQUARE_LENGTH]).split()


def moment(seconds: float) -> datetime:
    """Returns the UTC time of a timestamp. Unlike `fromtimestamp`, it works before 1970 on Windows."""
    return _EPOCH + timedelta(seconds=seconds)


def iso_time(seconds: int) -> str:
    """Writes a timestamp as `2026-06-01T12:00:00Z`."""
    return moment(seconds).isoformat(timespec="seconds").replace("+00:00", "Z")
