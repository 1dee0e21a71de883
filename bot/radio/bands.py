"""Amateur bands, with the names and edges of ADIF 3.1.7."""

import re

# The lowest and highest frequency of each band, in rising order.
_EDGES_MHZ = {
    "2190m": (0.1357, 0.1378), "630m": (0.472, 0.479), "560m": (0.501, 0.504), "160m": (1.8, 2.0),
    "80m": (3.5, 4.0), "60m": (5.06, 5.45), "40m": (7.0, 7.3), "30m": (10.1, 10.15), "20m": (14.0, 14.35),
    "17m": (18.068, 18.168), "15m": (21.0, 21.45), "12m": (24.89, 24.99), "10m": (28.0, 29.7),
    "8m": (40, 45), "6m": (50, 54), "5m": (54.000001, 69.9), "4m": (70, 71), "2m": (144, 148),
    "1.25m": (222, 225), "70cm": (420, 450), "33cm": (902, 928), "23cm": (1240, 1300), "13cm": (2300, 2450),
    "9cm": (3300, 3500), "6cm": (5650, 5925), "3cm": (10_000, 10_500), "1.25cm": (24_000, 24_250),
    "6mm": (47_000, 47_200), "4mm": (75_500, 81_000), "2.5mm": (119_980, 123_000),
    "2mm": (134_000, 149_000), "1mm": (241_000, 250_000), "submm": (300_000, 7_500_000),
}  # fmt: skip
BANDS = tuple(_EDGES_MHZ)
HF_BANDS = ("160m", "80m", "40m", "30m", "20m", "17m", "15m", "12m", "10m")
"""The bands to offer by default. 60 m is left out because Russian licences do not include it."""

BAND_CLASSES = {"hf": BANDS[BANDS.index("160m") : BANDS.index("8m")], "vhf": BANDS[BANDS.index("8m") :]}
"""These follow the regulations' use of the words: HF takes in 160 m, and VHF is everything above 30 MHz."""
NO_PHONE = ("30m",)
"""The bands on which band plans allow no phone."""

# Round figures that name a band although they lie outside it.
_NICKNAMES = {
    "3": "80m", "75": "80m", "18": "17m", "18.0": "17m", "24": "12m", "24.8": "12m", "25": "12m",
    "10.0": "30m", "23": "23cm", "13": "13cm", "1200": "23cm", "1.2g": "23cm", "2.3g": "13cm",
    "3.4g": "9cm", "5.7g": "6cm", "10g": "3cm", "24g": "1.25cm", "47g": "6mm", "75g": "4mm",
    "122g": "2.5mm", "134g": "2mm", "241g": "1mm", "light": "submm", "75m": "80m",
}  # fmt: skip
_ROUND_MHZ = {"5": "60m", "10": "30m", "18": "17m", "24": "12m"}
"""Whole megahertz that a log gives as the frequency, although they lie just below the band."""
TWO_WAY_NAMES = {"10": ("10m", "30m"), "5": ("5m", "60m"), "70": ("70cm", "4m")}
"""Bare numbers that are one band as a wavelength and another in megahertz."""
_UNIT_SPELLINGS = (("мгц", "mhz"), ("кгц", "khz"), ("см", "cm"), ("м", "m"), ("meters", "m"), ("metres", "m"))
_NUMBER = re.compile(r"[0-9]{1,12}(\.[0-9]{0,20})?|\.[0-9]{1,20}")
_LONGEST_PLAIN_NUMBER = 20
KHZ_PER_MHZ = 1000
_HZ_PER_MHZ = 1_000_000
_MOST_DECIMALS_OF_KHZ = 3


def band_of_mhz(mhz: float) -> str:
    """Returns the band that holds a frequency, or an empty string."""
    for band, (low, high) in _EDGES_MHZ.items():
        if mhz <= high:
            return band if mhz >= low else ""
    return ""


def parse_frequency(text: str, band: str = "") -> tuple[str, str]:
    """Returns the band and the megahertz of a frequency that is written in MHz, kHz or Hz.

    Both are empty if it lies in no band, or not in `band`. A round figure such as 18 gives only a band.
    """
    if band and _is_plain_mhz_in(text, band):  # as in nearly every record; it is kept as written
        return band, text
    number = _bare_number(text)
    if not _NUMBER.fullmatch(number):
        return "", ""
    for units_per_mhz in _likely_units(number):
        mhz = float(number) / units_per_mhz
        band_in_unit = band_of_mhz(mhz)
        if band_in_unit and band in ("", band_in_unit):
            return band_in_unit, f"{mhz:.6f}".rstrip("0").rstrip(".")
    if band:
        return "", ""
    return _ROUND_MHZ.get(number, ""), ""


def parse_band(text: str) -> str:
    """Returns the band named by `20M`, `20м`, bare metres or megahertz, or an empty string.

    For one of `TWO_WAY_NAMES` it takes the wavelength, which is what a person typing means.
    """
    text = _tidy(text)
    if text in TWO_WAY_NAMES:
        as_wavelength, _ = TWO_WAY_NAMES[text]
        return as_wavelength
    for name in (text, f"{text}m"):
        if name in _EDGES_MHZ:
            return name
    if text in _NICKNAMES:
        return _NICKNAMES[text]
    band, _ = parse_frequency(text)
    return band


def _is_plain_mhz_in(text: str, band: str) -> bool:
    """Says whether `text` is just a number, and as megahertz lies within the band."""
    if len(text) > _LONGEST_PLAIN_NUMBER or not text.isascii() or not text.replace(".", "", 1).isdigit():
        return False
    low, high = _EDGES_MHZ[band]
    return low <= float(text) <= high


def _tidy(text: str) -> str:
    """Returns the text in lower case, without spaces, with a decimal point and with the usual units."""
    text = "".join(text.lower().split()).replace(",", ".")
    for spelling, unit in _UNIT_SPELLINGS:
        text = text.replace(spelling, unit)
    return text


def _bare_number(frequency: str) -> str:
    """Drops a frequency's unit, and any points after the first, as in the 7.100.123 of a radio's dial."""
    number = _tidy(frequency).removesuffix("mhz").removesuffix("khz").removesuffix("hz")
    whole, point, decimals = number.partition(".")
    return whole + point + decimals.replace(".", "")


def _likely_units(number: str) -> tuple[int, ...]:
    """Returns the units to try for a frequency, each as how many of it make a megahertz.

    Where several fit (10136 is 30 m in kHz and 3 cm in MHz), the lowest band is the likely one, unless the
    figure has the many decimals that only MHz are written with.
    """
    decimals = number.partition(".")[2]
    if len(decimals) > _MOST_DECIMALS_OF_KHZ:
        return 1, KHZ_PER_MHZ, _HZ_PER_MHZ
    return _HZ_PER_MHZ, KHZ_PER_MHZ, 1
