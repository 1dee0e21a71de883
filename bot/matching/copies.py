"""Copies of one QSO, from one file or from several sources, joined into one.

The result does not depend on the order of the copies. Where two logs disagree, the later source wins.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, TypeVar

from bot.matching.sources import Copy, Kind, State
from bot.radio.modes import is_vaguer
from bot.radio.qso import DAY, Qso, Setup, Site, all_cards

_T = TypeVar("_T", Site, Setup)
WITHIN_A_FILE = 2 * 60
BETWEEN_SOURCES = 30 * 60
_MOSCOW = 3 * 3600
_NEIGHBOURS = 64
"""A copy is compared with so many of the next ones, so that a crowded minute cannot take quadratic time."""
_BY_TRUST = (Kind.LOG, Kind.PUSHED, Kind.REPORT, Kind.KEPT, Kind.EDIT, Kind.TYPED, Kind.DATED)
_STAND_INS = (Kind.PUSHED, Kind.KEPT, Kind.TYPED, Kind.DATED, Kind.EDIT)


class Joined(NamedTuple):
    qso: Qso
    copies: list[Copy]
    """Without those that have given way to a log's own."""
    deleted: bool = False

    @property
    def edited(self) -> bool:
        """Whether it is just the old form of a QSO that the user corrected."""
        return self.deleted and all(copy.state != State.DELETED for copy in self.copies)


def same_slot(a: Qso, b: Qso) -> bool:
    """Whether band and mode agree, as far as each of the two gives them."""
    same_band = a.band == b.band or not (a.band and b.band)
    return same_band and (a.mode == b.mode or is_vaguer(a.mode, b.mode) or is_vaguer(b.mode, a.mode))


