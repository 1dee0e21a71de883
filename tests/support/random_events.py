"""Writes random event files, from tiny ones to those at the limits. Most of them pass the check."""

import random
from datetime import date, timedelta

import yaml

from bot.radio.bands import BANDS
from bot.radio.regions import REGIONS
from bot.radio.units import PLACE_UNITS, Unit

CALLS = ["RA3AZZ", "RA4PZZ", "R100ZZ", "RA9CZZ/3", "UA0ZZZ", "DL1ZZZ", "W5ZZZ", "K3Y/1", "JA1ZZZ", "IT9ZZZ"]
ROSTERS = ["club", "srr", "0"]
_AMOUNTS = ["1", "2", "5", "50", "0.001", "0,5", "1.001", "1000", "1000000", "9999999.999"]
_ODD_TEXTS = [
    *["Test Days", "Пробные дни", "<b>&amp;</i>", "{ $n }", "{0} %s {}", "=1+1", "/forget", "a/b\\c:*?", "-"],
    *[
        "👤",
        "\u202egnirts",
        "\u200b",
        "a\u2028b",
        "e\u0301" * 15,
        "ß\ufdfd🙂",
        "\x7f\x85x",
        "W" * 40,
        "1",
        "all",
    ],
    *["diploma", "plaque", "gold", "points", "group-1", "a b", "a-gold", "\uffff", "x@y", "²"],
]
_PATTERNS = [
    "R*",
    "*",
    "*ZZ",
    "R#[A-D]",
    "R[A-Z]#?ZZ",
    "*A*A*",
    "?",
    "R100[A-C]",
    "#",
    "[A-B][0-9]Z",
    "RA3?ZZ",
]
_COUNTRIES = [
    "Russia",
    "Germany",
    "USA",
    "Japan",
    "Kaliningrad",
    "Antarctica",
    "Italy",
    "199",
    "Monaco",
    "246",
]
_SUBDIVISIONS = [
    {"country": "USA", "codes": ["TX", "AK"]},
    {"country": "Japan", "codes": "Tokyo"},
    {"country": "Belarus", "codes": ["MA", "MI"]},
]
_MODES = ["cw", "phone", "digi", "ft8", "ssb", "fm", "rtty", "psk31", "am"]
_VIA = ["repeater", "satellite", "internet", "eme"]
_ZONES = ["UTC", "MSK", "Pacific/Kiritimati", "Pacific/Apia", "America/St_Johns", "Etc/GMT+12"]
_FIRST_DAY = date(1900, 1, 1)
_LAST_DAY = date(2200, 12, 31)
_STARTS = [
    _FIRST_DAY,
    date(1969, 12, 31),
    date(2024, 2, 29),
    date(2026, 12, 1),
    date(2026, 12, 31),
    _LAST_DAY,
]
_MOST_GOALS = 100
_MOST_PRIZES = 40


