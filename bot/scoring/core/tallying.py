"""Adds QSOs up into a tally.

Besides the measures, a tally has notes, from which the remarks under a score are made. They count:

- `RELEVANT`: the QSOs with stations that give points, or may.
- `ON_ANSWERS`: the points of the counted QSOs whose value rests on the user's answers.
- `exclusion_note(n)`: the QSOs that are refused by the nth exclusion, if that has a note.
- A membership, `UNKNOWN_PLACE`, `UNKNOWN_APPLICANT` or `VANISHED`: the QSOs that have such a doubt.
- `counting.LACKING`: the QSOs for which the log does not give the credit.
- `counting.BY_TODAYS_PREFIX`: the old QSOs whose country is told by the callsign alone.
- `Elsewhere.note`: the QSOs that are left out because the applicant made them from that place.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import chain

from bot.radio.callsigns import parse_call
from bot.radio.fact import Fact
from bot.radio.units import Unit
from bot.rules.scalars import Number, simplest
from bot.scoring.core.appraisal import NOTHING, Appraisal
from bot.scoring.core.counting import AppraisedGroup, CreditCounter, QsoGroup, count_credits
from bot.scoring.core.facts import NOT_OF_THE_STATION
from bot.scoring.core.picking import APPRAISAL, Picker
from bot.scoring.core.rulebook import Rulebook
from bot.scoring.core.slots import Entry
from bot.scoring.core.tally import CONFIRMED, NOTES, PLAIN_SUM, POINTS, POSSIBLE, SURE, Tally

RELEVANT = "relevant"
ON_ANSWERS = "word"
UNKNOWN_PLACE = "place"


def exclusion_note(index: int) -> str:
    return f"excluded:{index}"


@lru_cache(maxsize=1024)
def _doubt_notes(doubts: tuple[Fact, ...]) -> tuple[str, ...]:
    """Returns the notes under which a QSO's doubts are counted. All doubts about its place share one."""
    notes: list[str] = []
    for doubt in doubts:
        is_about_place = not doubt.is_membership and doubt not in NOT_OF_THE_STATION
        notes.append(UNKNOWN_PLACE if is_about_place else doubt)
    return tuple(dict.fromkeys(notes))


