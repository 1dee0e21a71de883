"""Decides whether a file is a new version of an earlier log.

The data is a `Comparison` for each earlier source: its copies, paired with the file's by `pairing`. The trick
is that nothing in a file says which log it is, so the overlap must. A file that repeats more of a source than
it lacks, over its own dates, is taken for a version of it:

    the earlier log   R3LT   RY3LAF   RA9CZZ   RA4PZZ
    the file          R3LT   RY3LAD            RA4PZZ   RA3AZZ

Three QSOs are repeated and one is lacking, so this is a version. Each decision is one function:

- `is_version`: may the file correct the source?
- `is_whole`: is it the whole log and no excerpt, so that what it lacks has left the log?
- `continued_log`: which source does it carry on?
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

from bot.matching.filters import looks_filtered
from bot.matching.pairing import Pair, Pairing, pair_copies, pair_redated
from bot.matching.sources import COUNTING_STATES, Copy, Kind, RecordKey, State
from bot.radio.qso import Qso

MOST_OUTSIDE = 500
"""A file that stops short of more QSOs of a source is surely an export of some dates."""


class Correction(NamedTuple):
    old: Qso
    new: Qso


@dataclass
class EarlierSource:
    """A source that the new file may be a version of. Only `outside` goes beyond the dates of the file."""

    source: int
    same_program: bool
    """Whether it is known to be from the file's program. Any other source takes in none of the file."""
    recognised: int = 0
    """The number of its records that the file repeats to the byte."""
    recognised_copies: list[Copy] = field(default_factory=list)
    """The copies of those records. They are not loaded for the source with the most, which keeps them."""
    other_copies: list[Copy] = field(default_factory=list)
    """The copies that the file does not repeat to the byte."""
    outside: list[Copy] = field(default_factory=list)
    """Its copies that count and lie on other dates."""
    is_stand_in: bool = False
    """Whether it is the bot's own export sent back, or the QSOs that loggers pushed or the user kept.

    A log corrects such a source, and makes none of it vanish.
    """
    kind: Kind = Kind.LOG
    other_program: bool = False
    """Whether it is a log that is known to be from another program than the file."""
    has_many_outside: bool = False
    """Whether it has over MOST_OUTSIDE copies on other dates. They are then not loaded."""
    kept_after: dict[int, int] = field(default_factory=dict)
    """For the QSOs that the user chose to keep: the id of the upload that lacked them, by `changed_by`."""

    @property
    def has_other_dates(self) -> bool:
        return self.has_many_outside or bool(self.outside)


@dataclass
class NewFile:
    copies: list[Copy]
    """The copies of the records that were not recognised by their bytes."""
    load_recognised: Callable[[], Iterable[Copy]]
    """Reads the stored copies of the other records. Most uploads never need them."""
    one_day: bool
    """Whether all its QSOs are on one day."""
    cards_stated: str
    """The kinds of card for which the file has a field. It says nothing about the other kinds."""
    last_day: int = 0
    """The day of its latest QSO, counted from 1970."""


@dataclass
class Revision:
    """What a file changes in the sources. A copy that changes is dropped, and put in its new form."""

    dropped: list[Copy] = field(default_factory=list)
    put: list[Copy] = field(default_factory=list)
    corrections: list[Correction] = field(default_factory=list)
    """What to tell the user. A correction comes twice if two sources had the same mistake."""
    repeated_sources: set[int] = field(default_factory=set)
    """The earlier sources whose copies may now stand for records of the file."""
    current_sources: set[int] = field(default_factory=set)
    """The sources in which every copy that is live on the file's dates is in the file."""

    def set_state(self, copies: list[Copy], state: State) -> None:
        self.dropped += copies
        self.put += [copy._replace(state=state) for copy in copies]

    def supersede(self, old: Copy) -> None:
        """Puts the old form of a corrected copy, so that `echoes` can find the other sources that have it."""
        self.put.append(old._replace(state=State.SUPERSEDED, digest=0))

    def move(self, copies: list[Copy], source: int) -> None:
        self.dropped += copies
        self.put += [copy._replace(source=source) for copy in copies]


