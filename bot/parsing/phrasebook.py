"""Loads the example phrases of both languages, and turns text into the stems by which it is compared."""

import re
from collections import defaultdict
from functools import cache
from importlib.resources import files
from typing import NamedTuple

import snowballstemmer
import yaml
from rapidfuzz.distance import OSA
from rapidfuzz.process import extractOne

from bot.parsing.words import simplified

_FILES = ("en.yaml", "ru.yaml")
_WORD = re.compile(r"[^\W_]+")
_SHORTEST_MISSPELT = 4
"""A shorter word is one slip away from too many others."""
_SHORTEST_WITH_TWO_SLIPS = 8


class Example(NamedTuple):
    intent: str
    stems: frozenset[str]


def words_in(text: str) -> list[str]:
    """Returns the words of a text in lower case. "Don't" is one word, without its apostrophe."""
    return _WORD.findall(simplified(text).replace("'", ""))


def stem_of(word: str) -> str:
    # A stemmer keeps state while it works, so threads cannot share one. It is cheap to make.
    stemmer = snowballstemmer.stemmer("english" if word.isascii() else "russian")
    stem: str = stemmer.stemWord(word)
    return stem


class Phrasebook:
    """The contents of the files in `phrases`. Users mix the languages, so it does not keep them apart."""

    def __init__(self) -> None:
        """Reads the files: first the synonyms, on which all stems rest, and then the phrases."""
        folder = files(__package__) / "phrases"
        languages = [yaml.load((folder / name).read_bytes(), yaml.BaseLoader) for name in _FILES]
        self.other_awards: set[str] = set()
        self._fillers: set[str] = set()
        self._synonyms: dict[str, str] = {}
        """For the stem of each word that has synonyms, the stem that stands for them all."""
        self._stem_by_word: dict[str, str] = {}
        """Every word of the files."""
        for language in languages:
            self.other_awards.update(language["other_awards"])
            self._fillers.update(language["fillers"])
            for row in language["synonyms"]:
                self._synonyms.update(dict.fromkeys(map(stem_of, row), stem_of(row[0])))
                self._learn(" ".join(row))

        self.light_stems: set[str] = set()
        self.examples: list[Example] = []
        self._orders: defaultdict[tuple[str, ...], list[str]] = defaultdict(list)
        for language in languages:
            self.light_stems |= self._learn(" ".join(language["light_words"]))
            for intent, phrases in language["intents"].items():
                self.examples += [Example(intent, self._learn(phrase)) for phrase in phrases]
            for order, phrases in language["orders"].items():
                for phrase in phrases:
                    self._orders[tuple(self._telling_words(phrase))].append(order)
        self._known_stems = set(self._stem_by_word.values())
        self._known_words = list(self._stem_by_word)

    def _telling_words(self, text: str) -> list[str]:
        """Returns the words of a text without its fillers, unless it has no others."""
        words = words_in(text)
        return [word for word in words if word not in self._fillers] or words

    def _stem(self, word: str) -> str:
        stem = stem_of(word)
        return self._synonyms.get(stem, stem)

    def _learn(self, phrase: str) -> frozenset[str]:
        """Adds the words of a phrase to the known ones, and returns their stems."""
        words = self._telling_words(phrase)
        for word in words:
            if word not in self._stem_by_word:
                self._stem_by_word[word] = self._stem(word)
        return frozenset(self._stem_by_word[word] for word in words)

    def _stem_as_meant(self, word: str) -> str:
        """Returns a word's stem, or that of the known word for which it seems to be a slip."""
        if word in self._stem_by_word:
            return self._stem_by_word[word]
        stem = self._stem(word)
        if stem in self._known_stems or len(word) < _SHORTEST_MISSPELT:
            return stem
        slips = 2 if len(word) >= _SHORTEST_WITH_TWO_SLIPS else 1
        nearest = extractOne(word, self._known_words, scorer=OSA.distance, score_cutoff=slips)
        return self._stem_by_word[nearest[0]] if nearest else stem

    def stems_in(self, text: str) -> frozenset[str]:
        return frozenset(map(self._stem_as_meant, self._telling_words(text)))

    def knows(self, text: str) -> bool:
        """Returns whether every word of a text is in some example, in any form."""
        return all(self._stem(word) in self._known_stems for word in words_in(text))

    def orders_in(self, text: str) -> list[str]:
        """Returns the orders that a text gives word for word. A question gives none."""
        if "?" in text or "ли" in words_in(text):
            return []
        return self._orders.get(tuple(self._telling_words(text)), [])


@cache
def phrasebook() -> Phrasebook:
    return Phrasebook()
