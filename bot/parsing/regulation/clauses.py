"""Makes clauses of a text's sentences, and hands each to the reader that fits it.

A clause is mostly a sentence, but see `headings` and `remarks`.
"""

import re
from datetime import date

from bot.parsing.regulation.alternatives import with_rules_parted
from bot.parsing.regulation.clause import Clause, Reading
from bot.parsing.regulation.conditions import OF_STATIONS
from bot.parsing.regulation.growth import with_growth_spelt_out
from bot.parsing.regulation.headings import with_headings
from bot.parsing.regulation.layout import Sentence, sentences_of
from bot.parsing.regulation.rates import rates_in, values_in
from bot.parsing.regulation.remarks import with_remarks_parted
from bot.parsing.regulation.settings import settings_in
from bot.parsing.regulation.targets import is_a_target, targets_in
from bot.parsing.regulation.tokens import SMALL_WORDS, Kind, Token, has, tokens_of, values, without
from bot.rules.draft.draft import LONGEST_TITLE, Doubt, Line
from bot.rules.draft.terms import Growth, Rate, Title, Usual

LONGEST_CLAUSE = 4000
_MOST_TOKENS = 160
_MOST_SENTENCES = 300
_OF_A_HEADING = (
    *SMALL_WORDS, Kind.GIVES, Kind.UNIT, Kind.AWARD, Kind.LISTED, Kind.TO_EARN, Kind.COUNTED, Kind.ISSUED,
    Kind.QUOTE,
)  # fmt: skip
_OF_RULES = (Kind.NOT_COUNTED, Kind.REPEAT, Kind.FACTOR, Kind.ONCE)
_TITLE_WORDS = (
    r"(?:название(?: диплома)?|title|name) ?[:–—-]|назови(?: его)?|переименуй в|call it|rename (?:it )?to"
)
_LABELLED_TITLE = re.compile(rf"(?:{_TITLE_WORDS}) ?[«\"“]?(.{{1,{LONGEST_TITLE}}}?)[»\"”]?\.?", re.I)


def _tokens(sentence: Sentence, today: date) -> list[Token]:
    """Returns a sentence's tokens, or none if it is far too long to be one rule. A list of calls is not."""
    if len(sentence.text) > LONGEST_CLAUSE:
        return []
    tokens = tokens_of(sentence.text, today)
    if len(without(tokens, Kind.CALLS, Kind.COMMA)) > _MOST_TOKENS:
        return []
    return with_growth_spelt_out(tokens)


def clauses_of(text: str, today: date, *, is_typed: bool = False) -> list[Clause]:
    sentences = sentences_of(text, is_typed=is_typed)
    readable = sentences[:_MOST_SENTENCES]
    whole = [Clause(sentence.text, _tokens(sentence, today)) for sentence in readable]
    clauses = [part for clause in with_headings(whole, readable) for part in with_remarks_parted(clause)]
    clauses = [rule for clause in clauses for rule in with_rules_parted(clause)]
    if rest := sentences[_MOST_SENTENCES:]:
        clauses.append(Clause(" ".join(sentence.text for sentence in rest), []))
    return clauses


def _looks_like_a_rule(clause: Clause) -> bool:
    tokens = clause.tokens
    has_a_unit = "qsos" in values(tokens, Kind.UNIT)
    if clause.is_a_remark or has(tokens, *_OF_RULES) or not tokens:
        return True
    if "points" in values(tokens, Kind.UNIT) or len(values(tokens, Kind.CALLS)) > 1:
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
    return has(tokens, *OF_STATIONS) and not has(tokens, Kind.UNKNOWN)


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
