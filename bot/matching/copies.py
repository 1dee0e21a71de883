"""Joins the copies of one QSO, from one file or from several sources, into one QSO.

The data is a list of groups, each holding the copies that are taken for one QSO. Every copy begins in a group
of its own. The trick is to merge the groups of the nearest two copies first, and never to let a group take a
source twice. So a confirmation goes to the nearest QSO, and to only one:

    the log   12:00         12:20
    eQSL              12:15            gives 12:00 unconfirmed, and 12:20 confirmed

Before that, the same merging within each file finds the records that a logger has written twice.

A group then becomes one QSO: its most trusted copy, with the blanks filled from the others. The result does
not depend on the order of the copies. Where two logs disagree, the later source wins.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from bot.matching.fields import adds_to_band_or_mode, band_and_mode_agree, filled, fuller
from bot.matching.sources import COUNTING_STATES, LOG_KINDS, REPORT_KINDS, Copy, CopyKey, Kind, State
from bot.radio.qso import DAY, MINUTE, Card, Qso

WITHIN_A_FILE = 2 * MINUTE
"""Two records of one file can be one QSO if their times differ by no more than this."""
BETWEEN_SOURCES = 30 * MINUTE
"""Copies from two sources can be one QSO if their times differ by no more than this."""
_MOSCOW_OFFSET = 3 * 60 * MINUTE
_NEIGHBOURS = 64
"""A copy is compared with so many of the next ones, so that a crowded minute cannot take quadratic time."""
_MOST_TRUSTED_FIRST = (*LOG_KINDS, Kind.PUSHED, *REPORT_KINDS, Kind.KEPT, Kind.EDIT, Kind.TYPED, Kind.DATED)
_FROM_THE_CHAT = (Kind.TYPED, Kind.DATED, Kind.EDIT)
_WITHOUT_TIMES = (Kind.DATED, Kind.CREDITS)
_STAND_INS = (Kind.PUSHED, Kind.KEPT, *_FROM_THE_CHAT)
"""The kinds of copy that are needed only until the user's log says the same."""
_DELETED_STATES = (State.DELETED, State.OVERRULED)

_Group = list[Copy]
_PairTest = Callable[[Copy, Copy], bool]


class Joined(NamedTuple):
    """A QSO, and the copies that it is joined from."""

    qso: Qso
    copies: list[Copy]
    """The copies that are still needed. Stand-ins that have given way to a log's copy are left out."""
    deleted: bool = False

    @property
    def edited(self) -> bool:
        """Whether it is just the old form of a QSO that the user corrected."""
        return self.deleted and all(copy.state not in _DELETED_STATES for copy in self.copies)


# Which copies are one QSO


def _on_one_day(a: Copy, b: Copy, utc_offset: int = 0) -> bool:
    return (a.qso.time + utc_offset) // DAY == (b.qso.time + utc_offset) // DAY


def _near_in_one_file(a: Copy, b: Copy) -> bool:
    if a.source != b.source or abs(a.qso.time - b.qso.time) > WITHIN_A_FILE:
        return False
    # Events begin and end at midnight, so records on its two sides stay apart: either may count.
    return _on_one_day(a, b) and _on_one_day(a, b, _MOSCOW_OFFSET)


def _from_two_sources(a: Copy, b: Copy) -> bool:
    return a.source != b.source


def _either_lacks_a_time(a: Copy, b: Copy) -> bool:
    return a.kind in _WITHOUT_TIMES or b.kind in _WITHOUT_TIMES


def _by_satellite(copy: Copy) -> bool:
    return copy.qso.setup.via == "SAT"


def _paths_agree(a: Copy, b: Copy) -> bool:
    """Returns False if a report shows that one copy is of a satellite QSO and the other of a direct one.

    LoTW always says which it was. A log, the chat or the sender of an eQSL may just leave the satellite out.
    """
    if _by_satellite(a) == _by_satellite(b):
        return True
    if a.kind not in REPORT_KINDS and b.kind not in REPORT_KINDS:
        return True
    if Kind.CREDITS in (a.kind, b.kind):
        return False
    direct = b if _by_satellite(a) else a
    is_an_eqsl = direct.kind == Kind.REPORT and direct.qso.cards == Card.EQSL
    if is_an_eqsl or direct.kind in _FROM_THE_CHAT:
        return True
    return abs(a.qso.time - b.qso.time) <= WITHIN_A_FILE  # nobody makes both kinds of QSO at once


