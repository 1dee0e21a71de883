"""Makes clauses of a text's sentences, and hands each to the reader that fits it.

A clause is mostly a sentence. But the heading of a list belongs to each of its items. A remark in brackets
or a preamble is a clause by itself, so that it cannot put a plain rule in doubt.
"""

import re
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from bot.parsing.regulation.conditions import CONDITIONS
from bot.parsing.regulation.layout import Sentence, sentences_of
from bot.parsing.regulation.rates import rates_in, values_in
from bot.parsing.regulation.settings import settings_in
from bot.parsing.regulation.targets import Reading, is_a_target, targets_in
from bot.parsing.regulation.tokens import SMALL_WORDS, Kind, Token, has, index_of, tokens_of, values, without
from bot.rules.draft.draft import LONGEST_TITLE, Doubt, Line
from bot.rules.draft.terms import Growth, Rate, Title, Usual

LONGEST_CLAUSE = 4000
_OF_STATIONS = (Kind.CALLS, Kind.PLACE, Kind.MEMBER, Kind.SPECIAL)
_LIMITING = (
    *CONDITIONS,
    Kind.ONLY,
    Kind.EXCEPT,
    Kind.OUTSIDE,
    Kind.WITHOUT,
    Kind.NOT_COUNTED,
    Kind.YEARS_SINCE,
)
_OF_A_HEADING = (
    *SMALL_WORDS, Kind.GIVES, Kind.UNIT, Kind.AWARD, Kind.LISTED, Kind.TO_EARN, Kind.COUNTED, Kind.ISSUED,
    Kind.QUOTE,
)  # fmt: skip
_OF_RULES = (Kind.NOT_COUNTED, Kind.REPEAT, Kind.FACTOR, Kind.ONCE)
_FEWEST_WORDS_OF_A_REMARK = 3
_LABELLED_TITLE = re.compile(
    rf"(?:название(?: диплома)?|title|name) ?[:–—-] ?[«\"“]?(.{{1,{LONGEST_TITLE}}}?)[»\"”]?\.?", re.I
)


class Clause(NamedTuple):
    text: str
    tokens: list[Token]
    is_in_a_table_of_points: bool = False
    """True if its heading speaks of points, so that a bare figure in it is points."""
    is_a_remark: bool = False


class Heading(NamedTuple):
    """A sentence that ends in a colon, with what it says of each item under it."""

    text: str = ""
    tokens: tuple[Token, ...] = ()
    speaks_of_points: bool = False


def _piece(text: str, tokens: list[Token]) -> str:
    return text[tokens[0].start : tokens[-1].end]


def _is_a_remark(tokens: list[Token]) -> bool:
    words = without(tokens, *SMALL_WORDS - {Kind.FILLER, Kind.WITH})
    if has(words, Kind.ON_AIR) or (has(words, Kind.YEARS_SINCE) and not has(words, Kind.NUMBER, Kind.DATES)):
        return True
    if len(words) < _FEWEST_WORDS_OF_A_REMARK or not has(words, Kind.UNKNOWN):
        return False
    limiting = [
        token for token in words if token.kind in (*_LIMITING, Kind.CALLS) and token.kind != Kind.DATES
    ]
    return not limiting


def _split_off_remarks(clause: Clause) -> Iterator[Clause]:
    """Yields a clause without its long remarks in brackets, and then each of those."""
    kept = list(clause.tokens)
    remarks = []
    for at, token in enumerate(clause.tokens):
        rest = clause.tokens[at:]
        close = index_of(rest, Kind.CLOSE) if token.kind == Kind.OPEN else len(rest)
        if close < len(rest) and _is_a_remark(rest[1:close]) and not values_in(rest[:close]):
            remark = rest[: close + 1]
            remarks.append(Clause(_piece(clause.text, remark), remark, is_a_remark=True))
            kept = [each for each in kept if each not in remark]
    yield clause._replace(tokens=kept)
    yield from remarks


def _split_off_preamble(clause: Clause) -> Iterator[Clause]:
    """Parts a sentence before ", to earn it you need", and before a late "points are given for"."""
    tokens = clause.tokens
    for at, token in enumerate(tokens[1:], start=1):
        is_after_a_comma = tokens[at - 1].kind in (Kind.COMMA, Kind.COLON)
        is_prose = has(tokens[:at], Kind.UNKNOWN) and not has(
            tokens[:at], *_OF_STATIONS, Kind.FOR, *_LIMITING
        )
        if token.kind == Kind.TO_EARN and is_after_a_comma and is_prose:
            yield Clause(_piece(clause.text, tokens[:at]), tokens[:at])
            yield Clause(clause.text[token.start :], _moved(tokens[at:], -token.start))
            return
    yield clause


def _moved(tokens: list[Token], by: int) -> list[Token]:
    return [token._replace(start=token.start + by, end=token.end + by) for token in tokens]


