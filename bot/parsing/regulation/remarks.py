"""Parts the preamble and the remarks from a rule, so that their words cannot put it in doubt.

Each becomes a clause of its own, and is shown as not used. Words that may limit the rule are never parted.
"""

from bot.parsing.regulation.clause import Clause
from bot.parsing.regulation.conditions import LIMITING, OF_STATIONS
from bot.parsing.regulation.rates import values_in
from bot.parsing.regulation.tokens import SMALL_WORDS, Kind, Token, has, index_of, limits, without

_FEWEST_WORDS = 3
_OF_PROSE = (
    *SMALL_WORDS - {Kind.STATION, Kind.FOR},
    Kind.UNKNOWN,
    Kind.AWARD,
    Kind.QUOTE,
    Kind.FOUNDED,
    Kind.APPLY,
)
_OF_A_RULE = (Kind.NUMBER, Kind.FACTOR, Kind.COUNTED, Kind.REPEAT, Kind.NOT_COUNTED)


def _has_a_remarks_length(tokens: list[Token]) -> bool:
    words = without(tokens, *SMALL_WORDS - {Kind.FILLER, Kind.WITH})
    return len(words) >= _FEWEST_WORDS and has(words, Kind.UNKNOWN)


def _is_a_remark_in_brackets(tokens: list[Token]) -> bool:
    if has(tokens, Kind.ON_AIR) or (
        has(tokens, Kind.YEARS_SINCE) and not has(tokens, Kind.NUMBER, Kind.DATES)
    ):
        return True
    may_limit = has(without(tokens, Kind.DATES), *LIMITING, Kind.CALLS, Kind.MANDATORY) or limits(tokens)
    return _has_a_remarks_length(tokens) and not may_limit and not values_in(tokens)


def _in_brackets(tokens: list[Token]) -> list[list[Token]]:
    remarks = []
    opened = None
    for at, token in enumerate(tokens):
        if token.kind == Kind.OPEN:
            opened = at
        elif token.kind == Kind.CLOSE and opened is not None:
            if _is_a_remark_in_brackets(tokens[opened + 1 : at]):
                remarks.append(tokens[opened : at + 1])
            opened = None
    return remarks


def _about_the_award(tokens: list[Token]) -> list[list[Token]]:
    """Returns a phrase between commas such as ", founded by the club,"."""
    start = index_of(tokens, Kind.FOUNDED)
    end = start + index_of(tokens[start:], Kind.COMMA)
    is_between_commas = has(tokens[start - 1 : start], Kind.COMMA) and end < len(tokens)
    return (
        [tokens[start:end]] if is_between_commas and not has(tokens[start:end], Kind.NEED, Kind.GIVES) else []
    )


def _afterword(tokens: list[Token]) -> list[Token]:
    """Returns the prose after the last comma that follows a rule's figure: ", as many as he lived years"."""
    prose = len(tokens)
    while prose and tokens[prose - 1].kind in _OF_PROSE and not limits(tokens[prose - 1 : prose]):
        prose -= 1
    comma = prose + index_of(tokens[prose:], Kind.COMMA, Kind.DASH)
    # After stations, a comma may go on with their list or say more of them.
    ends_with_a_figure = has(
        tokens[prose - 1 : prose], Kind.UNIT, Kind.FACTOR, Kind.BAND_WORD, Kind.MODE_WORD
    )
    afterword = tokens[comma:]
    is_a_value_first = (
        bool(values_in(tokens)) and not has(tokens, Kind.NEED) and not has(tokens[:comma], *OF_STATIONS)
    )
    return (
        afterword if ends_with_a_figure and _has_a_remarks_length(afterword) and not is_a_value_first else []
    )


def _preamble(tokens: list[Token]) -> list[Token]:
    """Returns what comes before ", to earn it you need", "and is issued for", or "besides X,"."""
    comma = index_of(tokens, Kind.COMMA)
    if has(tokens[:1], Kind.EXCEPT) and has(tokens[comma:], Kind.GIVES):
        return tokens[: comma + 1]
    start = index_of(tokens, Kind.TO_EARN, Kind.ISSUED)
    before = tokens[:start]
    if start == len(tokens) or not has(before[-1:], Kind.COMMA, Kind.COLON, Kind.AND):
        return []
    if has(before, Kind.FOUNDED) and not has(before, Kind.UNIT):
        return before
    is_prose = (
        has(before, Kind.UNKNOWN)
        and not has(before, *OF_STATIONS, Kind.FOR, *LIMITING)
        and not limits(before)
    )
    return before if is_prose and tokens[start].kind == Kind.TO_EARN else []


def _with_aside_parted(clause: Clause) -> list[Clause]:
    """Parts an example, or words about stickers and the like, at the comma or the bracket before them."""
    tokens = clause.tokens
    before = tokens[: index_of(tokens, Kind.ASIDE)]
    start = len(before) - index_of(before[::-1], Kind.COMMA, Kind.OPEN)
    is_in_brackets = has(tokens[start - 1 : start], Kind.OPEN)
    end = start + index_of(tokens[start:], Kind.CLOSE) if is_in_brackets else len(tokens)
    rule = tokens[:start]
    follows_a_figure = has(rule, Kind.NEED, Kind.GIVES, Kind.ISSUED) and has(rule, Kind.NUMBER)
    if not (is_in_brackets or follows_a_figure or has(rule, Kind.REPEAT)):
        return [clause._replace(is_a_remark=True)]
    aside = clause.part(tokens[start:end])._replace(is_a_remark=True)
    return [clause._replace(tokens=tokens[: start - 1] + tokens[end + 1 :]), aside]


def with_remarks_parted(clause: Clause) -> list[Clause]:
    """Returns the clause's preamble, the clause without that and without its remarks, and then those."""
    tokens = clause.tokens
    if has(tokens, Kind.ASIDE):
        return _with_aside_parted(clause)
    if not has(tokens, *_OF_A_RULE) or not has(tokens, Kind.UNIT, Kind.FACTOR, Kind.REPEAT):
        return [clause]
    preamble = _preamble(tokens)
    rule = clause.part(tokens[len(preamble) :]) if preamble else clause
    remarks = _in_brackets(rule.tokens) + _about_the_award(rule.tokens)
    parted = {token.start for remark in remarks for token in remark}
    kept = [token for token in rule.tokens if token.start not in parted]
    if afterword := _afterword(kept):
        remarks.append(afterword[1:])
        kept = kept[: -len(afterword)]
    before = [clause.part(preamble)] if preamble else []
    return [
        *before,
        rule._replace(tokens=kept),
        *(rule.part(each)._replace(is_a_remark=True) for each in remarks),
    ]
