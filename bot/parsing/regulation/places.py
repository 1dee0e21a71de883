"""Finds the calls or the place that begin at some point in a clause, as the keys of a group of stations."""

import re
from functools import cache

from rapidfuzz.distance import OSA

from bot.parsing.declension import case_forms
from bot.parsing.gazetteer import folded, gazetteer
from bot.parsing.phrasebook import stem_of
from bot.parsing.regulation.figures import Found
from bot.radio.callsigns import tidy_call
from bot.radio.cities import CITIES, in_latin
from bot.radio.lists import DISTRICTS
from bot.radio.regions import REGIONS, district_in
from bot.radio.subdivisions import SUBDIVISIONS, Subdivision, find_subdivisions
from bot.radio.typed_calls import readings
from bot.radio.units import Unit
from bot.scoring.core.counting import Credit

_CALL_WORD = re.compile(r"[^\W_]+(?:/[^\W_]+)*")
_CALL_RANGE = re.compile(r"(\w+[0-9]\w*)([A-Z])(?: ?[-–—] ?|\.\.+| (?:through|to|по|до) )\1([A-Z])\b", re.I)
_PATTERN = re.compile(r"(?=[\w*#?]*[0-9#])\w[\w#?]{1,10}[*#?][\w*#?]{0,8}")
_PREFIX = re.compile(r"([A-Z]{1,2}[0-9]{1,4}[A-Z]{0,2})(?:…|\.\.\.)|([A-Z]{1,2}[0-9]{1,4})(?![\w/])")
_DISTRICT = re.compile(r"[A-ZА-Я]{2} ?[-–] ?[0-9]{2}\b(?! ?(?:очк|балл|point))")
_TO_A_DISTRICT = re.compile(r"(?: ?[-–—] ?| ?(?:\.\.\.?|…) ?| (?:по|до|to) )([A-ZА-Я]{2} ?[-–] ?[0-9]{2})\b")
_AND = r"(?:, ?| and | и )"
_AREA = r"(?:[0-9](?:-?(?:го|ого|й|ом|м))?|нулев\w+|девят[ыо]\w+)"
_CALL_AREAS = re.compile(
    rf"(?:{_AREA}{_AND}){{0,9}}{_AREA} (?:позывн\w+ |радиолюбительск\w+ )?район\w*"
    rf"|call areas? (?:[0-9]{_AND}){{0,9}}[0-9]\b(?! (?:point|qso))",
    re.I,
)
_DIGIT_BY_WORD = {"нулев": "0", "девят": "9"}
_ZONES_BY_NUMBER = re.compile(
    rf"((?:[0-9]{{1,2}}{_AND}){{0,20}}[0-9]{{1,2}})(?:-?о?й)? "
    r"(?:зон\w* (?:по )?(?:cq|waz)|(?:cq|waz)[ -]зон\w*)",
    re.I,
)
_LETTERS_OF_A_PREFIX = re.compile(r"[A-Z]{1,2}\b(?![,/-]| (?:и|или|and|or) )")
_CONTINENT = re.compile(r"(?:AS|AF|NA|SA|OC)\b(?! [A-Z]{3})")
_ZONES = re.compile(
    r"(?:(?:cq|waz)[ -]zones?|зон\w* (?:cq|waz)) ((?:[0-9]{1,2}(?:, ?| and | и ))*[0-9]{1,2})\b", re.I
)
_WORD = re.compile(r"[^\W_]+")
_BETWEEN_WORDS = re.compile(r"\.? ?-? ?")
_LONGEST_NAME = 5
_SHORTEST_TOWN = 4
_FOREIGN_REGION = re.compile(
    r"([А-Я]\w+?[сц]к)\w+ (?:област\w+|обл\b)|([A-Z]\w+) (?i:region|oblast|province)\b"
)
_PREFIX_OF_STATIONS = re.compile(r"[A-Z0-9]{2}(?=[ -](?:stations?|amateurs?|hams?|станци))")
_BELARUS_AND_UKRAINE = (27, 288)
_KEY_BY_UNIT = {Unit.COUNTRIES: "countries", Unit.CONTINENTS: "continents", Unit.REGIONS: "regions"}
_REGION_WORD = re.compile(r"обл|кра[йяе]|республик|округ|oblast|region|krai|republic")


