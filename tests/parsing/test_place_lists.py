"""A list of places is cut into entries, each with all that it may mean."""

import pytest

from bot.parsing.place_lists import MOST_ENTRIES, is_about_stations, read_place_list
from bot.radio.units import Unit


def names(text, unit):
    entries = read_place_list(text).entries
    return [place.name for entry in entries for place in entry.meanings if place.unit == unit]


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("AD-01, ad02; AD–03…", Unit.DISTRICTS, "AD-01 AD-02 AD-03"),
        ("ТА-01 МО-02", Unit.DISTRICTS, "TA-01 MO-02"),
        ("AD-01..AD-03 TA-01-02", Unit.DISTRICTS, "AD-01 AD-02 AD-03 TA-01 TA-02"),
        ("AD-01: Maykop\nAD-02: Adygeysk", Unit.DISTRICTS, "AD-01 AD-02"),
        ("TV-05 TV-99", Unit.DISTRICTS, "TV-17"),
        ("zones: 01, 3-5, 41", Unit.ZONES, "1 3 4 5"),
        ("New York West Virginia DC, tx", Unit.STATES, "NY WV MD TX"),
        ("it is in me", Unit.STATES, ""),
        ("Япония\nDL\n291\nNew Zealand", Unit.COUNTRIES, "339 230 291 170"),
        ("KO85ab jo62", Unit.SQUARES, "KO85 JO62"),
        ("Татарстан, SM", Unit.REGIONS, "TA SM"),
    ],
)
def test_entries_are_read(text, unit, expected):
    assert names(text, unit) == expected.split()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("R3LT SM-01", True),
        ("RA3AZZ;MA-01\nRA3BZZ;MA-02\nRA3CZZ;MA-03", True),
        ("MA-01;RA3AZZ\nMA-02;RA3BZZ\nMA-03;RA3CZZ", False),
        ("KO85 KO86", False),
    ],
)
def test_questions_and_member_lists_are_told_from_lists_of_places(text, expected):
    assert is_about_stations(text) == expected


def test_a_list_that_is_too_long_is_not_read_in_part():
    assert read_place_list("1," * (MOST_ENTRIES + 1)) is None