def _in_one_file(a: Copy, b: Copy) -> bool:
    """Events begin and end at midnight, so records on its two sides stay apart: either may count."""
    first, second = a.qso.time, b.qso.time
    near = a.source == b.source and abs(first - second) <= WITHIN_A_FILE
    return near and all((first + shift) // DAY == (second + shift) // DAY for shift in (0, _MOSCOW))


def _in_two_sources(a: Copy, b: Copy) -> bool:
    if Kind.DATED in (a.kind, b.kind):
        return a.source != b.source and a.qso.time // DAY == b.qso.time // DAY
    return a.source != b.source and abs(a.qso.time - b.qso.time) <= BETWEEN_SOURCES


def _pair_up(
    groups: list[list[Copy]], near: Callable[[Copy, Copy], bool], *, one_each: bool
) -> list[list[Copy]]:
    """Merge the groups that hold copies which are `near`, the nearest first."""
    flat = sorted(
        ((copy, at) for at, group in enumerate(groups) for copy in group), key=lambda c: (c[0].qso.time, c[0])
    )
    pairs: list[tuple[object, int, int, int]] = []
    for place, (a, first) in enumerate(flat):
        for b, second in flat[place + 1 : place + 1 + _NEIGHBOURS]:
            if b.qso.time - a.qso.time >= DAY:
                break
            if first != second and near(a, b) and same_slot(a.qso, b.qso):
                inexact = (a.qso.band != b.qso.band) + (a.qso.mode != b.qso.mode)
                # A time that was only made up is the last to take a partner.
                distance = (Kind.DATED in (a.kind, b.kind), b.qso.time - a.qso.time, inexact)
                pairs.append((distance, len(pairs), first, second))
    merged_into = list(range(len(groups)))
    for _, _, first, second in sorted(pairs):
        while merged_into[first] != first:
            first = merged_into[first]
        while merged_into[second] != second:
            second = merged_into[second]
        crossings = [(a, b) for a in groups[first] for b in groups[second]]
        fit = all(
            same_slot(a.qso, b.qso) and (a.source != b.source if one_each else near(a, b))
            for a, b in crossings
        )
        if first != second and fit:
            groups[first], merged_into[second] = groups[first] + groups[second], first
    return [group for at, group in enumerate(groups) if merged_into[at] == at]


def _fuller(a: Any, b: Any) -> Any:
    if a == b:
        return a
    if isinstance(a, tuple):
        return type(a)(*map(_fuller, a, b))
    return max(a, b, key=lambda value: (len(value), value)) if isinstance(a, str) else max(a, b)


def fuller(a: Qso, b: Qso) -> Qso:
    """Two records of one file, of which neither is the newer: the longer value wins, and the earlier time."""
    band, mode = _exact_slot([a, b])
    both: Qso = _fuller(a, b)
    return both._replace(time=min(a.time, b.time), band=band, mode=mode, cards=all_cards(a.cards, b.cards))


def _exact_slot(qsos: Sequence[Qso]) -> tuple[str, str]:
    mode = qsos[0].mode
    for qso in qsos:
        mode = qso.mode if is_vaguer(mode, qso.mode) else mode
    return next((qso.band for qso in qsos if qso.band), ""), mode


def _first_given(first: Iterable[Any], second: Iterable[Any]) -> list[Any]:
    return [a or b for a, b in zip(first, second, strict=True)]


def _either(first: _T, second: _T) -> _T:
    return first if first == second else type(first)(*_first_given(first, second))


def _filled_site(site: Site, other: Site) -> Site:
    """A place in another region or country is not filled in: it would outrank the better source."""
    region, other_region = (each.district[:2] or each.state for each in (site, other))
    if (region and other_region and region != other_region) or (
        site.dxcc and other.dxcc not in (0, site.dxcc)
    ):
        return site
    return _either(site, other)


def filled(qso: Qso, other: Qso) -> Qso:
    """`qso`, with whatever it lacks taken from `other`."""
    band, mode = _exact_slot([qso, other])
    there = (
        (other.there, qso.there)
        if other.there.vouched and not qso.there.vouched
        else (qso.there, other.there)
    )
    return qso._replace(
        band=band,
        mode=mode,
        freq=qso.freq or other.freq,
        rst_sent=qso.rst_sent or other.rst_sent,
        rst_rcvd=qso.rst_rcvd or other.rst_rcvd,
        there=_filled_site(*there),
        setup=_either(qso.setup, other.setup)._replace(here=_filled_site(qso.setup.here, other.setup.here)),
        grid=other.grid
        if other.grid.startswith(qso.grid) or (other.grid and other.there.vouched)
        else qso.grid,
        cards=all_cards(qso.cards, other.cards),
    )


def _merged(copies: list[Copy]) -> Qso:
    by_source: dict[int, Copy] = {}
    for copy in copies:
        held = by_source.get(copy.source)
        by_source[copy.source] = held._replace(qso=fuller(held.qso, copy.qso)) if held else copy

    def trust(copy: Copy) -> tuple[bool, int]:
        return copy.state.struck_out, _BY_TRUST.index(copy.kind)

    ranked = sorted(by_source.values(), key=lambda copy: (trust(copy), -copy.source))
    qso = ranked[0].qso
    for copy in ranked[1:]:
        qso = filled(qso, copy.qso)
    for copy in ranked:
        if copy.kind == Kind.EDIT and not copy.state.struck_out:
            return qso._replace(
                call=copy.qso.call, time=copy.qso.time, band=copy.qso.band, mode=copy.qso.mode
            )
    timed = [copy for copy in ranked if copy.kind != Kind.DATED] or ranked
    return qso._replace(time=min(copy.qso.time for copy in timed if trust(copy) == trust(timed[0])))


def _gives_way(copy: Copy, logged: Qso) -> bool:
    """Whether a stand-in says nothing that the user's log does not say now."""
    qso = copy.qso
    if copy.kind == Kind.EDIT:
        return (qso.call, qso.time // 60, qso.band, qso.mode) == (
            logged.call,
            logged.time // 60,
            logged.band,
            logged.mode,
        )
    as_exact = _exact_slot([logged, qso]) == (logged.band, logged.mode)
    return copy.kind in _STAND_INS and as_exact and set(qso.cards) <= set(logged.cards)


def _caught_up(copies: list[Copy]) -> list[Copy]:
    """A log's copy that the user corrected in the chat counts again once it says the same."""
    edits = [copy for copy in copies if copy.kind == Kind.EDIT and copy.state == State.LIVE]
    return [
        copy._replace(state=State.LIVE)
        if (copy.kind, copy.state) == (Kind.LOG, State.EDITED) and any(_gives_way(e, copy.qso) for e in edits)
        else copy
        for copy in copies
    ]


def _still_needed(copies: list[Copy]) -> list[Copy]:
    present = [copy for copy in copies if copy.state in (State.LIVE, State.OUTSIDE)]
    kinds = {copy.kind for copy in present}
    struck = any(copy.state.struck_out and copy.kind != Kind.REPORT for copy in copies)
    if Kind.LOG in kinds and not struck and not kinds.isdisjoint(_STAND_INS):
        logged = _merged([copy for copy in present if copy.kind not in _STAND_INS])
        copies = [copy for copy in copies if not _gives_way(copy, logged)]
    if kinds == {Kind.REPORT}:  # a report may only echo what the user has since corrected or deleted
        return [c._replace(state=State.VANISHED) if c.state == State.SUPERSEDED else c for c in copies]
    left = (State.SUPERSEDED, State.VANISHED) if present else (State.SUPERSEDED,)
    return [copy for copy in copies if copy.state not in left]


def _joined(copies: list[Copy]) -> Joined:
    """It has no copies if none is needed any more."""
    first = copies[0]
    if len(copies) > 1 or first.state == State.SUPERSEDED:
        copies = _still_needed(_caught_up(copies))
    if not copies:
        return Joined(first.qso, [])
    live = {copy.kind for copy in copies if copy.state == State.LIVE}
    struck = {copy.kind for copy in copies if copy.state.struck_out}
    vanished = any(copy.state == State.VANISHED for copy in copies)
    if struck == {Kind.REPORT} and (vanished or Kind.LOG in {copy.kind for copy in copies}):
        struck = set()
    said_again = not live.isdisjoint((Kind.EDIT, Kind.TYPED, Kind.DATED))
    qso = copies[0].qso if len(copies) == 1 else _merged(copies)
    if qso.vanished != vanished:
        qso = qso._replace(vanished=vanished)
    return Joined(qso, copies, bool(struck) and not said_again)


def join(copies: Sequence[Copy]) -> list[Joined]:
    """The QSOs of which these are copies. All are with one station, under one own call."""
    if len(copies) == 1 and copies[0].state != State.SUPERSEDED:
        return [_joined(list(copies))]
    groups = [[copy] for copy in copies]
    sources = len({copy.source for copy in copies})
    if sources < len(copies):
        groups = _pair_up(groups, _in_one_file, one_each=False)
    if sources > 1:
        groups = _pair_up(groups, _in_two_sources, one_each=True)
    return [joined for group in groups if (joined := _joined(group)).copies]


def restated(old: Copy, new: Copy) -> Copy:
    """Returns a source's copy after the source has said it again. New values win, and missing ones stay."""
    qso = filled(new.qso, old.qso)
    state = new.state
    if old.state.struck_out and new.kind not in (Kind.TYPED, Kind.DATED, Kind.EDIT):
        state = old.state
    digest = new.digest if qso == new.qso else 0
    return new._replace(qso=qso, state=state, digest=digest)


def one_a_key(copies: Iterable[Copy]) -> list[Copy]:
    """With the records that one file repeats within a minute made one, which no digest then stands for."""
    found: dict[object, Copy] = {}
    for copy in copies:
        held = found.setdefault(copy.key, copy)
        if held != copy:
            found[copy.key] = held._replace(qso=fuller(held.qso, copy.qso), digest=0)
    return list(found.values())


def distinct(copies: Iterable[Copy]) -> list[Qso]:
    """The QSOs of which these are copies, in order of time."""
    stations: defaultdict[tuple[str, str], list[Copy]] = defaultdict(list)
    for copy in one_a_key(copies):
        stations[copy.qso.station, copy.own].append(copy)
    qsos = [each.qso for station in stations.values() for each in join(station)]
    return sorted(qsos, key=lambda qso: (qso.time, qso))


def fold(qsos: Iterable[Qso]) -> list[Qso]:
    """The distinct QSOs of one file, in order of time."""
    return distinct(map(Copy, qsos))
