"""Whether a file is a new version of an earlier log, and what it then corrects or lacks."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from itertools import chain
from typing import NamedTuple

from bot.matching.copies import BETWEEN_SOURCES, filled, same_slot
from bot.matching.filters import looks_filtered
from bot.matching.sources import Copy, Kind, State
from bot.radio.modes import is_vaguer
from bot.radio.qso import DAY, Qso, all_cards

MOST_OUTSIDE = 3
_MOST_CANDIDATES = 64
_HALF_HOUR, _WIDEST_ZONE = 1800, 14 * 3600


class Pair(NamedTuple):
    old: Copy
    new: Copy


class Correction(NamedTuple):
    old: Qso
    new: Qso


@dataclass
class Earlier:
    """A source from the same program, over the dates of the new file."""

    source: int
    open_to_more: bool
    """False if its program was not recorded: it hands its copies over, and takes none."""
    recognised: int = 0
    """Its records that the file repeats to the byte."""
    repeated: list[Copy] = field(default_factory=list)
    """Those records, unless it is the source with most of them: that one's are never loaded."""
    others: list[Copy] = field(default_factory=list)
    outside: list[Copy] = field(default_factory=list)
    """Its copies on other dates, up to one more than MOST_OUTSIDE."""
    is_export: bool = False
    """The bot's own, sent back, or loggers' uploads. A log corrects it, and makes none of it vanish."""


@dataclass
class NewFile:
    copies: list[Copy]
    """Of the records that were not recognised."""
    recognised: Callable[[], Iterable[Copy]]
    one_day: bool
    cards_stated: str


@dataclass
class Revision:
    """What a file changes in the sources."""

    dropped: list[Copy] = field(default_factory=list)
    put: list[Copy] = field(default_factory=list)
    corrections: dict[Correction, None] = field(default_factory=dict)


@dataclass
class _Comparison:
    earlier: Earlier
    same: list[Pair]
    """In the same minute, with the same station, band and mode."""
    corrected: list[Pair] = field(default_factory=list)
    renamed: list[Pair] = field(default_factory=list)
    """The same but for quite another call, or for the date."""
    shifted: list[Pair] = field(default_factory=list)
    """Those of `corrected` that have all moved by the same hours."""
    missing: list[Copy] = field(default_factory=list)
    is_version: bool = False
    is_whole: bool = False
    """A version that is no excerpt, so that what it lacks has left the log."""

    @property
    def repeats(self) -> int:
        return self.earlier.recognised + len(self.same) + len(self.corrected)


def _place(copy: Copy) -> object:
    return copy._replace(source=0).key


def _pair(
    olds: list[Copy], news: list[Copy], bucket: Callable[[Copy], object], fits: Callable[[Qso, Qso], bool]
) -> list[Pair]:
    """One to one and nearest first. The copies that are paired leave the two lists."""
    buckets = defaultdict(list)
    for new in news:
        buckets[new.own, bucket(new)].append(new)
    candidates = []
    for old in olds:
        for new in buckets.get((old.own, bucket(old)), [])[:_MOST_CANDIDATES]:
            if fits(old.qso, new.qso):
                candidates.append((abs(old.qso.time - new.qso.time), old, new))
    pairs, taken = [], set[int]()
    for _, old, new in sorted(candidates):
        if id(old) not in taken and id(new) not in taken:
            pairs.append(Pair(old, new))
            taken |= {id(old), id(new)}
    olds[:], news[:] = ([copy for copy in copies if id(copy) not in taken] for copies in (olds, news))
    return pairs


def _retimed(old: Qso, new: Qso) -> bool:
    return same_slot(old, new) and abs(old.time - new.time) <= BETWEEN_SOURCES


def _misspelt(old: Qso, new: Qso) -> bool:
    """As a call that was miscopied: a letter or two differ."""
    alike = sum(block.size for block in SequenceMatcher(None, old.station, new.station).get_matching_blocks())
    longest = max(len(old.station), len(new.station))
    return same_slot(old, new) and longest - alike <= (1 if longest < 6 else 2)


