"""A draft is a list of lines, each with the words that it came from and the term that they were read as.

Every clause of a regulation becomes a line, so nothing is lost. A line with no term is not used. A line with
a doubt, or with a name whose meaning is unknown, waits for the user. The draft has no other state: what is
left to ask is worked out from its lines.
"""

from typing import Literal, NamedTuple, TypeVar

from pydantic import BaseModel, ConfigDict

from bot.rules.draft.terms import (
    UNSAID,
    AnyTerm,
    Dates,
    Growth,
    Rate,
    Record,
    Setting,
    Stations,
    Target,
    Term,
    Usual,
    When,
    Who,
)

MOST_LINES = 64
"""The most lines that a draft may have in use. Each has a button, and Telegram allows 100."""
LONGEST_TITLE = 80
_ORDER = (
    "title period activity timezone yearly target growth mandatory by-mode points multiplier bonus repeats "
    "bands modes cards exclusion on-air apply"
).split()
"""The kinds of term, in the order in which their lines are shown."""
_T = TypeVar("_T", bound=Term)


class Doubt(Record):
    """Why a line's reading has to be confirmed."""

    kind: Literal["words", "conflict", "outbid", "unsure", "one-day", "no-year"]
    """Some `words` were not understood, the line's sense is `unsure`, or a period is of just `one-day` or has
    `no-year`. Or else the line is in `conflict` with another, or is `outbid` by one that gives more for the
    same QSOs."""
    words: str = ""


class Line(Record):
    id: int = 0
    """It stays the same while other lines come and go, so that a button can name the line."""
    text: str
    term: AnyTerm | None = None
    doubt: Doubt | None = None
    looks_like_a_rule: bool = False
    """For a line that is not used: whether it has figures, stations, bands or the like."""

    def doubted(self, doubt: Doubt) -> "Line":
        return self.model_copy(update={"doubt": doubt})

    @property
    def names(self) -> dict[str, str]:
        """The names of stations in the line's term, by their keys."""
        names: dict[str, str] = {}
        for when in self.term.conditions if self.term else ():
            names |= when.names
        return names


class Meaning(Record):
    """Who a name stands for."""

    kind: Literal["stations", "anyone", "others", "nobody"] = "stations"
    """`others` are the stations that the lines of points name. `nobody` leaves the name out."""
    who: Who = Who()


class OpenQuestion(NamedTuple):
    """Something that the user must say before the draft can be saved."""

    kind: Literal["doubt", "name", "year", "title", "period", "activity", "points", "target", "repeats"]
    line: Line | None = None
    name: str = ""
    """The key of the name that is asked about."""


