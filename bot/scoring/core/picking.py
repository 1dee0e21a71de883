"""Which QSOs count in a measure, and the credits that they give. `slots` says what a repeat is."""

from collections.abc import Iterable, Sequence
from operator import attrgetter

from bot.radio.credits import UNKNOWN, Location, location_of
from bot.radio.qso import Qso
from bot.radio.units import Unit
from bot.scoring.core.appraisal import Appraisal, Measure, Weight
from bot.scoring.core.counting import has_card, spelt_credits
from bot.scoring.core.facts import Knowledge, settled_place
from bot.scoring.core.rulebook import Rulebook
from bot.scoring.core.slots import Entry, fill_slots
from bot.scoring.core.spelling import credit_of_call
from bot.scoring.core.tally import CONFIRMED

EARLIEST_FIRST = attrgetter("time", "band", "mode")
"""The sort key of QSOs. The band and mode break ties, so that the order of a log never matters."""
APPRAISAL = attrgetter("appraisal")


def earliest_first(entries: Iterable[Entry]) -> list[Entry]:
    return sorted(entries, key=lambda entry: EARLIEST_FIRST(entry.qso))


class Picker:
    def __init__(self, rulebook: Rulebook, knowledge: Knowledge) -> None:
        self._rulebook = rulebook
        self._knowledge = knowledge

    def location_of(self, qso: Qso) -> Location:
        """Returns where a QSO's station was, with the user's answers taken in."""
        return location_of(qso, settled_place(qso, self._knowledge))

    def credits(self, measure: Measure, entry: Entry) -> list[str]:
        """Returns what a QSO adds to a measure of places, as the tally spells it."""
        return spelt_credits(measure, entry.qso, self.location_of(entry.qso), entry.appraisal)

    def credits_by_groups(self, measure: Measure, entry: Entry, side: int) -> list[str]:
        """Returns what a QSO adds to one side of a count of groups, or of the letters of a word."""
        station = entry.appraisal.case.station
        spelling = measure.spelling
        if spelling is None:
            return [name for name in measure.condition.station if station.is_among_on(side, (name,))]
        is_joker = bool(spelling.jokers) and station.is_among_on(side, spelling.jokers)
        credit = credit_of_call(spelling, entry.qso.call, is_joker=is_joker)
        return [credit] if credit else []

    def credit(self, unit: Unit, entry: Entry) -> str:
        """Returns the credit that a QSO gives in a unit that is no sum, and does not go by groups.

        It is empty if the log cannot tell.
        """
        qso = entry.qso
        if unit.is_place:
            name = unit.credit_of(qso, self.location_of(qso))
            return "" if name == UNKNOWN else name
        if unit == Unit.DAYS:
            return self._rulebook.event.day_of(qso.time).isoformat()
        credits = {
            Unit.STATIONS: entry.slot.station,
            Unit.BANDS: qso.band,
            Unit.MODES: entry.appraisal.mode_group,
        }
        return credits[unit]

    def pick(self, entries: Sequence[Entry], index: int, side: int) -> list[Entry]:
        """Returns the best QSO of each slot, the earliest on a tie, among those that a measure counts.

        Each station's entries must come earliest first.
        """
        measure = self._rulebook.measures[index]
        appraisals = set(map(APPRAISAL, entries))
        amounts = {appraisal: appraisal.weights[index].on(side) for appraisal in appraisals}
        counting = [entry for entry in entries if amounts[entry.appraisal]]
        if side == CONFIRMED:
            counting = [entry for entry in counting if has_card(measure, entry.qso.cards)]
        if not measure.unit.traits.fills_slots:
            # A QSO that gives no credit must not take the slot of one that does.
            counting = [entry for entry in counting if self._gives_credit(measure, entry, side)]
        if measure.unit.traits.goes_by_groups:
            return self._one_for_each_credit(measure, counting, side)
        holders = fill_slots(counting, amounts)
        if self._rulebook.once_bonuses and measure.unit == Unit.POINTS:
            for entry in self._with_once_bonuses(holders.values(), index, side):
                holders[entry.slot] = entry
        return list(holders.values())

    def _one_for_each_credit(self, measure: Measure, entries: list[Entry], side: int) -> list[Entry]:
        """Returns a station's earliest QSO for each thing that it gives, which for a word is one letter."""
        chosen: dict[tuple[str, ...], Entry] = {}
        # A station that is a joker in only some of its QSOs counts as one.
        best_credits: dict[str, int] = {}
        for entry in entries:
            station = entry.qso.station
            credits = self.credits_by_groups(measure, entry, side)
            if not measure.spelling:
                chosen.setdefault((station, *credits), entry)
            elif len(credits[0]) > best_credits.get(station, 0):
                best_credits[station] = len(credits[0])
                chosen[station,] = entry
        return list(chosen.values())

    def picks_alike_on_both_sides(self, weights: Iterable[Weight]) -> bool:
        """Returns whether QSOs with these weights give the same on the sure side as on the possible side."""
        # A once-a-station bonus is not in the weights, and may itself be undecided.
        return not self._rulebook.once_bonuses and all(weight.sure == weight.possible for weight in weights)

    def _gives_credit(self, measure: Measure, entry: Entry, side: int) -> bool:
        if measure.unit.traits.goes_by_groups:
            return bool(self.credits_by_groups(measure, entry, side))
        if measure.unit.is_place:
            return bool(self.credits(measure, entry))
        return bool(self.credit(measure.unit, entry))

    def _with_once_bonuses(self, holders: Iterable[Entry], index: int, side: int) -> list[Entry]:
        """Gives each once-a-station bonus to the station's earliest counted QSO that it would raise."""
        granted: set[tuple[str, int]] = set()
        entries = []
        for entry in earliest_first(holders):
            appraisal = entry.appraisal
            for bonus in self._rulebook.once_bonuses:
                if (entry.slot.station, bonus) in granted:
                    continue
                raised = self._with_bonus(appraisal, bonus)
                if raised.weight(index).on(side) > appraisal.weight(index).on(side):
                    granted.add((entry.slot.station, bonus))
                    appraisal = raised
            entries.append(entry._replace(appraisal=appraisal))
        return entries

    def _with_bonus(self, appraisal: Appraisal, bonus: int) -> Appraisal:
        case = appraisal.case
        return self._rulebook.appraise(case._replace(bonuses=(*case.bonuses, bonus)))
