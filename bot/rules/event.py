"""An event that is ready for use: a checked file with its dates fixed to one year.

The file of a yearly event gives the dates of its first year. Each later year is an `Event` of its own, called
an edition, which shares the file's rules and moves all their dates forward by `years_on`.
"""

import calendar
import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from functools import cached_property
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from bot.radio.modes import DEFAULT_GROUPS, default_group, mode_names
from bot.radio.qso import DAY, moment
from bot.radio.units import Unit
from bot.rules.extents import total
from bot.rules.needs import Level, Position, has_rung, position_in, steps_of
from bot.rules.scalars import END_OF_DAY, Number
from bot.rules.schema import Apply, Award, EventFile, Goal, Ranking, Span
from bot.rules.sharing import SharedFile, shared_file
from bot.rules.visible import USERS_MARK

NO_END = 2**40
"""Ends a span that has no last day. It is later than any QSO."""
NO_START = -2_208_988_800
"""Starts a span that has no first day. It is the start of the year 1900, which is before any QSO."""
_YEAR_OF_NO_START = 1900
USERS_ID = re.compile(r"u-[0-9a-f]{8}")
"""Matches the id of an event that a user made, and that is not known to be the organiser's."""
_ANNOUNCED_AHEAD = 31 * DAY
"""How long before its start the next edition of a yearly event is listed beside one that is still running."""
MOST_YEARS_OF_A_USER = 12
"""A user's yearly event has only so many editions, the latest ones."""
_LONGEST_TITLE_BEFORE_MARK = 24


class Window(NamedTuple):
    """The time from `start` up to but not including `end`, in seconds since 1970."""

    start: int
    end: int

    def holds(self, when: float) -> bool:
        return self.start <= when < self.end


class Prize(NamedTuple):
    """An award, or one tier of it."""

    id: str
    """The award's name, followed by the tier's if there is one: `diploma-gold`."""
    name: str
    """The award's key in the file."""
    tier: str
    """It is empty for an award with no tiers."""
    award: Award


def _counts_places_only(goal: Goal) -> bool:
    if not all(unit.is_place for unit in goal.units):
        return False
    return all(_counts_places_only(subgoal) for subgoal in goal.subgoals)


def _grows_with_the_years(goal: Goal) -> bool:
    """Returns whether a goal, or any goal inside it, has a need such as `years since 1944`."""
    needs = [goal.need]
    if isinstance(goal, Award):
        needs += [threshold.need for threshold in goal.thresholds]
    if any(has_rung(need, "years") for need in needs):
        return True
    return any(_grows_with_the_years(subgoal) for subgoal in goal.subgoals)