def _call_range(text: str, at: int) -> Found | None:
    """Lists every call of a range such as `K2A through K2C`."""
    match = _CALL_RANGE.match(text, at)
    if match is None:
        return None
    first, last = sorted(ord(letter.upper()) for letter in match.group(2, 3))
    calls = [match[1].upper() + chr(letter) for letter in range(first, last + 1)]
    return Found({"calls": calls}, match.end()) if readings(calls[0]) else None


def calls_at(text: str, at: int) -> Found | None:
    """Reads a call, a range of calls, a pattern, or a prefix such as R350, which makes a pattern."""
    if calls := _call_range(text, at):
        return calls
    if pattern := _PATTERN.match(text, at):
        # The underscores keep `tidy_call` from taking a last * for stray punctuation.
        return Found({"patterns": [tidy_call(f"_{pattern[0]}_")[1:-1]]}, pattern.end())
    if prefix := _PREFIX.match(text, at):
        return Found({"patterns": [f"{prefix[1] or prefix[2]}*"]}, prefix.end())
    if text.endswith(("префиксом ", "prefix "), 0, at) and (letters := _LETTERS_OF_A_PREFIX.match(text, at)):
        return Found({"patterns": [f"{letters[0]}*"]}, letters.end())
    word = _CALL_WORD.match(text, at)
    if word is None or not re.search("[0-9]|^RAEM$", word[0]) or re.match("[0-9]{2}|[0-9][а-я]", word[0]):
        return None
    possible = readings(word[0])
    return Found({"calls": possible[:1]}, word.end()) if possible else None


def _words_from(text: str, at: int) -> list[re.Match[str]]:
    """Returns the next few words, as long as only spaces, dots and hyphens part them."""
    words: list[re.Match[str]] = []
    while len(words) < _LONGEST_NAME and (word := _WORD.match(text, at)):
        words.append(word)
        gap = _BETWEEN_WORDS.match(text, word.end())
        at = gap.end() if gap else word.end()
    return words


@cache
def _city_forms() -> list[tuple[str, list[set[str]]]]:
    """Returns each known city's id with the forms of each word of its name, once for each language."""
    cities = []
    for city in CITIES.values():
        for name in (city.ru, city.en):
            words = _WORD.findall(name.lower())
            forms = [set(map(folded, case_forms(word))) for word in words]
            cities.append((city.id, forms))
    return cities


def _city(words: list[str]) -> Found | None:
    """Returns the known city with which some folded words begin. Its `end` is a number of words."""
    if words[0].startswith("нижн"):
        words = ["нижнии", *words[1:]]  # its soft endings are not among the case forms
    for city_id, forms in _city_forms():
        starts = len(words) >= len(forms) and all(
            word in each for word, each in zip(words, forms, strict=False)
        )
        if starts:
            return Found({"cities": [city_id]}, len(forms))
    return None


def _keys_of(places: list[Credit]) -> dict[str, list[object]] | None:
    """Returns the keys for the places that have one name, unless they are of different kinds."""
    units = {place.unit for place in places}
    if units == {Unit.STATES}:
        return {"subdivisions": [{"country": "291", "codes": [places[0].name]}]}
    if Unit.REGIONS in units:
        units = {Unit.REGIONS}  # Kaliningrad is a country too
    if len(units) != 1 or not units <= _KEY_BY_UNIT.keys():
        return None
    [unit] = units
    return {_KEY_BY_UNIT[unit]: [place.name for place in places if place.unit == unit]}


def _is_only_a_towns_name(words: list[str], places: list[Credit]) -> bool:
    """Returns whether a name may mean a town, as "Smolensk" does, though the gazetteer gives its oblast."""
    if all(place.unit != Unit.REGIONS for place in places) or any(map(_REGION_WORD.match, words)):
        return False
    if not words[0].isascii():
        return words[0].startswith("калининград") and "ск" not in words[0]
    return gazetteer().name_at([*words, "oblast"]) != gazetteer().name_at(words)


def _named_place(words: list[str]) -> Found | None:
    """Returns the place with which some folded words begin. Its `end` is a number of words."""
    name = gazetteer().name_at(words)
    city = _city(words)
    if name is None or (city and city.end >= len(name.words)):
        return city
    length = len(name.words)
    keys = _keys_of(name.places)
    if keys is None or _is_only_a_towns_name(words[:length], name.places):
        return None
    return Found(keys, length)


