"""Amateur bands, with the names and edges of ADIF 3.1.7."""

import re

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
"""As regulations use the words: HF takes in 160 m, and VHF is everything above 30 MHz."""
NO_PHONE = ("30m",)

# Round figures that name a band although they lie outside it.
_NICKNAMES = {
    "3": "80m", "75": "80m", "18": "17m", "18.0": "17m", "24": "12m", "24.8": "12m", "25": "12m",
    "10.0": "30m", "23": "23cm", "13": "13cm", "1200": "23cm", "1.2g": "23cm", "2.3g": "13cm",
    "3.4g": "9cm", "5.7g": "6cm", "10g": "3cm", "24g": "1.25cm", "47g": "6mm", "75g": "4mm",
    "122g": "2.5mm", "134g": "2mm", "241g": "1mm", "light": "submm", "75m": "80m",
}  # fmt: skip
_ROUND_MHZ = {"5": "60m", "10": "30m", "18": "17m", "24": "12m"}
TWO_WAY_NAMES = {"10": ("10m", "30m"), "5": ("5m", "60m"), "70": ("70cm", "4m")}
"""Bare numbers that are one band as a wavelength and another in megahertz."""
_UNITS = (("мгц", "mhz"), ("кгц", "khz"), ("см", "cm"), ("м", "m"), ("meters", "m"), ("metres", "m"))
_NUMBER = re.compile(r"[0-9]{1,12}(\.[0-9]{0,20})?|\.[0-9]{1,20}")


def _tidy(text: str) -> str:
    text = "".join(text.lower().split()).replace(",", ".")
    for typed, unit in _UNITS:
        text = text.replace(typed, unit)
    return text


def band_of_mhz(mhz: float) -> str:
    """The band that holds a frequency, or an empty string."""
    for band, (low, high) in _EDGES_MHZ.items():
        if mhz <= high:
            return band if mhz >= low else ""
    return ""


def is_mhz_in(text: str, band: str) -> bool:
    """Whether it is a plain number of megahertz within that band."""
    if not (band and len(text) <= 20 and text.isascii() and text.replace(".", "", 1).isdigit()):
        return False
    low, high = _EDGES_MHZ[band]
    return low <= float(text) <= high


def parse_frequency(text: str, band: str = "") -> tuple[str, str]:
    """(band, MHz) of a frequency in MHz, kHz or Hz; empty strings if it lies in no band, or not in `band`.

    Where several units fit (10136 is 30 m in kHz and 3 cm in MHz), the lowest band is the likely one,
    unless the figure has the many decimals that only MHz are written with.
    """
    if is_mhz_in(text, band):
        return band, text
    text = _tidy(text).removesuffix("mhz").removesuffix("khz").removesuffix("hz")
    if text.count(".") > 1:  # 7.100.123, as on a transceiver's dial
        whole, _, rest = text.partition(".")
        text = f"{whole}.{rest.replace('.', '')}"
    if not _NUMBER.fullmatch(text):
        return "", ""
    for divisor in (1, 1e3, 1e6) if len(text.partition(".")[2]) > 3 else (1e6, 1e3, 1):
        mhz = float(text) / divisor
        found = band_of_mhz(mhz)
        if found and band in ("", found):
            return found, f"{mhz:.6f}".rstrip("0").rstrip(".")
    return ("" if band else _ROUND_MHZ.get(text, "")), ""


def parse_band(text: str) -> str:
    """The band named by `20M`, `20м`, bare metres or megahertz, or an empty string.

    Of TWO_WAY_NAMES this gives the wavelength, which is what a person typing means.
    """
    text = _tidy(text)
    if text in TWO_WAY_NAMES:
        return TWO_WAY_NAMES[text][0]
    for name in (text, f"{text}m"):
        if name in _EDGES_MHZ:
            return name
    return _NICKNAMES.get(text) or parse_frequency(text)[0]