@dataclass(frozen=True)
class Event:
    """One edition of an event. Two are equal if they come from the same text and are for the same year."""

    digest: str
    """The hash of the file's text."""
    rules: EventFile = field(compare=False, repr=False)
    years_on: int = 0
    """How many years after the file's own dates this edition is held."""
    example_lines: tuple[int, ...] = field(default=(), compare=False, repr=False)
    """The line of the file on which each example starts."""
    as_of: int = 0
    """The present year, for an event that is not yearly and has a threshold that grows. Otherwise it is 0."""

    @cached_property
    def _file(self) -> SharedFile:
        return shared_file(self.digest, self.rules)

    @property
    def size(self) -> int:
        """The bytes that the rules take when they are pickled."""
        return len(self._file.pickled)

    def shared(self) -> "Event":
        """Returns the one object that stands for this edition in the whole process."""
        return _edition_of(self._file, self.years_on, self.example_lines, self.as_of)

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickles the event without its cached properties, which another thread may be filling."""
        return _edition_of, (self._file, self.years_on, self.example_lines, self.as_of)

    @cached_property
    def year(self) -> int:
        """The year of this edition, which is also the year that `years since` counts to."""
        if self.as_of:
            return self.as_of
        start = self.rules.period.start
        first_year = start.year if start else _YEAR_OF_NO_START
        return first_year + self.years_on

    @property
    def standing(self) -> bool:
        """True for an award that is chased all year round, such as DXCC."""
        return self.rules.standing

    @property
    def names_deciding_qsos(self) -> bool:
        """True if a congratulation says with which QSO an award was earned."""
        return bool(self.rules.points) and not self.standing

    @cached_property
    def by_a_user(self) -> bool:
        return USERS_ID.fullmatch(self.rules.id) is not None

    @cached_property
    def id(self) -> str:
        """The id of this edition. `rules.id` is the id that all the editions share."""
        if self.rules.yearly:
            return f"{self.rules.id}-{self.year}"
        return self.rules.id

    def title(self, lang: str) -> str:
        """Returns the title to show anywhere. That of a user's event has a mark."""
        title = self.bare_title(lang)
        if not self.by_a_user:
            return title
        # A button shows only the start of a long label, so a long title could push the mark out of sight.
        if len(title) > _LONGEST_TITLE_BEFORE_MARK:
            return f"{USERS_MARK} {title}"
        return f"{title} {USERS_MARK}"

    def bare_title(self, lang: str) -> str:
        """Returns the title with no mark, for searching, or for a place that says in words whose it is."""
        title = self.rules.title.say(lang)
        if self.rules.yearly:
            return f"{title} {self.year}"
        return title

    @cached_property
    def counts_places_only(self) -> bool:
        """True if the event asks nothing of a station but where it is."""
        rules = self.rules
        if rules.stations or rules.points:
            return False
        if not all(ranking.by.is_place for ranking in rules.rankings.values()):
            return False
        return all(_counts_places_only(award) for award in rules.awards.values())

    @cached_property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.rules.timezone)

    @cached_property
    def period(self) -> Window:
        """The time in which QSOs count."""
        return self.window(self.rules.period)

    @cached_property
    def activity(self) -> Window:
        """The activity days, which are the whole period unless the file names others."""
        return self.window(self.rules.activity or self.rules.period)

    def window(self, span: Span | str) -> Window:
        """Returns the times that a span of the file, or the word `activity` or `period`, stands for."""
        if isinstance(span, str):
            return self.activity if span == "activity" else self.period
        start = self.start_of(span.start) if span.start else NO_START
        end = self.end_of(span.end) if span.end else NO_END
        return Window(start, end)

    def start_of(self, when: date) -> int:
        """Returns the first second of a day or a time that the file gives."""
        moved = self._in_this_edition(when)
        if moved.time() == END_OF_DAY:
            return int(moved.replace(microsecond=0).timestamp()) + 1
        return int(moved.timestamp())

    def end_of(self, when: date) -> int:
        """Returns the first second after a last day or a last time that the file gives."""
        if not isinstance(when, datetime):
            next_midnight = self._in_this_edition(when) + timedelta(days=1)
            return int(next_midnight.timestamp())
        if when.time() == END_OF_DAY:
            return self.start_of(when)
        # A regulation that says "until 23:59" means the whole of that minute.
        if when.minute == 59 and when.second == 0:
            return self.start_of(when) + 60
        return self.start_of(when) + 1

    def _in_this_edition(self, when: date) -> datetime:
        """Moves a date of the file to this edition's year, in the event's zone unless it has its own."""
        year = when.year + self.years_on
        # 29 February becomes the 28th in a year that lacks it.
        _, days_in_month = calendar.monthrange(year, when.month)
        moved = when.replace(year=year, day=min(when.day, days_in_month))
        if not isinstance(moved, datetime):
            return datetime.combine(moved, time(), self.zone)
        if moved.tzinfo:
            return moved
        return moved.replace(tzinfo=self.zone)

    def day_of(self, when: int) -> date:
        """Returns the date of a time in the event's own zone."""
        return moment(when).astimezone(self.zone).date()

    def state(self, now: float) -> str:
        """Returns `coming`, `running` or `ended`."""
        if now < self.period.start:
            return "coming"
        if now < self.period.end:
            return "running"
        return "ended"

    @cached_property
    def mode_groups(self) -> tuple[str, ...]:
        return tuple(self.rules.modes) or DEFAULT_GROUPS

    def mode_group(self, mode: str) -> str | None:
        """Returns the group of a mode, or None for a mode that gives nothing.

        Under the default groups, a QSO with no mode gets an empty string.
        """
        if not self.rules.modes:
            return default_group(mode)
        # The most exact name comes first, so a group that lists `ft8` wins over one that lists `digi`.
        for name in mode_names(mode):
            for group, listed_names in self.rules.modes.items():
                if name in listed_names:
                    return group
        return None

    @cached_property
    def prizes(self) -> tuple[Prize, ...]:
        """All the prizes, with the awards in the file's order and the tiers of each from the easiest up."""
        prizes = []
        for name, award in self.rules.awards.items():
            if not isinstance(award.need, dict):
                prizes.append(Prize(id=name, name=name, tier="", award=award))
                continue
            for tier in self._tiers_from_easiest(award):
                prizes.append(Prize(id=f"{name}-{tier}", name=name, tier=tier, award=award))
        return tuple(prizes)

    def _tiers_from_easiest(self, award: Award) -> list[str]:
        def first_step(tier: str) -> Number:
            return next(self.steps(award, award.need[tier]))

        return sorted(award.need, key=first_step)

    def steps(self, goal: Goal, level: Level) -> Iterator[Number]:
        """Returns the figure that earns a goal, and then each further step. There may be no last one."""
        return steps_of(level, self._all_credits(goal, level), self.year)

    def position(self, goal: Goal, level: Level, figure: Number) -> Position:
        """Returns the steps of a goal that matter to a figure."""
        return position_in(level, figure, self._all_credits(goal, level), self.year)

    def _all_credits(self, goal: Goal, level: Level) -> int:
        # Finding what `all` stands for means listing every credit, so it is done only when it is needed.
        return total(self.rules, goal) if has_rung(level, "all") else 0

    def cards_of(self, award: Award) -> str:
        """Returns the letters of the confirmations that an award takes. It is empty if it needs none."""
        return self.rules.cards if award.cards is None else award.cards

    @cached_property
    def ranked_goal(self) -> Award | None:
        """The award whose count stands in for points, in an event that has neither points nor rankings."""
        if self.rules.points or self.rules.rankings:
            return None
        for award in self.rules.awards.values():
            if award.units:
                return award
        return None

    @cached_property
    def rankings(self) -> dict[str, Ranking]:
        """The regulation's rankings. If it has none, there is one plain table under the name `points`."""
        if self.rules.rankings:
            return self.rules.rankings
        unit = self.ranked_goal.unit if self.ranked_goal else Unit.POINTS
        # Validation is skipped, because an award may count a unit that a file's own ranking may not.
        return {"points": Ranking.model_construct(by=unit)}

    @cached_property
    def rosters(self) -> tuple[str, ...]:
        """The names of the member lists that the event's groups use, each once."""
        names: list[str] = []
        for group in self.rules.stations.values():
            names += group.roster
        return tuple(dict.fromkeys(names))

    def missing_rosters(self, loaded: Container[str]) -> list[str]:
        """Returns the names of the member lists that the event uses, and that are not among `loaded`."""
        return [name for name in self.rosters if name not in loaded]

    @cached_property
    def deadlines(self) -> dict[int, list[Apply]]:
        """The different applications that are due, by the first second at which they are late."""
        applications = [self.rules.apply]
        applications += [award.apply for award in self.rules.awards.values()]
        applications += [ranking.apply for ranking in self.rules.rankings.values()]
        by_deadline: dict[int, list[Apply]] = {}
        for application in applications:
            if application and application.by:
                due = by_deadline.setdefault(self.end_of(application.by), [])
                if application not in due:
                    due.append(application)
        return by_deadline

    @property
    def last_date(self) -> int:
        """The time from which both the event's end and all its deadlines are past."""
        return max([self.period.end, *self.deadlines])

    @cached_property
    def _has_growing_need(self) -> bool:
        return any(_grows_with_the_years(award) for award in self.rules.awards.values())

    def editions(self, now: float) -> list["Event"]:
        """Returns the editions that exist at `now`, oldest first. An event that is not yearly has one."""
        if self.rules.yearly:
            return self._yearly_editions(now)
        if self._has_growing_need:
            # The need grows only while the event runs.
            last_second = self.period.end - 1
            within_period = max(self.period.start, min(int(now), last_second))
            return [self._edition(self.years_on, as_of=self.day_of(within_period).year)]
        return [self]

    def nearest_edition(self, now: float) -> "Event":
        """Returns the first edition that has not ended, or else the last."""
        editions = self.editions(now)
        return next((edition for edition in editions if edition.period.end > now), editions[-1])

    def _edition(self, years_on: int, as_of: int = 0) -> "Event":
        return _edition_of(self._file, years_on, self.example_lines, as_of)

    def _is_listed(self, years_on: int, now: float) -> bool:
        """Returns whether the edition before that one has ended, or that one starts soon."""
        if self._edition(years_on - 1).period.end <= now:
            return True
        start = self._edition(years_on).period.start
        return start != NO_START and start - _ANNOUNCED_AHEAD <= now

    def _yearly_editions(self, now: float) -> list["Event"]:
        """Returns the editions up to the first that has not ended, and the next if it starts soon."""
        # An edition lasts a year at most, so the one that began three calendar years ago has surely ended.
        latest = max(0, moment(int(now)).year - self._edition(0).year - 2)
        while self._is_listed(latest + 1, now):
            latest += 1
        years = range(latest + 1)
        if self.by_a_user:
            years = years[-MOST_YEARS_OF_A_USER:]
        return [self._edition(years_on) for years_on in years]


def _edition_of(file: SharedFile, years_on: int, example_lines: tuple[int, ...], as_of: int) -> Event:
    """Returns an edition of a file. It is made only once, and so is each of its cached properties."""
    key = (years_on, as_of)
    edition: Event | None = file.editions.get(key)
    if edition is not None:
        return edition
    edition = Event(file.digest, file.rules, years_on=years_on, example_lines=example_lines, as_of=as_of)
    # This fills the cached property, by which the edition keeps its file known for as long as it is in use.
    vars(edition)["_file"] = file
    first_made: Event = file.editions.setdefault(key, edition)
    return first_made
