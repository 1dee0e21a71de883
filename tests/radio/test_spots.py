"""Lines from a DX cluster."""

import pytest

from bot.radio.spots import parse_spot


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("DX de RA3ZZZ:    14025.0  R3LBF        tnx             2326Z\a\a", "RA3ZZZ R3LBF 20m CW 1406"),
        (
            "DX de F6ZZZ-#:   7020.60  DL0ZZ   CW    22 dB  21 WPM  CQ  1237Z",
            "F6ZZZ DL0ZZ 40m CW 757 skimmer",
        ),
        ("DX de K3ZZ-3-#: 14080.00  N5ZZ    FT8   -7 dB  EL29    CQ  0336Z", "K3ZZ N5ZZ 20m FT8 216 skimmer"),
        ("DX de EA8/DF4ZZ-12:21149.0  IT9ZZ/B  CW  9 dB    1118Z", "EA8/DF4ZZ IT9ZZ/B 15m CW 678 beacon"),
        ("DX de W1ZZ-#:  18110.0  CS3ZZ  CW 19 dB NCDXF B", "W1ZZ CS3ZZ 17m CW skimmer beacon"),
        ("DX de RA3ZZZ:   144300.1  UA3LZZ       1234Z test   0001Z KO85", "RA3ZZZ UA3LZZ 2m 1"),
        ("DX de RA3ZZZ:  7044.0  R3LT  cwops, ssb?  1200Z", "RA3ZZZ R3LT 40m SSB 720"),
        ("DX de RA3ZZZ:  14200.0  R3LT  not on CW today  1200Z", "RA3ZZZ R3LT 20m SSB 720"),
        ("DX de RA3ZZZ:  14200.0  R3LT  маяк RLE-001  1200Z", "RA3ZZZ R3LT 20m SSB 720"),
        ("DX de RA3ZZZ:  3577.0  R3LT    1200Z", "RA3ZZZ R3LT 80m FT4 720"),
        ("DX de RA3ZZZ:  10145.0  R3LT    1200Z", "RA3ZZZ R3LT 30m 720"),
    ],
)
def test_a_spot(line, expected):
    spot = parse_spot(line)
    parts = (spot.spotter, spot.call, spot.band, spot.mode, spot.minute)
    assert (
        " ".join(map(str, filter(None, (*parts, "skimmer" * spot.skimmer, "beacon" * spot.beacon))))
        == expected
    )


@pytest.mark.parametrize(
    "line",
    [
        "To ALL de RA3ZZZ: DX de RA3ZZZ: 14000.0 R3LBF x 1200Z",
        "3573.0 R3LC 18-Dec-2026 2326Z <RA3ZZZ>",
        "DX de RA3ZZZ: nan R3LT 1200Z",
        "",
    ],
)
def test_what_is_no_spot(line):
    assert parse_spot(line) is None
