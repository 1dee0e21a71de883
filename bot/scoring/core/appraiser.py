"""What one case is worth by an event's rules, before repeats. The rulebook remembers the results."""

from collections.abc import Sequence
from itertools import chain

from bot.radio.fact import Fact
from bot.radio.units import Unit
from bot.rules.event import Event
from bot.rules.schema import Exclusion
from bot.scoring.core.appraisal import NOTHING, Appraisal, Case, Measure, Status, Sum, Weight
from bot.scoring.core.conditions import ConditionTest, allows_band, lacking_field, with_negations
from bot.scoring.core.facts import UNKNOWN_APPLICANT, VANISHED, any_rests_on_answers
from bot.scoring.core.sums import Bounds, PointRules

_NO_POINTS = Sum()
_ONE = Weight(1, 1)


def _wrong_band(case: Case) -> Status:
    return Status.BAND if case.band else Status.NO_BAND


def _wrong_mode(case: Case) -> Status:
    return Status.MODE if case.mode else Status.NO_MODE


class Appraiser:
    def __init__(self, event: Event, test: ConditionTest, measures: Sequence[Measure]) -> None:
        self._event = event
        self._rules = event.rules
        self._test = test
        self._measures = measures
        self._point_rules = PointRules(event.rules, test)

    def appraise(self, case: Case) -> Appraisal:
        if refusal := self._general_refusal(case):
            return self._refused(case, refusal)
        is_allowed_for_sure = not case.vanished
        for exclusion in self._rules.exclude:
            truth = self._test.holds(exclusion, case)
            if truth:
                is_about_contests = exclusion.contest and not exclusion.note
                return self._refused(
                    case, Status.CONTEST if is_about_contests else Status.EXCLUDED, exclusion
                )
            if truth is None:
                is_allowed_for_sure = False
        allowed = self._allowed(case, for_sure=is_allowed_for_sure)
        # Where the applicant was is given as the reason only if the QSO could have counted otherwise.
        if case.elsewhere and any(weight.possible for weight in allowed.weights):
            return self._refused(case, case.elsewhere.reason)
        return allowed

    def _general_refusal(self, case: Case) -> Status | None:
        """Returns why a case counts for nothing in the whole event, whoever its station is."""
        if not self._test.is_within(self._event.period, case):
            return Status.OUTSIDE_DATES
        if not case.station.valid:
            return Status.ODD_CALL
        if self._rules.bands and case.band not in self._rules.bands:
            return _wrong_band(case)
        if self._event.mode_group(case.mode) is None:
            return _wrong_mode(case)
        # A QSO with no band or mode cannot show that it escapes an exclusion that asks about one.
        for exclusion in self._rules.exclude:
            lacking = lacking_field(exclusion, case)
            if lacking and case.station.among(exclusion.station):
                return lacking
        return None

    def _is_relevant(self, case: Case) -> bool:
        return any(case.station.may_be_among(rule.station) for rule in self._rules.points)

    def _refused(self, case: Case, refusal: Status, exclusion: Exclusion | None = None) -> Appraisal:
        return Appraisal(
            case=case,
            mode_group=self._event.mode_group(case.mode) or "",
            refusal=refusal,
            exclusion=exclusion,
            sure=_NO_POINTS,
            possible=_NO_POINTS,
            weights=(NOTHING,) * len(self._measures),
            relevant=self._is_relevant(case),
        )

    def _allowed(self, case: Case, *, for_sure: bool) -> Appraisal:
        """Appraises a case that is not refused. Without `for_sure` it may yet be, and so nothing is sure."""
        relevant = self._is_relevant(case)
        bounds = self._point_rules.bounds(case) if relevant else Bounds(_NO_POINTS, _NO_POINTS)
        sure = bounds.least if for_sure else _NO_POINTS
        points = Weight(sure.value, bounds.most.value)
        weights = tuple(self._weight(measure, case, points, for_sure) for measure in self._measures)
        refusal = None
        if self._rules.points and not points.possible:
            refusal = self._why_no_points(case)
        doubts: tuple[Fact, ...] = ()
        if case.vanished and any(weight.possible for weight in weights):
            doubts = (VANISHED,)
        elif points.possible > points.sure:
            doubts = self._doubts(case, sure)
        return Appraisal(
            case=case,
            mode_group=self._event.mode_group(case.mode) or "",
            refusal=refusal,
            exclusion=None,
            sure=sure,
            possible=bounds.most,
            weights=weights,
            relevant=relevant,
            rests_on_answers=self._rests_on_answers(case, points),
            doubts=doubts,
        )

    def _weight(self, measure: Measure, case: Case, points: Weight, is_allowed_for_sure: bool) -> Weight:
        truth = self._test.holds(measure.condition, case)
        if truth is False:
            return NOTHING
        weight = points if measure.unit == Unit.POINTS else _ONE
        if truth and is_allowed_for_sure:
            return weight
        return Weight(sure=0, possible=weight.possible)

    def _why_no_points(self, case: Case) -> Status:
        """Returns the likeliest reason why no points rule takes a case."""
        rules = [rule for rule in self._rules.points if case.station.may_be_among(rule.station)]
        if not rules:
            return Status.NO_POINTS
        if not any(allows_band(rule, case.band) for rule in rules):
            return _wrong_band(case)
        if not all(self._test.allows_mode(rule, case.mode) for rule in rules):
            return _wrong_mode(case)
        if all(rule.during for rule in rules):
            return Status.OUTSIDE_DATES
        return Status.NO_POINTS

    def _rests_on_answers(self, case: Case, points: Weight) -> bool:
        """Returns whether the sure points would be fewer without the user's answers."""
        findings = chain(case.station.findings.values(), case.applicant.findings.values())
        if not points.sure or not any_rests_on_answers(findings):
            return False
        unanswered = case._replace(
            station=case.station.without_answers(), applicant=case.applicant.without_answers()
        )
        return self._point_rules.bounds(unanswered).least.value < points.sure

    def _doubts(self, case: Case, sure: Sum) -> tuple[Fact, ...]:
        """Returns the undecided facts behind the rules that could still change a case's points."""
        rules = self._rules
        better = [rule for rule in rules.points if sure.base is None or rule.value > sure.base.value]
        doubts: list[Fact] = []
        for rule in (*better, *rules.multipliers, *rules.bonuses, *rules.exclude):
            if self._test.holds(rule, case) is not None:
                continue
            for condition in with_negations(rule):
                for name in condition.station:
                    doubts += case.station.findings[name].doubts
                if case.applicant.among(condition.applicant) is None:
                    doubts.append(UNKNOWN_APPLICANT)
        return tuple(dict.fromkeys(doubts))
