"""Where a record of a QSO came from. A user's QSOs are derived from what all their sources say."""

from enum import IntEnum, StrEnum
from typing import NamedTuple

from bot.radio.qso import Qso


class Kind(StrEnum):
    LOG = "log"
    """A logging program's file."""
    PUSHED = "pushed"
    """Uploaded by a logger as each QSO was made."""
    REPORT = "report"
    """A download from LoTW or eQSL."""
    KEPT = "kept"
    """The bot's own export, or a QSO that left its log and that the user chose to keep."""
    TYPED = "typed"
    """Logged in the chat."""
    DATED = "dated"
    """Logged in the chat with a date and no time."""
    EDIT = "edit"
    """A correction made in the chat."""


class Origin(NamedTuple):
    kind: Kind = Kind.LOG
    program: str = ""
    """ADIF's PROGRAMID without its version, or the name of another format."""


ANY_LOGGER = Origin()
LOTW, EQSL_INBOX = Origin(Kind.REPORT, "lotw"), Origin(Kind.REPORT, "eqsl inbox")
OWN_EXPORT = Origin(Kind.KEPT, "qsobot")
PUSHED = Origin(Kind.PUSHED)
UNRECORDED = "*"
"""The program of what was stored in database format 1."""


class State(IntEnum):
    LIVE = 0
    VANISHED = 1
    """A new version of its log lacks it. It is undecided until the user says."""
    DELETED = 2
    """By the user. It is kept so that it does not return with the next upload."""
    OUTSIDE = 3
    """A new version of its log stops short of it, or lacks it though it was pushed.

    It counts, and the user is offered its removal.
    """
    EDITED = 4
    """The user has corrected it in the chat. Like a deleted one, it is kept so that it does not return."""
    SUPERSEDED = 5
    """Its log has corrected it into another QSO. It is stored only as VANISHED, beside a report's copy."""

    @property
    def struck_out(self) -> bool:
        return self in (State.DELETED, State.EDITED)


class Copy(NamedTuple):
    """What one source says of one QSO."""

    qso: Qso
    source: int = 0
    """Later sources have higher numbers."""
    kind: Kind = Kind.LOG
    state: State = State.LIVE
    own: str = ""
    """The own base call that it is filed under."""
    digest: int = 0
    """Of the record's bytes, if it can be recognised by them."""
    changed_by: int = 0
    """The import that last changed it."""

    @property
    def key(self) -> tuple[str, str, int, str, str, int]:
        """A source holds one copy for each station, own call, minute, band and mode."""
        qso = self.qso
        return qso.station, self.own, qso.time // 60, qso.band, qso.mode, self.source
