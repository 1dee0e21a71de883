"""Works out which rows one station is to have in the `qsos` table after a change. There is no SQL here.

The table holds both the copies and the QSOs that are derived from them. Most QSOs have a single copy, so one
visible row serves as both. Where there are several, they are hidden, and a visible row with the source
DERIVED holds what they are joined into. A deleted QSO has only hidden rows.

    source   time    cards   hidden
    1        12:00           yes       the log's copy
    2        12:03   l       yes       LoTW's copy
    0        12:00   l       no        the QSO

So whoever reads a log takes the visible rows, and joins nothing.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from bot.matching.copies import Joined, join, one_per_key, restated
from bot.matching.echoes import LEAVING_STATES, settle_echoes
from bot.matching.fields import band_and_mode_agree
from bot.matching.sources import LOG_KINDS, Copy, CopyKey, Kind, State
from bot.radio.qso import Qso
from bot.storage.qsos.rows import DERIVED

THIS_IMPORT = -1
"""Stands for the import's id, which is not known until it is written."""
_SINGLE_QSO_KINDS = (Kind.PUSHED, Kind.TYPED, Kind.DATED)


class Row(NamedTuple):
    """A row of the `qsos` table."""

    copy: Copy
    hidden: bool

    @property
    def qso(self) -> Qso:
        """The QSO that the row shows if it is visible."""
        return self.copy.qso._replace(vanished=self.copy.state == State.VANISHED)


Rows = dict[CopyKey, Row]


@dataclass
class StationChange:
    """What is stored for one station under one own call, and what is to change in it."""

    stored: Rows = field(default_factory=dict)
    dropped: set[CopyKey] = field(default_factory=set)
    put: list[Copy] = field(default_factory=list)
    current_sources: set[int] = field(default_factory=set)
    """The sources that say just what the uploaded file says."""


class GivenWay(NamedTuple):
    """A pushed or typed copy that is not stored, because a log has its QSO already."""

    copy: Copy
    to_import: int
    """The import that wrote the log's copy. Undoing that one must bring this copy in."""


@dataclass
class Derived:
    """The rows that a station is to have, and what was noticed in making them."""

    rows: Rows = field(default_factory=dict)
    superseded: int = 0
    """The number of old forms of corrected QSOs that stay because a report still holds them."""
    left_deleted: int = 0
    """The number of QSOs that came again after the user had deleted them."""
    given_way: list[GivenWay] = field(default_factory=list)


def _last_changed_by(copy: Copy, stored: Row | None) -> int:
    """Returns the import that a copy which is put is to be marked with.

    A copy that says nothing new keeps its mark, so that nothing need be kept for undoing it.
    """
    if stored is None or stored.copy.qso != copy.qso or stored.copy.state != copy.state:
        return THIS_IMPORT
    if copy.state == State.OUTSIDE:
        return THIS_IMPORT  # its removal is offered again, and the offer finds it by the import's id
    return stored.copy.changed_by


def _copies_after(change: StationChange, *, restoring: bool) -> dict[CopyKey, Copy]:
    """Returns the station's copies after the dropping and the putting, and before they are joined."""
    copies = {}
    for key, row in change.stored.items():
        if row.copy.source != DERIVED and key not in change.dropped:
            copies[key] = row.copy
    for copy in one_per_key(change.put):
        key = copy.key
        if key in copies:
            copy = restated(copies[key], copy)
        if not restoring:
            copy = copy._replace(changed_by=_last_changed_by(copy, change.stored.get(key)))
        copies[key] = copy
    leaving = {copy.key for copy in change.put if copy.state in LEAVING_STATES}
    if leaving and not restoring:
        for copy in settle_echoes(list(copies.values()), leaving, change.current_sources):
            copies[copy.key] = copy._replace(changed_by=THIS_IMPORT)
    return copies


def _logged_copy(qso: Qso, rows: Rows) -> Copy | None:
    """Returns the copy from a log that is nearest to a QSO and may be of it."""
    copies = [row.copy for row in rows.values() if row.copy.source != DERIVED]
    logged = [copy for copy in copies if copy.kind in LOG_KINDS and band_and_mode_agree(copy.qso, qso)]
    return min(logged, key=lambda copy: abs(copy.qso.time - qso.time), default=None)


def _given_way(change: StationChange, rows: Rows) -> list[GivenWay]:
    """Returns the single QSOs that are new, and yet are not among the station's new `rows`."""
    given_way = []
    for copy in change.put:
        if copy.kind not in _SINGLE_QSO_KINDS or copy.key in rows or copy.key in change.stored:
            continue
        if logged := _logged_copy(copy.qso, rows):
            given_way.append(GivenWay(copy, to_import=logged.changed_by))
    return given_way


def _derived_row(joined: Joined) -> Row:
    """Returns the visible row of a QSO that has several copies."""
    copy = Copy(
        qso=joined.qso._replace(vanished=False),
        source=DERIVED,
        state=State.VANISHED if joined.qso.vanished else State.LIVE,
        own=joined.copies[0].own,
    )
    return Row(copy, hidden=False)


def derive_station(change: StationChange, *, restoring: bool) -> Derived:
    """Applies a change to a station's copies, joins them, and returns the rows that result.

    Whatever changes is marked with THIS_IMPORT, and the copies that joining no longer needs are left out.
    When `restoring`, nothing is marked and no copy is left out, since it could not be brought back.
    """
    copies = _copies_after(change, restoring=restoring)
    put_keys = {copy.key for copy in change.put}
    derived = Derived()
    if restoring:
        derived.rows = {key: Row(copy, hidden=True) for key, copy in copies.items()}

    for joined in join(list(copies.values())):
        has_several = len(joined.copies) > 1
        keys = [copy.key for copy in joined.copies]
        for key, copy in zip(keys, joined.copies, strict=True):
            if copy.state != copies[key].state and not restoring:
                copy = copy._replace(changed_by=THIS_IMPORT)
            derived.rows[key] = Row(copy, hidden=joined.deleted or has_several)
        if has_several and not joined.deleted:
            row = _derived_row(joined)
            derived.rows[row.copy.key] = row

        if any(copies[key].state == State.SUPERSEDED for key in keys):
            derived.superseded += 1
        if joined.deleted and not joined.edited and not put_keys.isdisjoint(keys):
            derived.left_deleted += 1
    derived.given_way = _given_way(change, derived.rows)
    return derived
