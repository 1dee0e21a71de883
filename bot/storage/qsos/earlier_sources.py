"""Loads the stored sources that an uploaded log may be a new version of.

A log that is sent again is nearly all recognised by its digests. The copies of those records stay in the
database, and only the rest are loaded, so the work grows with what has changed and not with the log.

Logs from other programs are loaded only when the file first meets them. From then on both have copies of
the QSOs that they share, and `matching.echoes` finds those without any loading.
"""

import json
from collections.abc import Iterator

from bot.matching.comparing import MOST_OUTSIDE, EarlierSource
from bot.matching.copies import BETWEEN_SOURCES
from bot.matching.sources import (
    COUNTING_STATES,
    LOG_KINDS,
    OWN_EXPORT,
    UNKNOWN_LOGGER,
    Copy,
    Kind,
    Origin,
    State,
    is_same_program,
)
from bot.radio.qso import DAY, MINUTE
from bot.storage.qsos.changes import Change
from bot.storage.qsos.digests import is_recognisable
from bot.storage.qsos.rows import IN_LIST
from bot.storage.qsos.staging import Files, origin_number

_STAND_IN_KINDS = (Kind.KEPT, Kind.PUSHED)
_SOURCES_NEAR_THE_FILE = f"""
    SELECT DISTINCT q.source FROM incoming i CROSS JOIN qsos q
    WHERE i.origin = ? AND (q.user, q.station, q.own) = (?, i.station, i.own)
    AND q.minute BETWEEN (i.time - {BETWEEN_SOURCES}) / {MINUTE} AND (i.time + {BETWEEN_SOURCES}) / {MINUTE}
"""
# An import from before kinds were recorded has an empty one.
_LAST_LOG_UP_TO = f"SELECT max(id) FROM imports WHERE user = ? AND id <= ? AND kind IN ('{Kind.LOG}', '')"


