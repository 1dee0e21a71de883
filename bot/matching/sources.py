"""Where a record of a QSO came from.

A source is one body of records: a log with all its versions, the LoTW reports, or all that the user typed.
What one source says of one QSO is a `Copy`. A user's QSOs are derived from the copies of all their sources.
"""

from enum import IntEnum, StrEnum
from typing import NamedTuple

from bot.radio.qso import MINUTE, Qso


class Kind(StrEnum):
    """The kind of a source. These values are stored."""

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
    """What made a source's records. A user may have several logs with the same origin."""

    kind: Kind = Kind.LOG
    program: str = ""
    """ADIF's PROGRAMID without its version, or the name of another format."""


ANY_LOGGER = Origin()
LOTW = Origin(Kind.REPORT, "lotw")
EQSL_INBOX = Origin(Kind.REPORT, "eqsl inbox")
OWN_EXPORT = Origin(Kind.KEPT, "qsobot")
PUSHED = Origin(Kind.PUSHED)
UNKNOWN_LOGGER = Origin(Kind.LOG, "*")
"""The origin of the logs that were stored in database format 1, which did not record their program."""


class State(IntEnum):
    """What has become of a copy. These values are stored."""

    LIVE = 0
    VANISHED = 1
    """A new version of its log lacks it. It is undecided until the user removes or keeps it."""
    DELETED = 2
    """The user has deleted it. It is kept so that it does not return with the next upload."""
    OUTSIDE = 3
    """A new version of its log stops short of it, or lacks it though it was pushed.

    It counts, and the user is offered its removal.
    """
    EDITED = 4
    """The user has corrected it in the chat. Like a deleted one, it is kept so that it does not return."""
    SUPERSEDED = 5
    """Its log has corrected it into another QSO.

    This state is never stored. The copy becomes VANISHED if only a report still holds the QSO, and is
    dropped otherwise.
    """

    @property
    def struck_out(self) -> bool:
        """Whether the user has deleted or corrected the copy in the chat."""
        return self in (State.DELETED, State.EDITED)


COUNTING_STATES = (State.LIVE, State.OUTSIDE)
"""The states in which a copy makes its QSO count."""

# The keys are plain tuples because several are made for every record of an import, and none is taken apart.
RecordKey = tuple[str, str, int, str, str]
"""The station, own call, minute, band and mode."""
CopyKey = tuple[str, str, int, str, str, int]
"""The parts of a `RecordKey`, and then the source."""


class Copy(NamedTuple):
    """What one source says of one QSO."""

    qso: Qso
    source: int = 0
    """The number of the source. Later sources have higher numbers."""
    kind: Kind = Kind.LOG
    state: State = State.LIVE
    own: str = ""
    """The own base call that it is filed under."""
    digest: int = 0
    """A hash of the record's bytes, or 0 if the copy cannot be recognised by them."""
    changed_by: int = 0
    """The id of the import that last changed it."""

    @property
    def record_key(self) -> RecordKey:
        """Identifies the copy within its source, which holds one copy for each such key."""
        qso = self.qso
        return qso.station, self.own, qso.time // MINUTE, qso.band, qso.mode

    @property
    def key(self) -> CopyKey:
        """Identifies the copy among all of a user's copies."""
        return *self.record_key, self.source
