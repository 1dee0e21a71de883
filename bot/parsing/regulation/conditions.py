"""Reads which QSOs some tokens are about: with whom, by whom, and on which bands, modes, paths and days."""

import re
from itertools import dropwhile, pairwise
from typing import Any, NamedTuple

from bot.parsing.regulation.stations import as_prefixes, named_by
from bot.parsing.regulation.tokens import SMALL_WORDS, Kind, Token, has, index_of, limits, values, without
from bot.rules.draft.draft import Doubt, Line
from bot.rules.draft.terms import AnyTerm, Dates, Setting, When

CONDITIONS = (
    Kind.BAND,
    Kind.MODE,
    Kind.VIA,
    Kind.SATELLITE,
    Kind.SIGNING,
    Kind.CONTEST,
    Kind.ACTIVITY,
    Kind.DATES,
)
OF_STATIONS = (Kind.CALLS, Kind.PLACE, Kind.MEMBER, Kind.SPECIAL)
LIMITING = (
    *CONDITIONS,
    Kind.ONLY,
    Kind.EXCEPT,
    Kind.OUTSIDE,
    Kind.WITHOUT,
    Kind.NOT_COUNTED,
    Kind.YEARS_SINCE,
)
_AROUND_CONDITIONS = (
    Kind.NO_LIMITS,
    Kind.BAND_WORD,
    Kind.MODE_WORD,
    Kind.ONLY,
    Kind.DIFFERENT,
    Kind.DIGITAL_IS_ONE,
)
_NEGATIONS = (Kind.EXCEPT, Kind.OUTSIDE, Kind.WITHOUT)
_ENDS_APPLICANT = (Kind.UNIT, Kind.GIVES, Kind.FACTOR, Kind.NEED, Kind.TO_EARN, Kind.ISSUED, Kind.NUMBER)
_CLASSES_ABOVE_HF = ("vhf", "70cm-13cm")
_BANDS_ABOVE_HF = frozenset({"6m", "4m", "2m", "70cm", "23cm", "13cm", "2m-submm"})
_VAGUE_PLACE = re.compile(r"\bснг$|^cis\b", re.I)
_LONGEST_QUOTED = 120
_MOST_WORDS_OF_A_NAME = 14
_MOST_ODD_WORDS = 12


class Read(NamedTuple):
    when: When
    unplaced: list[Token]
    is_anyone: bool = False


def _listed(tokens: list[Token], kind: Kind) -> tuple[Any, ...]:
    return tuple(dict.fromkeys(values(tokens, kind)))


def _is_spelt_out(tokens: list[Token], at: int) -> bool:
    """Returns whether a token is the HF of "HF bands (160 m, 80 m)", which only introduces the list."""
    following = without(tokens[at + 1 :], Kind.BAND_WORD, Kind.FILLER)[:2]
    if tokens[at].value != ("hf",) or not has(following[:1], Kind.OPEN, Kind.COLON, Kind.DASH):
        return False
    return has(following[1:], Kind.BAND) and following[1].text[0].isdigit()


def bands_in(tokens: list[Token]) -> tuple[str, ...]:
    """Returns the bands that some tokens name. HF with VHF is all bands, which is no condition."""
    tokens = [token for at, token in enumerate(tokens) if not _is_spelt_out(tokens, at)]
    bands = [band for listed in values(tokens, Kind.BAND) for band in listed]
    if {"hf", "vhf"} <= set(bands):
        return ()
    # In "on VHF: on 144 MHz", the class only introduces the band.
    introduced = list(dropwhile(_CLASSES_ABOVE_HF.__contains__, bands))
    if introduced and _BANDS_ABOVE_HF.issuperset(introduced):
        bands = introduced
    return tuple(dict.fromkeys(bands))


def cards_in(tokens: list[Token]) -> Setting:
    """Returns the confirmations that a clause asks for. If it names none, they are the usual ones."""
    return Setting(kind="cards", items=_listed(tokens, Kind.CARD) or ("paper", "lotw"))


def _unsure_conditions(tokens: list[Token]) -> list[Token]:
    """Returns the conditions that an event file's "all of these" may misread.

    These are the ones after a negation, and those of different kinds with "and" between them.
    """
    telling = without(tokens, *(SMALL_WORDS - {Kind.AND}), *_AROUND_CONDITIONS, Kind.UNIT)
    unsure = []
    for first, second in pairwise(telling):
        if first.kind in _NEGATIONS and second.kind in CONDITIONS:
            unsure += [first, second]
    for first, joint, second in zip(telling, telling[1:], telling[2:], strict=False):
        are_conditions = first.kind in CONDITIONS and second.kind in CONDITIONS
        is_mixed = are_conditions and first.kind != second.kind
        if joint.kind == Kind.AND and is_mixed:
            unsure += [first, joint, second]
    all_dates = [token for token in tokens if token.kind == Kind.DATES]
    return unsure + all_dates[1:]


