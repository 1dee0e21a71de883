"""Cities that events name, and whether a QTH field names one."""

import re
from functools import lru_cache
from typing import NamedTuple

from bot.radio.tables import read_table


class City(NamedTuple):
    id: str
    en: str
    ru: str
    region: str
    districts: tuple[str, ...]
    whole_region: bool = False


_LATIN = "a b v g d e e zh z i y k l m n o p r s t u f kh ts ch sh sch - y - e yu ya".split()
_TRANSLITERATION = {
    ord(letter): latin.strip("-")
    for letter, latin in zip("абвгдеёжзийклмнопрстуфхцчшщъыьэюя", _LATIN, strict=True)
}
_SPELLING_FOLDS = tuple(
    (re.compile(pattern), folded)
    for pattern, folded in (
        (r"['’`]", ""), (r"[iy][iyj]?\b", "i"), (r"[kc]h", "h"), (r"zh|j", "z"), ("w", "v"), ("y", "i"),
    )
)  # fmt: skip
_AROUND = frozenset({"nr", "near", "from", "of", "pod", "ot", "okolo", "bliz", "vozle"})
_WIDER = re.compile(r"obl|reg|distr|area|sea|prov|krai|rai?z?on|r$")
_STREET = re.compile(
    r"@|\b(?:ул|улица|пр|просп|проспект|пер|переулок|кв|а/я|ul|ulitsa|str|street|ave|box)\b", re.IGNORECASE
)


def in_latin(text: str) -> str:
    """Russian letters spelt in Latin ones, with their case."""
    return "".join(
        c.lower().translate(_TRANSLITERATION).capitalize() if c.isupper() else c.translate(_TRANSLITERATION)
        for c in text
    )


def city_id(name: str) -> str:
    return "-".join(re.findall(r"[a-z]+", name.lower().translate(_TRANSLITERATION)))[:20]


CITIES = {
    city.id: city
    for city in (
        City(
            city_id(row["name_en"].replace("St ", "Saint ")),
            row["name_en"],
            row["name_ru"],
            row["region"],
            tuple(row["rda"].split()),
            row["is_whole_region"] == "yes",
        )
        for row in read_table("cities.tsv")
    )
}


@lru_cache(maxsize=4096)
def _words(text: str) -> tuple[str, ...]:
    """Words and commas in a spelling that Russian and its usual transliterations share."""
    text = text.lower().translate(_TRANSLITERATION)
    for pattern, folded in _SPELLING_FOLDS:
        text = pattern.sub(folded, text)
    return tuple(re.findall(r"[a-z]+|,", text))


def qth_names(qth: str, city: City) -> bool:
    """Whether `qth` names the city itself, and not its oblast or a place near it."""
    words = ("", *_words(qth), "")
    for name in {_words(city.ru), _words(city.en)} - {()}:
        forms = {name, (name[0][0], *name[1:])} if len(name) > 1 else {name}  # N. Novgorod
        for at in range(1, len(words) - len(name)):
            before, after = words[at - 1], words[at + len(name)]
            if words[at : at + len(name)] in forms and before not in _AROUND and not _WIDER.match(after):
                return True
    return False


def town_only(qth: str) -> str:
    """A QTH without the street, house, postcode or e-mail address that people put there."""
    towns = []
    for written in re.split(r"[,;\n]", qth[:200]):
        part = "".join(letter if letter.isprintable() else " " for letter in written)
        if street := _STREET.search(part):
            if street[0] == "@" or street[0].isascii() or street.end() >= len(part.rstrip(". ")):
                continue  # the street's name may stand before the word: nothing here is safe to keep
            part = part[: street.start()]
        part = re.sub(r"^\s*[0-9]{6}\b|\b[0-9]{6}\s*$|\b[A-Za-z]{2}-?[0-9]{2}(?:[A-Za-z]{2})?\b", "", part)
        if not re.search(r"[0-9<>]", part) and part.strip(" ()"):
            towns.append(" ".join(part.split()))
    return ", ".join(towns)[:60].strip(", ")
