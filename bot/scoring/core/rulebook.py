"""What one QSO is worth by an event's rules, before repeats. Nothing here depends on who asks."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import chain, product
from operator import attrgetter

from bot.radio.callsigns import parse_call
from bot.radio.fact import Fact
from bot.radio.modes import mode_names
from bot.radio.places import Place
from bot.radio.qso import Qso
from bot.radio.units import Unit
from bot.rules.checks import conditions
from bot.rules.event import Event
from bot.rules.extents import extent
from bot.rules.schema import Award, Condition, Goal, Group, Ranking, Rule
from bot.scoring.core.appraisal import NOTHING, Appraisal, Case, Classification, Measure, Status, Sum, Weight
from bot.scoring.core.facts import (
    UNKNOWN_APPLICANT,
    VANISHED,
    Finding,
    GroupTest,
    Truth,
    all_of,
    any_of,
    compile_patterns,
    negate,
)
from bot.scoring.core.memo import KEY_BYTES, RULEBOOKS, remember
from bot.scoring.core.slots import RepeatRule
from bot.scoring.core.tally import POINTS
from bot.scoring.core.worlds import worlds

VIA_NAMES = {
    "RPT": "repeater",
    "SAT": "satellite",
    "EME": "eme",
    "ECH": "internet",
    "IRL": "internet",
    "INTERNET": "internet",
}
VIA_CODES = {name: code for code, name in VIA_NAMES.items()}
_APPRAISAL_BYTES, _BYTES_A_CHARACTER = 700, 4
_ANOTHER_REGION = "--"


def _places_in(group: Group) -> list[int | str]:
    regions = [
        *group.regions,
        *(each[:2] for each in group.districts),
        *(town.region for town in group.towns),
    ]
    return [*group.countries, *group.continents, *group.call_areas, *regions]


class Rulebook:
    def __init__(self, event: Event) -> None:
        rules = event.rules
        self.event = event
        self.groups = {name: GroupTest(group) for name, group in rules.stations.items()}
        listed = [parse_call(call) for group in rules.stations.values() for call in group.calls]
        self.calls = frozenset(call.base for call in listed)
        self.repeats = RepeatRule(event)
        self.once = [at for at, bonus in enumerate(rules.bonuses) if bonus.once]
        self.reads_zones = any(group.cq_zones for group in rules.stations.values())
        self.pattern = compile_patterns(p for group in rules.stations.values() for p in group.patterns)
        every = [condition for _, condition in conditions(rules)]
        self._windows = {id(c): event.window(c.during) for c in every if c.during}
        self.edges = sorted({*event.period, *(edge for window in self._windows.values() for edge in window)})
        self.measures: list[Measure] = []
        self._shapes: dict[tuple[object, ...], int] = {}
        self._measure_of: dict[int, int] = {}
        self._add_measures()
        self._classifications: dict[tuple[object, ...], Classification] = {}
        self.classified: dict[tuple[object, ...], Classification] = {}
        """By all that the groups can tell of a station of which the user has said nothing."""
        self.wanted: dict[tuple[Classification, bool], list[int]] = {}
        """The measures that are counted for each kind of applicant."""
        self.mattering: dict[tuple[object, ...], dict[Place, bool]] = {}
        """By the measures and the lists in use, whether an unnamed station in a place matters."""
        self.usual_bands: tuple[str, ...] | None = None
        """Once they have been asked for."""
        self._reads_qth = any(not town.whole_region for g in rules.stations.values() for town in g.towns)
        self._reads_district = self._reads_qth or any(group.districts for group in rules.stations.values())
        self._named_places = {name for group in rules.stations.values() for name in _places_in(group)}
        RULEBOOKS.spend(len(repr(rules)) * _BYTES_A_CHARACTER)
        self.appraisals: dict[tuple[object, ...], Appraisal] = {}

    def _add_measures(self) -> None:
        event, rules = self.event, self.event.rules
        self._add(Measure(Unit.POINTS, Condition(), rules.cards if rules.points else ""))
        for path, goal in conditions(rules):
            if isinstance(goal, Goal) and goal.units:
                unit, cards = goal.units[0], event.cards_of(rules.awards[str(path[1])])
                named = unit.is_place or (
                    unit == Unit.STATIONS and not goal.each_band and bool(extent(rules, goal))
                )
                self._add(
                    Measure(unit, goal, cards, goal.per, goal.at_most, goal.each_band, goal.plus, named)
                )
        for ranking in event.rankings.values():
            if event.ranked_goal:
                self._measure_of[id(ranking)] = self.measure_of(event.ranked_goal)
                continue
            per_operator = ranking.per == "operator"
            needs_cards = ranking.by == Unit.POINTS and not per_operator
            measure = Measure(
                ranking.by,
                ranking,
                cards=self.measures[POINTS].cards if needs_cards else "",
                plus=ranking.plus,
                names_credits=ranking.by.is_place,
                per_operator=per_operator,
            )
            self._add(measure)
        self.main = POINTS if rules.points or len(self.measures) == 1 else 1
        """The measure by which single QSOs are judged."""

    def _add(self, measure: Measure) -> None:
        """Goals that count the same share a measure."""
        unit, condition, *shaping = measure
        # At the top of an award or ranking, `applicant` says who takes part and filters no QSOs.
        applicant = () if isinstance(condition, Award | Ranking) else condition.applicant
        filters = (getattr(condition, key) for key in Condition.model_fields if key != "applicant")
        index = self._shapes.setdefault((unit, applicant, *shaping, *filters), len(self.measures))
        if index == len(self.measures):
            self.measures.append(measure)
        self._measure_of[id(condition)] = index

    def measure_of(self, owner: Goal | Ranking) -> int:
        return self._measure_of[id(owner)]

    def names(self, station: str) -> bool:
        """Whether a group lists the station, or has a pattern that fits it."""
        return station in self.calls or bool(self.pattern and self.pattern.match(station))

    def visible(self, place: Place) -> Place:
        """Without the details that no group reads: a log may have different ones in each QSO."""
        if place.qth and not self._reads_qth:
            place = place._replace(qth="")
        return place._replace(district="") if place.district and not self._reads_district else place

    def typical(self, place: Place) -> Place:
        """One place for all those that the groups cannot tell apart, if nothing is said of the station."""
        place, named = self.visible(place), self._named_places
        return Place(
            valid=place.valid,
            dxcc=place.dxcc if place.russian or self.reads_zones or place.dxcc in named else 0,
            continent=place.continent if place.continent in named else "",
            cq_zone=place.cq_zone if self.reads_zones else 0,
            area=place.area if place.area in named else "",
            region=place.region and (place.region if place.region in named else _ANOTHER_REGION),
            district=place.district,
            qth=place.qth,
        )

    def stretch(self, when: int) -> int:
        return bisect_right(self.edges, when)

    def classify(
        self, findings: dict[str, Finding], valid: bool = True, zones: tuple[int, ...] = ()
    ) -> Classification:
        key, memo = (valid, zones, tuple(findings.values())), self._classifications
        return memo.get(key) or remember(
            memo, key, Classification(findings, valid, zones), KEY_BYTES * len(findings)
        )

    def holds(self, condition: Condition, case: Case) -> Truth:
        c = condition
        if (c.band and case.band not in c.band) or (c.contest is not None and c.contest != case.contest):
            return False
        if (c.mode and not self._mode_among(case.mode, c.mode)) or (
            c.via and VIA_NAMES.get(case.via) not in c.via
        ):
            return False
        if c.during and not (case.stretch and self._windows[id(c)].holds(self.edges[case.stretch - 1])):
            return False
        if isinstance(c, Goal) and c.each_band and case.band not in c.each_band:
            return False
        truths = [case.station.among(c.station)]
        if c.applicant and not isinstance(c, Award | Ranking):
            truths.append(case.applicant.among(c.applicant))
        if c.unless:
            truths.append(not _lacks(case, c.unless) and negate(self.holds(c.unless, case)))
        return all_of(truths)

    def _mode_among(self, mode: str, names: tuple[str, ...]) -> bool:
        groups, group = self.event.mode_groups, self.event.mode_group(mode)
        return any(name == group if name in groups else name in mode_names(mode) for name in names)

    def _rules_for(self, case: Case) -> list[list[tuple[Rule, Truth]]]:
        """The points rules, multipliers and bonuses that hold, or may."""
        rules = self.event.rules
        bonuses = [bonus for at, bonus in enumerate(rules.bonuses) if not bonus.once or at in case.bonuses]
        sections: list[Sequence[Rule]] = [rules.points, rules.multipliers, bonuses]
        return [
            [(rule, truth) for rule in section if (truth := self.holds(rule, case)) is not False]
            for section in sections
        ]

    def _loose_sums(self, case: Case) -> tuple[Sum, Sum]:
        """As if each undecided rule could hold or fail by itself."""
        points, multipliers, bonuses = self._rules_for(case)

        def bound(hope: bool) -> Sum:
            return Sum(
                max((r for r, truth in points if truth or hope), key=lambda r: r.value, default=None),
                tuple(r for r, truth in multipliers if truth or (r.value > 1) == hope),
                tuple(r for r, truth in bonuses if truth or hope),
            )

        return bound(False), bound(True)

    def _outcomes(self, case: Case) -> list[Case]:
        """The case with its doubts settled in each possible way. Nothing, if they cannot hang together."""
        points, *others = (
            [rule for rule, truth in section if truth is None] for section in self._rules_for(case)
        )
        groups, parts = self.event.rules.stations, []
        for rule in chain(points, *others):
            part: Condition | None = rule
            while part:
                parts.append(part)
                part = part.unless
        theirs, mine = ({n for part in parts for n in getattr(part, key)} for key in ("station", "applicant"))
        linked = (
            any(others)
            or len(parts) > len(points)
            or any(groups[n].but or groups[n].cq_zones for n in theirs | mine)
        )
        if len(parts) < 2 or not linked:
            return []
        stations, applicants = worlds(groups, case.station, theirs), worlds(groups, case.applicant, mine)
        pairs = product(stations or [case.station], applicants or [case.applicant])
        return [case._replace(station=station, applicant=applicant) for station, applicant in pairs]

    def _sums(self, case: Case) -> tuple[Sum, Sum]:
        """The least and the most that the undecided facts allow."""
        least, most = zip(*map(self._loose_sums, self._outcomes(case) or [case]), strict=True)
        return min(least, key=attrgetter("value")), max(most, key=attrgetter("value"))

    def _barred(self, case: Case) -> Status | None:
        rules = self.event.rules
        if not case.stretch or not self.event.period.holds(self.edges[case.stretch - 1]):
            return Status.OUTSIDE_DATES
        if not case.station.valid:
            return Status.ODD_CALL
        if rules.bands and case.band not in rules.bands:
            return Status.BAND if case.band else Status.NO_BAND
        if self.event.mode_group(case.mode) is None:
            return Status.MODE if case.mode else Status.NO_MODE
        return next(
            filter(None, (_lacks(case, rule) for rule in rules.exclude if case.station.among(rule.station))),
            None,
        )

    def _why_nothing(self, case: Case) -> Status:
        fitting = [rule for rule in self.event.rules.points if case.station.among(rule.station) is not False]
        if fitting and all(rule.band and case.band not in rule.band for rule in fitting):
            return Status.BAND if case.band else Status.NO_BAND
        if any(rule.mode and not self._mode_among(case.mode, rule.mode) for rule in fitting):
            return Status.MODE if case.mode else Status.NO_MODE
        return Status.OUTSIDE_DATES if fitting and all(rule.during for rule in fitting) else Status.NO_POINTS

    def appraise(self, case: Case) -> Appraisal:
        size = _APPRAISAL_BYTES + 64 * len(self.measures)
        return self.appraisals.get(case) or remember(self.appraisals, case, self._appraise(case), size)

    def appraise_qso(self, qso: Qso, station: Classification, applicant: Classification) -> Appraisal:
        """Appraises a QSO between those two stations."""
        setup = qso.setup
        stretch = bisect_right(self.edges, qso.time)
        # A plain tuple finds the equal Case in the memo, and takes a quarter of the time to make.
        key = (
            station,
            applicant,
            qso.band,
            qso.mode,
            bool(setup.contest),
            setup.via,
            stretch,
            qso.vanished,
            (),
        )
        return self.appraisals.get(key) or self.appraise(Case(*key))

    def _appraise(self, case: Case) -> Appraisal:
        rules, group = self.event.rules, self.event.mode_group(case.mode) or ""
        relevant = any(case.station.among(rule.station) is not False for rule in rules.points)
        refusal = self._barred(case)
        excluded = [] if refusal else [(rule, self.holds(rule, case)) for rule in rules.exclude]
        exclusion = next((rule for rule, truth in excluded if truth), None)
        if exclusion:
            refusal = Status.CONTEST if exclusion.contest and not exclusion.note else Status.EXCLUDED
        if refusal:
            return Appraisal(
                case, group, refusal, exclusion, Sum(), Sum(), (NOTHING,) * len(self.measures), relevant
            )

        allowed = negate(any_of([None if case.vanished else False, *(truth for _, truth in excluded)]))
        sure, hoped = self._sums(case) if relevant else (Sum(), Sum())
        sure = sure if allowed else Sum()
        least, most, weights = sure.value, hoped.value, []
        for unit, condition, *_ in self.measures:
            truth = all_of((allowed, self.holds(condition, case)))
            low, high = (least, most) if unit == Unit.POINTS else (1, 1)
            weights.append(Weight(low if truth else 0, high if truth is not False else 0))

        on_word = False
        if least and any(
            f.ground == "word" for who in (case.station, case.applicant) for f in who.findings.values()
        ):
            station, applicant = (who.without_word() for who in (case.station, case.applicant))
            on_word = self._sums(case._replace(station=station, applicant=applicant))[0].value < least
        doubts = self._doubts(case, sure) if most > least else ()
        if case.vanished and any(weight.possible for weight in weights):
            doubts = (VANISHED,)
        refusal = None if most or not rules.points else self._why_nothing(case)
        return Appraisal(case, group, refusal, None, sure, hoped, tuple(weights), relevant, on_word, doubts)

    def _doubts(self, case: Case, sure: Sum) -> tuple[Fact, ...]:
        """The undecided facts behind the rules that could still change this QSO's value."""
        rules = self.event.rules
        if case.vanished:
            return (VANISHED,)
        better = [rule for rule in rules.points if sure.base is None or rule.value > sure.base.value]
        found: list[Fact] = []
        for rule in (*better, *rules.multipliers, *rules.bonuses, *rules.exclude):
            part: Condition | None = rule if self.holds(rule, case) is None else None
            while part:
                found += (doubt for name in part.station for doubt in case.station.findings[name].doubts)
                found += [UNKNOWN_APPLICANT] if case.applicant.among(part.applicant) is None else []
                part = part.unless
        return tuple(dict.fromkeys(found))


def _lacks(case: Case, condition: Condition) -> Status | None:
    """Whether a condition needs a band or mode that the log does not give."""
    if condition.band and not case.band:
        return Status.NO_BAND
    return Status.NO_MODE if condition.mode and not case.mode else None


def rulebook_of(event: Event) -> Rulebook:
    known: Rulebook | None = RULEBOOKS.by_event.get(event)
    if known is None:
        known = RULEBOOKS.by_event[event] = Rulebook(event)
    return known
