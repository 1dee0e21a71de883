"""The report on an upload: which records were skipped, which are doubtful, or why all of it is refused."""

from collections import Counter
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

WHOLE_FILE = 0
"""The record number of a note that is about the file and not about one record."""
_LONGEST_SHOWN = 40


class Fault(StrEnum):
    """Why a record was skipped, or what is doubtful about one that was kept."""

    # With these the record is skipped.
    NO_CALL = "no call"
    BAD_CALL = "unreadable call"
    NO_DATE = "no date"
    BAD_DATE = "unreadable date"
    AMBIGUOUS_DATE = "ambiguous date"
    BROKEN = "broken record"
    CUT_OFF = "cut off"
    RUN_ON = "run-on call"
    SWL_CARD = "swl card"
    SET_ASIDE = "set aside"

    # These are warnings, about a record that is kept or about the file.
    ODD_CALL = "odd call"
    NO_TIME = "no time"
    NO_BAND = "no band"
    AMBIGUOUS_BAND = "ambiguous band"
    BAND_CONFLICT = "band conflict"
    NO_MODE = "no mode"
    ODD_MODE = "odd mode"
    WRONG_LENGTH = "wrong length"
    INNER_RECORD = "inner record"
    TWO_VALUES = "two values"
    NO_END = "no end"
    CODE_PAGE = "code page"
    NOT_A_LOG = "not a log"


class Note(NamedTuple):
    """One example of a fault, to show to the user."""

    fault: Fault
    record: int
    """The record's number, counted from 1 in each file, or `WHOLE_FILE`."""
    value: str = ""
    file: str = ""
    """The file's name, if it is a member of an archive."""


class UnreadableError(Exception):
    """The file as a whole is refused. `kind` says what it looks like or which limit it breaks."""

    def __init__(self, kind: str) -> None:
        super().__init__(kind)
        self.kind = kind


@dataclass
class Report:
    """Counts what became of the records. Each of them ends up in `read` or in `skips`."""

    keep: int = 5
    """How many examples of each fault are held."""
    read: int = 0
    skips: Counter[Fault] = field(default_factory=Counter)
    """The number of skipped records, by their fault."""
    doubts: Counter[Fault] = field(default_factory=Counter)
    """The number of warnings, by their fault."""
    skipped: list[Note] = field(default_factory=list)
    """The examples of `skips`."""
    warnings: list[Note] = field(default_factory=list)
    """The examples of `doubts`."""
    file: str = ""
    """The name that new notes get as their `file`."""

    def skip(self, fault: Fault, record: int, value: str = "") -> None:
        """Notes that the record with that number is skipped."""
        self._add(self.skips, self.skipped, fault, record, value)

    def warn(self, fault: Fault, record: int, value: str = "") -> None:
        """Notes a doubt about the record with that number."""
        self._add(self.doubts, self.warnings, fault, record, value)

    def include(self, part: "Report", before: int) -> None:
        """Adds the report on a later part, whose first record comes after `before` others in its file."""
        self.read += part.read
        self.skipped += self._examples_to_keep(part.skipped, self.skips, before)
        self.skips.update(part.skips)
        self.warnings += self._examples_to_keep(part.warnings, self.doubts, before)
        self.doubts.update(part.doubts)

    def _examples_to_keep(self, notes: list[Note], counted: Counter[Fault], before: int) -> list[Note]:
        """Returns the notes for which there is room after those `counted`, renumbered by `before`."""
        counts = counted.copy()
        kept = []
        for note in notes:
            counts[note.fault] += 1
            if counts[note.fault] > self.keep:
                continue
            if note.record != WHOLE_FILE:
                note = note._replace(record=note.record + before)
            kept.append(note)
        return kept

    def _add(self, counts: Counter[Fault], notes: list[Note], fault: Fault, record: int, value: str) -> None:
        counts[fault] += 1
        if counts[fault] <= self.keep:
            notes.append(Note(fault=fault, record=record, value=_shown(value), file=_shown(self.file)))


def _shown(text: str) -> str:
    """Makes text from a file fit for a message: short, and without control characters."""
    return "".join(filter(str.isprintable, text[:_LONGEST_SHOWN]))
