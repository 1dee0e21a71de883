"""Finds what a text itself says of its names: "the special stations" may be listed in another sentence."""

import re
from itertools import pairwise, takewhile

from bot.parsing.regulation.clause import Clause
from bot.parsing.regulation.stations import name_key, named_by
from bot.parsing.regulation.tokens import PUNCTUATION, SMALL_WORDS, Kind, has, index_of, values, without
from bot.rules.draft.draft import Draft, Line, Meaning
from bot.rules.draft.terms import (
    LISTED,
    OWN_CLUB,
    OWN_REGION,
    SPECIAL,
    UNSAID,
    Rate,
    Stations,
    Usual,
    Who,
)

_OF_A_LIST = (
    Kind.SPECIAL, Kind.STATION, Kind.FILLER, Kind.CALLS, Kind.COMMA, Kind.AND, Kind.COLON, Kind.DASH,
    Kind.ON_AIR,
)  # fmt: skip
_OF_AN_ANNOUNCEMENT = (
    *_OF_A_LIST,
    *SMALL_WORDS,
    Kind.MEMBER,
    Kind.CLUB,
    Kind.QUOTE,
    Kind.LISTED,
    Kind.ACTIVITY,
)
_POINTS_BACK = re.compile(r"\b(?:них|ними|эт\w+|them|these|above)\b", re.I)


def calls_in(clause: Clause) -> list[str]:
    return [call for keys in values(clause.tokens, Kind.CALLS) for call in keys.get("calls", ())]


def _calls_listed_after(clauses: list[Clause], at: int, kind: Kind) -> list[str]:
    """Returns the calls that a clause lists after a word of that kind, or that the clauses under it do."""
    tokens = clauses[at].tokens
    following = tokens[index_of(tokens, kind) :]
    colon = index_of(following, Kind.COLON)
    if not has(following[:colon], Kind.CALLS):
        following = following[colon:] or following
    listed = list(takewhile(lambda token: token.kind in _OF_A_LIST, following))
    calls = calls_in(Clause("", listed))
    if following and len(listed) == len(following):
        for clause in takewhile(_is_only_calls, clauses[at + 1 :]):
            calls += calls_in(clause)
    return calls


def _is_only_calls(clause: Clause) -> bool:
    return has(clause.tokens, Kind.CALLS) and not without(clause.tokens, Kind.CALLS, *PUNCTUATION, Kind.AND)


def _special_calls(draft: Draft, clauses: list[Clause]) -> list[str]:
    """Returns the calls that follow a word such as "special" anywhere in the text.

    If "the special stations" have points of their own, those that are priced one by one are other ones.
    """
    rates = [line for line in draft.lines if isinstance(line.term, Rate)]
    is_priced = any(key.startswith(SPECIAL) for line in rates for key in line.names)
    passed_over = {line.text for line in rates} if is_priced else set()
    calls = []
    for at, clause in enumerate(clauses):
        if clause.text not in passed_over:
            calls += _calls_listed_after(clauses, at, Kind.SPECIAL)
    return list(dict.fromkeys(calls))


def _calls_just_named(draft: Draft, clauses: list[Clause]) -> list[str]:
    """Returns the calls of the sentence before the only one that speaks of "them" or "these stations"."""
    texts = {line.text for line in draft.lines if LISTED in line.names}
    for earlier, clause in pairwise(clauses):
        points_back = _POINTS_BACK.search(clause.text) and not has(clause.tokens, Kind.REGION_WORD)
        if texts == {clause.text} and points_back and not has(earlier.tokens, Kind.MEMBER):
            return calls_in(earlier)
    return []


def _give_calls(draft: Draft, key: str, calls: list[str]) -> None:
    draft.meanings[key] = Meaning(who=Who(among=Stations(keys={"calls": calls})))


def mark_used_lists(draft: Draft, clauses: list[Clause]) -> None:
    """Marks as understood the sentences that only announce calls which a name in use has been given."""
    in_use = [meaning for key, meaning in draft.meanings.items() if draft.words_of(key)]
    used = {call for meaning in in_use for call in meaning.who.among.keys.get("calls", ())}
    lists = set()
    for clause in clauses:
        calls = calls_in(clause)
        if calls and used.issuperset(calls) and not without(clause.tokens, *_OF_AN_ANNOUNCEMENT):
            lists.add(clause.text)
    for line in draft.lines:
        if line.term is None and line.text in lists:
            draft.replace(line, Line(id=line.id, text=line.text, term=Usual()))


