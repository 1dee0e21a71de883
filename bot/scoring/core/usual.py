"""The bands and modes that stand for all the others, when an event is asked about QSOs that are not yet made.

These depend on the event alone, so the rulebook keeps them.
"""

from functools import lru_cache
from typing import NamedTuple

from bot.radio.bands import BANDS, HF_BANDS, NO_PHONE
from bot.radio.modes import default_group, parse_mode
from bot.rules.checks import conditions
from bot.rules.event import Event
from bot.rules.schema import EventFile

DEFAULT_BAND = "20m"
_USUAL_MODE = {"cw": "CW", "phone": "SSB", "digi": "FT8"}
_SPARE_MODES = ("RTTY", "PSK31", "FM", "OLIVIA")
"""These stand for a group whose usual mode an event has put into another group."""
_USUAL_VHF_BANDS = ("6m", "2m", "70cm")
_MOST_SINGLED_OUT = 3
"""A rule with more bands than this names a range, and singles out none of them."""


def _singled_out_bands(rules: EventFile) -> set[str]:
    """Returns the bands that a rule or an award names, and the usual VHF ones if a VHF range has points."""
    bands: set[str] = set()
    for condition in (*rules.points, *rules.multipliers, *rules.bonuses, *rules.awards.values()):
        if len(condition.band) <= _MOST_SINGLED_OUT:
            bands.update(condition.band)
    for rule in rules.points:
        if len(rule.band) > _MOST_SINGLED_OUT and set(rule.band).isdisjoint(HF_BANDS):
            bands.update(_USUAL_VHF_BANDS)
    return bands


def _allowed_bands(rules: EventFile) -> list[str]:
    """Returns the event's bands, less those on which no rule gives points."""
    bands = rules.bands or BANDS
    if not rules.points:
        return list(bands)
    with_points: set[str] = set()
    for rule in rules.points:
        with_points.update(rule.band or BANDS)
    return [band for band in bands if band in with_points]


def find_usual_bands(event: Event) -> tuple[str, ...]:
    """Returns the HF bands and any other that a rule singles out, as far as the event allows them."""
    allowed = _allowed_bands(event.rules)
    wanted = _singled_out_bands(event.rules).union(HF_BANDS)
    usual = [band for band in BANDS if band in allowed and band in wanted]
    return tuple(usual or allowed[: len(HF_BANDS)])


def find_usual_modes(event: Event) -> dict[str, str]:
    """Returns a mode to stand for each of the event's mode groups."""
    modes = {}
    for group in event.mode_groups:
        names = event.rules.modes.get(group, (group,))
        candidates = [_USUAL_MODE.get(name) or parse_mode(name) for name in names]
        fitting = [mode for mode in (*candidates, *_SPARE_MODES) if event.mode_group(mode) == group]
        if fitting:
            modes[group] = fitting[0]
    return modes


def find_distinct_modes(event: Event) -> tuple[str, ...]:
    """Returns modes such that the event treats any mode like one of them."""
    names: list[str] = []
    for group in event.rules.modes.values():
        names += group
    for _, condition in conditions(event.rules):
        names += condition.mode
    modes = [*_USUAL_MODE.values(), *_SPARE_MODES, *map(parse_mode, names)]
    return tuple(dict.fromkeys(mode for mode in modes if mode))


class BandMode(NamedTuple):
    band: str
    mode: str
    is_usual: bool
    """Whether band plans allow the mode on the band, so that it may be offered."""


@lru_cache(maxsize=256)
def band_modes(bands: tuple[str, ...], modes: tuple[str, ...]) -> tuple[BandMode, ...]:
    """Returns each of the bands with each of the modes, band by band."""
    pairs = []
    for band in bands:
        for mode in modes:
            is_usual = band not in NO_PHONE or default_group(mode) != "phone"
            pairs.append(BandMode(band, mode, is_usual))
    return tuple(pairs)