def _made_alike(a: Copy, b: Copy) -> bool:
    return band_and_mode_agree(a.qso, b.qso) and _paths_agree(a, b)


def _near_in_two_sources(a: Copy, b: Copy) -> bool:
    if not _from_two_sources(a, b):
        return False
    if _either_lacks_a_time(a, b):
        return _on_one_day(a, b)
    return abs(a.qso.time - b.qso.time) <= BETWEEN_SOURCES


class _Member(NamedTuple):
    """A copy with the index of its group. Members sort by time."""

    time: int
    copy: Copy
    group: int


class _Link(NamedTuple):
    """Two groups that hold near copies. Links sort with the most convincing first."""

    lacks_a_time: bool
    """A time that was only made up is the last to take a partner."""
    seconds_apart: int
    inexact_fields: int
    """How many of band and mode agree without being equal."""
    number: int
    """Counts the links in order of time, so that the earlier wins a tie."""
    first_group: int
    second_group: int


def _neighbours(groups: list[_Group]) -> Iterator[tuple[_Member, _Member]]:
    """Yields the pairs of copies from different groups that are less than a day apart, the earlier first."""
    members = []
    for index, group in enumerate(groups):
        for copy in group:
            members.append(_Member(copy.qso.time, copy, index))
    members.sort()
    for following, first in enumerate(members, start=1):
        for second in members[following : following + _NEIGHBOURS]:
            if second.time - first.time >= DAY:
                break
            if first.group != second.group:
                yield first, second


def _links(groups: list[_Group], near: _PairTest) -> list[_Link]:
    """Returns a link for every two copies that could be one QSO, the most convincing first."""
    links: list[_Link] = []
    for first, second in _neighbours(groups):
        a = first.copy
        b = second.copy
        if near(a, b) and _made_alike(a, b):
            link = _Link(
                lacks_a_time=_either_lacks_a_time(a, b),
                seconds_apart=second.time - first.time,
                inexact_fields=(a.qso.band != b.qso.band) + (a.qso.mode != b.qso.mode),
                number=len(links),
                first_group=first.group,
                second_group=second.group,
            )
            links.append(link)
    return sorted(links)


def _merge_groups(groups: list[_Group], *, near: _PairTest, compatible: _PairTest) -> list[_Group]:
    """Merges the groups that hold `near` copies, the nearest first.

    Two groups are merged only if every copy of one is `compatible` with every copy of the other.
    """
    remaining = dict(enumerate(groups))
    merged_into: dict[int, int] = {}

    def present_index(index: int) -> int:
        while index in merged_into:
            index = merged_into[index]
        return index

    for link in _links(groups, near):
        first = present_index(link.first_group)
        second = present_index(link.second_group)
        if first == second:
            continue
        pairs = product(remaining[first], remaining[second])
        if all(compatible(a, b) and _made_alike(a, b) for a, b in pairs):
            remaining[first] = remaining[first] + remaining.pop(second)
            merged_into[second] = first
    return list(remaining.values())


def grouped(copies: Sequence[Copy]) -> list[_Group]:
    """Sorts one station's copies into a group for each QSO."""
    groups = [[copy] for copy in copies]
    sources = {copy.source for copy in copies}
    if len(sources) < len(copies):
        groups = _merge_groups(groups, near=_near_in_one_file, compatible=_near_in_one_file)
    if len(sources) > 1:
        groups = _merge_groups(groups, near=_near_in_two_sources, compatible=_from_two_sources)
    return groups


# What the QSO of a group says