def _listed_places(clauses: list[Clause]) -> Stations:
    """Returns the places after "the following regions:", if the text has just one such list."""
    lists = []
    for clause in clauses:
        following = clause.tokens[index_of(clause.tokens, Kind.LISTED) :]
        colon = index_of(following, Kind.COLON)
        if has(following[colon:], Kind.PLACE):
            lists.append(named_by(following[colon:]))
    if len(lists) != 1 or lists[0].unplaced or lists[0].who.names:
        return Stations()
    return lists[0].who.among


def _settle_unsaid(draft: Draft, scopes: dict[str, Who]) -> None:
    """Gives the lines that name no stations those that the award is for. Other such clauses are not used."""
    first = next(iter(scopes.values()), None)
    if first:
        draft.meanings[UNSAID] = Meaning(who=first)
    is_first_needed = UNSAID in draft.names
    for line in draft.lines:
        is_needed = is_first_needed and scopes.get(line.text) == first
        if isinstance(line.term, Usual) and line.text in scopes and not is_needed:
            draft.replace(line, Line(id=line.id, text=line.text))


def _settle_own_region(draft: Draft, clauses: list[Clause]) -> None:
    """Takes "the oblast" for the one that the text names, if it names no other."""
    places = [place for clause in clauses for place in values(clause.tokens, Kind.PLACE)]
    regions = {code for place in places for code in place.get("regions", ())}
    if len(regions) == 1 and not any("subdivisions" in place for place in places):
        draft.meanings[OWN_REGION] = Meaning(who=Who(among=Stations(keys={"regions": list(regions)})))


def settle_names(draft: Draft, clauses: list[Clause], scopes: dict[str, Who]) -> None:
    """Gives their meaning to the names that the text itself explains."""
    if special := _special_calls(draft, clauses):
        _give_calls(draft, SPECIAL, special)
        # "The special stations of Tver Oblast" are these too, unless the text speaks of other special ones.
        keys = [key for key in draft.names if key.startswith(SPECIAL)]
        if len(keys) == 1 and keys[0].startswith(f"{SPECIAL}:"):
            _give_calls(draft, keys[0], special)
    if calls := _calls_just_named(draft, clauses):
        _give_calls(draft, LISTED, calls)
    if places := _listed_places(clauses):
        draft.meanings[LISTED] = Meaning(who=Who(among=places))
    _settle_own_region(draft, clauses)
    _settle_unsaid(draft, scopes)


def settle_listed_clubs(draft: Draft, clauses: list[Clause]) -> None:
    """Gives a club its calls where another clause lists them: "members of the Owl club (R1ZZ, R2ZZ)"."""
    unused = {line.text for line in draft.unused}
    for at, clause in enumerate(clauses):
        first_call = index_of(clause.tokens, Kind.CALLS)
        member = index_of(clause.tokens, Kind.MEMBER)
        described = clause.tokens[member:first_call]
        calls = []
        if has(described[-1:], Kind.OPEN):
            calls = calls_in(clause)
        elif clause.text in unused and has(described[-1:], Kind.COLON):
            calls = _calls_listed_after(clauses, at, Kind.MEMBER)
        # An epithet, as in "honorary members", makes another name.
        epithets = [token for token in clause.tokens[member - 1 : member] if token.kind == Kind.UNKNOWN]
        key = name_key([*epithets, *described])
        if len(calls) > 1 and key in draft.names and key not in draft.meanings:
            _give_calls(draft, key, calls)


def settle_own_club(draft: Draft) -> None:
    """Takes "the club" for the known one that the text names, if it names no other."""
    lists = [key for key in draft.names if "roster" in draft.meanings.get(key, Meaning()).who.among.keys]
    shortest = min(lists, key=len, default="")
    others = [
        key for key in draft.names if key not in (*lists, OWN_CLUB, OWN_REGION, SPECIAL, LISTED, UNSAID)
    ]
    if shortest and all(shortest in key for key in lists) and not others:
        draft.meanings[OWN_CLUB] = draft.meanings[shortest]
