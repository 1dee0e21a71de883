"""The one place that adds a QSO which is not yet made. Quotes, alerts, news and advice all ask here.

Repeats never cross stations, so only the QSOs with that one station have to be scored again. `StationLog`
says what storing the QSO would do to them, and the scorer says what they come to before and after.
"""

from functools import cached_property
from typing import NamedTuple

from bot.matching.station_log import QsoChange, StationLog
from bot.radio.qso import Qso
from bot.rules.scalars import Number
from bot.scoring.core.appraisal import NOTHING, Weight
from bot.scoring.core.counting import figure
from bot.scoring.core.picking import earliest_first
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.slots import Entry, SlotSet, without_plain_repeats
from bot.scoring.core.tally import POINTS, POSSIBLE, SURE, Tally


class Effect(NamedTuple):
    """One station's tally without a QSO, and with it."""

    before: Tally
    after: Tally

    def on(self, tally: Tally) -> Tally:
        """Returns the tally of a whole log as it would be with the QSO."""
        return tally.changed(self.before, self.after)


class OneMore:
    """Says what logging one more QSO with a station would change for one applicant in one event.

    With `date_only`, the QSO would be logged with a date and no time.
    """

    def __init__(self, scorer: Scorer, history: StationLog, *, date_only: bool = False) -> None:
        self.scorer = scorer
        self._history = history
        self._date_only = date_only

    @cached_property
    def _entries(self) -> list[Entry]:
        return self.scorer.in_period(self._history.qsos)

    @cached_property
    def contenders(self) -> list[Entry]:
        """The station's QSOs that may hold a slot. A busy station may have thousands of others."""
        return without_plain_repeats(self._entries)

    @cached_property
    def _taken_slots(self) -> SlotSet:
        return SlotSet(entry.slot for entry in self.contenders)

    @cached_property
    def _tally_now(self) -> Tally:
        return self.scorer.tallier.of_entries(self._entries)

    @cached_property
    def _points_now(self) -> Weight:
        return self.points_of(self.contenders)

    def _change_by(self, qso: Qso) -> QsoChange:
        return self._history.change_by(qso, date_only=self._date_only)

    def _entries_after(self, change: QsoChange) -> list[Entry]:
        kept = [entry for entry in self._entries if entry.qso not in change.removed]
        return earliest_first(kept + self.scorer.in_period(change.added))

    def effect(self, qso: Qso) -> Effect:
        """Returns what the QSO would do to every count of the event."""
        return Effect(
            self._tally_now, self.scorer.tallier.of_entries(self._entries_after(self._change_by(qso)))
        )

    def among_rivals(self, qso: Qso) -> list[Qso]:
        """Returns the QSO after those that it competes with, which is all that a verdict on it needs."""
        return [*(entry.qso for entry in self.contenders), qso]

    def history_with(self, qso: Qso) -> StationLog:
        """Returns the station's QSOs as they would be with this one, so that a further one can be tried."""
        return self._history.with_typed(qso)

    def points_of(self, entries: list[Entry]) -> Weight:
        """Returns the points that some QSOs with the station give together."""
        if not entries:
            return NOTHING
        if len(entries) == 1 and not self.scorer.rulebook.once_bonuses:
            return entries[0].appraisal.weight()  # a lone QSO holds its slot
        sure = self._points_on(SURE, entries)
        if self.scorer.picker.picks_alike_on_both_sides(entry.appraisal.weight() for entry in entries):
            return Weight(sure, sure)
        return Weight(sure, self._points_on(POSSIBLE, entries))

    def _points_on(self, side: int, entries: list[Entry]) -> Number:
        return sum(entry.appraisal.weight().on(side) for entry in self.scorer.pick(entries, POINTS, side))

    def _gain_to(self, entries: list[Entry]) -> Weight:
        after = self.points_of(entries)
        return Weight(after.sure - self._points_now.sure, after.possible - self._points_now.possible)

    def points_gain(self, entry: Entry) -> Weight:
        """Returns the points that the QSO would add. It is `effect` for the points alone, and quicker."""
        change = self._change_by(entry.qso)
        if not change.removed and change.added == [entry.qso]:
            return self.points_gain_if_separate(entry)
        return self._gain_to(self._entries_after(change))

    def points_gain_if_separate(self, entry: Entry) -> Weight:
        """Returns the points that the QSO would add, if it is not taken for a copy of one in the log."""
        weight = entry.appraisal.weight()
        if weight == NOTHING:
            return NOTHING
        if not self.scorer.rulebook.once_bonuses and not self._taken_slots.may_hold(entry.slot):
            return weight  # it competes with no other QSO, for a slot or for a bonus
        return self._gain_to(earliest_first([*self.contenders, entry]))

    def new_credits(self, qso: Qso, tally: Tally, index: int) -> list[str]:
        """Returns the credits by which the QSO would raise a count of places, in an event with no points.

        `tally` is the whole log's, and `index` the number of the measure.
        """
        measure = self.scorer.rulebook.measures[index]
        held = tally.credits(index)
        found = []
        for entry in self.scorer.in_period(self._change_by(qso).added):
            if entry.appraisal.weight(index).sure:
                found += [
                    credit for credit in self.scorer.picker.credits(measure, entry) if credit not in held
                ]
        if not measure.at_most:
            return found
        return [credit for credit in found if figure(measure, {**held, credit: 1}) > figure(measure, held)]
