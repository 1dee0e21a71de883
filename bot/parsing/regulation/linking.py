"""Settles what the clauses of one text say of each other.

A prefix's calls are listed elsewhere, a translation repeats every rule, and dates come several times.
"""

import re
from datetime import date, timedelta
from fnmatch import fnmatchcase
from itertools import pairwise

from bot.parsing.regulation.clause import Clause
from bot.parsing.regulation.conditions import period_line
from bot.parsing.regulation.growth import YEAR
from bot.parsing.regulation.meanings import (
    calls_in,
)
from bot.parsing.regulation.tokens import Kind, has, values, without, words_of
from bot.rules.draft.draft import Doubt, Draft, Line
from bot.rules.draft.terms import (
    Dates,
    Days,
    Mandatory,
    OnAir,
    Rate,
    Setting,
    Stations,
    Target,
    Term,
    Usual,
    When,
    Who,
)

_LONGEST_YEAR = timedelta(366)
_SHORT_YEAR = re.compile(r"[0-9][./][0-9]{1,2}[./][0-9]{2}\b")
_NAMED_DIPLOMA = re.compile(r"(?:диплом\w*|award) (?:\w+ )?[«\"“]([^«»\"“”]{1,40})[»\"”]", re.I)


def _as_usual(line: Line) -> Line:
    return Line(text=line.text, term=Usual())


def _with_listed_calls(line: Line, calls: list[str]) -> Line:
    """Replaces a prefix such as R350 with the calls that have it, if the text lists them."""
    if not isinstance(line.term, Rate):
        return line
    station = line.term.when.station
    keys = dict(station.among.keys)
    patterns = keys.pop("patterns", [])
    if len(patterns) != 1:
        return line
    [pattern] = patterns
    matching = [call for call in calls if fnmatchcase(call, pattern)]
    if len(matching) < 2:
        return line
    among = Stations(keys=keys, names=station.among.names) | Stations(keys={"calls": matching})
    when = line.term.when.with_stations(Who(among=among, without=station.without))
    return line.model_copy(update={"term": line.term.model_copy(update={"when": when})})


def with_prefixes_spelt_out(lines: list[Line], clauses: list[Clause]) -> list[Line]:
    """Gives each prefix the calls that the text lists for it. The items of that list are then understood."""
    unused = {line.text for line in lines if line.term is None}
    items = [clause for clause in clauses if clause.text in unused and calls_in(clause)]
    calls = list(dict.fromkeys(call for clause in items for call in calls_in(clause)))
    spelt_out = [_with_listed_calls(line, calls) for line in lines]

    taken: set[str] = set()
    for before, after in zip(lines, spelt_out, strict=True):
        if after is not before and isinstance(after.term, Rate):
            taken.update(after.term.when.station.among.keys["calls"])
    understood = {item.text for item in items if taken.issuperset(calls_in(item))}
    return [
        _as_usual(line) if line.text in understood and not line.looks_like_a_rule else line
        for line in spelt_out
    ]


def with_multipliers_joined(lines: list[Line]) -> list[Line]:
    """Joins the multipliers that differ only in their stations, or a station in both would get both."""
    joined: list[Line] = []
    first_by_rest: dict[str, int] = {}
    for line in lines:
        rate = line.term
        if not isinstance(rate, Rate) or rate.kind != "multiplier" or line.doubt or rate.when.station.without:
            joined.append(line)
            continue
        rest = rate.model_dump_json(exclude={"when": {"station"}})
        if rest not in first_by_rest:
            first_by_rest[rest] = len(joined)
            joined.append(line)
            continue
        first = joined[first_by_rest[rest]]
        assert isinstance(first.term, Rate)
        stations = [first.term.when.station.among, rate.when.station.among]
        among = stations[0] | stations[1] if all(stations) else Stations()
        when = rate.when.with_stations(Who(among=among))
        joined[first_by_rest[rest]] = first.model_copy(
            update={"term": rate.model_copy(update={"when": when})}
        )
        joined.append(_as_usual(line))
    return joined


def _dates_of(line: Line, kind: str) -> Days | None:
    is_wanted = isinstance(line.term, Dates) and line.term.kind == kind and not line.doubt
    return line.term.days if is_wanted and isinstance(line.term, Dates) else None


def _with_dates(line: Line, dates: Dates) -> Line:
    return line.model_copy(update={"term": dates})


