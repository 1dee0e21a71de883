"""Guesses the mode that is in use on a frequency."""

from typing import NamedTuple

_DIALS_KHZ = {
    "FT8": (1840, 3573, 5357, 7074, 10136, 14074, 18100, 21074, 24915, 28074, 50313),
    "FT4": (3576, 7047, 10140, 14080, 18103, 21140, 24919, 28180),
}
_MODE_BY_DIAL = {dial: mode for mode, dials in _DIALS_KHZ.items() for dial in dials}
_PASSBAND_KHZ = 3
"""Signals lie up to this far above the dial frequency."""


class _Plan(NamedTuple):
    """How a band is divided, in kHz. Between the two limits, several modes share the range."""

    cw_below: int
    phone_from: int | None


_PLANS = {
    "160m": _Plan(cw_below=1840, phone_from=1843),
    "80m": _Plan(cw_below=3570, phone_from=3600),
    "40m": _Plan(cw_below=7040, phone_from=7060),
    "30m": _Plan(cw_below=10130, phone_from=None),
    "20m": _Plan(cw_below=14070, phone_from=14112),
    "17m": _Plan(cw_below=18095, phone_from=18111),
    "15m": _Plan(cw_below=21070, phone_from=21151),
    "12m": _Plan(cw_below=24914, phone_from=24931),
    "10m": _Plan(cw_below=28070, phone_from=28300),
}


def planned_mode(band: str, khz: float) -> str:
    """Returns the mode by the usual FT8 and FT4 dials, or else by the band plan. It is empty if unsure."""
    dials = [dial for dial in _MODE_BY_DIAL if 0 <= khz - dial <= _PASSBAND_KHZ]
    if dials:
        return _MODE_BY_DIAL[max(dials)]  # where two passbands touch, the nearer dial wins
    plan = _PLANS.get(band)
    if plan is None:
        return ""
    if khz < plan.cw_below:
        return "CW"
    if plan.phone_from is not None and khz >= plan.phone_from:
        return "SSB"
    return ""


def is_planned(band: str) -> bool:
    """Says whether the band has a plan here. If so, a frequency that suggests no mode is not for phone."""
    return band in _PLANS
