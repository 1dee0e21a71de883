"""A log's zone, state and entity are believed only as far as the station can have them."""

import pytest

from bot.radio.callsigns import as_signed, parse_call
from bot.radio.credits import wpx_prefix
from bot.radio.places import locate
from bot.radio.qso import Site


@pytest.mark.parametrize(
    ("call", "site", "zone"),
    [
        ("DL1ZZ", Site(cq_zone=28), 14),
        ("DL1ZZ", Site(cq_zone=28, dxcc=230, vouched=True), 14),
        ("RA3AZZ", Site(cq_zone=29), 16),
        ("RA9XZZ", Site(cq_zone=20), 17),
        ("RA0QZZ", Site(cq_zone=23), 19),
        ("RA0YZZ", Site(cq_zone=32), 23),
        ("RA0AZZ/P", Site(cq_zone=19), 19),
        ("7O1ZZ", Site(cq_zone=37), 37),
        ("W1ZZZ", Site(cq_zone=8), 5),
        ("W1ZZZ", Site(cq_zone=3), 3),
        ("W/DL1ZZ", Site(cq_zone=14), 0),
        ("W6ZZZ", Site(state="CA", cq_zone=5), 3),
        ("W4ZZZ", Site(state="TN"), 4),
        ("W4ZZZ", Site(state="NC"), 5),
        ("W8ZZZ", Site(state="WV"), 5),
        ("W7ZZZ", Site(state="MT", cq_zone=3), 4),
        ("VE7ZZZ", Site(cq_zone=2), 3),
        ("VE3ZZZ", Site(state="BC"), 3),
        ("VE2ZZZ", Site(state="QC"), 5),
        ("VE2ZZZ", Site(state="QC", cq_zone=2), 2),
        ("VE2ZZZ", Site(cq_zone=4), 5),
        ("VO2ZZ", Site(state="NL"), 2),
        ("VE3ZZZ/VY0", Site(state="ON", cq_zone=2), 2),
    ],
)
def test_the_zone(call, site, zone):
    assert locate(call, site).cq_zone == zone


@pytest.mark.parametrize(
    ("call", "site", "dxcc", "subdivision", "zone"),
    [
        ("WL7ZZ", Site(state="CA"), 291, "291-CA", 3),
        ("KP4ZZ", Site(state="FL"), 291, "291-FL", 5),
        ("W6ZZZ", Site(state="HI"), 110, "110-HI", 31),
        ("WL7ZZ", Site(state="CA", dxcc=6), 6, "6-AK", 1),
        ("KH6/W6ZZZ", Site(state="CA"), 110, "110-HI", 31),
        ("KH8ZZ", Site(state="CA"), 9, "", 32),  # an expedition, with its home address from a callbook
    ],
)
def test_a_state_that_the_prefix_does_not_suggest(call, site, dxcc, subdivision, zone):
    place = locate(call, site)
    assert (place.dxcc, place.subdivision, place.cq_zone) == (dxcc, subdivision, zone)


@pytest.mark.parametrize(
    ("call", "dxcc", "prefix"),
    [("A61ZZ/5", 391, "A65"), ("S51ZZ/3", 499, "S53"), ("E73ZZ/2", 501, "E72"), ("EA3ZZ/8", 29, "EA8")],
)
def test_a_signed_digit_leaves_that_of_the_countrys_prefix(call, dxcc, prefix):
    assert locate(call).dxcc == dxcc
    assert wpx_prefix(call) == as_signed(parse_call(call)) == prefix


@pytest.mark.parametrize(
    ("call", "site", "dxcc"),
    [
        ("7QAA", Site(dxcc=440), 440),
        ("7QAA", Site(dxcc=230), 0),
        ("7QAA", Site(), 0),
        ("JY1", Site(dxcc=342, vouched=True), 342),
        ("DL1", Site(dxcc=230), 0),
    ],
)
def test_a_call_of_an_odd_shape(call, site, dxcc):
    place = locate(call, site)
    assert (place.valid, place.dxcc) == (bool(dxcc), dxcc)
