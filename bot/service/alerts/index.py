"""Which users may need a station. Each user is one bit, so a spot is matched against all in a few steps."""

from collections.abc import Container, Iterator
from typing import NamedTuple

from bot.radio.band_plan import is_planned
from bot.radio.callsigns import parse_call
from bot.radio.qso import moment
from bot.scoring.what_if.spot_value import SpotValue
from bot.service.alerts.alert_settings import AlertSettings, Needs
from bot.service.alerts.board import AirSlot, Sighting
from bot.wording.texts import zone_of

_ANY = ""
_Key = tuple[str, ...]


class Watcher(NamedTuple):
    bit: int
    hours: tuple[str, int, int]
    """The zone, and the quiet hours in it."""


def slot_name(station: str, band: str, mode_group: str) -> str:
    return f"{station} {band} {mode_group}"


def _keys(settings: AlertSettings, needs: Needs) -> Iterator[_Key]:
    yield ("everyone",)
    yield from [("everything",)] if settings.everything else []
    yield from (("band", band) for band in settings.bands or needs.bands or [_ANY])
    yield from (("mode", mode) for mode in settings.modes or needs.modes or [_ANY])
    yield from (("continent", continent) for continent in settings.continents or [_ANY])
    yield from (("muted", station) for station in (*settings.muted, *needs.own_calls))
    for kind, events in (("done", needs.done), ("chased", needs.chased), ("own list", needs.own_lists)):
        yield from ((kind, event) for event in events)
    yield from ((event, credit) for event, credits in needs.has.items() for credit in credits)


class NeedsIndex:
    def __init__(self) -> None:
        self.watchers: dict[int, Watcher] = {}
        self.users: list[int | None] = []
        """By bit."""
        self._free: list[int] = []
        self._masks: dict[_Key, int] = {}
        self._by_hours: dict[tuple[str, int, int], int] = {}

    def _clear(self, watcher: Watcher) -> None:
        bit = 1 << watcher.bit
        for key in [key for key, mask in self._masks.items() if mask & bit]:
            if not (mask := self._masks[key] ^ bit):
                del self._masks[key]
            else:
                self._masks[key] = mask
        self._by_hours[watcher.hours] ^= bit

    def remove(self, user: int) -> None:
        if watcher := self.watchers.pop(user, None):
            self._clear(watcher)
            self.users[watcher.bit] = None
            self._free.append(watcher.bit)

    def put(self, user: int, settings: AlertSettings, needs: Needs) -> int:
        """Gives the user's mask."""
        self.remove(user)
        if not self._free:
            self._free.append(len(self.users))
            self.users.append(None)
        self.watchers[user] = watcher = Watcher(self._free.pop(), (needs.zone, *settings.quiet))
        self.users[watcher.bit], bit, masks = user, 1 << watcher.bit, self._masks
        for key in _keys(settings, needs):
            masks[key] = masks.get(key, 0) | bit
        self._by_hours[watcher.hours] = self._by_hours.get(watcher.hours, 0) | bit
        return bit

    def _mask(self, *key: str) -> int:
        return self._masks.get(key, 0)

    def awake(self, now: int) -> int:
        found = 0
        for (zone, start, end), mask in self._by_hours.items():
            hour = moment(now).astimezone(zone_of(zone)).hour
            found |= 0 if (hour - start) % 24 < (end - start) % 24 else mask
        return found

    def listening(self, sighting: Sighting) -> int:
        """The users whose settings let it through."""
        call, band, mode_group = sighting.slot
        found = self._mask("band", band) | self._mask("band", _ANY)
        if mode_group:
            found &= self._mask("mode", mode_group) | self._mask("mode", _ANY)
        elif is_planned(band):
            found &= self._mask("mode", "cw") | self._mask("mode", "digi") | self._mask("mode", _ANY)
        near = 0
        for continent in (_ANY, *sighting.continents):
            near |= self._mask("continent", continent)
        return found & near & ~self._mask("muted", parse_call(call).base)

    def needing(self, slot: AirSlot, spot_value: SpotValue, common: Container[str]) -> int:
        """`common` holds the ids of the events that everyone has."""
        event, name = spot_value.event, spot_value.event.id
        if event.standing or event.id not in common:
            found = self._mask("chased", name)
        else:
            found = self._mask("everyone") & ~self._mask("done", name)
        if not found:
            return 0
        if spot_value.credits:
            held = -1
            for credit in spot_value.credits:
                held &= self._mask(name, credit)
            return found & ~held
        if not spot_value.notable:
            found &= self._mask("own list", name) | (0 if spot_value.on_word else self._mask("everything"))
        return found & ~self._mask(name, slot_name(*slot))
