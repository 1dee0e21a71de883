"""An event ready for use: a checked file with its dates fixed to one year."""

import calendar
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time, timedelta
from functools import cached_property
from typing import NamedTuple
from zoneinfo import ZoneInfo

from bot.radio.modes import DEFAULT_GROUPS, default_group, mode_names
from bot.radio.qso import DAY, moment
from bot.radio.units import Unit
from bot.rules.extents import total
from bot.rules.needs import Ladder, Level, steps_of
from bot.rules.scalars import Number
from bot.rules.schema import Apply, Award, EventFile, Goal, Ranking, Span

NO_END = 2**40
NO_START = -2_208_988_800
"""The year 1900, which is before any QSO."""
USERS_ID = re.compile(r"u-[0-9a-f]{8}")
"""The id of an event that a user made, and that is not known to be the organiser's."""
_ANNOUNCED = 31 * DAY


class Window(NamedTuple):
    """From `start` up to but not including `end`, in seconds since 1970."""

    start: int
    end: int

    def holds(self, when: float) -> bool:
        return self.start <= when < self.end


class Prize(NamedTuple):
    """An award, or one tier of it."""

    id: str
    name: str
    tier: str
    award: Award


@dataclass(frozen=True)
class Event:
    """Two events are equal if they come from the same text and year."""

    digest: str
    rules: EventFile = field(compare=False, repr=False)
    years_on: int = 0
    example_lines: tuple[int, ...] = field(default=(), compare=False, repr=False)
    as_of: int = 0
    """The present year, for an event that is not yearly and has a threshold that grows."""

    @cached_property
    def year(self) -> int:
        start = self.rules.period.start
        return self.as_of or (start.year if start else 1900) + self.years_on

    @property
    def standing(self) -> bool:
        return self.rules.standing

    @property
    def names_deciding_qsos(self) -> bool:
        """Whether a congratulation says with which QSO an award was earned."""
        return bool(self.rules.points) and not self.standing

    @cached_property
    def by_a_user(self) -> bool:
        return USERS_ID.fullmatch(self.rules.id) is not None

    @cached_property
    def id(self) -> str:
        return f"{self.rules.id}-{self.year}" if self.rules.yearly else self.rules.id

    def title(self, lang: str) -> str:
        return self.rules.title.say(lang) + (f" {self.year}" if self.rules.yearly else "")

    @cached_property
    def counts_places_only(self) -> bool:
        """Whether it asks nothing of a station but where it is."""

        def of_places(goal: Goal) -> bool:
            return all(unit.is_place for unit in goal.units) and all(map(of_places, goal.also + goal.either))

        rules = self.rules
        ranked = all(ranking.by.is_place for ranking in rules.rankings.values())
        return not (rules.stations or rules.points) and ranked and all(map(of_places, rules.awards.values()))

    @cached_property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.rules.timezone)

    @cached_property
    def period(self) -> Window:
        return self.window(self.rules.period)

    @cached_property
    def activity(self) -> Window:
        return self.window(self.rules.activity or self.rules.period)

    def window(self, span: Span | str) -> Window:
        if isinstance(span, str):
            return self.activity if span == "activity" else self.period
        start = self.start_of(span.start) if span.start else NO_START
        return Window(start, self.end_of(span.end) if span.end else NO_END)

    def start_of(self, when: date) -> int:
        return int(self._local(when).timestamp())

    def end_of(self, when: date) -> int:
        """The first second after a last day or time; 23:59 means the whole of that minute."""
        if not isinstance(when, datetime):
            return int((self._local(when) + timedelta(days=1)).timestamp())
        return self.start_of(when) + (60 if (when.minute, when.second) == (59, 0) else 1)

    def _local(self, when: date) -> datetime:
        year = when.year + self.years_on
        when = when.replace(year=year, day=min(when.day, calendar.monthrange(year, when.month)[1]))
        exact = when if isinstance(when, datetime) else datetime.combine(when, time())
        return exact if exact.tzinfo else exact.replace(tzinfo=self.zone)

    def day_of(self, when: int) -> date:
        return moment(when).astimezone(self.zone).date()

    def state(self, now: float) -> str:
        return "coming" if now < self.period.start else "running" if now < self.period.end else "ended"

    @cached_property
    def mode_groups(self) -> tuple[str, ...]:
        return tuple(self.rules.modes) or DEFAULT_GROUPS

    def mode_group(self, mode: str) -> str | None:
        """The group of `mode`, an empty string for no mode, and None for a mode that gives nothing."""
        if not self.rules.modes:
            return default_group(mode)
        groups = self.rules.modes.items()
        return next((group for name in mode_names(mode) for group, names in groups if name in names), None)

    @cached_property
    def prizes(self) -> tuple[Prize, ...]:
        prizes = []
        for name, award in self.rules.awards.items():
            tiers = award.need if isinstance(award.need, dict) else {"": 0}
            for tier in sorted(
                tiers, key={t: next(self.steps(award, n)) for t, n in tiers.items()}.__getitem__
            ):
                prizes.append(Prize(f"{name}-{tier}" if tier else name, name, tier, award))
        return tuple(prizes)

    def steps(self, goal: Goal, level: Level) -> Iterator[Number]:
        """What earns a goal, and then each further step."""
        whole = total(self.rules, goal) if isinstance(level, Ladder) and level.has("all") else 0
        return steps_of(level, whole, self.year)

    def cards_of(self, award: Award) -> str:
        return self.rules.cards if award.cards is None else award.cards

    @cached_property
    def ranked_goal(self) -> Award | None:
        """The award whose count stands in for points, in an event that has neither points nor rankings."""
        counting = (award for award in self.rules.awards.values() if award.units)
        return None if self.rules.points or self.rules.rankings else next(counting, None)

    @cached_property
    def rankings(self) -> dict[str, Ranking]:
        """The regulation's rankings, or a plain table."""
        by = self.ranked_goal.units[0] if self.ranked_goal else Unit.POINTS
        return self.rules.rankings or {"points": Ranking.model_construct(by=by)}

    @cached_property
    def _grows(self) -> bool:
        def levels(goal: Goal) -> Iterator[object]:
            needs = [goal.need, *(each.need for each in getattr(goal, "thresholds", ()))]
            for need in needs:
                yield from need.values() if isinstance(need, dict) else [need]
            for part in (*goal.also, *goal.either):
                yield from levels(part)

        every = (level for award in self.rules.awards.values() for level in levels(award))
        return any(isinstance(level, Ladder) and level.has("years") for level in every)

    @cached_property
    def rosters(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for group in self.rules.stations.values() for name in group.roster))

    @cached_property
    def deadlines(self) -> dict[int, list[Apply]]:
        """What is due by each deadline."""
        owners: list[EventFile | Award | Ranking]
        owners = [self.rules, *self.rules.awards.values(), *self.rules.rankings.values()]
        due: dict[int, list[Apply]] = {}
        for apply in (owner.apply for owner in owners):
            if apply and apply.by and apply not in due.setdefault(self.end_of(apply.by), []):
                due[self.end_of(apply.by)].append(apply)
        return due

    def editions(self, now: float) -> list["Event"]:
        """The event itself; for a yearly one, each year that has begun, and the next once it is in sight."""
        if self._grows and not self.rules.yearly:
            return [
                replace(
                    self, as_of=self.day_of(max(self.period.start, min(int(now), self.period.end - 1))).year
                )
            ]
        found = [self]
        while self.rules.yearly:
            following = Event(self.digest, self.rules, len(found))
            if found[-1].period.end > now and following.period.start - _ANNOUNCED > now:
                break
            found.append(following)
        return found