def with_one_period(lines: list[Line]) -> list[Line]:
    """Works out the period from the activity days and a last date, where the text gives no plain one."""
    lines = list(lines)
    periods = {at: days for at, line in enumerate(lines) if (days := _dates_of(line, "period"))}
    activities = {at: days for at, line in enumerate(lines) if (days := _dates_of(line, "activity"))}
    starts = [days for days in (*periods.values(), *activities.values()) if days.start]
    if not starts:
        return lines
    first = starts[0]
    for at, days in periods.items():
        if days.start:
            continue
        # "The award can be completed until 31 December" makes the earlier dates the activity days.
        longer = Days(start=first.start, end=days.end, timezone=days.timezone or first.timezone)
        for other_at, other in periods.items():
            if other.start and other.end:
                lines[other_at] = _with_dates(lines[other_at], Dates(kind="activity", days=other))
            elif other.start:
                lines[other_at] = _as_usual(lines[other_at])
        lines[at] = _with_dates(lines[at], Dates(days=longer))
        return lines
    for at, days in activities.items():
        if not periods or days.dates == first.dates:
            lines[at] = _with_dates(lines[at], Dates(days=days))
    return lines


def with_days_on_air_as_period(lines: list[Line], clauses: list[Clause]) -> list[Line]:
    """Takes the days on which the stations will be active for the period, in a text with no other dates."""
    announcements = [clause for clause in clauses if has(clause.tokens, Kind.ON_AIR)]
    text_by_days = {days: each.text for each in announcements for days in values(each.tokens, Kind.DATES)}
    if len(text_by_days) != 1 or any(isinstance(line.term, Dates) for line in lines):
        return lines
    [(days, text)] = text_by_days.items()
    if not (days.start and days.end):
        return lines
    return [period_line(text, Dates(days=days)), *lines]


def _has_days_with_no_year(line: Line) -> bool:
    conditions = line.term.conditions if line.term else []
    has_days = any(isinstance(when.during, Days) for when in conditions)
    return has_days and not (YEAR.search(line.text) or _SHORT_YEAR.search(line.text))


def _is_within_a_year(days: Days) -> bool:
    if not (days.start and days.end):
        return False
    first, last = map(date.fromisoformat, days.dates)
    return last - first < _LONGEST_YEAR


def with_guessed_years_doubted(lines: list[Line], clauses: list[Clause]) -> list[Line]:
    """Doubts the dates whose year neither the text nor the period gives, unless the event is yearly."""
    if any(line.term and line.term.kind == "yearly" for line in lines):
        return lines
    words = " ".join(words_of(without(clause.tokens, Kind.ADDRESS)) for clause in clauses)
    years = set(YEAR.findall(words))
    periods = [days for line in lines if (days := _dates_of(line, "period"))]
    has_one_year = any(map(_is_within_a_year, periods))
    checked = []
    for line in lines:
        if days := _dates_of(line, "period"):
            own_years = YEAR.findall(f"{days.start} {days.end}")
            is_guessed = years.isdisjoint(own_years) and not _SHORT_YEAR.search(line.text)
        else:
            is_guessed = not has_one_year and not line.doubt and _has_days_with_no_year(line)
        checked.append(line.doubted(Doubt(kind="no-year")) if is_guessed else line)
    return checked


def with_repeats_joined(lines: list[Line], clauses: list[Clause]) -> list[Line]:
    """Joins the sentences that each allow repeats: on other bands, and then in other modes."""
    restricting = (Kind.ONLY, Kind.ONCE, Kind.NOT_COUNTED, Kind.WITHOUT, Kind.REGARDLESS, Kind.MEMBER)
    allowing = {clause.text for clause in clauses if not has(clause.tokens, *restricting)}
    repeats = {}
    for at, line in enumerate(lines):
        if isinstance(line.term, Setting) and line.term.kind == "repeats" and not line.doubt:
            repeats[at] = line.term.items
    parts = tuple(dict.fromkeys(part for items in repeats.values() for part in items))
    joined = list(lines)
    for at in repeats:
        if lines[at].text in allowing:
            joined[at] = Line(text=lines[at].text, term=Setting(kind="repeats", items=parts))
    return joined


def _says_the_same(line: Line, rival: Line) -> bool:
    if isinstance(line.term, Setting) and isinstance(rival.term, Setting):
        return set(line.term.items) == set(rival.term.items)
    if isinstance(line.term, Dates) and isinstance(rival.term, Dates):
        return line.term.days.dates == rival.term.days.dates
    return line.term == rival.term


