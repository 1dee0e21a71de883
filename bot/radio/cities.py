"""The cities that events name, and the reading of a QTH field.

People spell a town in Russian or in any of several transliterations. So names are compared in a *folded*
spelling, in which Нижний, Nizhny and Nijniy are one word.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from bot.radio.tables import read_table


class City(NamedTuple):
    """A city with its English and Russian names, the code of its region, and its RDA districts."""

    id: str
    en: str
    ru: str
    region: str
    districts: tuple[str, ...]
    whole_region: bool = False
    """True if the city is a region by itself, as Moscow is."""


# The Russian alphabet in Latin letters. A dash is for a letter that is left out.
_LATIN = "a b v g d e e zh z i y k l m n o p r s t u f kh ts ch sh sch - y - e yu ya".split()
_TRANSLITERATION = {
    ord(letter): latin.strip("-")
    for letter, latin in zip("абвгдеёжзийклмнопрстуфхцчшщъыьэюя", _LATIN, strict=True)
}
# Each pattern is replaced in turn, to even out the differences between transliterations.
_SPELLING_FOLDS = tuple(
    (re.compile(pattern), folded)
    for pattern, folded in (
        (r"['’`]", ""), (r"[iy][iyj]?\b", "i"), (r"[kc]h", "h"), (r"zh|j", "z"), ("w", "v"), ("y", "i"),
    )
)  # fmt: skip
_NEAR = frozenset({"nr", "near", "from", "of", "pod", "ot", "okolo", "bliz", "vozle"})
"""After one of these folded words, a city's name means a place near it."""
_WIDER_AREA = re.compile(r"obl|reg|distr|area|sea|prov|krai|rai?z?on|r$")
"""Before a folded word that starts like this, a city's name means its oblast, its district or the like."""
_ADDRESS_WORD = re.compile(
    r"@|\b(?:ул|улица|пр|просп|проспект|пер|переулок|кв|а/я|ul|ulitsa|str|street|ave|box)\b", re.IGNORECASE
)
_POSTCODE_OR_LOCATOR = re.compile(r"^\s*[0-9]{6}\b|\b[0-9]{6}\s*$|\b[A-Za-z]{2}-?[0-9]{2}(?:[A-Za-z]{2})?\b")
"""This matches the code of an RDA district too."""
_LONGEST_ID = 20
_LONGEST_QTH_READ = 200
_LONGEST_QTH_KEPT = 60


def in_latin(text: str) -> str:
    """Spells Russian letters in Latin ones, and keeps their case."""
    return "".join(map(_letter_in_latin, text))


def _letter_in_latin(letter: str) -> str:
    if letter.isupper():
        return letter.lower().translate(_TRANSLITERATION).capitalize()
    return letter.translate(_TRANSLITERATION)


def city_id(name: str) -> str:
    """Makes an id of a city's name in either alphabet, such as `nizhny-novgorod`."""
    words = re.findall(r"[a-z]+", name.lower().translate(_TRANSLITERATION))
    return "-".join(words)[:_LONGEST_ID]


def _city(row: dict[str, str]) -> City:
    return City(
        id=city_id(row["name_en"].replace("St ", "Saint ")),
        en=row["name_en"],
        ru=row["name_ru"],
        region=row["region"],
        districts=tuple(row["rda"].split()),
        whole_region=row["is_whole_region"] == "yes",
    )


CITIES = {city.id: city for city in map(_city, read_table("cities.tsv"))}


@lru_cache(maxsize=4096)
def _folded_words(text: str) -> tuple[str, ...]:
    """Returns the words and commas of `text`, in the folded spelling."""
    text = text.lower().translate(_TRANSLITERATION)
    for pattern, folded in _SPELLING_FOLDS:
        text = pattern.sub(folded, text)
    return tuple(re.findall(r"[a-z]+|,", text))


def qth_names(qth: str, city: City) -> bool:
    """Says whether `qth` names the city itself, and not its oblast or a place near it."""
    words = ("", *_folded_words(qth), "")  # padded, so that every word has one before it and one after
    for name in _folded_names(city):
        for start in range(1, len(words) - len(name)):
            end = start + len(name)
            if words[start:end] != name:
                continue
            if words[start - 1] not in _NEAR and not _WIDER_AREA.match(words[end]):
                return True
    return False


def _folded_names(city: City) -> set[tuple[str, ...]]:
    """Returns the city's names as folded words, also with the first word cut short, as in N. Novgorod."""
    names = set()
    for written in (city.ru, city.en):
        words = _folded_words(written)
        if words:
            names.add(words)
        if len(words) > 1:
            initial = words[0][0]
            names.add((initial, *words[1:]))
    return names


def town_only(qth: str) -> str:
    """Returns a QTH without the street, house, postcode or e-mail address that people put there."""
    parts = re.split(r"[,;\n]", qth[:_LONGEST_QTH_READ])
    towns = filter(None, map(_town_in, parts))
    return ", ".join(towns)[:_LONGEST_QTH_KEPT].strip(", ")


def _town_in(written: str) -> str:
    """Returns what is safe to keep of one comma-separated part of a QTH, which may be nothing."""
    part = "".join(char if char.isprintable() else " " for char in written)
    if address := _ADDRESS_WORD.search(part):
        # In Russian the street's name follows the word, unless the word comes last. In Latin letters the
        # name may stand before it, and then there is no telling where the town ends.
        comes_last = address.end() >= len(part.rstrip(". "))
        if address[0].isascii() or comes_last:
            return ""
        part = part[: address.start()]
    part = _POSTCODE_OR_LOCATOR.sub("", part)
    if re.search(r"[0-9<>]", part) or not part.strip(" ()"):  # a number that is left may be a house's
        return ""
    return " ".join(part.split())
