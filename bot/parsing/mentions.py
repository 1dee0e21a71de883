"""Finds the places, kinds of credit, bands and modes that a sentence names.

Many such words have another meaning too: "turkey", «того», "10", "phone". These are ambiguous. They are
believed only if the rest of the sentence is made of the words with which people ask about their log.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from bot.parsing.bands_and_modes import band_of, mode_of, with_names_joined, with_names_parted
from bot.parsing.gazetteer import folded, gazetteer, with_islands_spelt_out
from bot.parsing.whereabouts import district_named
from bot.radio.countries import country_of_prefix
from bot.radio.lists import US_STATES, successor
from bot.radio.locators import tidy_locator
from bot.radio.modes import ANY_PHONE
from bot.radio.units import Unit, every
from bot.scoring.core.counting import Credit

_LONGEST_TEXT = 400
_WORD = re.compile(r"\b[^\W\d_]{2}-[0-9]{2}\b|[0-9]+[.,][0-9]{1,3}[^\W\d_]*\b(?<!,[0-9]{2})|[^\W_]+")
"""A district and a number with a fraction are one word each."""
_UNIT_PATTERNS = {
    Unit.COUNTRIES: "country|countries|entity|entities|стран(а|ы|е|у|ам|ах|ами)?|территори[иияю]",
    Unit.ZONES: "zones?|зон(а|ы|е|у|ои|ам|ах|ами)?",
    Unit.CONTINENTS: r"continents?|континент\w*",
    Unit.STATES: "states?|штат(а|ы|е|ов|ам|ах|ами)?",
    Unit.REGIONS: "regions?|oblasts?|регион(а|ы|е|ов|ам|ах|ами)?|област(ь|и|еи|ям|ях|ями)",
    Unit.DISTRICTS: "districts?|раион(а|ы|е|ов|ам|ах|ами)?",
    Unit.SQUARES: "grids?|gridsquares?|squares?|locators|квадрат(а|ы|е|ов|ам|ах|ами)?|локатор(ы|ов)",
    Unit.PREFIXES: r"prefix(es)?|префикс\w*",
}
"""They are for folded words, in which й is и."""
_UNIT_WORD = re.compile("|".join(f"(?P<{unit}>{pattern})" for unit, pattern in _UNIT_PATTERNS.items()))
_NO_UNIT_AFTER = frozenset("time itu часовая часовую часовои временная временную".split())
_ZONE_NUMBER = re.compile("0?([0-9]{1,2})(?:я|ая|ю|ую|и|ои|st|nd|rd|th)?")
_ORDINAL_ENDINGS = ("я", "ю", "и", "ая", "ую", "ои", "cq")
"""One of these may stand between a zone's number and the word "zone", as in «23-я зона»."""
_PREFIX = re.compile("[0-9]?[A-Z]{1,2}[0-9]{1,4}")
_LONE_PREFIX = re.compile("[0-9]?[A-Z]{1,2}[0-9]")
"""A prefix such as KH6 or 3B9 needs no word beside it to tell what it is."""
_NO_LONE_PREFIX = re.compile("(?:MP|PS|FT|JS|JT|IC|TS|[FSX])[0-9]")
"""These are more often files, radios, modes, keys and signal strengths."""
_SHORT_PREFIX = re.compile("[A-Z0-9][A-Z]")
_NO_PREFIXES = ("DX", "CQ", "HF", "EU", "AS", "AF", "NA", "SA", "OC")
_SQUARE_LENGTH = 4
_ON = ("on", "на")
_AND = ("and", "or", "и", "или")
_PHONE_WORD = re.compile(r"phone|voice|телефон\w*|голос\w*")
_SURE_MODE = re.compile(r"cw|ssb|rtty|psk|sstv|digi|тлг|тлф|телеграф\w*|[^\W\d]+[0-9]+\w*")
_NO_MODE_AFTER = frozenset("my your the мои моя с со".split())
_OWN_HOME = re.compile(r"\b(i m|im|i am) from$|\bя из$")


