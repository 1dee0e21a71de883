"""Names bands, places, groups of stations, dates, conditions and awards in the user's language."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup, escape

from bot.radio.bands import BAND_CLASSES, BANDS
from bot.radio.cities import CITIES, City
from bot.radio.countries import RUSSIA, RUSSIAN_NAMES, country_table
from bot.radio.fact import About, Fact
from bot.radio.lists import ENTITIES
from bot.radio.qso import Card, Qso
from bot.radio.regions import REGIONS
from bot.radio.subdivisions import SUBDIVISIONS
from bot.radio.units import Unit
from bot.rules.event import NO_END, NO_START, USERS_ID, Event, Prize, Window
from bot.rules.extents import spelt_out
from bot.rules.scalars import Number
from bot.rules.schema import Award, Condition, Goal, Group, Ranking, RosterSource
from bot.rules.visible import visible
from bot.scoring.core.conditions import VIA_NAMES
from bot.wording.texts import Texts, clipped, joined

_BAND = re.compile(r"(?P<length>[0-9.]+)(?P<unit>[a-z]+)")
_RUSSIAN_UNITS = {"m": "м", "cm": "см", "mm": "мм"}
_SHORTEST_RANGE = 3
"""So many bands or calls in a row are written as a range."""
_ONE_VARYING_CHARACTER = re.compile(r"[A-Z0-9]*(#|\[.-.\])[A-Z0-9]*")
_WILDCARDS = {"#": "digit", "?": "character", "[": "choice"}
_MOST_SPELLED_OUT = 4
"""A group with no title and up to so many parts is named by listing them."""
_LONGEST_SPELLED_OUT = 250
"""A group is spelled out inside those that except it, so with no limit each could double a name."""
_LONGEST_LIST_OF_GROUPS = 600
_LONGEST_CONDITION = 1000
_NUMBERED_GROUP = re.compile(r"group-[0-9]+")
_PARTS_FOR_A_NAME = 2
_LESS_USUAL_CALL_AREAS = "2578"
_MOST_CALL_BLOCKS = 5


def _length_unit(band: str) -> str:
    """Returns the `m` of `40m`, or the `cm` of `70cm`."""
    return band.lstrip("0123456789.")


def _find_city(city_id: str, event: Event | None) -> City | None:
    """Looks for a city in the event's groups, which may define their own, and then among the known ones."""
    if event is not None and city_id in event.rules.towns:
        return event.rules.towns[city_id]
    return CITIES.get(city_id)


class _GroupName(NamedTuple):
    text: Markup
    is_spelled_out: bool