def _without_note(tokens: list[Token]) -> list[Token]:
    """Drops what follows the dash in an item such as "RP78AO - Aviators", unless it limits the item."""
    dash = index_of(tokens, Kind.DASH)
    if has(tokens[dash:], *_LIMITING, Kind.CALLS) or not has(tokens[:dash], Kind.CALLS, Kind.PLACE):
        return tokens
    return tokens[:dash]


def _with_its_stations(heading: Clause, items: list[Clause]) -> Clause:
    """Joins a heading that gives points with the items that list who gives them."""
    last_value = values_in(heading.tokens)[-1]
    value = heading.tokens[last_value.start : last_value.end]
    conditions = [token for token in heading.tokens if token.kind in (*_LIMITING, Kind.EXTRA, Kind.FACTOR)]
    text = heading.text
    tokens: list[Token] = []
    for item in items:
        text += " "
        comma = Token(Kind.COMMA, len(text) - 1, len(text) - 1, "")
        tokens += [comma, *_moved(_without_note(item.tokens), len(text))]
        text += item.text
    return Clause(text, [*conditions, *tokens, *value], is_in_a_table_of_points=True)


def _split_heading(clause: Clause) -> tuple[Clause | None, Heading]:
    """Parts a heading into the rule that it has itself, if any, and what it says of its items."""
    tokens = clause.tokens
    speaks_of_points = any(token.value == "points" or token.kind == Kind.GIVES for token in tokens)
    if is_a_target(tokens) or values_in(tokens):
        last_figure = len(tokens) - index_of(tokens[::-1], Kind.NUMBER)
        comma = last_figure + index_of(tokens[last_figure:], Kind.COMMA)
        rule = tokens[:comma] if has(tokens[comma:], Kind.GIVES) else without(tokens, Kind.LISTED)
        return clause._replace(tokens=rule), Heading(speaks_of_points=speaks_of_points)
    if has(tokens, Kind.GIVES) and has(tokens, Kind.UNKNOWN):
        shared = []
    elif has(tokens, *CONDITIONS, Kind.NEED, Kind.EXCEPT):
        shared = tokens
    else:
        shared = tokens[len(tokens) - index_of(tokens[::-1], Kind.COMMA) :]
    if not has(
        shared, *CONDITIONS, *_OF_STATIONS, Kind.NEED, Kind.TO_EARN, Kind.FACTOR, Kind.EXTRA, Kind.FOR
    ):
        shared = []
    shared = without(shared, Kind.LISTED, Kind.COLON)
    return None, Heading(clause.text if shared else "", tuple(shared), speaks_of_points)


def _under(heading: Heading, clause: Clause) -> Clause:
    clause = clause._replace(is_in_a_table_of_points=heading.speaks_of_points)
    if not heading.tokens or (has(clause.tokens, Kind.NEED) and has(heading.tokens, Kind.WITH)):
        return clause
    tokens = [*heading.tokens, *_moved(clause.tokens, len(heading.text) + 1)]
    return clause._replace(text=f"{heading.text} {clause.text}", tokens=tokens)


def _listed_stations(clauses: list[Clause], sentences: list[Sentence]) -> list[Clause]:
    """Returns the first clauses, as long as they are items that only name stations."""
    items = []
    for clause, sentence in zip(clauses, sentences, strict=True):
        is_item = sentence.is_item or has(clause.tokens[:1], Kind.CALLS, Kind.PLACE)
        names_stations = has(clause.tokens, Kind.CALLS, Kind.PLACE, Kind.REGION_WORD)
        gives_points = any(not value.is_bare for value in values_in(clause.tokens))
        if not is_item or not names_stations or gives_points:
            break
        items.append(clause)
    return items


def _is_a_heading(clause: Clause) -> bool:
    """Returns whether a clause ends in a colon, or only names bands and modes, as a table's head does."""
    others = without(clause.tokens, *SMALL_WORDS, Kind.BAND, Kind.MODE, Kind.BAND_WORD, Kind.MODE_WORD)
    return clause.text.endswith(":") or (has(clause.tokens[:1], Kind.BAND, Kind.MODE) and not others)


def _items_under(clauses: list[Clause], sentences: list[Sentence]) -> list[Clause]:
    """Returns the first clauses, as long as they are alike and have a figure."""
    items: list[Clause] = []
    for clause, sentence in zip(clauses, sentences, strict=True):
        follows_a_semicolon = bool(items) and items[-1].text.endswith(";")
        is_alike = sentence.is_item == sentences[0].is_item and (sentence.starts_line or follows_a_semicolon)
        if not is_alike or _is_a_heading(clause) or not has(clause.tokens, Kind.NUMBER, Kind.FACTOR):
            break
        items.append(clause)
    return items


