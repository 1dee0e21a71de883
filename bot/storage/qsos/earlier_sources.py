"""Loads the stored sources that an uploaded log may be a new version of.

A log that is sent again is nearly all recognised by its digests. The copies of those records stay in the
database, and only the rest are loaded, so the work grows with what has changed and not with the log.
"""

import json
from collections.abc import Iterator

from bot.matching.sources import COUNTING_STATES, OWN_EXPORT, PUSHED, UNKNOWN_LOGGER, Copy, Origin, State
from bot.matching.versions import MOST_OUTSIDE, EarlierSource
from bot.radio.qso import DAY
from bot.storage.qsos.changes import Change
from bot.storage.qsos.digests import is_recognisable
from bot.storage.qsos.rows import IN_LIST
from bot.storage.qsos.staging import Files

_STAND_INS = (OWN_EXPORT, PUSHED)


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
        """Returns the sources that may be from the same program and have QSOs on the files' dates."""
        related = (self._origin, UNKNOWN_LOGGER, *_STAND_INS)
        numbers = [number for number, origin in self._change.sources.items() if origin in related]
        if not numbers:
            return []
        main = self._most_recognised_source()
        if main is not None:
            self._source(main).recognised = self._files.recognised[main]
        for copy in self._copies_on_the_dates(numbers, main):
            earlier = self._source(copy.source)
            if copy.source != main and not earlier.is_stand_in and self._was_recognised(copy):
                earlier.recognised += 1
                earlier.recognised_copies.append(copy)
            else:
                earlier.other_copies.append(copy)
        self._load_outside()
        return list(self._loaded.values())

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
                source=number, same_program=origin == self._origin, is_stand_in=origin in _STAND_INS
            )
        return self._loaded[number]

    def _most_recognised_source(self) -> int | None:
        """Returns the source from the same program in which the most records were recognised, if any were."""
        for number, _count in self._files.recognised.most_common():
            if self._change.sources[number] == self._origin:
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
        """Loads just enough of each source's copies on other dates to tell a few from many."""
        enough = MOST_OUTSIDE + 1
        wanted = enough * len(self._loaded)
        if not wanted:
            return
        condition = f"(time < ? OR time >= ?) AND source {IN_LIST} AND state {IN_LIST}"
        numbers = json.dumps(list(self._loaded))
        for copy in self._change.copies(
            condition, self._start, self._end, numbers, json.dumps(COUNTING_STATES)
        ):
            outside = self._loaded[copy.source].outside
            if len(outside) < enough:
                outside.append(copy)
                wanted -= 1
            if not wanted:
                return
