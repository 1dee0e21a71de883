"""What a repeat is."""

import pytest

from bot.scoring.core.scorer import Scorer
from bot.scoring.core.slots import (
    RepeatRule,
    Slot,
    SlotSet,
    fill_slots,
    holder_of,
    overlaps,
    without_plain_repeats,
)
from tests.support.samples import event, knowing, qsos, record

FIRST = record("RA3AZZ", "2027-01-11 12:00", "20m", "CW")
SECONDS = {
    "band": record("RA3AZZ", "2027-01-11 13:00", "40m", "CW"),
    "mode": record("RA3AZZ", "2027-01-11 13:00", "20m", "SSB"),
    "day": record("RA3AZZ", "2027-01-12 12:00", "20m", "CW"),
    "call": record("RA3AZZ/9", "2027-01-11 13:00", "20m", "CW"),
}


def slots(rules, *records):
    return [RepeatRule(rules).slot_of(qso, rules.mode_group(qso.mode)) for qso in qsos(*records)]


def entries(*records, **keys):
    return Scorer(event(**keys), knowing()).in_period(qsos(*records))


def holders(found):
    amounts = {entry.appraisal: entry.appraisal.weight().sure for entry in found}
    return list(fill_slots(found, amounts).values())


@pytest.mark.parametrize("repeats", [*SECONDS, "never"])
@pytest.mark.parametrize("differs_in", SECONDS)
def test_a_second_qso_opens_a_slot_only_by_what_the_rule_names(repeats, differs_in):
    first, second = slots(event(repeats=repeats), FIRST, SECONDS[differs_in])
    assert (first != second) == (repeats == differs_in)


def test_a_day_ends_at_midnight_in_the_events_zone():
    before, after = record("RA3AZZ", "2027-01-11 20:50"), record("RA3AZZ", "2027-01-11 21:10")
    assert len(set(slots(event(repeats="day"), before, after))) == 1
    assert len(set(slots(event(repeats="day", timezone="Europe/Moscow"), before, after))) == 2


def test_a_portable_station_is_the_same_station_unless_it_is_listed_as_it_signs():
    rules = event(stations="{club: {calls: [K3Y/1, K3Y/2]}, russia: {countries: Russia}}")
    assert len(set(slots(rules, record("RA3AZZ"), record("RA3AZZ/P"), record("RA3AZZ/9")))) == 1
    assert len(set(slots(rules, record("K3Y/1"), record("K3Y/2")))) == 2


def test_the_best_qso_holds_a_slot_and_the_earliest_on_a_tie():
    days = [record("RA3AZZ", f"2027-01-{day}") for day in (11, 15, 16)]
    plain = entries(*days)
    assert holders(plain) == [plain[0]]

    with_bonus = entries(*days, bonuses="[{during: {from: 2027-01-15}, value: 25}]")
    assert holders(with_bonus) == [with_bonus[1]]
    assert without_plain_repeats(with_bonus) == with_bonus[:2]


def test_a_qso_with_no_band_counts_only_if_it_cannot_be_a_repeat():
    found = entries(
        FIRST, record("RA3AZZ", "2027-01-12", "", "CW"), record("RA3AZZ", "2027-01-13", "", "SSB")
    )
    assert holders(found) == [found[0], found[2]]
    assert holder_of(found[1].slot, holders(found)) == found[0]


def test_slots_overlap_where_a_part_is_missing():
    known = Slot("RA3AZZ", "20m", "cw", 0)
    assert overlaps(known, known._replace(band=""))
    assert not overlaps(known, known._replace(band="40m", mode_group=""))
    assert holder_of(known, []) is None


def test_a_set_of_slots_may_hold_whatever_overlaps_one_of_them():
    known = Slot("RA3AZZ", "20m", "cw", 0)
    vague = known._replace(band="")
    assert SlotSet([known]).may_hold(known)
    assert SlotSet([known]).may_hold(vague)
    assert SlotSet([vague]).may_hold(known)
    assert not SlotSet([known]).may_hold(known._replace(band="40m"))
    assert not SlotSet([vague]).may_hold(known._replace(mode_group="phone"))
