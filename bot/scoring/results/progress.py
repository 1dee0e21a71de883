"""A tally read against an event's awards."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Literal

from bot.radio.qso import Qso
from bot.radio.units import Traits, Unit
from bot.rules.event import Event, Prize
from bot.rules.needs import Level, has_rung
from bot.rules.scalars import Number
from bot.rules.schema import Goal, at_tier
from bot.scoring.core.counting import amount, by_band
from bot.scoring.core.facts import Truth
from bot.scoring.core.rulebook import rulebook_of
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.slots import Entry
from bot.scoring.core.tally import CONFIRMED, NOTES, POINTS, POSSIBLE, SURE, Tally
from bot.scoring.core.tallying import RELEVANT
from bot.scoring.results.activators import Activity, is_activator

# How many QSOs `deciding_qsos` reads in one round.
_FIRST_ROUND = 200
_USUAL_ROUND = 1000
_LONGEST_ROUND = 50_000


@dataclass(frozen=True)
class GoalProgress:
    """How far an applicant is toward one goal: an award itself, or a part under its `also` or `either`."""

    goal: Goal
    unit: Unit | Literal["conditions"]
    """It is `conditions` for a goal that only combines others."""
    measure: int | None
    """The index of what it counts, or None for a goal that only combines others."""
    have: Number
    """The worked figure, with or without cards."""
    possible: Number
    """What `have` would be if the undecided facts turned out well."""
    need: Number
    """The figure that earns it, which is the first step of a ladder. It is 0 if there is no threshold."""
    also: tuple["GoalProgress", ...]
    either: tuple["GoalProgress", ...]
    confirmed: Number | None = None
    """The figure of the QSOs that have cards, or None if no cards are needed."""
    reached: Number = 0
    """The highest step of its ladder that is met."""
    target: Number = 0
    """The step to aim at, or the last when all are met. Like `need`, it is 0 with no threshold."""
    bands: Mapping[str, Number] = field(default_factory=dict)
    """The worked figures, if one is needed on each of some bands. `have` is the least of them."""

    @property
    def traits(self) -> Traits:
        """The traits of its unit. A goal that only combines others has none of them."""
        return self.unit.traits if isinstance(self.unit, Unit) else Traits()

    @property
    def valid(self) -> Number:
        """The figure that the award rests on: the confirmed one if cards are needed."""
        return self.have if self.confirmed is None else self.confirmed

    @property
    def remaining(self) -> Number:
        """How much is still to be worked for `need`."""
        return max(0, self.need - self.have)

    @property
    def to_go(self) -> Number:
        """How far the valid figure is from the next step."""
        return max(0, self.target - self.valid)

    @property
    def met(self) -> bool:
        """Whether the goal is reached, with all of `also` and one of `either`."""
        if not self.valid >= self.need > 0:
            return False
        if self.either and not any(option.met for option in self.either):
            return False
        return all(part.met for part in self.also)

    @property
    def has_further_to_go(self) -> bool:
        """Whether it is not met, or has a higher step on its ladder."""
        return not self.met or self.valid < self.target

    @property
    def worked_enough(self) -> bool:
        """Whether it would be met if every QSO were confirmed."""
        if not self.have >= self.need > 0:
            return False
        if self.either and not any(option.worked_enough for option in self.either):
            return False
        return all(part.worked_enough for part in self.also)

    def counted(self) -> Iterator["GoalProgress"]:
        """Yields the parts that count something, the further conditions before the main figure."""
        for part in (*self.also, *self.either):
            yield from part.counted()
        if self.measure is not None:
            yield self


@dataclass(frozen=True)
class AwardProgress:
    prize: Prize
    applies: Truth
    """Whether the award is for this applicant."""
    goal: GoalProgress

    @property
    def earned(self) -> bool:
        return self.applies is True and self.goal.met


@dataclass(frozen=True)
class Progress:
    """Where an applicant stands in one event."""

    event: Event
    points: Number
    possible_points: Number
    awards: dict[str, AwardProgress]
    """The progress toward each award, or each tier of one, by the id of its prize."""
    notes: dict[str, Number]
    """The tally's notes, which `tallying` describes."""
    count: Number = 0
    """The points, or in an event with none, its first count."""
    firsts: Sequence[Qso] = field(default=(), compare=False, repr=False)
    """The earliest counted QSOs, used to name the deciding one. Empty if the tally came from a cache."""
    is_activator: bool = False
    """Whether the applicant is one of the event's own stations. They may hunt too, but are not urged to."""
    activity: Activity | None = None
    """What an activator has done. A tally does not tell, so it is None until the service adds it."""

    @property
    def norms(self) -> list[AwardProgress]:
        """This applicant's awards for a number of QSOs with anyone, each at its next tier."""
        by_name: dict[str, AwardProgress] = {}
        for award in self.awards.values():
            if not award.applies or award.goal.unit != Unit.QSOS or award.prize.award.station:
                continue
            easier = by_name.get(award.prize.name)
            if easier is None or easier.earned:
                by_name[award.prize.name] = award
        return list(by_name.values())

    @property
    def open_awards(self) -> list[AwardProgress]:
        """The awards that are, or may be, for this applicant."""
        return [award for award in self.awards.values() if award.applies is not False]

    @property
    def lead(self) -> AwardProgress | None:
        """The first open award, at its next tier.

        In an event with no points, it is the first that is begun.
        """
        awards = self.open_awards
        if not awards:
            return None
        if not self.event.rules.points:
            awards = [award for award in awards if award.goal.have] or awards
        tiers = [award for award in awards if award.prize.name == awards[0].prize.name]
        return next((tier for tier in tiers if not tier.earned), tiers[-1])

    @property
    def begun(self) -> bool:
        """Whether the applicant has anything to do with this event."""
        if RELEVANT in self.notes or (self.activity and self.activity.qsos):
            return True
        if not self.awards:
            return self.count > 0
        own_awards = [award for award in self.awards.values() if award.applies]
        return any(part.have for award in own_awards for part in award.goal.counted())