@dataclass
class Comparison:
    """How the file relates to one earlier source."""

    earlier: EarlierSource
    pairing: Pairing
    last_day: int = 0
    """The last day of the file, counted from 1970."""
    is_version: bool = False
    is_whole: bool = False
    redated: list[Pair] = field(default_factory=list)
    """The copies from beyond the file's dates that a whole version has given another date."""
    repeats_elsewhere: int = 0
    """For a branch: the repeats in the log that it is a part of."""

    @property
    def repeats(self) -> int:
        """The number of the source's QSOs that the file surely has, changed or not."""
        return self.earlier.recognised + len(self.pairing.same) + len(self.pairing.corrected)

    @property
    def identical(self) -> list[Pair]:
        """The pairs in which no field differs."""
        return [pair for pair in self.pairing.same if pair.old.qso == pair.new.qso]

    @property
    def missing(self) -> list[Copy]:
        """The source's copies that count and have no partner in the file."""
        return [copy for copy in self.pairing.unpaired_old if copy.state in COUNTING_STATES]

    @property
    def lacking(self) -> list[Copy]:
        """The missing copies, and those that have only a doubtful partner."""
        return self.missing + [pair.old for pair in self.pairing.doubtful]


# Is it a version, and is it whole?


def _in_a_contest(copy: Copy) -> bool:
    return bool(copy.qso.setup.contest)


def is_a_contest_log(file: NewFile) -> bool:
    return all(map(_in_a_contest, chain(file.copies, file.load_recognised())))


def holds_only_contests(earlier: EarlierSource) -> bool:
    return not earlier.has_many_outside and all(map(_in_a_contest, earlier.other_copies + earlier.outside))


def only_one_is_a_contest_log(comparison: Comparison, file: NewFile) -> bool:
    """Returns whether one of the two is a contest log and the other the everyday log.

    They are then two sources of the same QSOs, and only one of them marks the contest.
    """
    earlier = comparison.earlier
    if earlier.recognised:
        return False
    pairs = comparison.pairing.same + comparison.pairing.corrected
    if any(_in_a_contest(pair.old) == _in_a_contest(pair.new) for pair in pairs):
        return False
    return is_a_contest_log(file) or holds_only_contests(earlier)


def is_version(comparison: Comparison, *, filtered: bool) -> bool:
    """Returns whether the file is a version of the source: whether it repeats more than it lacks.

    A `filtered` export may lack most of the log. It is a version if it repeats more than it adds.
    """
    if comparison.repeats > len(comparison.lacking):
        return True
    return filtered and comparison.repeats > len(comparison.pairing.unpaired_new)


def is_whole(comparison: Comparison, file: NewFile, *, filtered: bool) -> bool:
    """Returns whether the file is a version that is no excerpt, so that what it lacks has left the log."""
    one_day_of_many = file.one_day and comparison.earlier.has_other_dates
    return comparison.is_version and not filtered and not one_day_of_many


def is_filtered(comparison: Comparison, file: NewFile) -> bool:
    """Returns whether a filter of the export explains what the file lacks."""
    return looks_filtered(comparison.missing, chain(file.copies, file.load_recognised()))


def _judge(earlier: EarlierSource, pairing: Pairing, file: NewFile) -> Comparison:
    comparison = Comparison(earlier, pairing, last_day=file.last_day)
    if not comparison.repeats or only_one_is_a_contest_log(comparison, file):
        return comparison
    filtered = is_filtered(comparison, file)
    comparison.is_version = is_version(comparison, filtered=filtered)
    comparison.is_whole = is_whole(comparison, file, filtered=filtered)
    if comparison.is_whole:
        comparison.redated = pair_redated(earlier.outside, pairing.unpaired_new)
    return comparison


def _surely_share_a_qso(comparison: Comparison) -> bool:
    pairing = comparison.pairing
    return bool(comparison.earlier.recognised or pairing.same or pairing.zone_corrected)


def compare(file: NewFile, sources: list[EarlierSource]) -> list[Comparison]:
    """Compares the file with each source. The result means little unless `share_a_qso` holds of it."""
    new_by_key = {copy.record_key: copy for copy in file.copies}
    known_keys: set[RecordKey] = set()
    for earlier in sources:
        known_keys.update(copy.record_key for copy in earlier.other_copies)
    unmatched = [copy for key, copy in new_by_key.items() if key not in known_keys]

    comparisons = []
    for earlier in sources:
        pairing = pair_copies(earlier.other_copies, new_by_key, unmatched, earlier.recognised)
        comparisons.append(_judge(earlier, pairing, file))
    return comparisons


def share_a_qso(comparisons: list[Comparison]) -> bool:
    """Returns whether the file has a QSO in common with any source. If not, a likeness may be chance."""
    return any(map(_surely_share_a_qso, comparisons))


def continued_log(comparisons: list[Comparison]) -> Comparison | None:
    """Returns the comparison with the log that the file carries on, or None if it is to be a new source.

    Of the logs from its program that it is a whole version of, this is the one that it repeats most.
    """
    candidates = [
        other
        for other in comparisons
        if other.is_whole and other.earlier.same_program and other.earlier.kind == Kind.LOG
    ]
    return max(candidates, key=lambda other: (other.earlier.recognised, other.repeats), default=None)