def _spelling(name: str) -> str:
    """Returns a name without the ending and the letters in which its Russian and Ukrainian forms differ."""
    letters = re.sub("[^a-z]", "", name.lower().split()[0])
    return re.sub("(?:sk|ts|tsk)a?$", "", re.sub("[yi]+e?", "i", letters))


def _named_in_russian(stem: str) -> list[Subdivision]:
    """Returns the oblasts of Belarus and Ukraine whose adjective has that stem, as «Могилёв-ская» has."""
    wanted = _spelling(in_latin(stem))
    oblasts = [
        each for each in SUBDIVISIONS.values() if each.dxcc in _BELARUS_AND_UKRAINE and not each.deleted
    ]
    similar = [each for each in oblasts if OSA.distance(_spelling(each.name), wanted) <= 1]
    return [each for each in similar if "Oblast" in each.name] or similar


def _country_by_prefix(text: str, at: int) -> Found | None:
    """Reads the EA of "EA stations"."""
    match = _PREFIX_OF_STATIONS.match(text, at)
    places = gazetteer().coded(match[0]) if match else []
    countries = [place.name for place in places if place.unit == Unit.COUNTRIES]
    return Found({"countries": countries}, match.end()) if match and countries else None


def _foreign_region(text: str, at: int) -> Found | None:
    match = _FOREIGN_REGION.match(text, at)
    if match is None:
        return None
    found = find_subdivisions(match[2]) if match[2] else _named_in_russian(match[1])
    if len(found) != 1:
        return None
    return Found({"subdivisions": [{"country": str(found[0].dxcc), "codes": [found[0].code]}]}, match.end())


def _district(code: str) -> str | None:
    return district_in(re.sub(" ?[-–] ?", "-", code))


def _districts(text: str, at: int) -> Found | None:
    """Reads an RDA district, or a range of them such as KU-01 - KU-05."""
    match = _DISTRICT.match(text, at)
    first = _district(match[0]) if match else None
    if match is None or first is None or first not in DISTRICTS:
        return None
    rest = _TO_A_DISTRICT.match(text, match.end())
    last = _district(rest[1]) if rest else None
    if rest and last and last[:2] == first[:2] and first < last:
        return Found({"districts": sorted(code for code in DISTRICTS if first <= code <= last)}, rest.end())
    return Found({"districts": [first]}, match.end())


def _call_areas(text: str, at: int) -> Found | None:
    match = _CALL_AREAS.match(text, at)
    # "With 5 districts" is an amount.
    if match is None or re.fullmatch("[0-9] район(?:ов|ами|ах)", match[0]):
        return None
    areas = re.findall("[0-9]|нулев|девят", match[0].lower())
    return Found({"call_areas": [_DIGIT_BY_WORD.get(area, area) for area in areas]}, match.end())


def _coded_place(text: str, at: int) -> Found | None:
    """Reads RDA districts, call areas, a continent's code or some CQ zones."""
    if match := _CONTINENT.match(text, at):
        return Found({"continents": [match[0]]}, match.end())
    if match := _ZONES.match(text, at) or _ZONES_BY_NUMBER.match(text, at):
        return Found({"cq_zones": re.findall("[0-9]+", match[1])}, match.end())
    return _districts(text, at) or _call_areas(text, at)


def region_around(name: str) -> str:
    """Returns the code of the oblast that is named after a town such as «г. Смоленска», if there is one."""
    words = [word for word in _WORD.findall(name.lower()) if len(word) >= _SHORTEST_TOWN]
    if not words:
        return ""
    stem = stem_of(words[-1])
    codes = []
    for code, region in REGIONS.items():
        if region.ru.lower().startswith(stem) or region.en.lower().startswith(stem):
            codes.append(code)
    return codes[0] if len(codes) == 1 else ""


def place_at(text: str, at: int) -> Found | None:
    if coded := _coded_place(text, at):
        return coded
    words = _words_from(text, at)
    if not words or words[0][0].isdigit():
        return None
    spelt = [folded(word[0]).replace("area", "oblast") for word in words]
    if place := _named_place(spelt):
        return Found(place.value, words[place.end - 1].end())
    return _foreign_region(text, at) or _country_by_prefix(text, at)
