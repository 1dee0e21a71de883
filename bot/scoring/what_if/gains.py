"""What one more QSO would add to an event's main count, and whether that is worth telling the user."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.matching.station_log import StationLog
from bot.radio.modes import default_group
from bot.radio.qso import Qso
from bot.rules.scalars import Number
from bot.scoring.core.counting import Credit, read_credit
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import POINTS, Tally
from bot.scoring.results.progress import GoalProgress, Progress, progress
from bot.scoring.what_if.one_more import OneMore
from bot.scoring.what_if.question import Question, planned_qso

_LEAST_AWARD = 40
"""Half of a smaller award, such as three continents, does not show that the log is the user's whole log."""


class Gain(NamedTuple):
    """An applicant's progress without a QSO, and with it."""

    before: Progress
    after: Progress
    credits: Sequence[Credit] = ()
    """The credits that are new, if the main count is one of places."""

    @property
    def amount(self) -> Number:
        return self.after.count - self.before.count


class ExhaustedSlot(NamedTuple):
    """A station on the air, as a spot describes it, with which no further QSO can gain points."""

    call: str
    band: str
    mode_group: str
    """One of the default groups, and not of the event's own."""


def gain_of(scorer: Scorer, tally: Tally, history: StationLog, qso: Qso) -> Gain:
    """Returns the applicant's progress without a QSO and with it. `tally` is their whole log's."""
    one_more = OneMore(scorer, history)
    main = scorer.rulebook.main
    measure = scorer.rulebook.measures[main]
    credits = []
    if measure.unit.is_place:
        credits = [read_credit(measure, text) for text in sorted(one_more.new_credits(qso, tally, main))]
    after = one_more.effect(qso).on(tally)
    return Gain(before=progress(scorer, tally), after=progress(scorer, after), credits=credits)


def exhausted_slots(scorer: Scorer, history: StationLog) -> set[ExhaustedSlot]:
    """Returns each call, band and mode group that is worked, and in which no further QSO can gain points.

    It tries a QSO for every stretch of the event and every mode that its rules tell apart, so a repeat that
    would gain a bonus or a multiplier keeps its slot open.
    """
    rulebook = scorer.rulebook
    if rulebook.repeats.renews:
        return set()
    one_more = OneMore(scorer, history)
    times = [edge for edge in rulebook.edges if scorer.event.period.holds(edge)]
    exhausted = set()
    for entry in scorer.pick(one_more.contenders, POINTS):
        worked = entry.qso
        group = default_group(worked.mode)
        modes = [mode for mode in rulebook.distinct_modes if default_group(mode) == group]
        again = planned_qso(
            Question(worked.call, worked.band), worked.time, scorer.knowledge.callsign, history.qsos
        )
        repeats = scorer.entries(again._replace(time=time, mode=mode) for time in times for mode in modes)
        if not any(one_more.points_gain_if_separate(repeat).sure > 0 for repeat in repeats):
            exhausted.add(ExhaustedSlot(worked.call, worked.band, group))
    return exhausted


def is_unfinished(state: Progress) -> bool:
    """Returns whether the leading award has further to go. An event with no awards is never finished."""
    lead = state.lead
    if lead is None:
        return not state.awards
    return lead.goal.has_further_to_go


def reaches_target(amount: Number, after: Progress) -> bool:
    """Returns whether a gain of `amount` took the leading award's worked figure to its target."""
    lead = after.lead
    if lead is None or not lead.goal.worked_enough:
        return False
    return lead.goal.have - amount < lead.goal.target <= lead.goal.have


def _is_short(part: GoalProgress) -> bool:
    return part.valid < part.target or not part.target


def advances(gain: Gain) -> bool:
    """Returns whether a gain adds to a count that an unfinished award still lacks."""
    if gain.amount <= 0 or gain.before.is_activator or not is_unfinished(gain.before):
        return False
    lead = gain.before.lead
    if lead is None or not gain.before.event.rules.points:
        return True
    # The points may be enough already, while the award still waits for some other condition.
    parts = zip(lead.goal.counted(), gain.after.awards[lead.prize.id].goal.counted(), strict=True)
    return any(after.have > before.have and _is_short(before) for before, after in parts)


def is_chased(state: Progress, followed: bool | None) -> bool:
    """Returns whether to tell the user of each step in an event, unasked. `followed` is None if they have not
    said.

    A standing award must be followed or half done, because to an empty log everything is new.
    """
    event = state.event
    if followed is False or state.is_activator or not is_unfinished(state):
        return False
    if not event.standing:
        return True
    if followed:
        return state.count > 0 or not event.counts_places_only
    lead = state.lead
    if lead is None or event.rules.yearly or not event.counts_places_only:
        return False
    if lead.goal.goal.per or lead.goal.traits.plentiful:  # then too many stations would be new
        return False
    return 2 * state.count >= max(lead.goal.need, _LEAST_AWARD)
