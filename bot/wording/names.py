"""What things are called: bands, places, groups of stations, conditions and awards."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import groupby

from markupsafe import Markup, escape

from bot.radio.bands import BAND_CLASSES, BANDS
from bot.radio.cities import CITIES
from bot.radio.countries import RUSSIA, RUSSIAN_NAMES, country_table
from bot.radio.fact import About, Fact
from bot.radio.lists import ENTITIES
from bot.radio.qso import Qso
from bot.radio.regions import REGIONS
from bot.radio.units import Unit
from bot.rules.event import NO_END, NO_START, Event, Prize, Window
from bot.rules.extents import spelt_out
from bot.rules.scalars import Number
from bot.rules.schema import Award, Condition, Goal, Group, Ranking, RosterSource
from bot.scoring.core.rulebook import VIA_NAMES
from bot.wording.texts import Texts, joined

_RUSSIAN_UNITS = {"m": "м", "cm": "см", "mm": "мм"}
_SHORT_LIST = 4
_PATTERN_MARKS = {"#": "digit", "?": "character", "[": "choice"}


@dataclass(frozen=True)
class Names:
    t: Texts
    sources: Mapping[str, RosterSource]

    def band(self, band: str) -> str:
        match = re.fullmatch(r"([0-9.]+)([a-z]+)", band)
        return f"{match[1]}\u00a0{_RUSSIAN_UNITS[match[2]]}" if match and self.t.lang == "ru" else band

    def bands(self, bands: Iterable[str], among: Iterable[str] = BANDS) -> str:
        """Three or more in a row, of those in `among`, are written as a range."""
        chosen, parts = set(bands), []
        if among is BANDS and chosen == set(BAND_CLASSES["vhf"]):
            return self.t("vhf")
        for inside, group in groupby(among, chosen.__contains__):
            run = list(group)
            if inside and len(run) > 2:
                same_unit = run[0].lstrip("0123456789.") == run[-1].lstrip("0123456789.")
                parts.append(
                    f"{run[0].rstrip('cm') if same_unit else self.band(run[0])}–{self.band(run[-1])}"
                )
            elif inside:
                parts += map(self.band, run)
        return ", ".join(parts)

    def slot(self, band: str, mode: str) -> str:
        return f"{self.band(band) or '?'} {mode.upper() or '?'}"

    def path(self, via: str) -> Markup | None:
        """Of an ADIF PROP_MODE that rules can name."""
        return self.t(f"via-{VIA_NAMES[via]}") if via in VIA_NAMES else None

    def qso(self, qso: Qso) -> Markup:
        return self.t("qso", call=qso.call, slot=self.slot(qso.band, qso.mode), time=self.t.utc(qso.time))

    def country(self, dxcc: int) -> Markup:
        if self.t.lang == "ru" and dxcc in RUSSIAN_NAMES:
            return escape(RUSSIAN_NAMES[dxcc])
        if self.t.has(f"country-{dxcc}"):
            return self.t(f"country-{dxcc}")
        return escape((country_table().by_dxcc.get(dxcc) or ENTITIES[dxcc]).name)

    def part_of_country(self, prefix: str) -> Markup:
        key, part = f"part-{prefix.replace('/', '-')}", country_table().parts.get(prefix)
        return self.t(key) if self.t.has(key) else escape(part.name if part else prefix)

    def pattern(self, pattern: str) -> str:
        """`K2A–K2M`, `R350…`, or `UE##ZZ (# is any digit)`."""
        if calls := spelt_out(pattern):
            is_run = len(calls) > 2 and re.fullmatch(r"[A-Z0-9]*(#|\[.-.\])[A-Z0-9]*", pattern)
            return f"{calls[0]}–{calls[-1]}" if is_run else ", ".join(calls)
        marks = [self.t(f"pattern-{name}") for mark, name in _PATTERN_MARKS.items() if mark in pattern]
        shape = pattern.replace("*", "…")
        return f"{shape} ({', '.join(marks)})" if marks else shape

    def region(self, code: str) -> str:
        return REGIONS[code].ru if self.t.lang == "ru" else REGIONS[code].en

    def roster(self, name: str) -> str:
        source = self.sources.get(name)
        return source.title.say(self.t.lang) if source else self.t("roster-title", name=name)

    def member(self, name: str) -> str:
        source = self.sources.get(name)
        if source and source.member:
            return source.member.say(self.t.lang)
        return self.t("roster-member", name=self.roster(name) if source else name)

    def fact(self, fact: str, event: Event | None = None) -> str:
        about, value = Fact(fact).about, Fact(fact).value
        if about == About.CITY:
            groups = event.rules.stations.values() if event else ()
            city = next((c for g in groups for c in g.towns if c.id == value), CITIES.get(value))
            return value.title() if city is None else city.ru if self.t.lang == "ru" else city.en
        if about == About.REGION and value in REGIONS:
            return self.region(value)
        if about == About.ZONE and value.isdigit():
            return self.t("cq-zone", zone=int(value))
        if about == About.CONTINENT and self.t.has(f"continent-{value}"):
            return self.t(f"continent-{value}")
        return self.member(value) if about == About.MEMBER else value

    def group_parts(self, event: Event, group: Group) -> list[str]:
        russia = RUSSIA.issubset(group.countries)
        return [
            *group.calls,
            *map(self.pattern, group.patterns),
            *map(self.roster, group.roster),
            *map(self.region, group.regions),
            *(self.fact(Fact.of(About.CITY, city.id), event) for city in group.towns),
            *([f"RDA {', '.join(group.districts)}"] if group.districts else []),
            *([self.t("russia")] if russia else []),
            *(self.country(dxcc) for dxcc in group.countries if not (russia and dxcc in RUSSIA)),
            *(self.fact(Fact.of(About.CONTINENT, continent)) for continent in group.continents),
            *(self.t("cq-zone", zone=zone) for zone in group.cq_zones if len(group.cq_zones) == 1),
            *([self.t("cq-zones", zones=", ".join(map(str, group.cq_zones)))] if group.cq_zones[1:] else []),
            *(self.t("call-area", area=area) for area in group.call_areas),
        ]

    def group_in_full(self, event: Event, name: str) -> Markup:
        group = event.rules.stations[name]
        own, groups = joined(self.group_parts(event, group)), event.rules.stations
        if not group.but:
            return own
        # "All but those who are not X" is X.
        within = [n for n in group.but if groups[n].everyone and groups[n].title is None]
        if own:
            for other in within:
                own = self.t("group-within", group=own, others=self.groups(event, groups[other].but))
        elif within:
            own, within = self.groups(event, groups[within[0]].but), within[:1]
        others = self.groups(event, (other for other in group.but if other not in within))
        if not others:
            return own
        return (
            self.t("group-except", group=own, others=others) if own else self.t("all-except", others=others)
        )

    def is_spelled_out(self, event: Event, name: str) -> bool:
        """Whether `group` says everything that `group_in_full` does."""
        group = event.rules.stations[name]
        short = len(self.group_parts(event, group)) + len(group.districts) <= _SHORT_LIST
        return group.title is None and short

    def group(self, event: Event, name: str) -> Markup:
        title = event.rules.stations[name].title
        if self.is_spelled_out(event, name):
            return self.group_in_full(event, name)
        if title is None and re.fullmatch(r"group-[0-9]+", name):  # a name that tells nothing
            first, second, *rest = [*self.group_parts(event, event.rules.stations[name]), "", ""]
            more = self.t("and-more", n=len(rest) - 2) if rest[2:] else None
            return joined([joined([first, second]), more], " ")
        return escape(title.say(self.t.lang) if title else name)

    def groups(self, event: Event, names: Iterable[str]) -> Markup:
        return joined(self.group(event, name) for name in names)

    def on_air(self, region: str) -> str:
        """How a region's calls begin."""
        blocks = REGIONS[region].blocks
        common = [block for block in blocks if block[0] not in "2578"] or list(blocks)
        return ", ".join(f"R{block}…" for block in common[:5])

    def dates(self, event: Event, window: Window) -> Markup:
        t, start, last = self.t, window.start, window.end - 1
        if start == NO_START:
            return t("dates-any") if window.end == NO_END else t("dates-until", end=t.utc(last))
        first_day = event.day_of(start)
        whole_start = event.day_of(start - 1) != first_day
        zone = t.zone_name(event.rules.timezone)
        if window.end == NO_END:
            return t("dates-from", start=f"{t.day(first_day)} ({zone})" if whole_start else t.utc(start))
        last_day = event.day_of(last)
        if not whole_start or event.day_of(window.end) == last_day:
            return escape(f"{t.utc(start)} – {t.utc(last)}")
        begins = f"{t.day(first_day, year=first_day.year != last_day.year)} – " * (first_day != last_day)
        return escape(f"{begins}{t.day(last_day)} ({zone})")

    def condition(self, event: Event, condition: Condition) -> Markup:
        c, t = condition, self.t
        parts = [self.groups(event, c.station), self.bands(c.band), ", ".join(c.mode).upper()]
        if c.applicant and not isinstance(c, Award | Ranking):
            parts.append(t("if-applicant", group=self.groups(event, c.applicant)))
        if c.during:
            parts.append(
                t(f"during-{c.during}")
                if isinstance(c.during, str)
                else self.dates(event, event.window(c.during))
            )
        if c.contest is not None:
            parts.append(t("if-contest" if c.contest else "if-no-contest"))
        parts.append(joined(t(f"via-{via}") for via in c.via))
        if c.unless:
            parts.append(t("unless", condition=self.condition(event, c.unless)))
        return joined(parts, " · ")

    def amount(self, unit: str, count: Number) -> Markup:
        return self.t(f"unit-{unit}", n=count)

    def figure(self, goal: Goal, count: Number) -> Markup:
        """Combinations and sums of things are called points, as their regulations call them."""
        return self.amount(Unit.POINTS if goal.per or goal.plus else goal.units[0], count)

    def _known(self, name: str) -> Markup:
        return self.t(f"award-{name}") if self.t.has(f"award-{name}") else escape(name)

    def award(self, prize: Prize) -> Markup:
        title = prize.award.title
        name = escape(title.say(self.t.lang)) if title else self._known(prize.name)
        titled = prize.award.tiers.get(prize.tier)
        tier = titled.say(self.t.lang) if titled else self._known(prize.tier)
        if not prize.tier or tier == name:
            return name
        is_a_prize_itself = not title and prize.name == "diploma" and prize.tier == "plaque"
        return escape(tier) if is_a_prize_itself else Markup("{} ({})").format(name, tier)

    def ranking(self, event: Event, name: str) -> Markup:
        title = event.rankings[name].title
        return (
            escape(title.say(self.t.lang) if title else name)
            if event.rules.rankings
            else self.t("points-table" if event.rules.points else "count-table")
        )
