"""Gives the items of a list, and the rows of a table, what their heading says of them."""

from collections.abc import Iterator
from typing import NamedTuple

from bot.parsing.regulation.clause import Clause, moved
from bot.parsing.regulation.conditions import CONDITIONS, LIMITING, OF_STATIONS
from bot.parsing.regulation.layout import Sentence
from bot.parsing.regulation.rates import values_in
from bot.parsing.regulation.targets import is_a_target
from bot.parsing.regulation.tokens import (
    PUNCTUATION,
    SMALL_WORDS,
    Kind,
    Token,
    has,
    index_of,
    limits,
    without,
)

_LONGEST_SHARED = 40
"""A heading with more tokens is prose, and is shown by itself."""
_COLUMN_KINDS = (Kind.MODE, Kind.BAND, Kind.TIER)


class Heading(NamedTuple):
    """A sentence that ends in a colon, with what it says of each item under it."""

    text: str = ""
    tokens: tuple[Token, ...] = ()
    speaks_of_points: bool = False


def _without_note(tokens: list[Token]) -> list[Token]:
    """Drops what follows the dash in an item such as "RP78AO - Aviators", unless it limits the item."""
    dash = index_of(tokens, Kind.DASH)
    if has(tokens[dash:], *LIMITING, Kind.CALLS) or not has(tokens[:dash], Kind.CALLS, Kind.PLACE):
        return tokens
    return tokens[:dash]


def _with_its_stations(heading: Clause, items: list[Clause]) -> Clause:
    """Joins a heading that gives points with the items that list who gives them."""
    last_value = values_in(heading.tokens)[-1]
    value = heading.tokens[last_value.start : last_value.end]
    conditions = [token for token in heading.tokens if token.kind in (*LIMITING, Kind.EXTRA, Kind.FACTOR)]
    # Its stations are those of the list, unless it names a kind of station among them.
    conditions += limits(heading.tokens)
    if not any(has(item.tokens, Kind.CALLS) for item in items):
        conditions += [token for token in heading.tokens if token.kind in (Kind.MEMBER, Kind.SPECIAL)]
    text = heading.text
    tokens: list[Token] = []
    for item in items:
        text += " "
        comma = Token(Kind.COMMA, len(text) - 1, len(text) - 1, "")
        tokens += [comma, *moved(_without_note(item.tokens), len(text))]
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
    if len(tokens) > _LONGEST_SHARED or (has(tokens, Kind.GIVES) and has(tokens, Kind.UNKNOWN)):
        shared = []
    elif has(tokens, *CONDITIONS, Kind.NEED, Kind.EXCEPT):
        shared = tokens
    else:
        shared = tokens[len(tokens) - index_of(tokens[::-1], Kind.COMMA) :]
    if not has(shared, *CONDITIONS, *OF_STATIONS, Kind.NEED, Kind.TO_EARN, Kind.FACTOR, Kind.EXTRA, Kind.FOR):
        shared = []
    shared = without(shared, Kind.LISTED, Kind.COLON)
    return None, Heading(clause.text if shared else "", tuple(shared), speaks_of_points)


def _under(heading: Heading, clause: Clause) -> Clause:
    clause = clause._replace(is_in_a_table_of_points=heading.speaks_of_points)
    is_its_own_rule = has(clause.tokens, Kind.NEED) and has(heading.tokens, Kind.WITH)
    is_of_another_kind = has(clause.tokens, Kind.GIVES) and has(heading.tokens, Kind.ISSUED, Kind.NEED)
    if not heading.tokens or is_its_own_rule or is_of_another_kind:
        return clause
    tokens = [*heading.tokens, *moved(clause.tokens, len(heading.text) + 1)]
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


def _columns(header: Clause) -> list[Token]:
    return [token for token in header.tokens if token.kind in _COLUMN_KINDS]


def _table_under(header: Clause, clauses: list[Clause]) -> list[Clause]:
    """Returns the rows of a table, which end in one figure for each mode, band or tier of its header."""
    count = len(_columns(header))
    has_other_heads = has(header.tokens, Kind.NUMBER, Kind.PLACE, Kind.OUTSIDE)
    if count < 2 or has_other_heads:
        return []
    rows = []
    for clause in clauses:
        kinds = [token.kind for token in without(clause.tokens, *PUNCTUATION)]
        if kinds[-count:] != [Kind.NUMBER] * count or kinds.count(Kind.NUMBER) != count:
            break
        rows.append(clause)
    return rows


def _cells(header: Clause, row: Clause) -> Iterator[Clause]:
    """Yields a clause for each figure of a row, with the row's subject and the column's head."""
    subject = without(row.tokens[: index_of(row.tokens, Kind.NUMBER)], Kind.DASH)
    figures = [token for token in row.tokens if token.kind == Kind.NUMBER]
    for column, figure in zip(_columns(header), figures, strict=True):
        cell = moved([*subject, figure], len(header.text) + 1)
        dash = Token(Kind.DASH, figure.start, figure.start, "")
        tokens = [column, *cell[:-1], dash, cell[-1]]
        yield Clause(f"{header.text} {row.text}", tokens, is_in_a_table_of_points=True)


def _after_a_semicolon(earlier: Clause, clause: Clause) -> Clause:
    """Lets "Europeans 30 points" go on from "needed: Italians 60 points;"."""
    needs = [token for token in earlier.tokens if token.kind == Kind.NEED]
    is_bare = has(clause.tokens, Kind.NUMBER) and not has(clause.tokens, Kind.GIVES, Kind.WITH, Kind.NEED)
    if not needs or not is_bare or not earlier.text.endswith(";"):
        return clause
    return clause._replace(tokens=[needs[0]._replace(start=0, end=0, text=""), *clause.tokens])


def with_headings(clauses: list[Clause], sentences: list[Sentence]) -> Iterator[Clause]:
    """Yields the clauses of some sentences, each with what its heading says of it."""
    at = 0
    while at < len(clauses):
        clause = clauses[at]
        at += 1
        if rows := _table_under(clause, clauses[at:]):
            yield from (cell for row in rows for cell in _cells(clause, row))
            at += len(rows)
            continue
        if not _is_a_heading(clause):
            clauses[at - 1] = _after_a_semicolon(clauses[at - 2], clause) if at > 1 else clause
            yield clauses[at - 1]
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
