"""Generated logs for the benchmark. Every call and QSO in them is invented."""

import random
from string import ascii_uppercase

from bot.radio.qso import moment
from bot.radio.regions import REGIONS
from tests.support.samples import at

_DIALS = {
    "160m": 1.84,
    "80m": 3.573,
    "40m": 7.074,
    "30m": 10.136,
    "20m": 14.074,
    "17m": 18.1,
    "15m": 21.074,
    "10m": 28.074,
}
_ABROAD = "DL DK G M F I IK EA SP OK HA YO LZ UR EW OH SM PA ON K W N VE JA JH PY LU VK ZS".split()
_SPECIAL = "RY3LAD R3LT R3LBF R350SP R350M R350K R325FR R325WMF R100RT R100TSSR".split()
START, END = at("2020-01-01"), at("2026-12-01")


def stations(count, rng):
    """A third are Russian."""
    blocks = [block for region in REGIONS.values() for block in region.blocks]

    def one():
        letters = "".join(rng.choices(ascii_uppercase, k=rng.choice((2, 3, 3))))
        if rng.random() < 1 / 3:
            return rng.choice(("R", "RA", "UA", "RK", "RW", "RN")) + rng.choice(blocks) + letters[:2]
        return f"{rng.choice(_ABROAD)}{rng.randrange(10)}{letters}"

    return [one() for _ in range(count)] + _SPECIAL


def records(count, seed=1, start=START, end=END, own="DL5ZZZ"):
    """As a digital-mode logger writes them: 12 fields in under 200 bytes, three QSOs a station on average."""
    rng = random.Random(seed)
    calls = stations(max(10, count // 3), rng)
    for when in sorted(rng.randrange(start, end) for _ in range(count)):
        band, mode = rng.choice(list(_DIALS)), rng.choice(("FT8", "FT8", "FT8", "CW", "SSB"))
        reports = [
            f"{rng.randint(-24, 12):+03}" if mode == "FT8" else "599" if mode == "CW" else "59" for _ in "ab"
        ]
        fields = {
            "call": rng.choice(calls),
            "gridsquare": f"{rng.choice('FIJKLMN')}{rng.choice('MNOP')}{rng.randrange(100):02}",
            "mode": mode,
            "rst_sent": reports[0],
            "rst_rcvd": reports[1],
            "qso_date": f"{moment(when):%Y%m%d}",
            "time_on": f"{moment(when):%H%M%S}",
            "time_off": f"{moment(when + 75):%H%M%S}",
            "band": band,
            "freq": f"{_DIALS[band] + rng.randrange(3000) / 1e6:.6f}",
            "operator": own,
            "tx_pwr": "50",
        }
        yield "".join(f"<{name}:{len(value)}>{value}" for name, value in fields.items()) + "<eor>\n"


def log_bytes(count, **options):
    return ("Generated\n<adif_ver:5>3.1.7<eoh>\n" + "".join(records(count, **options))).encode()
