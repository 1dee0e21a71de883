"""An event ready for use: a checked file with its dates fixed to one year."""

import calendar
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from functools import cached_property
from typing import NamedTuple
from zoneinfo import ZoneInfo

from bot.radio.modes import DEFAULT_GROUPS, default_group, mode_names
from bot.radio.qso import DAY, moment
from bot.rules.schema import Apply, Award, EventFile, Ranking, Span

NO_END = 2**40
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

    @cached_property
    def year(self) -> int:
        return self.rules.period.start.year + self.years_on

    @cached_property
    def id(self) -> str:
        return f"{self.rules.id}-{self.year}" if self.rules.yearly else self.rules.id

    def title(self, lang: str) -> str:
        return self.rules.title.say(lang) + (f" {self.year}" if self.rules.yearly else "")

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
        return Window(self.start_of(span.start), self.end_of(span.end) if span.end else NO_END)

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
            need = award.need
            for tier in sorted(need, key=need.__getitem__) if isinstance(need, dict) else [""]:
                prizes.append(Prize(f"{name}-{tier}" if tier else name, name, tier, award))
        return tuple(prizes)

    @cached_property
    def rankings(self) -> dict[str, Ranking]:
        """The regulation's rankings, or a plain points table."""
        return self.rules.rankings or {"points": Ranking(by="points")}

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
        found = [self]
        while self.rules.yearly:
            following = Event(self.digest, self.rules, len(found))
            if found[-1].period.end > now and following.period.start - _ANNOUNCED > now:
                break
            found.append(following)
        return found
