"""What one more QSO would add to an event's main count, be that points or different things."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.matching.station_log import StationLog
from bot.radio.modes import default_group
from bot.radio.qso import Qso
from bot.rules.scalars import Number
from bot.scoring.core.counting import Credit, read_credit
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import POINTS, Tally
from bot.scoring.results.progress import Progress, progress
from bot.scoring.what_if.one_more import OneMore
from bot.scoring.what_if.question import Question, planned_qso
from bot.scoring.what_if.worth import distinct_modes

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


def gain_of(scorer: Scorer, tally: Tally, history: StationLog, qso: Qso) -> Gain:
    """Returns the applicant's progress without a QSO and with it. `tally` is their whole log's."""
    one_more = OneMore(scorer, history)
    main = scorer.rulebook.main
    measure = scorer.rulebook.measures[main]
    credits = []
    if measure.unit.is_place:
        credits = [read_credit(measure, text) for text in sorted(one_more.new_credits(qso, tally, main))]
    return Gain(progress(scorer, tally), progress(scorer, one_more.effect(qso).on(tally)), credits)


def exhausted_slots(scorer: Scorer, history: StationLog) -> set[tuple[str, str, str]]:
    """Returns each worked (call, band, default mode group) in which no further QSO can gain points.

    It tries a QSO for every stretch of the event and every mode that its rules tell apart, so a repeat that
    would gain a bonus or a multiplier keeps its slot open.
    """
    rulebook = scorer.rulebook
    if rulebook.repeats.renews_daily:
        return set()
    one_more = OneMore(scorer, history)
    times = [edge for edge in rulebook.edges if scorer.event.period.holds(edge)]
    found = set()
    for entry in scorer.pick(one_more.contenders, POINTS):
        worked = entry.qso
        group = default_group(worked.mode)
        modes = [mode for mode in distinct_modes(scorer.event) if default_group(mode) == group]
        blank = planned_qso(Question(worked.call, worked.band), 0, scorer.knowledge.callsign, history.qsos)
        repeats = [blank._replace(time=time, mode=mode) for time in times for mode in modes]
        if not any(one_more.points_gain_if_separate(each).sure > 0 for each in scorer.entries(repeats)):
            found.add((worked.call, worked.band, group))
    return found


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