def _trust_rank(copy: Copy) -> tuple[bool, int]:
    """Returns a sort key that puts the most trusted copies first, and those that are struck out last."""
    return copy.state.struck_out, _MOST_TRUSTED_FIRST.index(copy.kind)


def _one_per_source(copies: list[Copy]) -> list[Copy]:
    by_source: dict[int, Copy] = {}
    for copy in copies:
        earlier = by_source.get(copy.source)
        if earlier is None:
            by_source[copy.source] = copy
        else:
            by_source[copy.source] = earlier._replace(qso=fuller(earlier.qso, copy.qso))
    return list(by_source.values())


def _best_time(ranked: list[Copy]) -> int:
    """Returns the earliest time among the most trusted copies. A made-up time is the last resort."""
    timed = [copy for copy in ranked if copy.kind not in _WITHOUT_TIMES] or ranked
    best_rank = _trust_rank(timed[0])
    return min(copy.qso.time for copy in timed if _trust_rank(copy) == best_rank)


def _merged_qso(copies: list[Copy]) -> Qso:
    """Returns the most trusted copy's QSO, filled from the others.

    A correction made in the chat outranks them all in call, time, band and mode.
    """
    if len(copies) == 1:
        return copies[0].qso
    ranked = sorted(_one_per_source(copies), key=lambda copy: (_trust_rank(copy), -copy.source))
    qso = ranked[0].qso
    for copy in ranked[1:]:
        qso = filled(qso, copy.qso)
    for copy in ranked:
        if copy.kind == Kind.EDIT and not copy.state.struck_out:
            edit = copy.qso
            return qso._replace(call=edit.call, time=edit.time, band=edit.band, mode=edit.mode)
    return qso._replace(time=_best_time(ranked))


# Which copies of a group are still needed


def _says_what_the_edit_says(logged: Qso, edit: Qso) -> bool:
    return (
        logged.call == edit.call
        and logged.time // MINUTE == edit.time // MINUTE
        and logged.band == edit.band
        and logged.mode == edit.mode
    )


def _gives_way(copy: Copy, logged: Qso) -> bool:
    """Returns whether the copy is a stand-in that adds nothing to what the user's log says."""
    if copy.kind not in _STAND_INS:
        return False
    if copy.kind == Kind.EDIT:
        return _says_what_the_edit_says(logged, copy.qso)
    adds_a_card = not set(copy.qso.cards) <= set(logged.cards)
    return not adds_a_card and not adds_to_band_or_mode(logged, copy.qso)


def _with_caught_up_logs_revived(copies: list[Copy]) -> list[Copy]:
    """Makes a log's copy that the user corrected in the chat count again, once the log says the same."""
    edits = [copy.qso for copy in copies if copy.kind == Kind.EDIT and copy.state == State.LIVE]
    if not edits:
        return copies
    revived = []
    for copy in copies:
        was_edited = copy.kind in LOG_KINDS and copy.state == State.EDITED
        if was_edited and any(_says_what_the_edit_says(copy.qso, edit) for edit in edits):
            copy = copy._replace(state=State.LIVE)
        revived.append(copy)
    return revived


def _without_needless_stand_ins(copies: list[Copy], counting: list[Copy]) -> list[Copy]:
    """Leaves out the stand-ins that give way to a log. `counting` are the copies that count."""
    kinds = {copy.kind for copy in counting}
    if kinds.isdisjoint(LOG_KINDS) or kinds.isdisjoint(_STAND_INS):
        return copies
    if any(copy.state.struck_out and copy.kind not in REPORT_KINDS for copy in copies):
        return copies  # a stand-in may be all that outweighs the deletion
    logged = _merged_qso([copy for copy in counting if copy.kind not in _STAND_INS])
    return [copy for copy in copies if not _gives_way(copy, logged)]


def _superseded_as_vanished(copy: Copy) -> Copy:
    if copy.state == State.SUPERSEDED:
        return copy._replace(state=State.VANISHED)
    return copy


