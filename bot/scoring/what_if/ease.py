"""How easy a QSO would be for a user to make, judged by their log. The planner weighs gains by it."""

from collections import Counter

from bot.radio.places import locate
from bot.scoring.core.scorer import Scorer
from bot.scoring.what_if.prospects import Prospect

_BUSIEST_BANDS = ("20m", "40m", "15m", "80m", "17m", "30m", "10m", "12m")
_LONG_RANGE_BANDS = ("40m", "30m", "20m", "17m", "15m", "12m", "10m")
_NEIGHBOURS = {"EU", "AS"}

# Each of these factors makes a QSO so much less worth advising.
_NEW_BAND = 0.6
"""The band is a busy one that the log never shows."""
_NEW_QUIET_BAND = 0.3
"""The band is not a busy one, and the log never shows it."""
_NEW_MODE = 0.5
"""The log never shows the mode's group."""
_LATER = 0.4
"""The QSO has to wait for a later day."""
_OUT_OF_REACH = 0.2
"""The lowest and the highest bands seldom carry to another continent."""
_UNLISTED = 0.25
"""The members of a club whose list is not loaded cannot be told from others on the air."""


class Ease:
    """`bands` and `modes` count the QSOs in the user's log. `start` is the earliest time for a new QSO."""

    def __init__(self, scorer: Scorer, bands: Counter[str], modes: Counter[str], start: int) -> None:
        self._event = scorer.event
        self._start = start
        self._home = locate(scorer.knowledge.callsign, scorer.knowledge.home).continent
        self.qsos_by_band = bands
        self._qsos_by_mode_group: Counter[str | None] = Counter()
        for mode, qsos in modes.items():
            self._qsos_by_mode_group[self._event.mode_group(mode)] += qsos

    def of_opening(self, band: str, mode: str, when: int) -> float:
        """Returns a factor of at most 1 for being on that band, in that mode, at that time."""
        ease = 1.0 if when == self._start else _LATER
        if band not in self.qsos_by_band:
            if band not in _BUSIEST_BANDS:
                ease *= _NEW_QUIET_BAND
            elif self.qsos_by_band:  # an empty log says nothing against a busy band
                ease *= _NEW_BAND
        if self._qsos_by_mode_group and self._event.mode_group(mode) not in self._qsos_by_mode_group:
            ease *= _NEW_MODE
        return ease

    def of_station(self, prospect: Prospect, band: str) -> float:
        """Returns a factor of at most 1 for finding and reaching a prospect on that band."""
        ease = _UNLISTED if prospect.site.said else 1.0
        if band not in _LONG_RANGE_BANDS and self._is_far(prospect):
            ease *= _OUT_OF_REACH
        return ease

    def _is_far(self, prospect: Prospect) -> bool:
        theirs = locate(prospect.call.replace("*", "ZZ"), prospect.site).continent
        if not self._home or not theirs:
            return False
        return theirs != self._home and {theirs, self._home} != _NEIGHBOURS

    def unfamiliarity(self, band: str, mode: str) -> tuple[int, int, int]:
        """Returns a sort key that prefers the user's usual bands, then their modes, then busy bands."""
        quietness = _BUSIEST_BANDS.index(band) if band in _BUSIEST_BANDS else len(_BUSIEST_BANDS)
        return -self.qsos_by_band[band], -self._qsos_by_mode_group[self._event.mode_group(mode)], quietness
