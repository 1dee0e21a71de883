"""Looks up countries, states, continents and Russian regions by their English and Russian names.

A name is a row of words, and each word is the set of its case forms. Names are filed under every form of
their first word, so a sentence costs one look-up for each of its words.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import NamedTuple

import yaml
from rapidfuzz.distance import OSA
from rapidfuzz.process import extractOne

from bot.parsing.declension import case_forms
from bot.radio.countries import RUSSIAN_NAMES
from bot.radio.lists import ENTITIES, US_STATES
from bot.radio.regions import REGIONS
from bot.radio.units import Unit
from bot.scoring.core.counting import Credit

_WORD = re.compile(r"[^\W_]+")
_ACCENT = re.compile("[\u0300-\u036f]")
_SHORT_ISLAND = re.compile(r"\bо-в", re.I)
_SHORTEST_MISSPELT = 6
_ISLAND_WORDS = frozenset(
    "island islands isla de atoll reef shoal остров острова атолл риф архипелаг".split()
)
_REGION_WORDS = frozenset(
    "republic of oblast krai autonomous okrug республика область край автономный автономная округ".split()
)
_SAME_WORDS = {"saint": ("st",), "st": ("saint",), "oblast": ("region",), "область": ("обл",)}


class Name(NamedTuple):
    """One name, and the places that have it: Georgia is both a country and a state."""

    words: tuple[frozenset[str], ...]
    places: list[Credit]
    is_ambiguous: bool
    """Whether it may well mean something else, as "turkey" does."""

    def starts(self, words: Sequence[str]) -> bool:
        """Returns whether some folded words begin with this name."""
        if len(words) < len(self.words):
            return False
        return all(word in forms for word, forms in zip(words, self.words, strict=False))


def folded(word: str) -> str:
    """Returns a word in lower case with no accents, so that Curaçao is curacao."""
    return _ACCENT.sub("", unicodedata.normalize("NFD", word.lower()))


def with_islands_spelt_out(text: str) -> str:
    return _SHORT_ISLAND.sub("остров", text)


def _words_of(name: str) -> list[str]:
    return _WORD.findall(with_islands_spelt_out(name).lower())


def _forms_of(word: str) -> frozenset[str]:
    forms = [*case_forms(word), *_SAME_WORDS.get(word, ())]
    return frozenset(map(folded, forms))


class Gazetteer:
    """The names in the official lists and in `place_names.yaml`."""

    def __init__(self) -> None:
        data = yaml.load((files(__package__) / "place_names.yaml").read_bytes(), yaml.BaseLoader)
        asking = folded(data["asking"]).split()
        self._asking_words = frozenset(asking)
        self._asking_starts = tuple(word.removesuffix("*") for word in asking if word.endswith("*"))
        self._ambiguous = frozenset(data["ambiguous"].split())
        self._only_with_island = frozenset(data["only_with_island"].split())
        self._not_codes = frozenset(data["not_codes"].split())
        self._names: dict[str, Name] = {}
        self._by_first_word: defaultdict[str, list[Name]] = defaultdict(list)
        self._by_code: defaultdict[str, list[Credit]] = defaultdict(list)

        self._add_countries()
        self._add_states()
        self._add_regions()
        for numbers, names in data["countries"].items():
            for number in numbers.split():
                self._add_all(names, Credit(Unit.COUNTRIES, number))
        units = {"parts": Unit.CQ_COUNTRIES, "continents": Unit.CONTINENTS, "states": Unit.STATES}
        for section, unit in units.items():
            for code, names in data[section].items():
                self._add_all(names, Credit(unit, code))
        for code, names in data["regions"].items():
            self._add_all(names, Credit(Unit.REGIONS, code), is_ambiguous=True)
        self._spellings = [spelling for spelling in self._names if " " not in spelling]

    def _add(self, words: list[str], place: Credit, *, is_ambiguous: bool = False) -> None:
        spelling = folded(" ".join(words))
        if spelling not in self._names:
            is_ambiguous = is_ambiguous or " ".join(words) in self._ambiguous
            name = Name(words=tuple(map(_forms_of, words)), places=[], is_ambiguous=is_ambiguous)
            self._names[spelling] = name
            for form in name.words[0]:
                self._by_first_word[form].append(name)
        places = self._names[spelling].places
        if place not in places:
            places.append(place)

    def _add_all(self, names: str, place: Credit, *, is_ambiguous: bool = False) -> None:
        for name in names.split(","):
            self._add(_words_of(name), place, is_ambiguous=is_ambiguous)

    def _add_countries(self) -> None:
        """Adds each current entity by its names, with and without the word "island", and by its prefix."""
        for dxcc, entity in ENTITIES.items():
            if entity.deleted:
                continue
            place = Credit(Unit.COUNTRIES, str(dxcc))
            self._by_code[entity.prefix].append(place)
            for name in (entity.name, RUSSIAN_NAMES[dxcc]):
                words = _words_of(name)
                self._add(words, place)
                short = [word for word in words if word not in _ISLAND_WORDS]
                if " ".join(short) not in self._only_with_island:
                    self._add(short, place)
        self._by_code["US"] = self._by_code["K"]

    def _add_states(self) -> None:
        for code, state in US_STATES.items():
            place = Credit(Unit.STATES, state.counts_as)
            self._add(_words_of(state.name), place)
            self._by_code[code].append(place)

    def _add_regions(self) -> None:
        """Adds the regions. A short name may be a town, a time zone or an award, and so is ambiguous."""
        names = []
        for code, region in REGIONS.items():
            for name in (region.en, region.ru):
                names.append((_words_of(name), Credit(Unit.REGIONS, code)))
        for words, place in names:
            self._add(words, place, is_ambiguous=_REGION_WORDS.isdisjoint(words))
        whole_names = set(self._names)
        for words, place in names:
            short = [word for word in words if word not in _REGION_WORDS]
            if folded(" ".join(short)) not in whole_names:  # Moscow is the city, and not its oblast
                self._add(short, place, is_ambiguous=True)

    def name_at(self, words: Sequence[str]) -> Name | None:
        """Returns the longest name with which some folded words begin."""
        fitting = [name for name in self._by_first_word.get(words[0], ()) if name.starts(words)]
        return max(fitting, key=lambda name: len(name.words), default=None)

    def misspelt(self, word: str) -> list[Credit]:
        """Returns the places whose name is one slip away from a folded word."""
        if len(word) < _SHORTEST_MISSPELT:
            return []
        nearest = extractOne(word, self._spellings, scorer=OSA.distance, score_cutoff=1)
        if nearest is None or word.startswith(nearest[0]):  # "Russian" is no slip
            return []
        return self._names[nearest[0]].places

    def coded(self, word: str) -> list[Credit]:
        """Returns the country with that prefix and the state with that code. The word must be in capitals."""
        if len(word) == 1 or word in self._not_codes:
            return []
        return self._by_code.get(word, [])

    def is_asking_word(self, word: str) -> bool:
        """Returns whether a folded word is usual in a question about a place."""
        return word in self._asking_words or word.startswith(self._asking_starts)


@cache
def gazetteer() -> Gazetteer:
    return Gazetteer()
