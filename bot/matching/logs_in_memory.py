"""The stations' logs for a cross-check that stores nothing."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable
from operator import attrgetter

from bot.matching.cross_check import Logged, days_covered

_TIME = attrgetter("time")


class LogsInMemory:
    """Holds records as `cross_check.StationLogs` asks for them. Equal records are one."""

    def __init__(self, records: Iterable[Logged]) -> None:
        self._by_station: defaultdict[str, list[Logged]] = defaultdict(list)
        self._by_call: defaultdict[str, list[Logged]] = defaultdict(list)
        for record in sorted(dict.fromkeys(records), key=_TIME):
            self._by_station[record.station].append(record)
            self._by_call[record.call].append(record)

    def has_log(self, station: str) -> bool:
        return station in self._by_station

    def covers(self, station: str, when: int) -> bool:
        if not self.has_log(station):
            return False
        records = self._by_station[station]
        start, end = days_covered([records[0].time, records[-1].time])
        return start <= when < end

    def with_call(self, call: str) -> list[Logged]:
        return self._by_call.get(call, [])

    def between(self, station: str, start: int, end: int) -> list[Logged]:
        records = self._by_station.get(station, [])
        return records[bisect_left(records, start, key=_TIME) : bisect_right(records, end, key=_TIME)]
