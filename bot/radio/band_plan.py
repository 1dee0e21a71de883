"""The mode that a frequency suggests."""

_DIALS_KHZ = {
    "FT8": (1840, 3573, 7074, 10136, 14074, 18100, 21074, 24915, 28074),
    "FT4": (3576, 7047, 10140, 14080, 18103, 21140, 24919, 28180),
}
_PASSBAND_KHZ = 3
_CW_BELOW_PHONE_FROM = {
    "160m": (1840, 1843), "80m": (3570, 3600), "40m": (7040, 7060), "30m": (10130, None),
    "20m": (14070, 14112), "17m": (18095, 18111), "15m": (21070, 21151), "12m": (24914, 24931),
    "10m": (28070, 28300),
}  # fmt: skip


def planned_mode(band: str, khz: float) -> str:
    """By the usual FT8 and FT4 dials, and then the band plan. Empty where several modes share the range."""
    dials = [
        (dial, mode)
        for mode, every in _DIALS_KHZ.items()
        for dial in every
        if 0 <= khz - dial <= _PASSBAND_KHZ
    ]
    if dials:
        return max(dials)[1]
    cw_below, phone_from = _CW_BELOW_PHONE_FROM.get(band, (0, None))
    if khz < cw_below:
        return "CW"
    return "SSB" if phone_from and khz >= phone_from else ""


def is_planned(band: str) -> bool:
    """On these bands, a frequency that suggests no mode is at least not one for phone."""
    return band in _CW_BELOW_PHONE_FROM
