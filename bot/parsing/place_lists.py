"""Reads a list of places, such as `AD-01, AD-02` or a column of countries.

The text is cut into entries, and each keeps all that it may mean: MA is a state and a region, and 14 a zone
and a country's number. Which meaning holds is settled later, by the award that the list is for.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import islice
from typing import NamedTuple

from bot.parsing.gazetteer import folded, gazetteer, with_islands_spelt_out
from bot.radio.countries import country_table, rests_on_country_file
from bot.radio.lists import DISTRICTS, ENTITIES, US_STATES, successor
from bot.radio.locators import tidy_locator
from bot.radio.regions import REGIONS, district_in
from bot.radio.subdivisions import SUBDIVISIONS, find_subdivisions
from bot.radio.units import Unit, every
from bot.rules.sheets import sheet_rows
from bot.scoring.core.counting import Credit

MOST_ENTRIES = 40_000
"""There are 32,400 squares, and no other list is as long."""
_MOST_WORDS_IN_A_NAME = 6
_LONGEST_NAME = 60
_FEWEST_LINES_OF_A_TABLE = 3
_LEAST_SHARE = 0.6
"""A text is a list of places if this share of its entries, or of its lines' first entries, are places."""

_LABEL = re.compile(r"\s*([^\W\d][^:,;\n]{0,60}):")
_SEPARATOR = re.compile(r"[,;\t|]")
_DASH = re.compile("[\u2010-\u2015\u2212]")
_WORD = re.compile(r"[^\W_]+")
_AROUND_A_WORD = "\"'«»()[].…•*-"
_CALL = re.compile(r"(?<![A-Z0-9])[0-9]?[A-Z]{1,2}[0-9]{1,4}[A-Z]{1,5}(?![A-Z0-9])", re.I)
_PREFIX = re.compile(r"[0-9]?[A-Z]{1,2}[0-9]{1,4}")
_DISTRICT = re.compile(r"[^\W\d]{2}-?[0-9]{2}")
_RANGE_OF_DISTRICTS = re.compile(r"\b([^\W\d]{2})-([0-9]{2}) ?(?:\.{2,3}|…|-) ?(?:\1-)?([0-9]{2})\b")
_RANGE_OF_ZONES = re.compile(r"(?<![\w.-])([1-4]?[0-9])(?:\.{2,3}|…|-)([1-4]?[0-9])(?![\w.-])")


class Entry(NamedTuple):
    """One item of a list, and the places that it may stand for. A country of any list is in `COUNTRIES`."""

    text: str
    meanings: frozenset[Credit]
    starts_line: bool


class PlaceList(NamedTuple):
    label: str
    """The words before a colon at the start, which may name the award."""
    entries: list[Entry]

    def is_mostly(self, understood: list[Entry]) -> bool:
        """Returns whether those entries are most of the list, or the first column of most of a table."""
        line_count = sum(entry.starts_line for entry in self.entries)
        lines_understood = sum(entry.starts_line for entry in understood)
        if line_count >= _FEWEST_LINES_OF_A_TABLE and lines_understood >= _LEAST_SHARE * line_count:
            return True
        return bool(understood) and len(understood) >= _LEAST_SHARE * len(self.entries)


def kind_of(unit: Unit) -> Unit:
    """Returns the unit in which an entry gives its meaning for an award that counts `unit`."""
    return Unit.COUNTRIES if unit.traits.is_country else unit


@rests_on_country_file
@cache
def _places_by_code() -> dict[str, set[Credit]]:
    """Returns the places that each code stands for. Numbers are filed without leading zeros."""
    by_code = defaultdict(set)
    table = country_table()
    for dxcc, entity in ENTITIES.items():
        by_code[str(dxcc)].add(Credit(Unit.COUNTRIES, str(dxcc)))
        if not entity.deleted:
            by_code[entity.prefix.upper()].add(Credit(Unit.COUNTRIES, str(dxcc)))
    for dxcc, country in table.by_dxcc.items():
        by_code[country.prefix.upper()].add(Credit(Unit.COUNTRIES, str(dxcc)))
    for prefix in table.parts:
        by_code[prefix.upper()].add(Credit(Unit.COUNTRIES, prefix))
    for code, state in US_STATES.items():
        by_code[code].add(Credit(Unit.STATES, state.counts_as))
    for code in REGIONS:
        by_code[code].add(Credit(Unit.REGIONS, code))
    for unit in (Unit.ZONES, Unit.CONTINENTS):
        for code in every(unit):
            by_code[code].add(Credit(unit, code))
    for digit in range(10):
        by_code[str(digit)].add(Credit(Unit.CALL_DISTRICTS, str(digit)))
    for subdivision in SUBDIVISIONS.values():
        by_code[subdivision.code.lstrip("0")].add(Credit(Unit.SUBDIVISIONS, subdivision.id))
    by_code.pop("", None)
    return dict(by_code)