def split_off_applicant(tokens: list[Token], *, in_english_too: bool) -> tuple[list[Token], list[Token]]:
    """Returns the tokens of a phrase such as "for stations in Asia", and all the other tokens.

    English also has "for" before the stations that give points, so it is believed only if `in_english_too`.
    """
    for at, token in enumerate(tokens):
        is_for = token.kind == Kind.FOR and (in_english_too or not token.text.isascii())
        opens_a_phrase = at == 0 or tokens[at - 1].kind in (Kind.AND, Kind.FACTOR, Kind.GIVES)
        is_in_the_dative = opens_a_phrase and token.kind == Kind.STATION and token.text.endswith(("ям", "ам"))
        if not (is_for or is_in_the_dative or token.kind == Kind.APPLICANT):
            continue
        rest = tokens[at + 1 :]
        end = at + 1 + index_of(rest, *_ENDS_APPLICANT)
        phrase = without(tokens[at:end], Kind.APPLICANT, Kind.AWARD)
        if without(phrase, *SMALL_WORDS, *CONDITIONS, *_AROUND_CONDITIONS, Kind.ANYONE):
            conditions = [each for each in phrase if each.kind in CONDITIONS]
            return without(phrase, *CONDITIONS), [*tokens[:at], *conditions, *tokens[end:]]
    return [], tokens


def _is_beside_award(tokens: list[Token], at: int) -> bool:
    """Returns whether a token is next to a word such as "diploma". In Russian a bare name only follows it."""
    may_come_first = tokens[at].kind == Kind.QUOTE or tokens[at].text.isascii()
    return has(tokens[at - 1 : at], Kind.AWARD) or (
        may_come_first and has(tokens[at + 1 : at + 2], Kind.AWARD)
    )


def without_titles(tokens: list[Token]) -> list[Token]:
    """Drops the award's name, its issuer, and a word such as "jubilee" before "diploma"."""
    kept = []
    is_title = False
    for at, token in enumerate(tokens):
        is_a_name = token.kind == Kind.QUOTE or (
            token.kind == Kind.UNKNOWN and token.text[0].isupper() and at > 0
        )
        goes_on_with_the_title = is_title and token.kind == Kind.QUOTE
        is_title = goes_on_with_the_title or (
            is_a_name and _is_beside_award(tokens, at) and not limits([token])
        )
        is_epithet = token.kind == Kind.SPECIAL and has(tokens[at + 1 : at + 2], Kind.AWARD)
        is_issuer = token.kind == Kind.NAME and has(tokens[at - 1 : at], Kind.ISSUED)
        if not (is_title or is_epithet or is_issuer):
            kept.append(token)
    return kept


def _is_of_stations(token: Token) -> bool:
    is_plain_unit = token.kind == Kind.UNIT and token.value in ("points", "qsos", "districts", "countries")
    return token.kind not in (*CONDITIONS, *_AROUND_CONDITIONS, Kind.APPLICANT) and not is_plain_unit


def read_when(
    tokens: list[Token], applicant: list[Token] | None = None, *, must_name_some: bool = False
) -> Read:
    """Reads the conditions among some tokens, and takes the rest to name the stations worked."""
    stations = named_by(list(filter(_is_of_stations, tokens)), must_name_some=must_name_some)
    applicant = as_prefixes(applicant or [])
    applicants = named_by(list(filter(_is_of_stations, applicant)), must_name_some=has(applicant, Kind.FOR))
    all_dates = values(tokens, Kind.DATES)
    during = all_dates[0] if all_dates else None
    satellites = _listed(tokens, Kind.SATELLITE)
    when = When(
        station=stations.who,
        applicant=applicants.who,
        band=bands_in(tokens),
        mode=tuple(mode for mode in _listed(tokens, Kind.MODE) if mode != "mixed"),
        via=() if satellites else _listed(tokens, Kind.VIA),
        satellite=satellites,
        signing=_listed(tokens, Kind.SIGNING),
        contest=has(tokens, Kind.CONTEST),
        during=during or ("activity" if has(tokens, Kind.ACTIVITY) else None),
    )
    unplaced = [*stations.unplaced, *applicants.unplaced, *_unsure_conditions(tokens)]
    unplaced += [token for token in (*tokens, *applicant) if _VAGUE_PLACE.search(token.text)]
    return Read(when, unplaced, is_anyone=stations.is_anyone)


def quoted(words: str) -> str:
    """Cuts some words to the length that a question may quote."""
    return words[:_LONGEST_QUOTED] + "…" if len(words) > _LONGEST_QUOTED else words


def line_of(text: str, term: AnyTerm, unplaced: list[Token] | None = None) -> Line:
    """Returns a line, which is in doubt if some tokens of its clause could not be placed."""
    line = Line(text=text, term=term)
    words_in_names = sum(len(words.split()) for words in line.names.values())
    has_a_long_name = any(len(words.split()) > _MOST_WORDS_OF_A_NAME for words in line.names.values())
    if has_a_long_name or (unplaced and len(unplaced) + words_in_names > _MOST_ODD_WORDS):
        return Line(text=text, looks_like_a_rule=True)  # too little is understood to be worth a question
    if not unplaced:
        return line
    in_order = sorted({token.start: token for token in unplaced}.values(), key=lambda token: token.start)
    words = quoted(" ".join(token.text for token in in_order))
    return Line(text=text, term=term, doubt=Doubt(kind="words", words=words))


def period_line(text: str, dates: Dates, unplaced: list[Token] | None = None) -> Line:
    """Returns a line of dates. One day alone is in doubt, since it is more often a first or a last one."""
    line = line_of(text, dates, unplaced)
    first_day, last_day = dates.days.dates
    if first_day == last_day and dates.kind == "period" and line.term and not line.doubt:
        return line.doubted(Doubt(kind="one-day"))
    return line
