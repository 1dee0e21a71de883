"""The places, units, bands and modes that a sentence names. Countries are given by their DXCC numbers."""

import pytest

from bot.parsing.mentions import mentions_in
from bot.radio.countries import RUSSIAN_NAMES
from bot.radio.lists import ENTITIES, US_STATES
from bot.radio.regions import REGIONS
from bot.radio.units import Unit
from bot.scoring.core.counting import Credit


def places_in(text):
    return " ".join(f"{place.unit}:{place.name}" for place in mentions_in(text).places)


@pytest.mark.parametrize(
    ("text", "places"),
    [
        ("is japan confirmed?", "countries:339"),
        ("do i have bouvet", "countries:24"),
        ("есть ли подтверждение из Японии", "countries:339"),
        ("работал ли я с Китаем", "countries:318"),
        ("нужен ли мне буве", "countries:24"),
        ("связь с Новой Зеландией", "countries:170"),
        ("что у меня на Канарских островах", "countries:29"),
        ("usa", "countries:291"),
        ("uk", "countries:223 countries:279 countries:294 countries:265"),
        ("curacao or st lucia", "countries:517 countries:97"),
        ("papua new guinea", "countries:163"),
        ("do i need turkey", "countries:390"),
        ("is chad confirmed", "countries:410"),
        ("нужно ли мне Того", "countries:483"),
        ("is autralia confirmed", "countries:150"),
        ("do i need VK9X", "countries:35"),
        ("sicily", "cq_countries:IT9"),
        ("georgia", "countries:75 states:GA"),
        ("the state of georgia", "states:GA"),
        ("new mexico", "states:NM"),
        ("есть ли Техас", "states:TX"),
        ("do i have TX", "states:TX"),
        ("state OK", "states:OK"),
        ("zone 23", "zones:23"),
        ("23 зона", "zones:23"),
        ("нужна ли 23-я зона", "zones:23"),
        ("zones 2 and 40", "zones:2 zones:40"),
        ("do i have south america", "continents:SA"),
        ("районы Тульской области", "regions:TL"),
        ("есть ли Москва", "regions:MA"),
        ("moscow oblast", "regions:MO"),
        ("нужен ли мне TA-03", "districts:TA-03"),
        ("fn31?", "squares:FN31"),
        ("grid KO85ab", "squares:KO85"),
        ("prefix JA1", "prefixes:JA1"),
    ],
)
def test_a_place_is_found(text, places):
    assert places_in(text) == places


@pytest.mark.parametrize(
    "text",
    [
        "in",
        "ME",
        "OK",
        "hi",
        "help us",
        "russian",
        "do you speak russian",
        "thanks chad",
        "i had turkey for dinner",
        "merry christmas",
        "i heard a station",
        "i'm from germany, how do i start",
        "time zone 3",
        "delete my data",
        "can i use it on my phone",
        "top 10",
        "топ",
        "last 20 qsos",
        "для того чтобы загрузить лог",
        "кроме того",
        "удали мои данные",
        "очков мало",
        "как-то странно",
        "время Москва",
        "",
    ],
)
def test_ordinary_words_name_nothing(text):
    mentions = mentions_in(text)
    assert (mentions.places, mentions.narrows, mentions.rest) == ((), False, text)


def test_every_listed_place_is_found_by_its_names():
    expected = []
    for dxcc, entity in ENTITIES.items():
        if not entity.deleted:
            place = Credit(Unit.COUNTRIES, str(dxcc))
            expected += [(entity.name, place), (RUSSIAN_NAMES[dxcc], place)]
    for code, region in REGIONS.items():
        expected += [(region.en, Credit(Unit.REGIONS, code)), (region.ru, Credit(Unit.REGIONS, code))]
    expected += [(state.name, Credit(Unit.STATES, state.counts_as)) for state in US_STATES.values()]
    assert [name for name, place in expected if place not in mentions_in(name).places] == []


@pytest.mark.parametrize(
    ("text", "unit", "bands", "modes", "rest"),
    [
        ("on 20m ft8", None, ("20m",), ("FT8",), "on"),
        ("grids on 6m", Unit.SQUARES, ("6m",), (), "grids on"),
        ("каких районов не хватает", Unit.DISTRICTS, (), (), "каких районов не хватает"),
        ("штаты телеграфом", Unit.STATES, (), ("CW",), "штаты"),
        ("а на 40?", None, ("40m",), (), "а на ?"),
        ("страны на 80 и 40 метрах", Unit.COUNTRIES, ("80m", "40m"), (), "страны на и"),
        ("zones on 20", Unit.ZONES, ("20m",), (), "zones on"),
        ("do i have 40 countries", Unit.COUNTRIES, (), (), "do i have 40 countries"),
        ("countries on phone", Unit.COUNTRIES, (), ("PHONE",), "countries on"),
    ],
)
def test_a_unit_band_or_mode_is_found(text, unit, bands, modes, rest):
    mentions = mentions_in(text)
    assert (mentions.unit, mentions.bands, mentions.modes, mentions.rest) == (unit, bands, modes, rest)
    assert not mentions.places


def test_there_are_only_forty_zones():
    assert (places_in("zone 40"), places_in("zone 41")) == ("zones:40", "")