@dataclass(frozen=True)
class Names:
    """The translator, with all else that is needed to name what rules and QSOs refer to."""

    t: Texts
    sources: Mapping[str, RosterSource]
    """What is known of each roster, by its name. The titles come from here."""
    _group_names: dict[tuple[str, str], _GroupName] = field(default_factory=dict, compare=False, repr=False)
    """The groups that have been named, by their event's digest and their key."""

    # Bands and QSOs

    def band(self, band: str) -> str:
        """Returns `40m` in English and `40 м` in Russian."""
        if band == BANDS[-1]:
            return self.t("band-submm")
        if self.t.lang == "ru" and (match := _BAND.fullmatch(band)):
            return f"{match['length']}\u00a0{_RUSSIAN_UNITS[match['unit']]}"
        return band

    def bands(self, bands: Iterable[str], among: Iterable[str] = BANDS) -> str:
        """Lists bands in the order of `among`. Three or more that follow each other there become a range."""
        chosen = set(bands)
        if among is BANDS and chosen.issuperset(BAND_CLASSES["vhf"]):
            lower = self.bands(chosen.difference(BAND_CLASSES["vhf"]))
            return self.t("bands-and-vhf", bands=lower) if lower else self.t("vhf")
        parts = []
        for is_chosen, neighbours in groupby(among, key=lambda band: band in chosen):
            if not is_chosen:
                continue
            run = list(neighbours)
            if len(run) >= _SHORTEST_RANGE:
                parts.append(self._band_range(run[0], run[-1]))
            else:
                parts.extend(self.band(band) for band in run)
        return ", ".join(parts)

    def _band_range(self, first: str, last: str) -> str:
        """Returns `80–10m`, or `6m–70cm` if the units differ."""
        if last == BANDS[-1]:
            return self.t("band-and-above", band=self.band(first))
        unit = _length_unit(first)
        if unit == _length_unit(last):
            return f"{first.removesuffix(unit)}–{self.band(last)}"
        return f"{self.band(first)}–{self.band(last)}"

    def slot(self, band: str, mode: str) -> str:
        """Returns `40m CW`, with a question mark for a band or mode that is not known."""
        return f"{self.band(band) or '?'} {mode.upper() or '?'}"

    def path(self, via: str) -> Markup | None:
        """Names an ADIF PROP_MODE. Returns None for one that rules cannot refer to."""
        if via not in VIA_NAMES:
            return None
        return self.t(f"via-{VIA_NAMES[via]}")

    def qso(self, qso: Qso) -> Markup:
        """Names a QSO by its call, band, mode and time."""
        return self.t("qso", call=qso.call, slot=self.slot(qso.band, qso.mode), time=self.t.utc(qso.time))

    def cards(self, cards: Iterable[str]) -> Markup:
        """Lists kinds of confirmation, which are given by the letters of `Card`."""
        return joined(self.t(f"card-{Card(card).name.lower()}") for card in cards)

    # Places

    def country(self, dxcc: int) -> Markup:
        """Names a DXCC entity. One that has no translation keeps its name in the country file or list."""
        if self.t.lang == "ru" and dxcc in RUSSIAN_NAMES:
            return escape(RUSSIAN_NAMES[dxcc])
        if self.t.has(f"country-{dxcc}"):
            return self.t(f"country-{dxcc}")
        entity = country_table().by_dxcc.get(dxcc) or ENTITIES[dxcc]
        return escape(entity.name)

    def part_of_country(self, prefix: str) -> Markup:
        """Names a part of an entity that some awards count as a country, such as Sicily for `IT9`."""
        key = f"part-{prefix.replace('/', '-')}"
        if self.t.has(key):
            return self.t(key)
        part = country_table().parts.get(prefix)
        return escape(part.name if part else prefix)

    def zone(self, zone: int) -> Markup:
        """Names a CQ zone."""
        return self.t("cq-zone", zone=zone)

    def region(self, code: str) -> str:
        """Names a Russian region."""
        region = REGIONS[code]
        return region.ru if self.t.lang == "ru" else region.en

    def subdivision(self, subdivision_id: str) -> Markup:
        """Names a province or state outside Russia, with its country."""
        subdivision = SUBDIVISIONS[subdivision_id]
        return self.t("subdivision", name=subdivision.name, country=self.country(subdivision.dxcc))

    def on_air(self, region: str) -> str:
        """Says how the calls of a Russian region begin: `R4P…, R4Q…, R4R…`."""
        blocks = REGIONS[region].blocks
        usual = [block for block in blocks if block[0] not in _LESS_USUAL_CALL_AREAS]
        shown = (usual or blocks)[:_MOST_CALL_BLOCKS]
        return ", ".join(f"R{block}…" for block in shown)

    def city(self, city_id: str, event: Event | None) -> str:
        city = _find_city(city_id, event)
        if city is None:
            return city_id.title()
        return city.ru if self.t.lang == "ru" else city.en

    def fact(self, fact: str, event: Event | None = None) -> str:
        """Names the place or the membership in a fact such as `r:TA`. An unknown place keeps its code."""
        about = Fact(fact).about
        value = Fact(fact).value
        if about == About.CITY:
            return self.city(value, event)
        if about == About.REGION and value in REGIONS:
            return self.region(value)
        if about == About.SUBDIVISION and value in SUBDIVISIONS:
            return self.subdivision(value)
        if about == About.ZONE and value.isdigit():
            return self.zone(int(value))
        if about == About.CONTINENT and self.t.has(f"continent-{value}"):
            return self.t(f"continent-{value}")
        if about == About.MEMBER:
            return self.member(value, event)
        return value

    # Groups of stations

    def _title_in_event(self, roster: str, event: Event | None) -> str:
        """Returns the title of an event's group that has just this roster, or an empty string.

        A group that adds or leaves out stations lends its title only to a roster that has none of its own.
        """
        groups = event.rules.stations.values() if event else ()
        for group in sorted(groups, key=lambda group: not group.is_one_roster):
            is_named_by_it = group.is_one_roster or roster not in self.sources
            if group.title and group.roster == (roster,) and is_named_by_it:
                return group.title.say(self.t.lang)
        return ""

    def roster(self, name: str, event: Event | None = None) -> str:
        """Names all the members on a roster, such as `KDR members`, as `event` calls them if it does."""
        if title := self._title_in_event(name, event):
            return title
        source = self.sources.get(name)
        if source is None and USERS_ID.match(name):
            return self.t("roster-of-unknown-event")
        if source is None:
            return self.t("roster-title", name=name)
        return source.title.say(self.t.lang)

    def member(self, name: str, event: Event | None = None) -> str:
        """Names one member on a roster, in words that fit "if R3LT is…"."""
        source = self.sources.get(name)
        if source is None and (title := self._title_in_event(name, event)):
            return self.t("on-titled-list", title=title)
        if source is None:
            return self.t("roster-member", name=name)
        if source.member:
            return source.member.say(self.t.lang)
        return self.t("roster-member", name=self.roster(name))

    def pattern(self, pattern: str) -> str:
        """Writes a pattern of calls as `K2A–K2M`, `R350…`, or `UE##ZZ (# is any digit)`."""
        calls = spelt_out(pattern)
        if len(calls) >= _SHORTEST_RANGE and _ONE_VARYING_CHARACTER.fullmatch(pattern):
            return f"{calls[0]}–{calls[-1]}"
        if calls:
            return ", ".join(calls)
        shape = pattern.replace("*", "…")
        legend = [self.t(f"pattern-{name}") for wildcard, name in _WILDCARDS.items() if wildcard in pattern]
        if legend:
            return f"{shape} ({', '.join(legend)})"
        return shape

    def group_parts(self, event: Event, group: Group) -> list[str]:
        """Names each way to belong to a group: its calls, patterns, rosters and places."""
        parts = list(group.calls)
        parts += [self.pattern(pattern) for pattern in group.patterns]
        parts += [self._roster_in_group(event, group, roster) for roster in group.roster]
        parts += [self.region(region) for region in group.regions]
        parts += [self.city(city.id, event) for city in group.towns]
        if group.districts:
            parts.append(f"RDA {', '.join(group.districts)}")
        parts += [self.subdivision(each) for listed in group.subdivisions for each in listed.ids]
        if group.signs:
            parts.append(self.t("signing-as", patterns=joined(map(self.pattern, group.signs))))
        parts += self._countries(group.countries)
        parts += [self.fact(Fact.of(About.CONTINENT, continent)) for continent in group.continents]
        if group.cq_zones:
            parts.append(self._zones(group.cq_zones))
        parts += [self.t("call-area", area=area) for area in group.call_areas]
        return parts

    def _roster_in_group(self, event: Event, group: Group, roster: str) -> str:
        """Names a roster among a group's parts, where the group's own title would explain nothing."""
        if roster in self.sources:
            return self.roster(roster)
        if group.title and len(group.roster) == 1:
            return self.t("on-the-list")
        return self.roster(roster, event)

    def _countries(self, countries: Sequence[int]) -> list[Markup]:
        """Names DXCC entities. If all of Russia's are among them, those become the one word "Russia"."""
        if not RUSSIA.issubset(countries):
            return [self.country(dxcc) for dxcc in countries]
        others = [self.country(dxcc) for dxcc in countries if dxcc not in RUSSIA]
        return [self.t("russia"), *others]

    def _zones(self, zones: Sequence[int]) -> Markup:
        if len(zones) == 1:
            return self.zone(zones[0])
        return self.t("cq-zones", zones=", ".join(map(str, zones)))

    def group_in_full(self, event: Event, name: str) -> Markup:
        """Lists all the parts of a group, and the groups that it leaves out."""
        groups = event.rules.stations
        group = groups[name]
        included = joined(self.group_parts(event, group))
        # Leaving out "everyone but X" is the same as keeping to X, and is worded so.
        inverted = [other for other in group.but if groups[other].everyone and groups[other].title is None]
        if included:
            for other in inverted:
                kept = self.groups(event, groups[other].but)
                included = self.t("group-within", group=included, others=kept)
        elif inverted:
            # The group has no parts of its own, so the first X stands for it. The others are exceptions.
            inverted = inverted[:1]
            included = self.groups(event, groups[inverted[0]].but)
        exceptions = self.groups(event, [other for other in group.but if other not in inverted])
        if not exceptions:
            return included
        if not included:
            return self.t("all-except", others=exceptions)
        return self.t("group-except", group=included, others=exceptions)

    def _spelled_out(self, event: Event, name: str) -> Markup | None:
        """Returns `group_in_full` if that is short enough to serve as the group's name."""
        group = event.rules.stations[name]
        if max(len(group.but), len(group.patterns), len(group.signs), len(group.roster)) > _MOST_SPELLED_OUT:
            return None
        # The districts make just one part, however many they are.
        if len(self.group_parts(event, group)) + len(group.districts) > _MOST_SPELLED_OUT:
            return None
        in_full = self.group_in_full(event, name)
        return in_full if len(in_full) <= _LONGEST_SPELLED_OUT else None

    def _first_parts(self, event: Event, group: Group) -> Markup:
        """Names a group's first parts and counts the rest. Patterns are slow to word, so most are skipped."""
        patterns = group.patterns[:_PARTS_FOR_A_NAME]
        parts = self.group_parts(event, group.model_copy(update={"patterns": patterns}))
        count = len(parts) + len(group.patterns) - len(patterns)
        return joined([joined(parts[:_PARTS_FOR_A_NAME]), self.t.and_more(count - _PARTS_FOR_A_NAME)], " ")

    def _make_group_name(self, event: Event, name: str) -> _GroupName:
        group = event.rules.stations[name]
        if group.title is not None:
            return _GroupName(escape(group.title.say(self.t.lang)), is_spelled_out=False)
        if in_full := self._spelled_out(event, name):
            return _GroupName(in_full, is_spelled_out=True)
        if _NUMBERED_GROUP.fullmatch(name):
            # A key such as `group-2` tells a reader nothing, so the first parts stand for it.
            first_parts = self._first_parts(event, group)
            if 0 < len(first_parts) <= _LONGEST_SPELLED_OUT:
                return _GroupName(first_parts, is_spelled_out=False)
        return _GroupName(escape(visible(name)), is_spelled_out=False)

    def _group_name(self, event: Event, name: str) -> _GroupName:
        """Names a group only once, however many rules and other groups refer to it."""
        key = (event.digest, name)
        if key not in self._group_names:
            self._group_names[key] = self._make_group_name(event, name)
        return self._group_names[key]

    def is_spelled_out(self, event: Event, name: str) -> bool:
        """Returns whether `group` names this group by saying everything that `group_in_full` does."""
        return self._group_name(event, name).is_spelled_out

    def group(self, event: Event, name: str) -> Markup:
        """Names a group briefly: by its title, by its parts if they are few, or else by its key."""
        return self._group_name(event, name).text

    def groups(self, event: Event, names: Sequence[str]) -> Markup:
        named = (self.group(event, name) for name in names)
        return joined(self.t.as_many_as_fit(named, len(names), _LONGEST_LIST_OF_GROUPS))

    # Dates and conditions

    def dates(self, event: Event, window: Window) -> Markup:
        """Writes a span of time: as days in the event's zone if it is whole days there, or else in UTC."""
        t = self.t
        last_second = window.end - 1
        if window.start == NO_START and window.end == NO_END:
            return t("dates-any")
        if window.start == NO_START:
            return t("dates-until", end=t.utc(last_second))

        zone = t.zone_name(event.rules.timezone)
        first_day = event.day_of(window.start)
        starts_at_midnight = event.day_of(window.start - 1) != first_day
        if window.end == NO_END:
            start = f"{t.day(first_day)} ({zone})" if starts_at_midnight else t.utc(window.start)
            return t("dates-from", start=start)

        last_day = event.day_of(last_second)
        ends_at_midnight = event.day_of(window.end) != last_day
        if not (starts_at_midnight and ends_at_midnight):
            return escape(f"{t.utc(window.start)} – {t.utc(last_second)}")
        if first_day == last_day:
            return escape(f"{t.day(last_day)} ({zone})")
        start = t.day(first_day, year=first_day.year != last_day.year)
        return escape(f"{start} – {t.day(last_day)} ({zone})")

    def _stations_worked(self, event: Event, condition: Condition) -> Markup:
        """Says with whom a condition's QSOs must be, and what word they must spell."""
        groups = self.groups(event, condition.station)
        if isinstance(condition, Goal) and condition.each_of:
            return self.t("with-each-of", groups=groups)
        if isinstance(condition, Goal) and condition.spell:
            return joined([self.t("of-word", word=condition.spell.word), groups], " · ")
        return groups

    def special_qso(self, satellites: Sequence[str], signing: Sequence[str]) -> Markup:
        """Names the satellites that a QSO must go through, and what the station must sign after its call."""
        t = self.t
        parts = []
        if satellites:
            parts.append(t("if-satellite", names=t.either(satellites)))
        if signing:
            parts.append(t("if-signing", signs=t.either(f"/{each}" for each in signing)))
        return joined(parts, " · ")

    def condition(self, event: Event, condition: Condition) -> Markup:
        """Says which QSOs meet a condition. It is empty if all do."""
        t = self.t
        parts = [
            self._stations_worked(event, condition),
            self.bands(condition.band),
            ", ".join(condition.mode).upper(),
        ]
        # In an award or a ranking, `applicant` says whom it is for, and its own line words that.
        if condition.applicant and not isinstance(condition, Award | Ranking):
            parts.append(t("if-applicant", group=self.groups(event, condition.applicant)))
        if isinstance(condition.during, str):
            parts.append(t(f"during-{condition.during}"))
        elif condition.during:
            parts.append(self.dates(event, event.window(condition.during)))
        if condition.contest is not None:
            parts.append(t("if-contest" if condition.contest else "if-no-contest"))
        parts.append(joined(t(f"via-{via}") for via in condition.via))
        parts.append(self.special_qso(condition.satellite, condition.signing))
        if condition.unless:
            parts.append(t("unless", condition=self.condition(event, condition.unless)))
        return clipped(joined(parts, " · "), _LONGEST_CONDITION)

    # Amounts and awards

    def amount(self, unit: str, count: Number) -> Markup:
        """Writes a number with its unit: `5 QSOs`."""
        return self.t(f"unit-{unit}", n=count)

    def figure(self, goal: Goal, count: Number) -> Markup:
        """Writes a number with a goal's unit. Combinations and sums are points, as in their regulations."""
        if goal.per or goal.plus:
            return self.amount(Unit.POINTS, count)
        return self.amount(goal.unit, count)

    def _usual_award_name(self, key: str) -> Markup:
        """Translates the key of an award or a tier if it is a usual one, such as `diploma`."""
        if self.t.has(f"award-{key}"):
            return self.t(f"award-{key}")
        return escape(visible(key))

    def tier(self, prize: Prize) -> Markup:
        """Names a prize's tier without its award."""
        title = prize.award.tiers.get(prize.tier)
        return escape(title.say(self.t.lang)) if title else self._usual_award_name(prize.tier)

    def award(self, prize: Prize) -> Markup:
        """Names an award, with its tier in brackets if it has one."""
        title = prize.award.title
        name = escape(title.say(self.t.lang)) if title else self._usual_award_name(prize.name)
        if not prize.tier:
            return name
        tier = self.tier(prize)
        if tier == name:
            return name
        if not title and prize.name == "diploma" and prize.tier == "plaque":
            # A plaque is a prize in itself, and not a grade of the diploma.
            return tier
        return Markup("{} ({})").format(name, tier)

    def ranking(self, event: Event, name: str) -> Markup:
        """Names a ranking. An event that defines none has one table, of its points or of its count."""
        if not event.rules.rankings:
            return self.t("points-table" if event.rules.points else "count-table")
        title = event.rankings[name].title
        return escape(title.say(self.t.lang) if title else visible(name))
