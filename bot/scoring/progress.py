"""A tally read against an event's awards."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from bot.radio.qso import Qso
from bot.rules.event import Event, Prize
from bot.rules.scalars import Number
from bot.rules.schema import Goal, at_tier
from bot.scoring.facts import Truth
from bot.scoring.scorer import Scorer
from bot.scoring.tally import NOTES, POINTS, POSSIBLE, SURE, Tally


@dataclass(frozen=True)
class GoalProgress:
    goal: Goal
    unit: str
    """`conditions` for a goal that only combines others."""
    measure: int | None
    have: Number
    possible: Number
    need: Number
    also: tuple["GoalProgress", ...]
    either: tuple["GoalProgress", ...]

    @property
    def remaining(self) -> Number:
        return max(0, self.need - self.have)

    @property
    def met(self) -> bool:
        chosen = not self.either or any(option.met for option in self.either)
        return self.have >= self.need and chosen and all(part.met for part in self.also)

    def counted(self) -> Iterator["GoalProgress"]:
        """The parts that count something, the mandatory extras before the main figure."""
        for part in (*self.also, *self.either):
            yield from part.counted()
        if self.measure is not None:
            yield self


@dataclass(frozen=True)
class AwardProgress:
    prize: Prize
    applies: Truth
    goal: GoalProgress

    @property
    def earned(self) -> bool:
        return self.applies is True and self.goal.met


@dataclass(frozen=True)
class Progress:
    event: Event
    points: Number
    possible_points: Number
    awards: dict[str, AwardProgress]
    notes: dict[str, Number]

    @property
    def open_awards(self) -> list[AwardProgress]:
        """The awards that are, or may be, for this applicant."""
        return [award for award in self.awards.values() if award.applies is not False]

    @property
    def lead(self) -> AwardProgress | None:
        """The award to show first: the first that is open, at its next tier."""
        awards = self.open_awards
        tiers = [award for award in awards if award.prize.name == awards[0].prize.name]
        return next((award for award in tiers if not award.earned), tiers[-1] if tiers else None)

    @property
    def begun(self) -> bool:
        """Whether the applicant has anything to do with this event."""
        counts = (part.have for a in self.awards.values() if a.applies for part in a.goal.counted())
        return "relevant" in self.notes or any(counts)


def _need(scorer: Scorer, prize: Prize) -> Number:
    """The applicant's own threshold; while their place is undecided, the hardest that may be theirs."""
    award, needs = prize.award, []
    for threshold in award.thresholds:
        truth = scorer.applicant.among(threshold.applicant)
        needs += [threshold.need] if truth is not False else []
        if truth:
            break
    else:
        needs.append(award.need)
    return max(at_tier(need, prize.tier) for need in needs)


def _goal(scorer: Scorer, tally: Tally, goal: Goal, prize: Prize | None = None) -> GoalProgress:
    also, either = (tuple(_goal(scorer, tally, part) for part in parts) for parts in (goal.also, goal.either))
    if not goal.units:
        met = sum(part.met for part in also) + any(option.met for option in either)
        return GoalProgress(goal, "conditions", None, met, met, len(also) + bool(either), also, either)
    measure = scorer.rulebook.measure_of(goal)
    have = tally.amount(measure, SURE)
    need = _need(scorer, prize) if prize else goal.need
    return GoalProgress(
        goal, goal.units[0], measure, have, max(have, tally.amount(measure, POSSIBLE)), need, also, either
    )


def award_progress(scorer: Scorer, tally: Tally, prize_id: str) -> AwardProgress:
    prize = next(prize for prize in scorer.event.prizes if prize.id == prize_id)
    return AwardProgress(
        prize, scorer.applicant.among(prize.award.applicant), _goal(scorer, tally, prize.award, prize)
    )


def progress(scorer: Scorer, tally: Tally) -> Progress:
    awards = {prize.id: award_progress(scorer, tally, prize.id) for prize in scorer.event.prizes}
    points = tally.amount(POINTS, SURE)
    return Progress(
        scorer.event, points, max(points, tally.amount(POINTS, POSSIBLE)), awards, tally.items(NOTES)
    )


def deciding_qsos(scorer: Scorer, qsos: Iterator[Qso], prize_ids: Sequence[str]) -> dict[str, Qso]:
    """The QSO with which each award's terms were first met. `qsos` come in order of time, and are read
    only as far as needed."""
    measures = {
        prize: {part.measure or POINTS for part in award_progress(scorer, Tally(), prize).goal.counted()}
        for prize in prize_ids
    }
    useful: dict[str, list[Qso]] = {prize: [] for prize in prize_ids}
    found: dict[str, Qso] = {}
    size = 200
    while useful and (entries := scorer.entries(islice(qsos, size))):
        size = min(size * 2, 50_000)
        for prize, log in list(useful.items()):
            unmet = len(log)
            log += (
                qso for qso, appraisal, _ in entries if any(appraisal.weight(m).sure for m in measures[prize])
            )

            def met(count: int, prize: str = prize, log: list[Qso] = log) -> bool:
                return award_progress(scorer, scorer.tally(log[:count]), prize).goal.met

            if len(log) > unmet and met(len(log)):
                found[prize] = log[bisect_left(range(len(log) + 1), True, unmet + 1, key=met) - 1]
                del useful[prize]
    return found
