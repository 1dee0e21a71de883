"""Callsigns and what else the hobby spells in many ways, taken apart and placed."""

import pytest

from bot.radio.callsigns import parse_call, tidy_call
from bot.radio.cities import CITIES, qth_names, town_only
from bot.radio.places import locate
from bot.radio.qso import Site


@pytest.mark.parametrize(
    ("call", "base", "dxcc", "continent", "region", "area"),
    [
        ("RA4PZZ", "RA4PZZ", 54, "EU", "TA", "4"),
        ("RA4PZZ/P", "RA4PZZ", 54, "EU", "TA", "4"),
        ("RA4PZZ/M", "RA4PZZ", 54, "EU", "TA", "4"),
        ("RA4PZZ/A", "RA4PZZ", 54, "EU", "TA", "4"),
        ("RA4PZZ/QRP", "RA4PZZ", 54, "EU", "TA", "4"),
        ("R3DZZ", "R3DZZ", 54, "EU", "MO", "3"),
        ("U3AZZ", "U3AZZ", 54, "EU", "MA", "3"),
        ("UA9FZZ", "UA9FZZ", 54, "EU", "PM", "9"),
        ("UA9CZZ", "UA9CZZ", 15, "AS", "SV", "9"),
        ("UA0SZZ", "UA0SZZ", 15, "AS", "IR", "0"),
        ("UA3ZZZ/9", "UA3ZZZ", 15, "AS", "", "9"),
        ("UA3ZZZ/0", "UA3ZZZ", 15, "AS", "", "0"),
        ("UA0SZZ/3/P", "UA0SZZ", 54, "EU", "", "3"),
        ("R3/SM6ZZZ", "SM6ZZZ", 54, "EU", "", "3"),
        ("R100PA", "R100PA", 54, "EU", "", ""),
        ("R350SP", "R350SP", 54, "EU", "", ""),
        ("UA2AZZ", "UA2AZZ", 126, "EU", "KA", "2"),
        ("RA2DZZ", "RA2DZZ", 126, "EU", "KA", "2"),
        ("R2AZZ", "R2AZZ", 54, "EU", "MA", "2"),
        ("RI1ANZ", "RI1ANZ", 13, "AN", "", ""),
        ("RI1FZZ", "RI1FZZ", 61, "EU", "", "1"),
        ("RAEM", "RAEM", 54, "EU", "", ""),
        ("R9A-2530", "R9A-2530", 15, "AS", "CB", "9"),
        ("UA3-170-101", "UA3-170-101", 54, "EU", "", "3"),
        ("DL/UA3ZZZ", "UA3ZZZ", 230, "EU", "", ""),
        ("UA3ZZZ/MM", "UA3ZZZ", 0, "", "", ""),
        ("UA3ZZZ/AM", "UA3ZZZ", 0, "", "", ""),
        ("MM/K6ZZZ/P", "K6ZZZ", 279, "EU", "", ""),
        ("W1ZZZ/KH6", "W1ZZZ", 110, "OC", "", ""),
        ("KH6ZZZ/1", "KH6ZZZ", 291, "NA", "", ""),
        ("VP2V/K5ZZ", "K5ZZ", 65, "NA", "", ""),
        ("DL5ZZZ/LH", "DL5ZZZ", 230, "EU", "", ""),
        ("KG4ZZZ", "KG4ZZZ", 291, "NA", "", ""),
        ("EA8ZZZ", "EA8ZZZ", 29, "AF", "", ""),
        ("K0ZZZ", "K0ZZZ", 291, "NA", "", ""),
        ("JA0ZZZ", "JA0ZZZ", 339, "AS", "", ""),
        ("UR5ZZZ", "UR5ZZZ", 288, "EU", "", ""),
    ],
)
def test_a_callsign_gives_its_place(call, base, dxcc, continent, region, area):
    place = locate(call)
    assert (parse_call(call).base, place.dxcc, place.continent, place.region, place.area) == (
        base,
        dxcc,
        continent,
        region,
        area,
    )


@pytest.mark.parametrize(
    ("call", "site", "region"),
    [
        ("RA3AZZ", Site(state="MO"), "MO"),
        ("RA3AZZ", Site(state="SP", district="TA-01"), "TA"),
        ("RA3AZZ", Site(district="MO-47"), "MA"),
        ("RA0UZZ", Site(state="ZK"), "CT"),
        ("RA7KZZ", Site(dxcc=288, state="KR"), "RK"),
        ("UU9JZZ", Site(state="SL"), "SE"),
        ("RA6AZZ", Site(state="KR"), "KR"),
        ("RI1FZZ", Site(state="FJL"), "AR"),
        ("K1ZZZ", Site(state="MA"), ""),
        ("UR5ZZZ", Site(district="KI-07"), ""),
        ("DL/UA3ZZZ", Site(dxcc=54, state="MA"), ""),
    ],
)
def test_the_log_is_believed_only_for_russian_stations(call, site, region):
    assert locate(call, site).region == region


@pytest.mark.parametrize("text", ["", "R", "599", "HELLO", "40M", "RA3AZZ/<B>", "RA3AZZ/" + "P" * 20])
def test_what_is_no_callsign(text):
    assert not parse_call(tidy_call(text)).valid


@pytest.mark.parametrize(
    ("qth", "city", "named"),
    [
        ("Воронеж", "voronezh", True),
        ("г.Воронеж", "voronezh", True),
        ("VORONEJ, Russia", "voronezh", True),
        ("Воронеж, Воронежская обл.", "voronezh", True),
        ("Воронежская обл.", "voronezh", False),
        ("Rossosh, Voronezh region", "voronezh", False),
        ("nr Voronezh", "voronezh", False),
        ("Нововоронеж", "voronezh", False),
        ("Н.Новгород", "nizhny-novgorod", True),
        ("Nizhniy Novgorod", "nizhny-novgorod", True),
        ("Великий Новгород", "nizhny-novgorod", False),
        ("Archangelsk", "arkhangelsk", True),
        ("Tobol'sk", "tobolsk", True),
        ("Азовский район", "azov", False),
    ],
)
def test_a_qth_names_the_city_itself(qth, city, named):
    assert qth_names(qth, CITIES[city]) is named


@pytest.mark.parametrize(
    "qth",
    [
        "347900, Таганрог, ул. Ленина 5, кв. 7",
        "Таганрог ул. Ленина 5",
        "Таганрог, a@example.org",
        "Таганрог KN97LF",
    ],
)
def test_only_the_town_of_an_address_is_kept(qth):
    assert town_only(qth) == "Таганрог"


@pytest.mark.parametrize(
    ("call", "dxcc", "region"),
    [("RA3AZZ/SK", 54, "MA"), ("UA3DZZ/4P", 54, "TA"), ("RA3BZZ/2F", 126, "KA"), ("RA3BZZ/9C", 15, "SV"),
     ("DL1ZZZ/SM", 284, ""), ("DL1ZZZ/9A", 497, ""), ("DL1ZZZ/LH", 230, ""), ("K1ZZZ/VE", 1, "")],
)  # fmt: skip
def test_a_suffix_that_only_looks_like_a_country(call, dxcc, region):
    assert (locate(call).dxcc, locate(call).region) == (dxcc, region)