class Draft(BaseModel):
    model_config = ConfigDict(defer_build=True)

    id: str
    """The id that the event will have."""
    lines: list[Line]
    meanings: dict[str, Meaning] = {}
    """The meanings of the names in the lines, by their keys."""
    last_line_id: int = 0

    # Reading

    def line(self, line_id: int) -> Line | None:
        return next((line for line in self.lines if line.id == line_id), None)

    def _is_nobody(self, stations: Stations) -> bool:
        """Returns whether these stations were given only by names, and the user has left all of them out."""
        if stations.keys or not stations.names:
            return False
        return all(self.meanings.get(key) == Meaning(kind="nobody") for key in stations.names)

    def is_about_nobody(self, when: When) -> bool:
        return self._is_nobody(when.station.among) or self._is_nobody(when.applicant.among)

    def is_used(self, line: Line) -> bool:
        """Returns whether a line has a term that the user has not left out. It may still be in doubt."""
        if line.term is None:
            return False
        return not any(map(self.is_about_nobody, line.term.conditions[:1]))

    @property
    def shown(self) -> list[Line]:
        """The lines that make up the event, or will once they are confirmed."""
        used = [line for line in self.lines if self.is_used(line) and not isinstance(line.term, Usual)]
        return sorted(used, key=lambda line: _ORDER.index(line.term.kind) if line.term else 0)

    @property
    def unused(self) -> list[Line]:
        return [line for line in self.lines if not self.is_used(line)]

    def terms(self, wanted: type[_T], kind: str = "") -> list[_T]:
        """Returns the terms of one class that are in force, and optionally only those of one kind."""
        in_force = [line.term for line in self.shown if line.term and not line.doubt]
        of_kind = [term for term in in_force if kind in ("", term.kind)]
        return [term for term in of_kind if isinstance(term, wanted)]

    def days(self, kind: str) -> Dates | None:
        """Returns the `period` or the `activity`."""
        return next(iter(self.terms(Dates, kind)), None)

    def setting(self, kind: str) -> Setting | None:
        return next(iter(self.terms(Setting, kind)), None)

    @property
    def timezone(self) -> str:
        """The zone that a line names for the event, or else that of its dates, or else UTC."""
        if setting := self.setting("timezone"):
            return setting.items[0]
        return next((dates.days.timezone for dates in self.terms(Dates) if dates.days.timezone), "UTC")

    @property
    def names(self) -> dict[str, str]:
        """The words of each name in the lines that are shown, by its key."""
        names: dict[str, str] = {}
        for line in self.shown:
            names = line.names | names
        return names

    # What is left to ask

    def questions_about(self, line: Line) -> list[OpenQuestion]:
        if line.doubt:
            return [OpenQuestion("doubt", line)]
        if isinstance(line.term, Growth) and not line.term.year:
            return [OpenQuestion("year", line)]
        unknown = [key for key in self._with_inner_names(line.names) if key not in self.meanings]
        return [OpenQuestion("name", line, key) for key in unknown]

    def _with_inner_names(self, names: dict[str, str]) -> dict[str, str]:
        """Adds the names in the meaning of the unsaid stations, which is the only meaning that has any."""
        if UNSAID in names and UNSAID in self.meanings:
            return names | self.meanings[UNSAID].who.names
        return names

    def words_of(self, key: str) -> str:
        """Returns the words of the name with that key."""
        return self._with_inner_names(self.names).get(key, "")

    def _needs_activity_days(self) -> bool:
        """Returns whether a line speaks of activity days that cannot be the whole period."""
        period = self.days("period")
        if self.days("activity") or period is None:
            return False
        # A multiplier for the whole period would be no rule, and an endless period is no activity.
        suspects: list[Term] = [*self.terms(Rate, "multiplier"), *self.terms(Rate, "bonus")]
        if not period.days.end:
            suspects = self.terms(Term)
        return any(when.during == "activity" for term in suspects for when in term.conditions)

    def _missing(self) -> list[OpenQuestion]:
        kinds = {line.term.kind for line in self.shown if line.term}
        targets = self.terms(Target)
        units = {need.unit for target in targets for need in (target.need, *target.also)}
        counts_points = "points" in units or not targets or bool(self.terms(Rate))
        missing = []
        if "title" not in kinds:
            missing.append(OpenQuestion("title"))
        if "period" not in kinds:
            missing.append(OpenQuestion("period"))
        if self._needs_activity_days():
            missing.append(OpenQuestion("activity"))
        if counts_points and "points" not in kinds:
            missing.append(OpenQuestion("points"))
        if "target" not in kinds:
            missing.append(OpenQuestion("target"))
        if (counts_points or "qsos" in units) and "repeats" not in kinds:
            missing.append(OpenQuestion("repeats"))
        return missing

    def open_questions(self) -> list[OpenQuestion]:
        """Returns all that is left to ask: about the lines, each name once, and then what is missing."""
        questions: list[OpenQuestion] = []
        for line in self.shown:
            asked_names = {question.name for question in questions if question.name}
            questions += [each for each in self.questions_about(line) if each.name not in asked_names]
        return questions + self._missing()

    # Changing

    def rivals_of(self, line: Line) -> list[Line]:
        """Returns the other lines in force that decide what this one does."""
        if line.term is None or isinstance(line.term, Usual):
            return []
        others = [other for other in self.lines if other.id != line.id and not other.doubt]
        return [other for other in others if other.term and other.term.subject == line.term.subject]

    def append(self, line: Line) -> Line:
        """Adds a line at the end, and returns it with its id."""
        self.last_line_id += 1
        numbered = line.model_copy(update={"id": self.last_line_id})
        self.lines.append(numbered)
        return numbered

    def put(self, line: Line, before: Line | None = None) -> Line:
        """Adds a line that the user has typed, in place of its rivals if it plainly corrects them."""
        added = self.append(line)
        if before in self.lines:
            self.lines.insert(self.lines.index(before), self.lines.pop())
        rivals = [rival for rival in self.rivals_of(added) if rival != before]
        if rivals and not added.doubt and not self._corrects(added, rivals[0]):
            self.replace(added, added.doubted(Doubt(kind="conflict")))
        elif not added.doubt:
            self.confirm(added)
        return self.line(added.id) or added

    def _corrects(self, line: Line, rival: Line) -> bool:
        if isinstance(line.term, Target) and isinstance(rival.term, Target):
            return line.term.need.unit == rival.term.need.unit
        return True

    def take_calls_from_points(self, calls: set[str], but: Line | None = None) -> bool:
        """Takes some calls out of the lines of points, and returns whether any had them.

        If `but` is given, only the other lines with its bands, modes and dates are changed.
        """
        has_changed = False
        for line in self.shown:
            rate = line.term
            if line == but or not isinstance(rate, Rate) or rate.kind != "points":
                continue
            model = but.term if but and isinstance(but.term, Rate) else rate
            if model.when.with_stations(rate.when.station) != rate.when:
                continue
            among = rate.when.station.among.without_calls(calls)
            if among == rate.when.station.among:
                continue
            has_changed = True
            when = rate.when.with_stations(Who(among=among, without=rate.when.station.without))
            if among:
                self.replace(line, line.model_copy(update={"term": rate.model_copy(update={"when": when})}))
            else:
                self.remove(line)
        return has_changed

    def replace(self, line: Line, by: Line) -> None:
        self.lines = [by if each.id == line.id else each for each in self.lines]

    def remove(self, line: Line) -> None:
        self.lines = [each for each in self.lines if each.id != line.id]

    def confirm(self, line: Line) -> None:
        """Puts a line in force, in place of its rivals."""
        for rival in self.rivals_of(line):
            self.remove(rival)
        self.replace(line, line.model_copy(update={"doubt": None}))

    def leave_out(self, line: Line) -> None:
        """Makes a line one that is not used. Its words are kept."""
        self.replace(line, Line(id=line.id, text=line.text, looks_like_a_rule=True))