def _shifted(olds: list[Copy], news: list[Copy], unchanged: int) -> list[Pair]:
    """If most of a log has moved by the same hours, its time zone was corrected."""

    def slot(copy: Copy) -> object:
        return copy.qso.station, copy.qso.band, copy.qso.mode, copy.qso.time % _HALF_HOUR

    times = defaultdict(list)
    for new in news:
        times[slot(new)].append(new.qso.time)
    moves = Counter(
        time - old.qso.time for old in olds for time in times.get(slot(old), [])[:_MOST_CANDIDATES]
    )
    for move, count in moves.most_common(1):
        if _HALF_HOUR < abs(move) <= _WIDEST_ZONE and count >= 3 and 2 * count > len(olds) + unchanged:
            return _pair(olds, news, slot, lambda old, new: new.time - old.time == move)  # noqa: B023
    return []


def _compare(
    earlier: Earlier, file: NewFile, by_place: dict[object, Copy], unmatched: list[Copy]
) -> _Comparison:
    found = _Comparison(
        earlier, [Pair(old, new) for old in earlier.others if (new := by_place.get(_place(old)))]
    )
    olds, news = [old for old in earlier.others if _place(old) not in by_place], list(unmatched)
    if olds and news:
        found.shifted = _shifted(olds, news, earlier.recognised + len(found.same))
        found.corrected += found.shifted
        found.corrected += _pair(olds, news, lambda c: c.qso.station, _retimed)
        found.corrected += _pair(olds, news, lambda c: (c.qso.station, c.qso.time // 60), lambda *_: True)
        found.corrected += _pair(olds, news, lambda c: c.qso.time // 60, _misspelt)
        found.renamed = _pair(olds, news, lambda c: c.qso.time, same_slot)
        found.renamed += _pair(olds, news, lambda c: (c.qso.station, c.qso.time % DAY // 60), same_slot)
    found.missing = [old for old in olds if old.state in (State.LIVE, State.OUTSIDE)]
    if not found.repeats or _only_one_is_a_contest_log(found, file):
        return found
    lacking = [*found.missing, *(pair.old for pair in found.renamed)]
    filtered = looks_filtered(found.missing, chain(file.copies, file.recognised()))
    found.is_version = found.repeats > (
        len(news) if filtered and len(lacking) >= found.repeats else len(lacking)
    )
    found.is_whole = found.is_version and not filtered and not (file.one_day and earlier.outside)
    return found


def _only_one_is_a_contest_log(found: _Comparison, file: NewFile) -> bool:
    """A contest log and the everyday log are two sources of the same QSOs, and only one marks the contest."""
    earlier, pairs = found.earlier, [*found.same, *found.corrected]
    if earlier.recognised or any(
        bool(old.qso.setup.contest) == bool(new.qso.setup.contest) for old, new in pairs
    ):
        return False
    return any(
        all(c.qso.setup.contest for c in side) for side in (file.copies, earlier.others + earlier.outside)
    )


def _contradicts(old: Qso, new: Qso) -> bool:
    """Whether something that can change a score is now different, and not merely more exact."""
    values = [
        (old.call, new.call),
        (old.time // 60, new.time // 60),
        (old.band, new.band),
        ("" if is_vaguer(old.mode, new.mode) else old.mode, new.mode),
        *zip(old.there, new.there, strict=True),
        (old.grid[:4], new.grid[:4]),
        (old.setup.contest, new.setup.contest),
        (old.setup.via, new.setup.via),
    ]
    return any(was and was != now for was, now in values) or not set(old.cards) <= set(new.cards)


def _updated(old: Copy, new: Copy, file: NewFile, *, same_fields: bool) -> Qso:
    """A value that the new record lacks was removed only if both files have the `same_fields`."""
    if old.digest and old.digest == new.digest:
        return old.qso
    if old.qso.station != new.qso.station or not same_slot(old.qso, new.qso):
        return new.qso
    unstated = "".join(card for card in old.qso.cards if card not in file.cards_stated)
    qso = new.qso if same_fields else filled(new.qso, old.qso)
    return qso._replace(cards=all_cards(new.qso.cards, unstated))


def _apply(found: _Comparison, file: NewFile, target: int, revision: Revision) -> list[Copy]:
    """Gives the file's copies that have found their place."""
    earlier, pairs = found.earlier, [pair for pair in found.same if pair.old.qso == pair.new.qso]
    if earlier.is_export:
        for old, new in found.corrected if found.is_version else ():
            if not old.state.struck_out and not (
                old.qso.station == new.qso.station and _retimed(old.qso, new.qso)
            ):
                revision.dropped.append(old)
                revision.corrections[Correction(old.qso, new.qso)] = None
        return []
    same_fields = (
        found.is_whole and earlier.open_to_more and 2 * (earlier.recognised + len(pairs)) >= found.repeats
    )
    if found.is_version:
        pairs = [*found.same, *found.corrected, *(found.renamed if found.is_whole else [])]
    for old, new in pairs:
        qso = _updated(old, new, file, same_fields=same_fields)
        same_qso = qso.station == old.qso.station and _retimed(old.qso, qso)
        stays_out = old.state == State.EDITED or (old.state == State.DELETED and same_qso)
        source = target if found.is_whole else old.source
        revision.dropped.append(old)
        revision.put.append(
            new._replace(qso=qso, source=source, state=old.state if stays_out else State.LIVE)
        )
        if not (same_qso or old.state.struck_out):
            revision.put.append(old._replace(state=State.SUPERSEDED, digest=0))
        if _contradicts(old.qso, qso) and not stays_out:
            revision.corrections[Correction(old.qso, qso)] = None
    if found.is_whole:
        moved = [] if earlier.source == target else earlier.repeated
        few = max(1, min(MOST_OUTSIDE, found.repeats // 20))
        outside = earlier.outside if earlier.source == target and len(earlier.outside) <= few else []
        revision.dropped += [*moved, *found.missing, *outside]
        revision.put += [copy._replace(source=target) for copy in moved]
        revision.put += [copy._replace(state=State.VANISHED) for copy in found.missing]
        revision.put += [copy._replace(state=State.OUTSIDE) for copy in outside]
    return [new for _, new in pairs]


def _offer_lost_pushes(found: _Comparison, revision: Revision, *, is_whole_log: bool) -> None:
    """A logger uploads no deletions. Many missing QSOs are more likely those of another program."""
    lacking = [*found.missing, *(pair.old for pair in found.renamed)]
    lost = [copy for copy in lacking if (copy.kind, copy.state) == (Kind.PUSHED, State.LIVE)]
    if len(lost) <= MOST_OUTSIDE and (is_whole_log or found.repeats >= len(lost)):
        revision.dropped += lost
        revision.put += [copy._replace(state=State.OUTSIDE) for copy in lost]


def revise(file: NewFile, earlier: list[Earlier], new_source: Callable[[], int]) -> Revision:
    """A whole version takes over the sources that it repeats. Any other file becomes a source of its own."""
    by_place = {_place(copy): copy for copy in file.copies}
    known = Counter(_place(old) for each in earlier for old in each.others)
    unmatched = [copy for place, copy in by_place.items() if place not in known]
    comparisons = [_compare(each, file, by_place, unmatched) for each in earlier]
    if not any(each.earlier.recognised or each.same or each.shifted for each in comparisons):
        comparisons = []  # with no QSO in common, a likeness is chance
    wholes = [each for each in comparisons if each.is_whole and each.earlier.open_to_more]
    best = max(wholes, key=lambda each: (each.earlier.recognised, each.repeats), default=None)
    target, revision, placed = best.earlier.source if best else new_source(), Revision(), set[int]()
    for comparison in comparisons:
        placed.update(map(id, _apply(comparison, file, target, revision)))
        _offer_lost_pushes(comparison, revision, is_whole_log=best is not None)
    revision.put += [copy._replace(source=target) for copy in file.copies if id(copy) not in placed]
    return revision
