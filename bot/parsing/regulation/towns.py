"""Reads a town that is named beside its own oblast, as in "Tula and Tula Oblast", as that oblast."""

from bot.parsing.phrasebook import stem_of
from bot.parsing.regulation.places import region_around
from bot.parsing.regulation.tokens import Kind, Token, has
from bot.radio.cities import CITIES

_CAPITALS = {
    "абакан": "HA", "барнаул": "AL", "благовещенск": "AM", "владивосток": "PK", "владикавказ": "SO",
    "грозн": "CN", "екатеринбург": "SV", "ижевск": "UD", "казан": "TA", "кызыл": "TU", "майкоп": "AD",
    "махачкал": "DA", "нальчик": "KB", "орел": "OR", "орл": "OR", "петрозаводск": "KL", "саранск": "MD",
    "симферопол": "RK", "сыктывкар": "KO", "уфа": "BA", "уфе": "BA", "уфо": "BA", "уфы": "BA",
    "чебоксар": "CU", "черкесск": "KC", "чит": "CT", "элист": "KM", "якутск": "YA",
}  # fmt: skip
"""The regions of the capitals after which they are not named, by the start of the capital's name."""


def _region_of(town: Token) -> str:
    """Returns the code of the region that a town is the centre or a known city of, or an empty string."""
    if town.kind == Kind.PLACE:
        cities = [CITIES[city] for city in town.value.get("cities", ())]
        return cities[0].region if cities and not cities[0].whole_region else ""
    if town.kind != Kind.UNKNOWN or not town.text[0].isupper():
        return ""
    name = town.text.lower().replace("ё", "е")
    capitals_of = [code for start, code in _CAPITALS.items() if name.startswith(start)]
    return capitals_of[0] if capitals_of else region_around(name)


def _is_in(town: Token, place: Token) -> bool:
    if place.kind != Kind.PLACE or "countries" in place.value:
        return False
    is_its_namesake = town.kind == Kind.UNKNOWN and place.text.lower().startswith(stem_of(town.text.lower()))
    return is_its_namesake or _region_of(town) in place.value.get("regions", ())


def _oblast_around(town: Token, word: Token) -> Token:
    """Returns the place that the last word of "Tula and the oblast" means. It is unknown if the town is."""
    code = _region_of(town)
    if town.kind == Kind.PLACE and town.value.get("cities") == ["moscow"]:
        code = "MO"
    if code:
        return word._replace(kind=Kind.PLACE, value={"regions": [code]})
    return word._replace(kind=Kind.UNKNOWN)


def _with_bare_oblasts_named(tokens: list[Token]) -> list[Token]:
    named = list(tokens)
    for at in range(2, len(tokens)):
        town, joint, word = tokens[at - 2 : at + 1]
        is_bare = word.kind == Kind.REGION_WORD and not has(tokens[at + 1 : at + 2], Kind.PLACE, Kind.UNKNOWN)
        if is_bare and joint.kind == Kind.AND and town.kind in (Kind.UNKNOWN, Kind.PLACE):
            named[at] = _oblast_around(town, word)
    return named


def without_towns_beside_their_oblasts(tokens: list[Token]) -> list[Token]:
    """Drops each such town with its "and". What was said of the town is then said of the oblast."""
    tokens = _with_bare_oblasts_named(tokens)
    dropped: set[int] = set()
    for at in range(1, len(tokens) - 1):
        if tokens[at].kind != Kind.AND:
            continue
        before = at - 2 if at > 1 and tokens[at - 1].kind == Kind.COMMA else at - 1
        has_a_word_between = at + 2 < len(tokens) and tokens[at + 1].kind in (Kind.CITY_WORD, Kind.ALL)
        after = at + 2 if has_a_word_between else at + 1
        if _is_in(tokens[before], tokens[after]):
            first = before - has(tokens[before - 1 : before], Kind.CITY_WORD)
            dropped.update(range(first, after))
        elif _is_in(tokens[after], tokens[before]):
            dropped.update(range(at, after + 1))
    return [token for at, token in enumerate(tokens) if at not in dropped]