class _Writer:
    """Makes the data of one file. Each list is short, or in a large file may have its greatest length."""

    def __init__(self, seed):
        self.rng = random.Random(seed)
        self.is_large = self.chance(0.15)
        self.has_points = self.chance(0.7)
        self.is_yearly = self.chance(0.3)
        self.first_day = self.rng.choice(_STARTS)
        days = self.rng.choice([0, 9, 364] if self.is_yearly else [0, 9, 364, 200_000])
        self.last_day = min(_LAST_DAY, self.first_day + timedelta(days))
        self.groups = []
        self.mode_names = list(_MODES)
        self.goals_left = _MOST_GOALS - 20

    def chance(self, share):
        return self.rng.random() < share

    def count(self, most):
        if self.is_large and self.chance(0.4):
            return most
        return self.rng.randint(1, min(most, 3))

    def some(self, choices, most=50):
        choices = list(choices)
        return self.rng.sample(choices, self.count(min(most, len(choices))))

    def several(self, make, most):
        return [make() for _ in range(self.count(most))]

    def optional(self, share, **makers):
        """Returns some of those keys, each with what its function makes. A final underscore is dropped."""
        return {key.removesuffix("_"): make() for key, make in makers.items() if self.chance(share)}

    def one_of(self, *choices):
        return lambda: self.rng.choice(choices)

    def some_of(self, choices, most=50):
        return lambda: self.some(choices, most)

    def labels(self, most):
        count = self.count(most)
        return self.rng.sample(_ODD_TEXTS + [f"group-{number}" for number in range(2, count + 2)], count)

    def text(self, longest=1000):
        text = self.rng.choice(_ODD_TEXTS)
        if self.chance(0.1):
            text = (text * longest)[:longest]
        return self.rng.choice([text, {"ru": text}, {"en": text}, {"ru": "Текст\n\0", "en": text}])

    def title(self):
        return self.text(longest=80)

    def amount(self):
        return self.rng.choice(_AMOUNTS)

    def day(self):
        return self.first_day + timedelta(self.rng.randint(0, (self.last_day - self.first_day).days))

    def span(self):
        first, last = sorted([self.day(), self.day()])
        start = self.rng.choice(["", " 06:30", " 12:00:01+03:00"])
        return {"from": f"{first}{start}", "to": f"{last}{self.rng.choice(['', ' 23:59'])}"}

    def period(self):
        period = {"from": str(self.first_day), "to": str(self.last_day)}
        if self.chance(0.3) and (self.first_day == _FIRST_DAY or not self.is_yearly):
            del period["from"]
        if self.chance(0.3) and not self.is_yearly:
            del period["to"]
        return period

    def town(self):
        return {"name": self.title(), "region": "MO", "districts": self.rng.choice(["MO-21", "TA-01..TA-99"])}

    def group(self):
        group = self.optional(
            0.2,
            calls=self.some_of(CALLS),
            patterns=self.some_of(_PATTERNS + [f"R{number}#[A-D]" for number in range(40)]),
            roster=self.some_of(ROSTERS),
            regions=self.some_of(REGIONS),
            cities=lambda: self.some(["Moscow", "Smolensk", self.town(), self.town()]),
            districts=self.some_of(["MO-21", "TA-01..TA-99", "SM-00"]),
            countries=self.some_of(_COUNTRIES),
            continents=self.some_of(["EU", "AS", "NA", "AN", "OC"]),
            cq_zones=self.some_of(range(1, 41)),
            call_areas=self.some_of(range(10)),
            subdivisions=self.some_of(_SUBDIVISIONS),
            signs=self.some_of(_PATTERNS),
        )
        if self.groups and self.chance(0.4):
            group["except"] = self.some(self.groups)
        return (group or {"calls": CALLS}) | self.optional(0.3, title=self.title)

    def stations(self):
        stations = {}
        for name in self.labels(50):
            stations[name] = self.group()
            self.groups.append(name)
        return stations

    def modes(self):
        modes = {name: self.some(_MODES) for name in self.some(["cw", "ß", "иное", "a/b", *"12345678"], 12)}
        self.mode_names += modes
        return modes

    def condition(self, share=0.1, depth=0):
        condition = self.optional(
            share,
            band=self.some_of([*BANDS, "hf", "vhf", "80m-10m"]),
            mode=self.some_of(self.mode_names),
            during=self.one_of("activity", "period", str(self.day()), self.span()),
            contest=self.one_of(True, False),
            via=self.some_of(_VIA),
        )
        condition |= self.optional(share / 2, satellite=self.one_of("SO-50"), signing=self.some_of("PM"))
        if self.groups:
            condition |= self.optional(3 * share, station=self.some_of(self.groups))
            condition |= self.optional(share, applicant=self.some_of(self.groups))
        if depth < 4 and self.chance(share):
            condition["not"] = self.condition(0.3, depth + 1) or {"contest": True}
        return condition

    def rules(self, most):
        if self.chance(0.2):
            return [{"value": self.amount()}] * most
        return self.several(lambda: self.condition() | {"value": self.amount()}, most)

    def bonuses(self):
        return [rule | self.optional(0.5, once=self.one_of(True)) for rule in self.rules(20)]

    def exclusion(self):
        return (self.condition(0.2) or {"via": "eme"}) | self.optional(0.5, note=self.text)

    def level(self, takes_all):
        every = f"every {self.rng.choice([1, 7, 999999])}"
        levels = [self.amount(), self.amount(), [self.amount(), every], ["0.001", every, "9999999", every]]
        levels += ["none", "years since 1000", "years since 2099"]
        if takes_all:
            levels += ["all", [self.amount(), every, "all"], [self.amount(), "all"]]
        return self.rng.choice(levels)

    def need(self, tiers, takes_all=False):
        if tiers:
            return {tier: self.level(takes_all) for tier in tiers}
        return self.level(takes_all)

    def unit(self, units):
        if self.has_points and self.chance(0.5):
            return Unit.POINTS
        return self.rng.choice([unit for unit in units if unit != Unit.POINTS])

    def plus(self):
        return [unit.value for unit in self.some(PLACE_UNITS, 12)]

    def shape(self, unit):
        """Returns the keys that say how a unit is counted."""
        shapes = [{}, {}, {}]
        if unit.is_place or unit.traits.fills_slots:
            shapes.append({"each_band": self.some(BANDS)})
        if unit.is_place:
            per = {"per": self.some(["band", "mode"])} | self.optional(0.5, at_most=self.one_of(1, 100))
            shapes += [per, {"plus": self.plus()}, per | {"plus": self.plus()}]
        return self.rng.choice(shapes)

    def subgoals(self, tiers, depth):
        count = min(self.goals_left, self.count(30))
        self.goals_left -= count
        return [self.goal(self.rng.choice([tiers, []]), depth + 1) for _ in range(count)]

    def goal_by_groups(self, unit, tiers):
        """Returns a count of groups, or a word to spell."""
        keys = self.condition()
        need = dict.fromkeys(tiers, "all") or self.rng.choice([1, "all"])
        if unit == Unit.GROUPS and self.groups:
            keys.pop("station", None)
            return keys | {"groups": need, "of": self.some(self.groups)}
        spell = {"word": self.rng.choice(["Z", "JAZZ BAND", "AZ" * 20])}
        spell |= self.optional(0.5, letter=self.one_of("first", "any"), most_jokers=self.one_of(1))
        if self.groups:
            spell |= self.optional(0.5, jokers=self.some_of(self.groups))
        return keys | {"letters": need, "spell": spell}

    def goal(self, tiers, depth=0):
        parts = {}
        for key in ("also", "either"):
            if depth < 3 and self.chance(0.2) and (subgoals := self.subgoals(tiers, depth)):
                parts[key] = subgoals
        if parts and not tiers and self.chance(0.4):
            return parts
        unit = self.unit(Unit)
        if unit.traits.goes_by_groups:
            return self.goal_by_groups(unit, tiers) | parts
        keys = self.condition() | self.shape(unit)
        if depth and self.groups and self.goals_left > 3 and "station" not in keys and self.chance(0.2):
            self.goals_left -= 3
            return {unit.value: self.amount(), "each_of": self.some(self.groups, 3)} | keys | parts
        takes_all = not keys and unit in (
            Unit.ZONES,
            Unit.REGIONS,
            Unit.DISTRICTS,
            Unit.COUNTRIES,
            Unit.MODES,
        )
        return {unit.value: self.need(tiers, takes_all)} | keys | parts

    def apply(self):
        return {"how": self.text()} | self.optional(0.7, by=self.one_of(str(self.day()), *map(str, _STARTS)))

    def award(self, most_tiers):
        tiers = self.labels(most_tiers) if self.chance(0.3) else []
        award = self.goal(tiers) | self.optional(0.3, title=self.title, cards=self.cards, apply=self.apply)
        if tiers and self.chance(0.5):
            award["tiers"] = {tier: self.title() for tier in self.some(tiers)}
        if self.groups and not award.keys().isdisjoint(Unit) and self.chance(0.3):
            award["thresholds"] = self.several(
                lambda: {"applicant": self.some(self.groups, 3), "need": self.need(tiers, takes_all=True)}, 20
            )
        return award

    def awards(self):
        names = self.labels(20)
        return {name: self.award(min(10, _MOST_PRIZES // len(names))) for name in names}

    def ranking(self):
        unit = self.unit([Unit.QSOS, Unit.STATIONS, Unit.DAYS, *PLACE_UNITS])
        ranking = {"by": unit.value} | self.condition()
        if unit.is_place:
            ranking |= self.optional(0.3, plus=self.plus)
        if unit.traits.is_sum:
            ranking |= self.optional(0.3, per=self.one_of("operator"))
        return ranking | self.optional(0.3, title=self.title, prizes=self.one_of(1, 100), apply=self.apply)

    def cards(self):
        return self.rng.choice(["none", "true", ["eqsl"], ["paper", "lotw", "eqsl"]])

    def example(self):
        """Returns an example that holds under any rules, since its QSO is made outside the period."""
        outside = _LAST_DAY if self.first_day == _FIRST_DAY else _FIRST_DAY
        return {"call": self.rng.choice(CALLS), "time": str(outside), "points": 0} | self.optional(
            0.5,
            band=self.one_of(*BANDS),
            mode=self.one_of("FT8", "ssb"),
            applicant=self.one_of(*CALLS),
            state=self.one_of("TX", "TA", "MO-21"),
            qth=self.one_of(*_ODD_TEXTS),
            member=self.some_of(ROSTERS),
            contest=self.one_of(True),
            via=self.some_of(_VIA),
            square=self.one_of("KO85"),
            counts=self.one_of("nothing"),
        )

    def event(self):
        event = {"format": 1, "id": self.rng.choice(["u-0123abcd", "0", "a" * 40]), "title": self.title()}
        event |= {"period": self.period(), "yearly": self.is_yearly}
        event |= self.optional(0.8, stations=self.stations) | self.optional(0.2, modes=self.modes)
        if self.has_points:
            event["points"] = self.rules(100)
        if self.chance(0.9):
            event["awards"] = self.awards()
        if "awards" not in event or self.chance(0.3):
            event["rankings"] = {f"{name[:39]}!": self.ranking() for name in self.labels(8)}
        event |= self.optional(0.5, multipliers=lambda: self.rules(20), bonuses=self.bonuses)
        event |= self.optional(0.1, examples=lambda: self.several(self.example, 100))
        event |= self.optional(
            0.25,
            organiser=self.title,
            source=self.one_of("https://example.org/?a=1&b={2}", "http://\u202e\0", "http://" + "я" * 300),
            timezone=self.one_of(*_ZONES),
            standing=self.one_of(True),
            activity=self.span,
            bands=self.some_of([*BANDS, "hf", "hf"]),
            repeats=self.one_of("never", self.some(["band", "mode", "day", "year", "call"])),
            cards=self.cards,
            exclude=lambda: self.several(self.exclusion, 20),
            apply=self.apply,
            notes=lambda: self.several(self.text, 20),
            readings=lambda: self.several(self.text, 20),
        )
        return event | self.optional(0.25, made_from=self.one_of({"one_country": True}, {"within_km": 200}))


def random_event_file(seed):
    """Returns the bytes of an event file, which are always the same for one seed."""
    data = _Writer(seed).event()
    return yaml.safe_dump(
        data, allow_unicode=True, sort_keys=False, default_flow_style=True, width=200
    ).encode()
