"""What one QSO is worth by an event's rules, before repeats. Nothing here depends on who asks."""

from bisect import bisect_right

from bot.radio.fact import Fact
from bot.radio.modes import mode_names
from bot.radio.places import Place
from bot.rules.checks import conditions
from bot.rules.event import Event
from bot.rules.schema import Award, Condition, Goal, Ranking
from bot.scoring.appraisal import NOTHING, Appraisal, Case, Classification, Measure, Status, Sum, Weight
from bot.scoring.facts import (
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
from bot.scoring.memo import KEY_BYTES, RULEBOOKS, remember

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


class Rulebook:
    def __init__(self, event: Event) -> None:
        rules = event.rules
        self.event = event
        self.groups = {name: GroupTest(group) for name, group in rules.stations.items()}
        self.calls = frozenset(call for group in rules.stations.values() for call in group.calls)
        self.pattern = compile_patterns(p for group in rules.stations.values() for p in group.patterns)
        every = [condition for _, condition in conditions(rules)]
        self._windows = {id(c): event.window(c.during) for c in every if c.during}
        self.edges = sorted({*event.period, *(edge for window in self._windows.values() for edge in window)})
        self.measures = [Measure("points", Condition())]
        self._shapes = {self._shape("points", Condition()): 0}
        self._measure_of: dict[int, int] = {}
        for condition in (*every, *event.rankings.values()):
            if isinstance(condition, Ranking):
                self._add_measure(condition.by + "/operator" * (condition.per == "operator"), condition)
            elif isinstance(condition, Goal) and condition.units:
                self._add_measure(condition.units[0], condition)
        self._classifications: dict[tuple[bool, tuple[Finding, ...]], Classification] = {}
        self.classified: dict[tuple[object, ...], Classification] = {}
        """By all that the groups can tell of a station of which the user has said nothing."""
        self.wanted: dict[tuple[Classification, bool], list[int]] = {}
        """The measures that are counted for each kind of applicant."""
        self._reads_qth = any(not town.whole_region for g in rules.stations.values() for town in g.towns)
        self._reads_district = self._reads_qth or any(group.districts for group in rules.stations.values())
        RULEBOOKS.spend(len(repr(rules)) * _BYTES_A_CHARACTER)
        self.appraisals: dict[
            tuple[Classification, Classification, str, str, bool, str, int, bool], Appraisal
        ] = {}

    @staticmethod
    def _shape(unit: str, condition: Condition) -> tuple[object, ...]:
        # At the top of an award or ranking, `applicant` says who takes part and filters no QSOs.
        applicant = () if isinstance(condition, Award | Ranking) else condition.applicant
        return (
            unit,
            applicant,
            *(getattr(condition, key) for key in Condition.model_fields if key != "applicant"),
        )

    def _add_measure(self, unit: str, condition: Condition) -> None:
        index = self._shapes.setdefault(self._shape(unit, condition), len(self.measures))
        if index == len(self.measures):
            self.measures.append(Measure(unit, condition))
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

    def stretch(self, when: int) -> int:
        return bisect_right(self.edges, when)

    def classify(self, findings: dict[str, Finding], valid: bool = True) -> Classification:
        key, memo = (valid, tuple(findings.values())), self._classifications
        return memo.get(key) or remember(
            memo, key, Classification(findings, valid), KEY_BYTES * len(findings)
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
        truths = [case.station.among(c.station)]
        if c.applicant and not isinstance(c, Award | Ranking):
            truths.append(case.applicant.among(c.applicant))
        if c.unless:
            truths.append(not _lacks(case, c.unless) and negate(self.holds(c.unless, case)))
        return all_of(truths)

    def _mode_among(self, mode: str, names: tuple[str, ...]) -> bool:
        groups, group = self.event.mode_groups, self.event.mode_group(mode)
        return any(name == group if name in groups else name in mode_names(mode) for name in names)

    def _sums(self, case: Case) -> tuple[Sum, Sum]:
        """The least and the most that the undecided facts allow."""
        rules = self.event.rules
        points, multipliers, bonuses = (
            [(rule, truth) for rule in section if (truth := self.holds(rule, case)) is not False]
            for section in (rules.points, rules.multipliers, rules.bonuses)
        )

        def bound(hope: bool) -> Sum:
            return Sum(
                max((r for r, truth in points if truth or hope), key=lambda r: r.value, default=None),
                tuple(r for r, truth in multipliers if truth or (r.value > 1) == hope),
                tuple(r for r, truth in bonuses if truth or hope),
            )

        return bound(False), bound(True)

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
        for unit, condition in self.measures:
            truth = all_of((allowed, self.holds(condition, case)))
            low, high = (least, most) if unit.startswith("points") else (1, 1)
            weights.append(Weight(low if truth else 0, high if truth is not False else 0))

        on_word = False
        if least and any(
            f.ground == "word" for who in (case.station, case.applicant) for f in who.findings.values()
        ):
            station, applicant = (who.without_word() for who in (case.station, case.applicant))
            on_word = self._sums(case._replace(station=station, applicant=applicant))[0].value < least
        doubts = self._doubts(case, sure) if most > least else ()
        refusal = None if most else self._why_nothing(case)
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
