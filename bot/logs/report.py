"""What reading a file has to say: the records it skipped, the repairs it made, or why it gave up."""

from collections import Counter
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple


class Fault(StrEnum):
    """Why a record was skipped, or what is doubtful about one that was kept."""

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
    fault: Fault
    record: int
    """Counted from 1 in each file; 0 if the note is about the file."""
    value: str = ""
    file: str = ""
    """The member's name, inside an archive."""


class UnreadableError(Exception):
    """The file as a whole is refused. `kind` says what it looks like or which limit it breaks."""

    def __init__(self, kind: str) -> None:
        super().__init__(kind)
        self.kind = kind


@dataclass
class Report:
    """Every record ends up in `read` or in `skips`. Of each fault, `keep` examples are held."""

    keep: int = 5
    read: int = 0
    skips: Counter[Fault] = field(default_factory=Counter)
    doubts: Counter[Fault] = field(default_factory=Counter)
    skipped: list[Note] = field(default_factory=list)
    warnings: list[Note] = field(default_factory=list)
    file: str = ""

    def skip(self, fault: Fault, record: int, value: str = "") -> None:
        self._add(self.skips, self.skipped, fault, record, value)

    def warn(self, fault: Fault, record: int, value: str = "") -> None:
        self._add(self.doubts, self.warnings, fault, record, value)

    def include(self, part: "Report", before: int) -> None:
        """Take in the report on a later part, whose first record comes after `before` others."""
        self.read += part.read
        for counts, notes, more, examples in (
            (self.skips, self.skipped, part.skips, part.skipped),
            (self.doubts, self.warnings, part.doubts, part.warnings),
        ):
            held = counts.copy()
            for note in examples:
                held[note.fault] += 1
                if held[note.fault] <= self.keep:
                    notes.append(note._replace(record=note.record and note.record + before))
            counts.update(more)

    def _add(self, counts: Counter[Fault], notes: list[Note], fault: Fault, record: int, value: str) -> None:
        counts[fault] += 1
        if counts[fault] <= self.keep:
            shown, file = ("".join(filter(str.isprintable, text[:40])) for text in (value, self.file))
            notes.append(Note(fault, record, shown, file))