class Tallier:
    """Counts some of an event's measures. `measures` are their indexes."""

    def __init__(self, rulebook: Rulebook, picker: Picker, measures: tuple[int, ...]) -> None:
        self._rulebook = rulebook
        self._picker = picker
        self._measures = measures

    def of_entries(self, entries: list[Entry]) -> Tally:
        """Counts entries. They must hold all the QSOs of each station among them, earliest first."""
        tally = Tally()
        if not entries:
            return tally
        qsos_by_appraisal = Counter(map(APPRAISAL, entries))
        without_slots = [index for index in self._measures if self._rulebook.ignores_repeats(index)]
        if without_slots:
            self._count_credits(tally, without_slots, self._grouped(entries), CreditCounter())
        for index in self._measures:
            if index not in without_slots:
                self._count_slots(tally, index, entries, qsos_by_appraisal)
        self._count_notes(tally, qsos_by_appraisal.items())
        return tally

    def of_groups(self, groups: list[AppraisedGroup], counter: CreditCounter) -> Tally:
        """Counts QSOs that are already grouped, for an event that counts places only."""
        tally = Tally()
        self._count_credits(tally, filter(self._rulebook.ignores_repeats, self._measures), groups, counter)
        self._count_notes(tally, [(appraisal, len(group.qsos)) for appraisal, group in groups])
        return tally

    def _grouped(self, entries: list[Entry]) -> list[AppraisedGroup]:
        """Groups the QSOs that have the same appraisal and the same cards."""
        groups: dict[tuple[Appraisal, str], QsoGroup] = {}
        for entry in entries:
            qso = entry.qso
            key = (entry.appraisal, qso.cards)
            if key not in groups:
                groups[key] = QsoGroup(qso.cards)
            groups[key].qsos.append(qso)
            groups[key].locations.append(self._picker.location_of(qso))
        return [(appraisal, group) for (appraisal, _), group in groups.items()]

    def _count_credits(
        self, tally: Tally, indexes: Iterable[int], groups: list[AppraisedGroup], counter: CreditCounter
    ) -> None:
        """Counts measures to which every QSO adds, repeat or not."""
        rulebook = self._rulebook
        for index in indexes:
            count_credits(
                tally, index, rulebook.measures[index], groups, counter, is_main=index == rulebook.main
            )

    def _count_slots(
        self, tally: Tally, index: int, entries: list[Entry], appraisals: Iterable[Appraisal]
    ) -> None:
        """Counts a measure to which only the holders of slots add. `appraisals` are those of the entries."""
        weights = {appraisal.weights[index] for appraisal in appraisals}
        weights.discard(NOTHING)
        if not weights:
            return
        holders = self._picker.pick(entries, index, SURE)
        sure = self._amounts(holders, index, SURE)
        tally.add_all(index, SURE, sure)
        if index == POINTS and any(appraisal.rests_on_answers for appraisal in appraisals):
            on_answers = [entry.appraisal.sure.value for entry in holders if entry.appraisal.rests_on_answers]
            tally.add((NOTES, SURE, ON_ANSWERS), sum(on_answers))
        # A station that surely counts may still be undecided for another group, and so give more.
        goes_by_groups = self._rulebook.measures[index].unit.traits.goes_by_groups
        if self._picker.picks_alike_on_both_sides(weights) and not goes_by_groups:
            tally.add_all(index, POSSIBLE, sure)
        else:
            self._count_side(tally, index, entries, POSSIBLE)
        if self._rulebook.measures[index].cards:
            self._count_side(tally, index, entries, CONFIRMED)

    def _count_side(self, tally: Tally, index: int, entries: list[Entry], side: int) -> None:
        holders = self._picker.pick(entries, index, side)
        tally.add_all(index, side, self._amounts(holders, index, side))

    def _amounts(self, holders: list[Entry], index: int, side: int) -> Mapping[str, Number]:
        """Returns what the holders of slots add to one side of a measure, by credit."""
        if not holders:
            return {}
        measure = self._rulebook.measures[index]
        if measure.per_operator:
            return _sums_by_operator(holders, index, side)
        if measure.unit.traits.is_sum:
            return _sums(holders, index, side, by_band=bool(measure.each_band))
        if measure.unit.is_place:
            return Counter(credit for entry in holders for credit in self._picker.credits(measure, entry))
        if measure.unit.traits.goes_by_groups:
            credits = (self._picker.credits_by_groups(measure, entry, side) for entry in holders)
            return Counter(chain.from_iterable(credits))
        if measure.each_band:  # the figure on a band is its number of different stations
            worked = {(entry.slot.station, entry.qso.band) for entry in holders}
            return Counter(band for _, band in worked)
        if measure.unit == Unit.STATIONS and not measure.names_credits:
            return {PLAIN_SUM: len({entry.slot.station for entry in holders})}
        return Counter(self._picker.credit(measure.unit, entry) for entry in holders)

    def _count_notes(self, tally: Tally, qsos_by_appraisal: Iterable[tuple[Appraisal, int]]) -> None:
        notes: defaultdict[str, int] = defaultdict(int)
        relevant = 0
        for appraisal, qsos in qsos_by_appraisal:
            if appraisal.relevant:
                relevant += qsos
            if appraisal.doubts and self._may_count(appraisal):
                for note in _doubt_notes(appraisal.doubts):
                    notes[note] += qsos
            if appraisal.exclusion and appraisal.exclusion.note:
                index = self._rulebook.event.rules.exclude.index(appraisal.exclusion)
                notes[exclusion_note(index)] += qsos
            elsewhere = appraisal.case.elsewhere
            if elsewhere and appraisal.refusal == elsewhere.reason and self._takes_part(appraisal):
                notes[elsewhere.note] += qsos
        if relevant:
            notes[RELEVANT] = relevant
        tally.add_all(NOTES, SURE, notes)

    def _takes_part(self, appraisal: Appraisal) -> bool:
        """Returns whether the station may give points. In an event with none, every station takes part."""
        return appraisal.relevant or not self._rulebook.event.rules.points

    def _may_count(self, appraisal: Appraisal) -> bool:
        if appraisal.weights[POINTS].possible:  # the usual case, and the points are always counted
            return True
        return any(appraisal.weights[index].possible for index in self._measures)


def _sums(holders: list[Entry], index: int, side: int, *, by_band: bool) -> dict[str, Number]:
    """Adds up the holders' weights, for each band or as one plain sum."""
    sums: defaultdict[str, Number] = defaultdict(int)
    for appraisal, qsos in Counter(map(APPRAISAL, holders)).items():
        credit = appraisal.case.band if by_band else PLAIN_SUM
        sums[credit] += appraisal.weights[index].on(side) * qsos
    return {credit: simplest(total) for credit, total in sums.items()}


def _sums_by_operator(holders: list[Entry], index: int, side: int) -> dict[str, Number]:
    """Adds up the holders' weights for each operator. The station's own call is not one of its operators."""
    sums: defaultdict[str, Number] = defaultdict(int)
    for entry in holders:
        setup = entry.qso.setup
        operator = parse_call(setup.operator).base
        if operator and operator != parse_call(setup.own).base:
            sums[operator] += entry.appraisal.weights[index].on(side)
    return {operator: simplest(total) for operator, total in sums.items()}
