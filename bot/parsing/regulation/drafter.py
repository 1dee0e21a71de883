"""Turns a whole regulation, or a sentence that the user types, into the lines of a draft."""

from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

from bot.parsing.regulation import checks, linking, meanings
from bot.parsing.regulation.clause import Clause
from bot.parsing.regulation.clauses import clauses_of, read
from bot.parsing.regulation.stations import Named, name_key, named_by
from bot.parsing.regulation.titles import title_in
from bot.parsing.regulation.tokens import SMALL_WORDS, Kind, tokens_of, without
from bot.rules.draft.draft import MOST_LINES, Draft, Line, Meaning
from bot.rules.draft.terms import Days, Rate, Stations, Title, Usual, Who
from bot.rules.schema import RosterSource

LONGEST_TEXT = 20_000
"""The most characters that are drafted from. The longest regulation that we have seen has under 5,000."""
_AROUND_A_TITLE = 25


class _Read(NamedTuple):
    lines: list[Line]
    scopes: dict[str, Who]
    """The stations that the award is for working, by the text of each clause that names them."""


class Drafter:
    """`today` gives a year to dates that have none. `lists` are the member lists that the bot knows."""

    def __init__(self, today: date, lists: Mapping[str, RosterSource]) -> None:
        self._today = today
        self._lists = lists

    def _read(self, clauses: list[Clause], *, is_typed: bool) -> _Read:
        lines: list[Line] = []
        scopes = {}
        for clause in clauses:
            rates = [line.term for line in lines[-1:] if isinstance(line.term, Rate)]
            reading = read(clause, rates[0] if rates else None, is_typed=is_typed)
            lines += reading.lines
            if reading.scope:
                scopes[clause.text] = reading.scope
        return _Read(lines, scopes)

    def name_known_lists(self, draft: Draft) -> None:
        """Gives their meaning to the names that are the titles of known member lists."""
        for name, source in self._lists.items():
            for title in (source.title.ru, source.title.en):
                key = name_key(tokens_of(title, self._today))
                who = Who(among=Stations(keys={"roster": [name]}))
                if draft.words_of(key):
                    draft.meanings.setdefault(key, Meaning(who=who))

    def _draft(self, event_id: str, text: str, today: date) -> Draft:
        """Reads each clause by itself, and then links the lines that refer to each other."""
        clauses = clauses_of(text, today)
        lines, scopes = self._read(clauses, is_typed=False)
        lines = linking.with_prefixes_spelt_out(lines, clauses)
        lines = linking.with_multipliers_joined(lines)
        lines = linking.with_repeats_joined(lines, clauses)
        lines = linking.with_days_on_air_as_period(lines, clauses)
        lines = linking.with_one_period(lines)
        lines = checks.without_backward_dates(lines)
        lines = checks.with_one_start(lines)
        lines = checks.with_a_year_understood(lines)
        lines = linking.with_guessed_years_doubted(lines, clauses)
        lines = linking.with_lists_of_countries_doubted(lines)
        lines = linking.with_named_tiers(lines)
        lines = linking.with_a_target(lines)
        has_a_title = any(isinstance(line.term, Title) for line in lines)
        if not has_a_title and (title := title_in(clauses)):
            lines = [_as_heading(line, title) for line in lines]
            lines.insert(0, Line(text=title, term=Title(text=title)))

        draft = Draft(id=event_id, lines=[])
        linking.add_all(draft, _within_limit(lines))
        meanings.settle_names(draft, clauses, scopes)
        self.name_known_lists(draft)
        meanings.settle_listed_clubs(draft, clauses)
        meanings.settle_own_club(draft)
        meanings.mark_used_lists(draft, clauses)
        checks.doubt_targets_with_unused_limits(draft, clauses)
        return draft

    def draft(self, event_id: str, text: str) -> Draft:
        """Returns the draft of a whole regulation."""
        draft = self._draft(event_id, text, self._today)
        if first_day := _first_day_to_go_by(draft, draft.lines):
            return self._draft(event_id, text, first_day)
        return draft

    def lines_in(self, text: str, draft: Draft) -> list[Line]:
        """Returns the lines of what the user has typed for a draft."""
        lines = self._read(clauses_of(text, self._today, is_typed=True), is_typed=True).lines
        if first_day := _first_day_to_go_by(draft, lines):
            lines = self._read(clauses_of(text, first_day, is_typed=True), is_typed=True).lines
        return checks.without_backward_dates(lines)

    def stations_in(self, text: str) -> Named:
        """Reads the answer to "who are they?"."""
        return named_by(tokens_of(" , ".join(text.splitlines()), self._today))

    def figure_in(self, text: str) -> float | None:
        """Returns the number in a text that has nothing else but words such as "at least" and "points"."""
        tokens = tokens_of(text, self._today)
        telling = [token for token in without(tokens, *SMALL_WORDS) if token.value != "points"]
        if len(telling) != 1 or telling[0].kind != Kind.NUMBER:
            return None
        return float(telling[0].value) or None


def _as_heading(line: Line, title: str) -> Line:
    """Marks an unused line as understood if it is little more than the title."""
    is_the_title = line.term is None and title in line.text and len(line.text) - len(title) <= _AROUND_A_TITLE
    return Line(text=line.text, term=Usual()) if is_the_title else line


def _within_limit(lines: list[Line]) -> list[Line]:
    """Returns the lines, of which those with a term beyond `MOST_LINES` are not used."""
    kept = []
    count = 0
    for line in lines:
        count += line.term is not None and not isinstance(line.term, Usual)
        is_excess = count > MOST_LINES and line.term is not None
        kept.append(Line(text=line.text, looks_like_a_rule=True) if is_excess else line)
    return kept


def _first_day_to_go_by(draft: Draft, lines: list[Line]) -> date | None:
    """Returns the first day of the period if a line has days of its own, which may lack their year."""
    period = draft.days("period")
    conditions = [when for line in lines if line.term for when in line.term.conditions]
    if (
        period is None
        or not period.days.start
        or not any(isinstance(when.during, Days) for when in conditions)
    ):
        return None
    return date.fromisoformat(period.days.dates[0])
