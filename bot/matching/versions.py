"""Decides whether a file is a new version of an earlier log, and what it then corrects or lacks.

The data is a `Comparison` for each earlier source: its copies, paired with the file's by `pairing`. The trick
is that nothing in a file says which log it is, so the overlap must. A file that repeats more of a source than
it lacks, over its own dates, is taken for a version of it:

    the earlier log   R3LT   RY3LAF   RA9CZZ   RA4PZZ
    the file          R3LT   RY3LAD            RA4PZZ   RA3AZZ

Three QSOs are repeated and one is lacking, so this is a version. RY3LAF is corrected to RY3LAD, RA9CZZ
vanishes, and RA3AZZ is new.

Each decision is one function:

- `is_version`: may the file correct the source?
- `is_whole`: is it the whole log and no excerpt, so that what it lacks has left the log?
- `accepted_pairs`, `updated_copy` and `is_correction`: which copies does it replace, and with what?
- `vanishing`, `cut_off` and `lost_pushes`: which QSOs is the user asked about?

`revise` turns these into a `Revision`: the copies to drop and to put. Nothing here touches storage.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

from bot.matching.fields import band_and_mode_agree, contradicts, filled
from bot.matching.filters import looks_filtered
from bot.matching.pairing import Pair, Pairing, is_same_qso, pair_copies
from bot.matching.sources import COUNTING_STATES, Copy, Kind, RecordKey, State
from bot.radio.qso import Qso, all_cards

MOST_OUTSIDE = 3
"""The most QSOs of a source whose removal is offered because a file stops short of them."""
_REPEATS_PER_OUTSIDE = 20
"""The offer covers one QSO for so many that the file repeats, and at least one."""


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
    """Its copies that count and lie on other dates, up to one more than MOST_OUTSIDE."""
    is_stand_in: bool = False
    """Whether it is the bot's own export sent back, or the QSOs that loggers pushed.

    A log corrects such a source, and makes none of it vanish.
    """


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


@dataclass
class Revision:
    """What a file changes in the sources. A copy that changes is dropped, and put in its new form."""

    dropped: list[Copy] = field(default_factory=list)
    put: list[Copy] = field(default_factory=list)
    corrections: list[Correction] = field(default_factory=list)
    """What to tell the user. A correction comes twice if two sources had the same mistake."""

    def set_state(self, copies: list[Copy], state: State) -> None:
        self.dropped += copies
        self.put += [copy._replace(state=state) for copy in copies]

    def move(self, copies: list[Copy], source: int) -> None:
        self.dropped += copies
        self.put += [copy._replace(source=source) for copy in copies]


@dataclass
class Comparison:
    """How the file relates to one earlier source."""

    earlier: EarlierSource
    pairing: Pairing
    is_version: bool = False
    is_whole: bool = False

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
    if all(map(_in_a_contest, file.copies)):
        return True
    return all(map(_in_a_contest, earlier.other_copies + earlier.outside))


def is_version(comparison: Comparison, *, filtered: bool) -> bool:
    """Returns whether the file is a version of the source: whether it repeats more than it lacks.

    A `filtered` export may lack most of the log. It is a version if it repeats more than it adds.
    """
    if comparison.repeats > len(comparison.lacking):
        return True
    return filtered and comparison.repeats > len(comparison.pairing.unpaired_new)


def is_whole(comparison: Comparison, file: NewFile, *, filtered: bool) -> bool:
    """Returns whether the file is a version that is no excerpt, so that what it lacks has left the log."""
    one_day_of_many = file.one_day and bool(comparison.earlier.outside)
    return comparison.is_version and not filtered and not one_day_of_many


def _judge(earlier: EarlierSource, pairing: Pairing, file: NewFile) -> Comparison:
    comparison = Comparison(earlier, pairing)
    if not comparison.repeats or only_one_is_a_contest_log(comparison, file):
        return comparison
    filtered = looks_filtered(comparison.missing, chain(file.copies, file.load_recognised()))
    comparison.is_version = is_version(comparison, filtered=filtered)
    comparison.is_whole = is_whole(comparison, file, filtered=filtered)
    return comparison


def _surely_share_a_qso(comparison: Comparison) -> bool:
    pairing = comparison.pairing
    return bool(comparison.earlier.recognised or pairing.same or pairing.zone_corrected)


def compare(file: NewFile, sources: list[EarlierSource]) -> list[Comparison]:
    """Compares the file with each source. Returns nothing if it shares no QSO with any of them."""
    new_by_key = {copy.record_key: copy for copy in file.copies}
    known_keys: set[RecordKey] = set()
    for earlier in sources:
        known_keys.update(copy.record_key for copy in earlier.other_copies)
    unmatched = [copy for key, copy in new_by_key.items() if key not in known_keys]

    comparisons = []
    for earlier in sources:
        pairing = pair_copies(earlier.other_copies, new_by_key, unmatched, earlier.recognised)
        comparisons.append(_judge(earlier, pairing, file))
    if not any(map(_surely_share_a_qso, comparisons)):
        return []  # with no QSO in common, a likeness is chance
    return comparisons


def continued_source(comparisons: list[Comparison]) -> int | None:
    """Returns the source that the file carries on, or None if the file is to be a source of its own.

    Of the sources from its program that it is a whole version of, this is the one that it repeats most.
    """
    candidates = [other for other in comparisons if other.is_whole and other.earlier.same_program]
    if not candidates:
        return None
    best = max(candidates, key=lambda comparison: (comparison.earlier.recognised, comparison.repeats))
    return best.earlier.source


# What is corrected?


def accepted_pairs(comparison: Comparison) -> list[Pair]:
    """Returns the pairs in which the file's copy takes the place of the source's."""
    pairing = comparison.pairing
    if comparison.is_whole:
        return pairing.same + pairing.corrected + pairing.doubtful
    if comparison.is_version:
        return pairing.same + pairing.corrected
    return comparison.identical


def has_the_same_fields(comparison: Comparison) -> bool:
    """Returns whether the file seems to be exported with the same fields as the source.

    It does if at least half of the repeated records are unchanged. Only then does a value that a record
    lacks mean that the user removed it.
    """
    if not (comparison.is_whole and comparison.earlier.same_program):
        return False
    unchanged = comparison.earlier.recognised + len(comparison.identical)
    return 2 * unchanged >= comparison.repeats


def _updated_qso(pair: Pair, file: NewFile, *, same_fields: bool) -> Qso:
    """Returns what the source is to say of a QSO after the file has said it again."""
    old = pair.old.qso
    new = pair.new.qso
    if pair.old.digest and pair.old.digest == pair.new.digest:
        return old  # it is the very same record
    if old.station != new.station or not band_and_mode_agree(old, new):
        return new  # the old place and cards belong to another QSO
    qso = new if same_fields else filled(new, old)
    unstated_cards = "".join(card for card in old.cards if card not in file.cards_stated)
    return qso._replace(cards=all_cards(new.cards, unstated_cards))


def _updated_state(old: Copy, qso: Qso) -> State:
    """Returns the state of a copy that is updated to `qso`. What the user did in the chat stands."""
    if old.state == State.EDITED:
        return State.EDITED
    if old.state == State.DELETED and is_same_qso(old.qso, qso):
        return State.DELETED
    return State.LIVE


def updated_copy(pair: Pair, file: NewFile, source: int, *, same_fields: bool) -> Copy:
    """Returns the copy that takes the place of `pair.old`, filed under `source`."""
    qso = _updated_qso(pair, file, same_fields=same_fields)
    return pair.new._replace(qso=qso, source=source, state=_updated_state(pair.old, qso))


def is_superseded(old: Copy, new: Copy) -> bool:
    """Returns whether a copy that the user has not struck out is corrected into another QSO."""
    return not old.state.struck_out and not is_same_qso(old.qso, new.qso)


def is_correction(old: Copy, updated: Copy) -> bool:
    """Returns whether the user is to be told that the file has corrected this copy."""
    return not updated.state.struck_out and contradicts(old.qso, updated.qso)


# What vanishes?


def vanishing(comparison: Comparison) -> list[Copy]:
    """Returns the copies that have left the log. They do not count until the user has decided on them."""
    if not comparison.is_whole:
        return []
    return comparison.missing


def cut_off(comparison: Comparison) -> list[Copy]:
    """Returns the few copies before or after the dates of a whole version. Their removal is offered.

    They may be a first or last QSO that the user deleted. If there are more, the file is taken to be an
    export of some dates, and nothing is returned.
    """
    in_proportion = comparison.repeats // _REPEATS_PER_OUTSIDE
    most = max(1, min(MOST_OUTSIDE, in_proportion))
    if not comparison.is_whole or len(comparison.earlier.outside) > most:
        return []
    return comparison.earlier.outside


def lost_pushes(comparison: Comparison, *, continues_a_log: bool) -> list[Copy]:
    """Returns the few pushed QSOs that the file lacks. Their removal is offered.

    A logger pushes no deletions, so this is how they show. Many missing QSOs are more likely those of
    another program.
    """
    lost = [copy for copy in comparison.lacking if copy.kind == Kind.PUSHED and copy.state == State.LIVE]
    if len(lost) > MOST_OUTSIDE:
        return []
    if continues_a_log or comparison.repeats >= len(lost):
        return lost
    return []


# The revision


def _revise_stand_in(revision: Revision, comparison: Comparison) -> None:
    """Drops the copies of an export or of pushes that the file corrects into other QSOs.

    The rest need nothing: they are joined with the file's copies, and then give way to them.
    """
    if not comparison.is_version:
        return
    for pair in comparison.pairing.corrected:
        if is_superseded(pair.old, pair.new):
            revision.dropped.append(pair.old)
            revision.corrections.append(Correction(pair.old.qso, pair.new.qso))


def _revise_log(revision: Revision, comparison: Comparison, file: NewFile, target: int) -> list[Copy]:
    """Updates an earlier log from the file, and returns the file's copies that were used for it.

    `target` is the file's own source. A whole version takes the log's copies over into it.
    """
    earlier = comparison.earlier
    source = target if comparison.is_whole else earlier.source
    same_fields = has_the_same_fields(comparison)
    pairs = accepted_pairs(comparison)
    for pair in pairs:
        updated = updated_copy(pair, file, source, same_fields=same_fields)
        revision.dropped.append(pair.old)
        revision.put.append(updated)
        if is_superseded(pair.old, updated):
            # The old form is put too, so that joining can see whether a report still holds it.
            revision.put.append(pair.old._replace(state=State.SUPERSEDED, digest=0))
        if is_correction(pair.old, updated):
            revision.corrections.append(Correction(pair.old.qso, updated.qso))

    if source != earlier.source:
        revision.move(earlier.recognised_copies, source)
    revision.set_state(vanishing(comparison), State.VANISHED)
    if earlier.source == target:
        revision.set_state(cut_off(comparison), State.OUTSIDE)
    return [pair.new for pair in pairs]


def revise(file: NewFile, sources: list[EarlierSource], new_source: Callable[[], int]) -> Revision:
    """Returns what a file changes in the earlier sources, and where its own copies go.

    A whole version takes over the sources that it repeats. Any other file becomes a source of its own,
    whose number `new_source` gives.
    """
    comparisons = compare(file, sources)
    continued = continued_source(comparisons)
    target = new_source() if continued is None else continued

    revision = Revision()
    used: set[int] = set()  # by identity, which is far quicker to hash than a copy
    for comparison in comparisons:
        if comparison.earlier.is_stand_in:
            _revise_stand_in(revision, comparison)
        else:
            used.update(map(id, _revise_log(revision, comparison, file, target)))
        lost = lost_pushes(comparison, continues_a_log=continued is not None)
        revision.set_state(lost, State.OUTSIDE)
    revision.put += [copy._replace(source=target) for copy in file.copies if id(copy) not in used]
    return revision
