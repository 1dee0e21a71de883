"""Pairs the copies of an earlier log with the records of a new file that took their place.

The copies that have no partner yet are kept in two lists, the old and the new. A series of passes, from the
surest likeness to the weakest, each takes its pairs out of both. So a weak likeness cannot claim a record
that has a better partner.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from typing import NamedTuple

from bot.matching.copies import BETWEEN_SOURCES
from bot.matching.fields import band_and_mode_agree
from bot.matching.sources import Copy, RecordKey
from bot.radio.qso import DAY, MINUTE, Qso, moment

_MOST_CANDIDATES = 64
"""An old copy is compared with so many new ones in a pass, so that no file can take quadratic time."""
_ZONE_STEP = 30 * MINUTE
_WIDEST_ZONE = 14 * 60 * MINUTE
_FEWEST_SHIFTED = 3
"""With fewer QSOs that have moved by the same hours, it may be chance."""
_LONG_CALL = 6
"""In a call of this length two letters may be miscopied, and in a shorter call only one."""


class Pair(NamedTuple):
    old: Copy
    new: Copy

    @property
    def is_of_one_minute(self) -> bool:
        return self.old.qso.time // MINUTE == self.new.qso.time // MINUTE


@dataclass
class Pairing:
    """The outcome of pairing one earlier source with a file."""

    same: list[Pair]
    """The pairs with the same station, minute, band and mode. Their other fields may differ."""
    unpaired_old: list[Copy]
    unpaired_new: list[Copy]
    corrected: list[Pair] = field(default_factory=list)
    """The pairs in which the time, the band or mode, or a letter or two of the call has changed."""
    zone_corrected: bool = False
    """Whether most of the log has moved by the same hours. Those pairs are among `corrected`."""
    doubtful: list[Pair] = field(default_factory=list)
    """The pairs that are the same but for quite another call, or for the date. They may be two QSOs."""


def is_same_qso(old: Qso, new: Qso) -> bool:
    """Returns whether the two are so alike that, coming from two sources, they would be joined."""
    near = abs(old.time - new.time) <= BETWEEN_SOURCES
    return near and old.station == new.station and band_and_mode_agree(old, new)


def wrong_letters(old: Qso, new: Qso) -> int:
    """Returns how many characters of the longer call the other one lacks."""
    blocks = SequenceMatcher(None, old.station, new.station).get_matching_blocks()
    letters_in_common = sum(block.size for block in blocks)
    return max(len(old.station), len(new.station)) - letters_in_common


def is_miscopied(old: Qso, new: Qso) -> bool:
    """Returns whether band and mode agree and the calls differ by only a letter or two."""
    if not band_and_mode_agree(old, new):
        return False
    most_wrong = 2 if max(len(old.station), len(new.station)) >= _LONG_CALL else 1
    return wrong_letters(old, new) <= most_wrong


class _Candidate(NamedTuple):
    """A possible pair. Candidates sort with the nearest in time first."""

    seconds_apart: int
    old: Copy
    new: Copy


def _take_pairs(
    pairing: Pairing, shared: Callable[[Qso], Hashable], fits: Callable[[Qso, Qso], bool]
) -> list[Pair]:
    """Makes one pass, and removes the pairs that it finds from the unpaired copies.

    Two copies can be a pair if they have the same own call and the same `shared` value, and pass `fits`.
    They are paired one to one, the nearest in time first.
    """
    new_by_value = defaultdict(list)
    for new in pairing.unpaired_new:
        new_by_value[new.own, shared(new.qso)].append(new)
    candidates = []
    for old in pairing.unpaired_old:
        for new in new_by_value.get((old.own, shared(old.qso)), [])[:_MOST_CANDIDATES]:
            if fits(old.qso, new.qso):
                candidates.append(_Candidate(abs(old.qso.time - new.qso.time), old, new))

    pairs = []
    taken: set[int] = set()  # by identity, which is far quicker to hash than a copy
    for candidate in sorted(candidates):
        both = (id(candidate.old), id(candidate.new))
        if taken.isdisjoint(both):
            pairs.append(Pair(candidate.old, candidate.new))
            taken.update(both)
    pairing.unpaired_old = [copy for copy in pairing.unpaired_old if id(copy) not in taken]
    pairing.unpaired_new = [copy for copy in pairing.unpaired_new if id(copy) not in taken]
    return pairs


def _same_in_any_zone(qso: Qso) -> Hashable:
    """Returns the parts of a QSO that a change of time zone leaves alone."""
    return qso.station, qso.band, qso.mode, qso.time % _ZONE_STEP


def _same_on_any_date(qso: Qso) -> Hashable:
    """Returns the station and the time of day, which a change of date leaves alone."""
    return qso.station, qso.time % DAY // MINUTE


def _zone_shift(pairing: Pairing, unmoved: int) -> int:
    """Returns the seconds by which most of the log has moved, or 0 if its time zone was not corrected.

    `unmoved` is the number of QSOs that have kept their times.
    """
    new_times = defaultdict(list)
    for new in pairing.unpaired_new:
        new_times[_same_in_any_zone(new.qso)].append(new.qso.time)
    shifts: Counter[int] = Counter()
    for old in pairing.unpaired_old:
        for time in new_times.get(_same_in_any_zone(old.qso), [])[:_MOST_CANDIDATES]:
            shifts[time - old.qso.time] += 1
    if not shifts:
        return 0
    [(shift, moved)] = shifts.most_common(1)
    is_a_zone = _ZONE_STEP < abs(shift) <= _WIDEST_ZONE
    is_most_of_the_log = 2 * moved > len(pairing.unpaired_old) + unmoved
    if is_a_zone and is_most_of_the_log and moved >= _FEWEST_SHIFTED:
        return shift
    return 0


def _pair_the_changed(pairing: Pairing, unmoved: int) -> None:
    """Runs the passes that find the QSOs whose station, time, band or mode has changed."""
    if shift := _zone_shift(pairing, unmoved):
        pairing.corrected += _take_pairs(
            pairing, _same_in_any_zone, lambda old, new: new.time - old.time == shift
        )
        pairing.zone_corrected = bool(pairing.corrected)
    # The time is a little different.
    pairing.corrected += _take_pairs(pairing, lambda qso: qso.station, is_same_qso)
    # The band or the mode is different.
    pairing.corrected += _take_pairs(
        pairing, lambda qso: (qso.station, qso.time // MINUTE), lambda old, new: True
    )
    # The call is a little different.
    pairing.corrected += _take_pairs(pairing, lambda qso: qso.time // MINUTE, is_miscopied)
    # The call is quite another.
    pairing.doubtful += _take_pairs(pairing, lambda qso: qso.time, band_and_mode_agree)
    # The date is different, and the time of day is not.
    pairing.doubtful += _take_pairs(pairing, _same_on_any_date, band_and_mode_agree)


def _is_redated(old: Qso, new: Qso) -> bool:
    """Returns whether a QSO from beyond a file's dates can be one of the file's with its date corrected.

    One from before the file must differ in the year alone. An export of the last few weeks also lacks
    earlier QSOs, and a net meets at the same time of day.
    """
    if not band_and_mode_agree(old, new):
        return False
    return old.time > new.time or f"{moment(old.time):%m%d}" == f"{moment(new.time):%m%d}"


def pair_redated(outside: list[Copy], unpaired_new: list[Copy]) -> list[Pair]:
    """Pairs the copies that lie beyond a file's dates with the records that give them another date."""
    if not outside:
        return []
    pairing = Pairing(same=[], unpaired_old=outside, unpaired_new=unpaired_new)
    return _take_pairs(pairing, _same_on_any_date, _is_redated)


def pair_copies(
    old_copies: list[Copy], new_by_key: Mapping[RecordKey, Copy], unmatched: list[Copy], recognised: int
) -> Pairing:
    """Pairs an earlier source's copies with those of a new file.

    `new_by_key` has all the file's copies, and `unmatched` those whose key is in no earlier source: only
    they can be a changed form of another QSO. `recognised` counts the source's records that the file repeats
    to the byte, which are in none of the arguments.
    """
    pairing = Pairing(same=[], unpaired_old=[], unpaired_new=list(unmatched))
    for old in old_copies:
        new = new_by_key.get(old.record_key)
        if new is None:
            pairing.unpaired_old.append(old)
        else:
            pairing.same.append(Pair(old, new))
    if pairing.unpaired_old and pairing.unpaired_new:
        _pair_the_changed(pairing, unmoved=recognised + len(pairing.same))
    return pairing
