"""An RDA district in free text is taken only where it can be the station's."""

import pytest

from bot.radio.noted_districts import district_in_text


@pytest.mark.parametrize(
    ("text", "call", "district"),
    [
        ("RDA KR-32", "RA6AZZ", "KR-32"),
        ("tnx qso, kr-32 73", "RA6AZZ", "KR-32"),
        ("rda:KR32", "RA6AZZ", "KR-32"),
        ("РДА МО-94", "RA3DZZ", "MO-94"),
        ("RDA MO-94", "RA3AZZ/P", "MO-94"),  # a Muscovite in the field, within the call area
        ("RDA KR-32", "RA3AZZ/6", "KR-32"),
        ("RDA KR-32", "RA3AZZ/7", "KR-32"),
        ("RDA KR-32", "R100ZZ", "KR-32"),
        ("MA-05 > KR-32", "RA6AZZ", "KR-32"),
        ("RDA KR-32", "RA3AZZ", ""),
        ("RDA KR-32", "RA3AZZ/P", ""),
        ("RDA MA-05", "RA3AZZ/6", ""),
        ("RDA KR-32", "DL1ZZZ", ""),
        ("RDA KR-32", "DL/RA6AZZ", ""),
        ("RDA KR-32", "RA6AZZ/MM", ""),
        ("RDA KR-99", "RA6AZZ", ""),
        ("KR-320", "RA6AZZ", ""),
        ("MO94", "RA3DZZ", ""),
        ("my RDA KR-32", "RA6AZZ", ""),
        ("мой RDA KR-32, его KR-01", "RA6AZZ", "KR-01"),
        ("", "RA6AZZ", ""),
    ],
)
def test_a_district_in_text(text, call, district):
    assert district_in_text(text, call) == district


def test_the_writers_own_district_is_passed_over():
    assert district_in_text("KR-32", "RA6AZZ", own_district="KR-32") == ""
    assert district_in_text("KR-32 KR-01", "RA6AZZ", own_district="KR-32") == "KR-01"