def _coded(word: str) -> set[Credit]:
    """Returns the places that a code may stand for. A deleted district stands for its single successor."""
    code = word.upper()
    places = set(_places_by_code().get(code.lstrip("0") or "0", ()))
    if _DISTRICT.fullmatch(code) and (district := district_in(code)) in DISTRICTS:
        places.add(Credit(Unit.DISTRICTS, successor(district)))
    if locator := tidy_locator(code):
        places.add(Credit(Unit.SQUARES, locator[:4]))
    if _PREFIX.fullmatch(code):
        places.add(Credit(Unit.PREFIXES, code))
    return places


def _named(text: str) -> set[Credit]:
    """Returns the places whose whole name a text is."""
    if len(text) > _LONGEST_NAME or any(map(str.isdigit, text)):
        return set()
    words = _WORD.findall(folded(with_islands_spelt_out(text)))
    if not words:
        return set()
    places = {Credit(Unit.SUBDIVISIONS, subdivision.id) for subdivision in find_subdivisions(text)}
    name = gazetteer().name_at(words)
    if name and len(name.words) == len(words):
        places.update(Credit(kind_of(place.unit), place.name) for place in name.places)
    return places


def _first_entry(words: list[str], *, is_alone: bool) -> tuple[int, set[Credit]]:
    """Returns how many of the words make the next entry, and its meanings. The longest name wins."""
    for length in range(len(words), 1, -1):
        if places := _named(" ".join(words[:length])):
            return length, places
    word = words[0]
    # In a sentence, "in" and "me" are no states.
    if word.isalpha() and not word.isupper() and not is_alone:
        return 1, _named(word)
    return 1, _coded(word) | _named(word)


def _entries_in(line: str) -> Iterator[Entry]:
    starts_line = True
    for cell in _SEPARATOR.split(line):
        words = [word.strip(_AROUND_A_WORD) for word in cell.split()]
        words = [word for word in words if word]
        position = 0
        while position < len(words):
            ahead = words[position : position + _MOST_WORDS_IN_A_NAME]
            length, places = _first_entry(ahead, is_alone=len(words) == 1)
            yield Entry(text=" ".join(ahead[:length]), meanings=frozenset(places), starts_line=starts_line)
            starts_line = False
            position += length


def _districts_in_range(match: re.Match[str]) -> str:
    region, first, last = match.groups()
    codes = [f"{region}-{number:02}" for number in range(int(first), int(last) + 1)]
    return ",".join(codes) or match[0].replace(" ", "")


def _zones_in_range(match: re.Match[str]) -> str:
    first, last = match.groups()
    return ",".join(map(str, range(int(first), int(last) + 1))) or match[0]


def _entries_of(text: str) -> Iterator[Entry]:
    for line in _DASH.sub("-", text).splitlines():
        with_districts = _RANGE_OF_DISTRICTS.sub(_districts_in_range, line)
        yield from _entries_in(_RANGE_OF_ZONES.sub(_zones_in_range, with_districts))


def is_about_stations(text: str) -> bool:
    """Returns whether a text has callsigns as a question or a member list does: before any district.

    It is quick, and spares such a text the reading of its entries.
    """
    lines = [line for line in text.splitlines() if line.strip()]
    with_calls = 0
    for line in lines:
        call = _CALL.search(line)
        if call and (len(lines) < _FEWEST_LINES_OF_A_TABLE or not _DISTRICT.match(line.lstrip('" '))):
            with_calls += 1
    return 2 * with_calls >= len(lines)


def read_place_list(text: str) -> PlaceList | None:
    """Returns the entries of a text, or None if it has more than `MOST_ENTRIES`."""
    label = _LABEL.match(text)
    if label and _DISTRICT.fullmatch(label[1]):
        label = None
    body = text[label.end() :] if label else text
    entries = list(islice(_entries_of(body.replace(":", ",")), MOST_ENTRIES + 1))
    if len(entries) > MOST_ENTRIES:
        return None
    return PlaceList(label=label[1] if label else "", entries=entries)


def sheet_text(raw: bytes) -> str:
    """Returns a spreadsheet as lines, or nothing if it starts as a member list. Raises FileProblemsError."""
    lines = ("\t".join(row.cells) for row in sheet_rows(raw))
    head = list(islice(lines, 20))
    if is_about_stations("\n".join(head)):
        return ""
    return "\n".join([*head, *lines])
