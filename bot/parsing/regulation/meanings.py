"""Finds what a text itself says of its names: "the special stations" may be listed in another sentence."""

from bot.parsing.regulation.clause import Clause
from bot.parsing.regulation.stations import name_key, named_by
from bot.parsing.regulation.tokens import Kind, has, index_of, values
from bot.rules.draft.draft import Draft, Line, Meaning
from bot.rules.draft.terms import (
    LISTED,
    OWN_CLUB,
    SPECIAL,
    UNSAID,
    Stations,
    Usual,
    Who,
)


def calls_in(clause: Clause) -> list[str]:
    return [call for keys in values(clause.tokens, Kind.CALLS) for call in keys.get("calls", ())]


def _special_calls(clauses: list[Clause]) -> list[str]:
    """Returns the calls that directly follow a word such as "special" anywhere in the text."""
    calls = []
    for clause in clauses:
        following = clause.tokens[index_of(clause.tokens, Kind.SPECIAL) :]
        allowed = (
            Kind.SPECIAL,
            Kind.STATION,
            Kind.FILLER,
            Kind.CALLS,
            Kind.COMMA,
            Kind.AND,
            Kind.COLON,
            Kind.DASH,
        )
        end = next((at for at, token in enumerate(following) if token.kind not in allowed), len(following))
        calls += calls_in(Clause("", following[:end]))
    return list(dict.fromkeys(calls))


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


def settle_names(draft: Draft, clauses: list[Clause], scopes: dict[str, Who]) -> None:
    """Gives their meaning to the names that the text itself explains."""
    if special := _special_calls(clauses):
        draft.meanings[SPECIAL] = Meaning(who=Who(among=Stations(keys={"calls": special})))
    if places := _listed_places(clauses):
        draft.meanings[LISTED] = Meaning(who=Who(among=places))
    _settle_unsaid(draft, scopes)


def settle_listed_clubs(draft: Draft, clauses: list[Clause]) -> None:
    """Gives a club its calls where another clause lists them: "members of the Owl club (R1ZZ, R2ZZ)"."""
    for clause in clauses:
        first_call = index_of(clause.tokens, Kind.CALLS)
        described = clause.tokens[index_of(clause.tokens, Kind.MEMBER) : first_call]
        calls = calls_in(clause)
        if len(calls) > 1 and has(described[-1:], Kind.OPEN) and (key := name_key(described)) in draft.names:
            draft.meanings.setdefault(key, Meaning(who=Who(among=Stations(keys={"calls": calls}))))


def settle_own_club(draft: Draft) -> None:
    """Takes "the club" for the known one that the text names, if it names no other."""
    lists = [key for key in draft.names if "roster" in draft.meanings.get(key, Meaning()).who.among.keys]
    shortest = min(lists, key=len, default="")
    others = [key for key in draft.names if key not in (*lists, OWN_CLUB, SPECIAL, LISTED, UNSAID)]
    if shortest and all(shortest in key for key in lists) and not others:
        draft.meanings[OWN_CLUB] = draft.meanings[shortest]