def _with_headings(clauses: list[Clause], sentences: list[Sentence]) -> Iterator[Clause]:
    at = 0
    while at < len(clauses):
        clause = clauses[at]
        at += 1
        if not _is_a_heading(clause):
            yield clause
            continue
        stations = _listed_stations(clauses[at:], sentences[at:])
        if stations and values_in(clause.tokens) and not is_a_target(clause.tokens):
            yield _with_its_stations(clause, stations)
            at += len(stations)
            continue
        rule, heading = _split_heading(clause)
        items = _items_under(clauses[at:], sentences[at:])
        if not clause.text.endswith(":"):
            items = items[:1]
        if rule or not (heading.tokens and items):
            yield rule or clause
        yield from (_under(heading, item) for item in items)
        at += len(items)


def clauses_of(text: str, today: date, *, is_typed: bool = False) -> list[Clause]:
    sentences = sentences_of(text, is_typed=is_typed)
    whole = []
    for sentence in sentences:
        is_readable = len(sentence.text) <= LONGEST_CLAUSE
        whole.append(Clause(sentence.text, tokens_of(sentence.text, today) if is_readable else []))
    clauses: list[Clause] = []
    for clause in _with_headings(whole, sentences):
        for part in _split_off_preamble(clause):
            may_be_a_rule = has(part.tokens, Kind.UNIT) and has(
                part.tokens, Kind.NUMBER, Kind.FACTOR, Kind.COUNTED
            )
            clauses += _split_off_remarks(part) if may_be_a_rule else [part]
    return clauses


def _looks_like_a_rule(clause: Clause) -> bool:
    tokens = clause.tokens
    has_a_unit = "qsos" in values(tokens, Kind.UNIT)
    if clause.is_a_remark or has(tokens, *_OF_RULES) or len(clause.text) > LONGEST_CLAUSE:
        return True
    if (
        any(token.value == "points" for token in tokens)
        or has(tokens, Kind.CALLS) & clause.is_in_a_table_of_points
    ):
        return True
    is_of_a_rule = has(tokens, Kind.NUMBER, Kind.COUNTED, Kind.NEED, Kind.MANDATORY, Kind.ONLY, Kind.ISSUED)
    return has_a_unit and is_of_a_rule


def _is_a_rate(clause: Clause, *, is_typed: bool) -> bool:
    tokens = clause.tokens
    found = values_in(tokens)
    if not found or has(tokens, Kind.PRIZE):
        return False
    if is_typed or not all(value.is_bare for value in found):
        return True
    before = tokens[: found[0].start]
    if has(before[-2:], Kind.GIVES) or (
        clause.is_in_a_table_of_points and has(before[-1:], Kind.DASH, Kind.COLON)
    ):
        return True
    return has(tokens, *_OF_STATIONS) and not has(tokens, Kind.UNKNOWN)


def _may_be_a_target(clause: Clause, line: Line) -> bool:
    """Returns whether a line such as "Europe: 50 points" may as well say what Europeans need."""
    if not isinstance(line.term, Rate) or line.term.kind != "points" or clause.is_in_a_table_of_points:
        return False
    if has(clause.tokens, Kind.GIVES, Kind.COUNTED, Kind.WITH):
        return False
    station = line.term.when.station
    return bool(station.without) or "continents" in station.among.keys


def _rates(clause: Clause, earlier: Rate | None, *, is_typed: bool) -> list[Line]:
    lines = rates_in(clause.text, clause.tokens, earlier)
    unsure = {"doubt": Doubt(kind="unsure")}
    if is_typed:
        return lines
    return [line.model_copy(update=unsure) if _may_be_a_target(clause, line) else line for line in lines]


def read(clause: Clause, earlier: Rate | None, *, is_typed: bool) -> Reading:
    """Returns the lines of a clause, of which there is at least one.

    `earlier` is the last rate before it. A clause that `is_typed` is the user's own, and may be terse.
    """
    tokens = clause.tokens
    reading = Reading([])
    if clause.is_a_remark or not tokens:
        pass
    elif title := _LABELLED_TITLE.fullmatch(clause.text):
        reading = Reading([Line(text=clause.text, term=Title(text=title[1]))])
    elif has(tokens, Kind.GROWS) and not has(tokens, Kind.NUMBER):
        reading = Reading([Line(text=clause.text, term=Growth())])
    elif is_a_target(tokens, is_typed=is_typed):
        reading = targets_in(clause.text, tokens)
    elif _is_a_rate(clause, is_typed=is_typed):
        reading = Reading(_rates(clause, earlier, is_typed=is_typed))
    elif clause.text.endswith(":") and not without(tokens, *_OF_A_HEADING):
        reading = Reading([Line(text=clause.text, term=Usual())])
    else:
        reading = settings_in(clause.text, tokens)
    if reading.lines:
        return reading
    return Reading([Line(text=clause.text, looks_like_a_rule=_looks_like_a_rule(clause))])
