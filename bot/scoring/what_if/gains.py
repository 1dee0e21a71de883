"""What one more QSO would add to an event's main count, be that points or different things."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.matching.copies import with_typed
from bot.radio.qso import Qso
from bot.rules.scalars import Number
from bot.scoring.core.counting import Credit, read_credit
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally
from bot.scoring.results.progress import Progress, progress

_LEAST_AWARD = 40
"""Half of a smaller one, such as three continents, does not show that the log is the whole log."""


class Gain(NamedTuple):
    before: Progress
    after: Progress
    credits: Sequence[Credit] = ()
    """The new ones, in a count of places."""

    @property
    def amount(self) -> Number:
        return self.after.count - self.before.count


def gain_of(scorer: Scorer, tally: Tally, history: Sequence[Qso], qso: Qso) -> Gain:
    """`history` is the applicant's QSOs with that station."""
    after = tally.changed(scorer.tally(history), scorer.tally(with_typed(history, qso, date_only=False)))
    main = scorer.rulebook.main
    measure = scorer.rulebook.measures[main]
    new = after.credits(main).keys() - tally.credits(main).keys() if measure.unit.is_place else set()
    credits = [read_credit(measure, text) for text in sorted(new)]
    return Gain(progress(scorer, tally), progress(scorer, after), credits)


def is_unfinished(state: Progress) -> bool:
    lead = state.lead
    return lead.goal.has_further_to_go if lead else not state.awards


def reaches_target(amount: Number, after: Progress) -> bool:
    goal = after.lead.goal if after.lead else None
    return goal is not None and goal.worked_enough and goal.have - amount < goal.target <= goal.have


def advances(gain: Gain) -> bool:
    """Whether it adds to a count that an unfinished award still lacks."""
    lead = gain.before.lead
    if gain.amount <= 0 or not is_unfinished(gain.before):
        return False
    if lead is None or not gain.before.event.rules.points:
        return True
    parts = zip(lead.goal.counted(), gain.after.awards[lead.prize.id].goal.counted(), strict=True)
    return any(new.have > old.have and (old.valid < old.target or not old.target) for old, new in parts)


def is_chased(state: Progress, followed: bool | None) -> bool:
    """Whether to tell the user of each step in an event, unasked.

    A standing award must be followed, or half done: to an empty log everything is new.
    """
    event, lead = state.event, state.lead
    if followed is False or not is_unfinished(state):
        return False
    if not event.standing:
        return True
    if followed:
        return state.count > 0 or not event.counts_places_only
    if lead is None or event.rules.yearly or not event.counts_places_only:
        return False
    is_plain = not lead.goal.goal.per and not lead.goal.traits.plentiful
    return is_plain and 2 * state.count >= max(lead.goal.need, _LEAST_AWARD)