def _own_level(scorer: Scorer, prize: Prize) -> Level:
    """Returns the applicant's own threshold.

    While their place is undecided, it is the hardest that may be theirs.
    """
    award = prize.award
    needs = []
    for threshold in award.thresholds:
        applies = scorer.applicant.among(threshold.applicant)
        if applies is not False:
            needs.append(threshold.need)
        if applies:
            break
    else:
        needs.append(award.need)
    levels = [at_tier(need, prize.tier) for need in needs]
    if len(levels) == 1:
        return levels[0]
    return max(levels, key=lambda level: next(scorer.event.steps(award, level)))


def _combined(goal: Goal, also: tuple[GoalProgress, ...], either: tuple[GoalProgress, ...]) -> GoalProgress:
    """Returns the progress of a goal that only combines others. All of `either` make one condition."""
    conditions = [part.met for part in also]
    if either:
        conditions.append(any(option.met for option in either))
    met = conditions.count(True)
    return GoalProgress(
        goal=goal,
        unit="conditions",
        measure=None,
        have=met,
        possible=met,
        need=len(conditions),
        also=also,
        either=either,
        target=len(conditions),
    )


def _parts_progress(
    scorer: Scorer, tally: Tally, parts: tuple[Goal, ...], prize: Prize
) -> tuple[GoalProgress, ...]:
    if not parts:
        return ()
    return tuple(_goal_progress(scorer, tally, part, prize) for part in parts)


def _goal_progress(scorer: Scorer, tally: Tally, goal: Goal, prize: Prize) -> GoalProgress:
    """Returns the progress toward a prize's award, or toward a part of it."""
    also = _parts_progress(scorer, tally, goal.written_also, prize)
    either = _parts_progress(scorer, tally, goal.either, prize)
    if not goal.units:
        return _combined(goal, also, either)
    level = _own_level(scorer, prize) if goal is prize.award else at_tier(goal.need, prize.tier)
    if not goal.each_of:
        return _counted(scorer, tally, goal, level, also, either)
    each = tuple(_counted(scorer, tally, part, level) for part in goal.implied_also)
    together = _counted(scorer, tally, goal, level, also + each, either)
    if has_rung(level, "all"):  # each group then needs another figure, so the least says nothing
        return together
    return _at_weakest(together, each)


def _at_weakest(together: GoalProgress, each: tuple[GoalProgress, ...]) -> GoalProgress:
    """Returns the progress of a goal with `each_of`, whose figures are the least among its groups."""
    return replace(
        together,
        have=min(part.have for part in each),
        possible=min(part.possible for part in each),
        confirmed=None if together.confirmed is None else min(part.valid for part in each),
        reached=min(part.reached for part in each),
        bands={},
    )