def _still_needed(copies: list[Copy]) -> list[Copy]:
    """Returns the copies of a group that must be kept, in the states that they are to have."""
    copies = _with_caught_up_logs_revived(copies)
    counting = [copy for copy in copies if copy.state in COUNTING_STATES]
    copies = _without_needless_stand_ins(copies, counting)
    if counting and all(copy.kind in REPORT_KINDS for copy in counting):
        # A report may only echo what the user has since corrected or deleted, so the user is asked.
        return [_superseded_as_vanished(copy) for copy in copies]
    copies = [copy for copy in copies if copy.state != State.SUPERSEDED]
    if counting:
        # Another source holds the QSO, so there is nothing to ask.
        return [copy for copy in copies if copy.state != State.VANISHED]
    return copies


def _is_deleted(copies: list[Copy]) -> bool:
    """Returns whether the user has struck the QSO out, and nothing has brought it back."""
    struck = [copy for copy in copies if copy.state.struck_out]
    if not struck:
        return False
    if any(copy.kind in _FROM_THE_CHAT and copy.state == State.LIVE for copy in copies):
        return False  # the user has entered it again
    standing = [copy for copy in copies if not copy.state.struck_out]
    struck_kinds = {copy.kind for copy in struck if copy.state != State.OVERRULED}
    if not struck_kinds:
        return all(copy.kind in REPORT_KINDS for copy in standing)
    if struck_kinds.issubset(REPORT_KINDS):
        # Striking out a report's echo does not reach a log's own copy, or one that awaits a decision.
        return not any(copy.kind in LOG_KINDS or copy.state == State.VANISHED for copy in standing)
    return True


def _joined(group: _Group) -> Joined | None:
    """Returns the QSO of a group, or None if none of its copies is needed any more."""
    copies = group
    if len(group) > 1 or group[0].state == State.SUPERSEDED:
        copies = _still_needed(group)
    if not copies:
        return None
    qso = _merged_qso(copies)
    vanished = any(copy.state == State.VANISHED for copy in copies)
    if qso.vanished != vanished:
        qso = qso._replace(vanished=vanished)
    return Joined(qso=qso, copies=copies, deleted=_is_deleted(copies))


def join(copies: Sequence[Copy]) -> list[Joined]:
    """Returns the QSOs of which these are copies. All must be with one station, under one own call."""
    qsos = []
    for group in grouped(copies):
        joined = _joined(group)
        if joined is not None:
            qsos.append(joined)
    return qsos


def restated(old: Copy, new: Copy) -> Copy:
    """Returns a source's copy after the source has said it again. New values win, and missing ones stay."""
    qso = filled(new.qso, old.qso)
    copy = new._replace(qso=qso)
    if old.state.struck_out and new.kind not in _FROM_THE_CHAT:
        copy = copy._replace(state=old.state)  # only the user brings back what the user struck out
    if qso != new.qso:
        copy = copy._replace(digest=0)  # it says more than the record that the digest stands for
    return copy


def one_per_key(copies: Iterable[Copy]) -> list[Copy]:
    """Combines the copies that have the same key: the records that one file repeats within a minute.

    A combined copy has no digest, since no single record stands for it.
    """
    by_key: dict[CopyKey, Copy] = {}
    for copy in copies:
        earlier = by_key.setdefault(copy.key, copy)
        if earlier != copy:
            by_key[copy.key] = earlier._replace(qso=fuller(earlier.qso, copy.qso), digest=0)
    return list(by_key.values())


def distinct(copies: Iterable[Copy]) -> list[Qso]:
    """Returns the QSOs of which these are copies, in order of time. They may be with any stations."""
    by_station: defaultdict[tuple[str, str], list[Copy]] = defaultdict(list)
    for copy in one_per_key(copies):
        by_station[copy.qso.station, copy.own].append(copy)
    qsos: list[Qso] = []
    for station_copies in by_station.values():
        qsos += [joined.qso for joined in join(station_copies)]
    return sorted(qsos, key=lambda qso: (qso.time, qso))


def fold(qsos: Iterable[Qso]) -> list[Qso]:
    """Returns the distinct QSOs of one file, in order of time."""
    return distinct(map(Copy, qsos))
