"""Checks the lines of a whole draft against each other, and against the sentences that were not used."""

import re

from bot.parsing.regulation.clause import Clause
from bot.parsing.regulation.conditions import OF_STATIONS, quoted
from bot.parsing.regulation.tokens import Kind, has
from bot.radio.units import Unit
from bot.rules.draft.draft import Doubt, Draft, Line
from bot.rules.draft.terms import Dates, Rate, Target, Usual

_WITHIN_A_YEAR = re.compile(
    r"(?:(?:одного|1|one|single) )?(?:календарн\w+ год\w?|calendar year)|(?:одного|1) года|(?:one|1) year",
    re.I,
)


def without_backward_dates(lines: list[Line]) -> list[Line]:
    """Leaves unused the dates that end before they start."""
    checked = []
    for line in lines:
        first, last = line.term.days.dates if isinstance(line.term, Dates) else ("", "")
        is_backwards = bool(last) and first > last
        checked.append(Line(text=line.text, looks_like_a_rule=True) if is_backwards else line)
    return checked


def with_one_start(lines: list[Line]) -> list[Line]:
    """Takes "from 1 May" as understood, where another sentence says "from 1 to 9 May"."""
    periods = [line.term for line in lines if isinstance(line.term, Dates) and not line.doubt]
    starts = {each.days.start for each in periods if each.kind == "period" and each.days.end}
    checked = []
    for line in lines:
        term = line.term
        repeats_a_start = isinstance(term, Dates) and not term.days.end and term.days.start in starts
        checked.append(Line(text=line.text, term=Usual()) if repeats_a_start and not line.doubt else line)
    return checked


def with_a_year_understood(lines: list[Line]) -> list[Line]:
    """Lifts the doubt about "within a calendar year", if the period lies in one, or is just "yearly"."""
    periods = [line.term.days for line in lines if isinstance(line.term, Dates) and not line.doubt]
    years = {day.partition("-")[0] for days in periods for day in days.dates}
    is_yearly = any(line.term and line.term.kind == "yearly" for line in lines)
    if len(years) > 1 or not (years or is_yearly):
        return lines
    checked = []
    for line in lines:
        is_settled = line.doubt is not None and _WITHIN_A_YEAR.fullmatch(line.doubt.words)
        checked.append(line.model_copy(update={"doubt": None}) if is_settled else line)
    return checked


def _lets_any_station_count(draft: Draft) -> bool:
    conditions = [rate.when for rate in draft.terms(Rate, "points")]
    conditions += [target.need.when for target in draft.terms(Target) if target.need.unit != Unit.POINTS]
    return any(not when.station for when in conditions)


def _limits_the_stations(clause: Clause, draft: Draft) -> bool:
    tokens = clause.tokens
    if not has(tokens, Kind.STATION, *OF_STATIONS) or has(
        tokens, Kind.REPEAT, Kind.ONCE, Kind.APPLY, Kind.CARD
    ):
        return False
    if has(tokens, Kind.NOT_COUNTED):
        return True
    return has(tokens, Kind.COUNTED) and (has(tokens, Kind.ONLY) or _lets_any_station_count(draft))


def doubt_targets_with_unused_limits(draft: Draft, clauses: list[Clause]) -> None:
    """Doubts the hunters' targets, if a sentence that says which stations count is not used."""
    unused = {line.text for line in draft.unused}
    missed = [each.text for each in clauses if each.text in unused and _limits_the_stations(each, draft)]
    if not missed:
        return
    for line in draft.shown:
        if isinstance(line.term, Target) and line.term.award != "activator" and not line.doubt:
            draft.replace(line, line.doubted(Doubt(kind="words", words=quoted(missed[0]))))