def _counted(
    scorer: Scorer,
    tally: Tally,
    goal: Goal,
    level: Level,
    also: tuple[GoalProgress, ...] = (),
    either: tuple[GoalProgress, ...] = (),
) -> GoalProgress:
    """Returns the progress of a goal that counts something, toward a level."""
    index = scorer.rulebook.measure_of(goal)
    measure = scorer.rulebook.measures[index]
    have = amount(tally, index, measure)
    possible = have
    if tally.credits(index, POSSIBLE):
        possible = max(have, amount(tally, index, measure, POSSIBLE))
    confirmed = amount(tally, index, measure, CONFIRMED) if measure.cards else None
    position = scorer.event.position(goal, level, have if confirmed is None else confirmed)
    return GoalProgress(
        goal=goal,
        unit=measure.unit,
        measure=index,
        have=have,
        possible=possible,
        need=position.need,
        also=also,
        either=either,
        confirmed=confirmed,
        reached=position.reached,
        target=position.target,
        bands=by_band(measure, tally.credits(index)) if measure.each_band else {},
    )


def _prize_progress(scorer: Scorer, tally: Tally, prize: Prize) -> AwardProgress:
    applies = scorer.applicant.among(prize.award.applicant)
    return AwardProgress(prize, applies, _goal_progress(scorer, tally, prize.award, prize))


def award_progress(scorer: Scorer, tally: Tally, prize_id: str) -> AwardProgress:
    prize = next(prize for prize in scorer.event.prizes if prize.id == prize_id)
    return _prize_progress(scorer, tally, prize)


def main_count(event: Event, tally: Tally) -> Number:
    """Returns the points, or in an event with none, its first count."""
    rulebook = rulebook_of(event)
    return amount(tally, rulebook.main, rulebook.measures[rulebook.main])


def progress(scorer: Scorer, tally: Tally) -> Progress:
    points = tally.amount(POINTS, SURE)
    return Progress(
        event=scorer.event,
        points=points,
        possible_points=max(points, tally.amount(POINTS, POSSIBLE)),
        awards={prize.id: _prize_progress(scorer, tally, prize) for prize in scorer.event.prizes},
        notes=tally.items(NOTES),
        count=main_count(scorer.event, tally),
        firsts=tally.firsts,
        is_activator=is_activator(scorer),
    )


class _DecidingSearch:
    """Looks for the QSO with which one award's terms were first met, in a log that comes piece by piece."""

    def __init__(self, scorer: Scorer, prize_id: str) -> None:
        self._scorer = scorer
        self._prize_id = prize_id
        goal = award_progress(scorer, Tally(), prize_id).goal
        self._measures = {part.measure or POINTS for part in goal.counted()}
        self.useful: list[Qso] = []
        """The QSOs so far that may add to the award, earliest first."""

    def _is_met_by(self, count: int) -> bool:
        tally = self._scorer.tally(self.useful[:count])
        return award_progress(self._scorer, tally, self._prize_id).goal.met

    def take(self, entries: list[Entry]) -> Qso | None:
        """Takes the next piece of the log, and returns the deciding QSO if it is in that piece."""
        too_few = len(self.useful)
        self.useful += self._scorer.adding_to(self._measures, entries)
        if len(self.useful) == too_few or not self._is_met_by(len(self.useful)):
            return None
        counts = range(len(self.useful) + 1)
        enough = bisect_left(counts, True, lo=too_few + 1, key=self._is_met_by)
        return self.useful[enough - 1]


def deciding_qsos(scorer: Scorer, qsos: Iterator[Qso], prize_ids: Sequence[str]) -> dict[str, Qso]:
    """Returns the QSO with which each award's terms were first met.

    `qsos` must come in order of time. They are read only as far as is needed.
    """
    searches = {prize_id: _DecidingSearch(scorer, prize_id) for prize_id in prize_ids}
    deciding: dict[str, Qso] = {}
    size = _FIRST_ROUND
    while searches and (entries := scorer.entries(islice(qsos, size))):
        for prize_id, search in list(searches.items()):
            if qso := search.take(entries):
                deciding[prize_id] = qso
                del searches[prize_id]
        # Each round scores all the useful QSOs again, so it takes at least as many new ones.
        most_useful = max((len(search.useful) for search in searches.values()), default=0)
        size = min(2 * size, max(_USUAL_ROUND, 2 * most_useful), _LONGEST_ROUND)
    return deciding
