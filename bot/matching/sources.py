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
    BRANCH = "branch"
    """The part of a log that only one of the user's computers has. See `branches`."""
    PUSHED = "pushed"
    """Uploaded by a logger as each QSO was made."""
    REPORT = "report"
    """A download from LoTW or eQSL, or the cards and districts that the user has added in the chat."""
    CREDITS = "credits"
    """LoTW's report of the QSOs that are credited for DXCC. It gives their days, and no times."""
    KEPT = "kept"
    """The bot's own export, or a QSO that left its log and that the user chose to keep."""
    TYPED = "typed"
    """Logged in the chat."""
    DATED = "dated"
    """Logged in the chat with a date and no time."""
    EDIT = "edit"
    """A correction made in the chat."""


LOG_KINDS = (Kind.LOG, Kind.BRANCH)
"""The kinds of source that are filled from a logging program's files."""
REPORT_KINDS = (Kind.REPORT, Kind.CREDITS)
"""The kinds of source that confirm QSOs, and are no log of the user's."""


class Origin(NamedTuple):
    """What made a source's records. A user may have several logs with the same origin."""

    kind: Kind = Kind.LOG
    program: str = ""
    """ADIF's PROGRAMID without its version, or the name of another format."""


ANY_LOGGER = Origin()
LOTW = Origin(Kind.REPORT, "lotw")
LOTW_CREDITS = Origin(Kind.CREDITS, "lotw")
EQSL_INBOX = Origin(Kind.REPORT, "eqsl inbox")
NOTES = Origin(Kind.REPORT, "chat")
"""The cards and districts that the user has added. Like any report, they add to whatever the log says."""
OWN_EXPORT = Origin(Kind.KEPT, "qsobot")
PUSHED = Origin(Kind.PUSHED)
UNKNOWN_LOGGER = Origin(Kind.LOG, "*")
"""The origin of the logs that were stored in database format 1, which did not record their program."""


def is_same_program(a: str, b: str) -> bool:
    """Returns whether two names are of one program. A name may grow, as N1MM Logger did to N1MM Logger+."""
    a_letters = "".join(filter(str.isalnum, a))
    b_letters = "".join(filter(str.isalnum, b))
    if not (a_letters and b_letters):
        return a == b
    return a_letters.startswith(b_letters) or b_letters.startswith(a_letters)


class State(IntEnum):
    """What has become of a copy. These values are stored."""

    LIVE = 0
    VANISHED = 1
    """A new version of its log lacks it. It is undecided until the user removes or keeps it."""
    DELETED = 2
    """The user has deleted it. It is kept so that it does not return with the next upload."""
    OUTSIDE = 3
    """A new version of its log stops short of it, or lacks it though another source has it.

    It counts, and the user is offered its removal.
    """
    EDITED = 4
    """The user has corrected it in the chat. Like a deleted one, it is kept so that it does not return."""
    SUPERSEDED = 5
    """Its log has corrected it into another QSO.

    This state is never stored. The copy becomes VANISHED if only a report still holds the QSO, and is
    dropped otherwise.
    """
    OVERRULED = 6
    """The user has corrected or deleted the QSO in another of their logs.

    It is kept so that it does not return with its own log. It does not outweigh a log that has the QSO again.
    """
    DISPUTED = 7
    """A file from another program differs from it. It counts, and its removal is offered once."""

    @property
    def struck_out(self) -> bool:
        """Whether the user has deleted or corrected the copy, in the chat or in another log."""
        return self in (State.DELETED, State.EDITED, State.OVERRULED)


COUNTING_STATES = (State.LIVE, State.OUTSIDE, State.DISPUTED)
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