class Mentions(NamedTuple):
    rest: str
    """The sentence without its places, bands and modes. A word for a unit stays, but not in "zone 23"."""
    places: tuple[Credit, ...] = ()
    unit: Unit | None = None
    """The kind of credit that it speaks of, as "grids" does."""
    bands: tuple[str, ...] = ()
    modes: tuple[str, ...] = ()

    @property
    def narrows(self) -> bool:
        """Whether it names a unit, a band or a mode."""
        return bool(self.unit or self.bands or self.modes)


class _Found(NamedTuple):
    """What some words in a row name."""

    length: int = 1
    places: Sequence[Credit] = ()
    unit: Unit | None = None
    band: str = ""
    mode: str = ""
    is_ambiguous: bool = False


def _unit_of(word: str) -> Unit | None:
    match = _UNIT_WORD.fullmatch(word)
    return Unit(match.lastgroup) if match and match.lastgroup else None


def is_unit_word(word: str) -> bool:
    return _unit_of(folded(word)) is not None


def _country_of(word: str) -> int | None:
    """Returns the entity of a word that is plainly a prefix, such as `EW` or `5z4`."""
    code = word.upper()
    is_a_prefix = _PREFIX.fullmatch(code) or (_SHORT_PREFIX.fullmatch(word) and word not in _NO_PREFIXES)
    if not is_a_prefix or mode_of(word):
        return None
    country = country_of_prefix(code)
    return country.dxcc if country else None


class _Sentence:
    """Reads a sentence from left to right. `found` holds what it names, by the index of the first word."""

    def __init__(self, typed: list[str]) -> None:
        self._typed = typed
        self._words = [folded(word) for word in typed]
        self._units = [_unit_of(word) for word in self._words]
        self._unknown: list[int] = []
        self.found: dict[int, _Found] = {}
        at = 0
        while at < len(typed):
            found = self._named_place(at) or self._coded_place(at) or self._unit(at) or self._slot(at)
            if found:
                self.found[at] = found
            elif not gazetteer().is_asking_word(self._words[at]):
                self._unknown.append(at)
            at += found.length if found else 1
        self._mend_a_slip()
        if self._unknown:
            self.found = {at: found for at, found in self.found.items() if not found.is_ambiguous}

    def _word(self, at: int) -> str:
        return self._words[at] if 0 <= at < len(self._words) else ""

    def _unit_at(self, at: int) -> Unit | None:
        if not self._word(at) or self._word(at - 1) in _NO_UNIT_AFTER:
            return None
        return self._units[at]

    def _unit(self, at: int) -> _Found | None:
        unit = self._unit_at(at)
        return _Found(unit=unit) if unit else None

    def _named_place(self, at: int) -> _Found | None:
        name = gazetteer().name_at(self._words[at:])
        if name is None or _OWN_HOME.search(" ".join(self._words[:at])):
            return None
        return _Found(length=len(name.words), places=name.places, is_ambiguous=name.is_ambiguous)

    def _is_beside_zone(self, at: int) -> bool:
        """Returns whether a number is a zone's. That of "23 zones" is an amount."""
        before = at - 1
        if self._word(before) in (*_AND, "cq"):
            before -= 1
        earlier = self.found.get(before)
        follows_a_zone = earlier and any(place.unit == Unit.ZONES for place in earlier.places)
        if follows_a_zone or self._unit_at(before) == Unit.ZONES:
            return not self._word(at + 1).startswith(("of", "из"))
        after = at + 1
        if self._word(after) in _ORDINAL_ENDINGS:
            after += 1
        is_singular = self._word(after) in ("zone", "зона", "зону", "зоне", "зонои")
        return is_singular and self._word(at - 1) not in _ON

    def _coded_place(self, at: int) -> _Found | None:
        """Reads a place that is given by its number or code."""
        typed = self._typed[at]
        code = typed.upper()
        beside = (self._unit_at(at - 1), self._unit_at(at + 1))
        number = _ZONE_NUMBER.fullmatch(self._words[at])
        if number and number[1] in every(Unit.ZONES) and self._is_beside_zone(at):
            return _Found(places=[Credit(Unit.ZONES, number[1])])
        if Unit.PREFIXES in beside and _PREFIX.fullmatch(code) and not mode_of(typed):
            return _Found(places=[Credit(Unit.PREFIXES, code)])
        if any(unit in (Unit.PREFIXES, Unit.COUNTRIES) for unit in beside) and (dxcc := _country_of(typed)):
            return _Found(places=[Credit(Unit.COUNTRIES, str(dxcc))])
        if district := district_named(typed):
            return _Found(places=[Credit(Unit.DISTRICTS, successor(district))])
        # With six characters, a locator could be a callsign.
        if tidy_locator(code) and (len(code) == _SQUARE_LENGTH or Unit.SQUARES in beside):
            return _Found(places=[Credit(Unit.SQUARES, code[:_SQUARE_LENGTH])])
        if typed in US_STATES and self._word(at - 1) in ("state", "штат"):
            return _Found(places=[Credit(Unit.STATES, US_STATES[typed].counts_as)])
        if places := gazetteer().coded(typed):
            is_a_country = all(place.unit == Unit.COUNTRIES for place in places)
            stands_out = any(word.islower() for word in self._typed)
            return _Found(places=places, is_ambiguous=not (is_a_country and stands_out))
        if (
            _LONE_PREFIX.fullmatch(code)
            and not _NO_LONE_PREFIX.fullmatch(code)
            and (dxcc := _country_of(code))
        ):
            return _Found(places=[Credit(Unit.COUNTRIES, str(dxcc))])
        return None

    def _slot(self, at: int) -> _Found | None:
        return self._band(at) or self._mode(at)

    def _band(self, at: int) -> _Found | None:
        word = self._typed[at].lower().replace("ё", "е")
        before = self._word(at - 1)
        band = band_of(word, before, self._word(at + 1))
        if band is None:
            return None
        has_unit = word[0].isdigit() and word[-1].isalpha()
        if has_unit or before in _ON:
            return _Found(band=band.name)
        if word == "топ" or self._unit_at(at + 1):  # the standings, or an amount as in "40 countries"
            return None
        return _Found(band=band.name, is_ambiguous=True)

    def _mode(self, at: int) -> _Found | None:
        word = self._words[at]
        mode = mode_of(self._typed[at])
        if not mode:
            return None
        if _SURE_MODE.fullmatch(word):
            return _Found(mode=mode)
        if self._word(at - 1) in _NO_MODE_AFTER:
            return None
        if _PHONE_WORD.fullmatch(word):
            mode = ANY_PHONE
        return _Found(mode=mode, is_ambiguous=True)

    def _mend_a_slip(self) -> None:
        """Tries the only unknown word of a question as a misspelt name."""
        if len(self._unknown) != 1:
            return
        [at] = self._unknown
        if places := gazetteer().misspelt(self._words[at]):
            self.found[at] = _Found(places=places)
            self._unknown = []