class EarlierSourceLoader:
    """Loads the earlier sources for the files of one origin.

    `unseen` has the stored digests that the upload does not repeat. It is None if the upload was read
    without looking for them, and then no record counts as recognised.
    """

    def __init__(
        self, change: Change, origin: Origin, files: Files, callsign: str, unseen: set[int] | None
    ) -> None:
        self._change = change
        self._origin = origin
        self._files = files
        self._callsign = callsign
        self._unseen = unseen
        self._start = min(files.days) * DAY
        self._end = (max(files.days) + 1) * DAY
        self._loaded: dict[int, EarlierSource] = {}

    def load(self) -> list[EarlierSource]:
        """Returns the sources that have QSOs on the files' dates, and that the files may correct."""
        related = []
        other_logs = set()
        for number, origin in self._change.sources.items():
            if self._is_other_program(origin):
                other_logs.add(number)
            elif origin.kind in LOG_KINDS or origin.kind in _STAND_IN_KINDS:
                related.append(number)
        main = self._most_recognised_source()
        if main is not None:
            self._source(main).recognised = self._files.recognised[main]
        self._load_on_the_dates(related, main)
        is_a_new_log = not any(earlier.same_program for earlier in self._loaded.values())
        if other_logs and is_a_new_log:
            # One day is cheap to load, and a short file may have no QSO in common but a miscopied one.
            if len(self._files.days) > 1:
                other_logs &= self._overlapping_sources()
            self._load_on_the_dates(sorted(other_logs), main=None)
        self._load_outside()
        self._date_the_kept()
        return list(self._loaded.values())

    def _is_same_program(self, origin: Origin) -> bool:
        return origin.kind in LOG_KINDS and is_same_program(origin.program, self._origin.program)

    def _is_other_program(self, origin: Origin) -> bool:
        return origin.kind in LOG_KINDS and origin != UNKNOWN_LOGGER and not self._is_same_program(origin)

    def _overlapping_sources(self) -> set[int]:
        """Returns the sources that may have a QSO in common with the files."""
        args = (origin_number(self._origin), self._change.user)
        return {number for (number,) in self._change.db.execute(_SOURCES_NEAR_THE_FILE, args)}

    def _load_on_the_dates(self, numbers: list[int], main: int | None) -> None:
        if not numbers:
            return
        for copy in self._copies_on_the_dates(numbers, main):
            earlier = self._source(copy.source)
            if copy.source != main and not earlier.is_stand_in and self._was_recognised(copy):
                earlier.recognised += 1
                earlier.recognised_copies.append(copy)
            else:
                earlier.other_copies.append(copy)

    def recognised_copies(self) -> Iterator[Copy]:
        """Yields, after `load`, the stored copies of the records that the upload repeats to the byte."""
        numbers = [number for number, earlier in self._loaded.items() if earlier.recognised]
        if numbers:
            copies = self._change.copies(f"source {IN_LIST}", json.dumps(numbers))
            yield from filter(self._was_recognised, copies)

    def _source(self, number: int) -> EarlierSource:
        """Returns what has been loaded of a source, which is nothing the first time."""
        if number not in self._loaded:
            origin = self._change.sources[number]
            self._loaded[number] = EarlierSource(
                source=number,
                same_program=self._is_same_program(origin),
                is_stand_in=origin.kind in _STAND_IN_KINDS,
                kind=origin.kind,
                other_program=self._is_other_program(origin),
            )
        return self._loaded[number]

    def _most_recognised_source(self) -> int | None:
        """Returns the source from the same program in which the most records were recognised, if any were."""
        for number, _count in self._files.recognised.most_common():
            origin = self._change.sources[number]
            if origin.kind == Kind.LOG and self._is_same_program(origin):
                return number
        return None

    def _was_recognised(self, copy: Copy) -> bool:
        if self._unseen is None:
            return False
        return is_recognisable(copy, self._callsign) and copy.digest not in self._unseen

    def _copies_on_the_dates(self, numbers: list[int], main: int | None) -> Iterator[Copy]:
        """Returns those sources' copies on the files' dates, without the recognised ones of `main`."""
        condition = f"source {IN_LIST} AND time >= ? AND time < ?"
        args: list[object] = [json.dumps(numbers), self._start, self._end]
        if main is not None:
            # A copy was not recognised if it has no digest, is not live, or the upload lacks its digest.
            condition += f" AND (source != {main} OR digest = 0 OR state != {State.LIVE} OR digest {IN_LIST})"
            args.append(json.dumps(list(self._unseen or ())))
        return self._change.copies(condition, *args)

    def _load_outside(self) -> None:
        """Loads each source's copies on other dates, unless it has many."""
        if not self._loaded:
            return
        condition = f"(time < ? OR time >= ?) AND state {IN_LIST} AND source {IN_LIST}"
        args = (self._start, self._end, json.dumps(COUNTING_STATES))
        counts = self._change.db.execute(
            f"SELECT source, count(*) FROM qsos WHERE user = ? AND {condition} GROUP BY source",
            (self._change.user, *args, json.dumps(list(self._loaded))),
        )
        with_few = []
        for number, count in counts:
            if count > MOST_OUTSIDE:
                self._loaded[number].has_many_outside = True
            else:
                with_few.append(number)
        if with_few:
            for copy in self._change.copies(condition, *args, json.dumps(with_few)):
                self._loaded[copy.source].outside.append(copy)

    def _date_the_kept(self) -> None:
        """Finds the upload that lacked each of the QSOs that the user has kept."""
        for earlier in self._loaded.values():
            if earlier.kind != Kind.KEPT or self._change.sources[earlier.source] == OWN_EXPORT:
                continue
            for decision in {copy.changed_by for copy in earlier.other_copies}:
                [(upload,)] = self._change.db.execute(_LAST_LOG_UP_TO, (self._change.user, decision))
                earlier.kept_after[decision] = upload or decision