def _is_on_air_throughout(draft: Draft, line: Line) -> bool:
    period = draft.days("period")
    if not isinstance(line.term, OnAir) or not isinstance(line.term.when.during, Days):
        return False
    return period is not None and period.days.dates == line.term.when.during.dates


def _has_a_doubtful_rival(draft: Draft, line: Line) -> bool:
    doubtful = [other.term for other in draft.lines if other.doubt and other.term]
    return line.term is not None and any(
        term.subject == line.term.subject and term != line.term for term in doubtful
    )


def _has_a_rival_in_its_sentence(draft: Draft, line: Line) -> bool:
    """Returns whether a sentence seems to decide one thing twice, which shows that it was misread."""
    if line.doubt or line.term is None:
        return False
    doubtful = [other.term for other in draft.lines if other.doubt and other.text == line.text]
    return any(term and term.subject == line.term.subject for term in doubtful)


def _is_outbid(draft: Draft, line: Line) -> bool:
    """Returns whether a line of points would never count, because a wider one gives more."""
    rate = line.term
    if not isinstance(rate, Rate) or rate.kind != "points" or line.doubt:
        return False
    wider = (When(), When(station=rate.when.station))
    return any(other.value > rate.value and other.when in wider for other in draft.terms(Rate, "points"))


def _clashes_with_a_target(draft: Draft, line: Line) -> bool:
    """Returns whether "only on HF" must be meant for one target, since another line is for other bands."""
    if not isinstance(line.term, Setting) or line.term.kind != "bands" or line.doubt:
        return False
    bands = {band for term in draft.terms(Term) for when in term.conditions for band in when.band}
    return line.term.items == ("hf",) and not bands.isdisjoint(("vhf", "6m", "2m", "70cm"))


def with_lists_of_countries_doubted(lines: list[Line]) -> list[Line]:
    """Doubts "Italians: 50 points" if the next line, "Europeans: 30 points", may be a target."""
    checked = list(lines)
    for at, (line, following) in enumerate(pairwise(lines)):
        if not isinstance(line.term, Rate) or not isinstance(following.term, Rate) or line.doubt:
            continue
        is_of_countries = line.term.when.station.among.keys.keys() == {"countries"}
        if is_of_countries and following.doubt == Doubt(kind="unsure"):
            checked[at] = line.doubted(following.doubt)
    return checked


def with_named_tiers(lines: list[Line]) -> list[Line]:
    """Makes tiers of the diplomas of a series, each of which has a name in quotes and a figure of its own."""
    names = {}
    for at, line in enumerate(lines):
        is_plain_diploma = (
            isinstance(line.term, Target) and line.term.award == "diploma" and not line.term.tier
        )
        if is_plain_diploma and (name := _NAMED_DIPLOMA.search(line.text)):
            names[at] = name[1]
    if len(set(names.values())) < 2:
        return lines
    return [_with_tier(line, names[at]) if at in names else line for at, line in enumerate(lines)]


def _with_tier(line: Line, tier: str) -> Line:
    assert line.term is not None
    return line.model_copy(update={"term": line.term.model_copy(update={"tier": tier})})


def with_a_target(lines: list[Line]) -> list[Line]:
    """Takes "10 QSOs are required" for the target, in a text that has no other."""
    if any(isinstance(line.term, Target | Rate) for line in lines):
        return lines
    for at, line in enumerate(lines):
        if isinstance(line.term, Mandatory) and not line.term.instead:
            target = line.model_copy(update={"term": Target(need=line.term.need)})
            return [*lines[:at], target, *lines[at + 1 :]]
    return lines


def add_all(draft: Draft, lines: list[Line]) -> None:
    """Adds a text's lines. One that repeats another changes nothing, and one that differs is in doubt."""
    for line in lines:
        rivals = draft.rivals_of(line)
        if any(_says_the_same(line, rival) for rival in rivals):
            draft.append(line if line.doubt else _as_usual(line))
        elif not line.doubt and (rivals or _has_a_doubtful_rival(draft, line)):
            draft.append(line.doubted(Doubt(kind="conflict")))
        else:
            draft.append(line)
    for line in draft.shown:
        if _has_a_rival_in_its_sentence(draft, line):
            draft.replace(line, line.doubted(Doubt(kind="conflict")))
        elif _is_on_air_throughout(draft, line):
            draft.replace(line, Line(id=line.id, text=line.text, term=Usual()))
        elif _clashes_with_a_target(draft, line):
            draft.replace(line, line.doubted(Doubt(kind="conflict")))
        elif _is_outbid(draft, line):
            draft.replace(line, line.doubted(Doubt(kind="outbid")))