def _meant(places: Sequence[Credit], unit: Unit | None) -> Sequence[Credit]:
    """Of the places with one name, returns those of the unit that is spoken of, or else all."""
    return [place for place in places if place.unit == unit] or places


def mentions_in(text: str) -> Mentions:
    """Returns what a sentence names, each thing once and in the order of the sentence."""
    tidy = with_names_parted(with_names_joined(text[:_LONGEST_TEXT]))
    tidy = with_islands_spelt_out(tidy)
    words = list(_WORD.finditer(tidy))
    found = _Sentence([word[0] for word in words]).found
    if not found:
        return Mentions(rest=text)

    unit = next((each.unit for each in found.values() if each.unit), None)
    places: list[Credit] = []
    for at in sorted(found):
        places += _meant(found[at].places, unit)
    # With its number gone, "zone" would read as the time zone.
    names_a_zone = any(place.unit == Unit.ZONES for place in places)
    rest = list(tidy)
    for at, each in found.items():
        if not each.unit or (each.unit == Unit.ZONES and names_a_zone):
            start = words[at].start()
            end = words[at + each.length - 1].end()
            rest[start:end] = " " * (end - start)
    return Mentions(
        rest=" ".join("".join(rest).split()),
        places=tuple(dict.fromkeys(places)),
        unit=unit,
        bands=tuple(dict.fromkeys(each.band for each in found.values() if each.band)),
        modes=tuple(dict.fromkeys(each.mode for each in found.values() if each.mode)),
    )
