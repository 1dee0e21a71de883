"""The decisions on a file that may be a new version of a log. docs/files.md states the rules."""

from dataclasses import replace

import pytest

from bot.matching import versions
from bot.matching.comparing import Correction, EarlierSource, NewFile, compare, share_a_qso
from bot.matching.sources import Kind, State
from bot.matching.versions import revise
from bot.radio.qso import DAY, Setup, Site
from tests.matching.samples import copy
from tests.support.samples import invented_call

NEW_SOURCE = 9
FIRST = copy("RA9CZZ", "2026-06-01 09:00")
SECOND = copy("RY3LAD", "2026-06-02 10:00")
THIRD = copy("R3LT", "2026-06-03 11:00")
LAST = copy("RA4PZZ", "2026-06-04 12:00")
LOG = [FIRST, SECOND, THIRD, LAST]
UNTOUCHED = [FIRST, THIRD, LAST]
LATER = copy("RA3AZZ", "2026-07-01")


def changed(old, **fields):
    return old._replace(qso=old.qso._replace(**fields))


def with_call(old, call):
    return changed(old, station=call, call=call)


def file_of(*copies, recognised=(), one_day=False, cards_stated=""):
    unfiled = [new._replace(source=0) for new in copies]
    return NewFile(unfiled, load_recognised=lambda: recognised, one_day=one_day, cards_stated=cards_stated)


def source_of(*copies, same_program=True, **fields):
    return EarlierSource(copies[0].source, same_program, other_copies=list(copies), **fields)


def compared(file, source):
    [comparison] = compare(file, [source])
    return comparison


def revised(file, *sources):
    return revise(file, list(sources), lambda: NEW_SOURCE)


def put_for(revision, old):
    [new] = [put for put in revision.put if put.qso.station == old.qso.station]
    return new


@pytest.mark.parametrize(("missing", "is_version"), [(0, True), (1, True), (2, False), (3, False)])
def test_a_version_repeats_more_than_it_lacks(missing, is_version):
    log = [copy(invented_call(number)) for number in range(4)]  # so alike that no filter tells them apart
    comparison = compared(file_of(*log[missing:]), source_of(*log))
    assert comparison.is_version == is_version
    assert comparison.is_whole == is_version


def test_records_that_were_recognised_by_their_bytes_count_as_repeats():
    comparison = compared(file_of(recognised=[THIRD, LAST, LATER]), source_of(FIRST, SECOND, recognised=3))
    assert versions.vanishing(comparison) == [FIRST, SECOND]


def test_a_likeness_with_no_qso_in_common_corrects_nothing_and_is_asked_about():
    file = file_of(with_call(SECOND, "RY3LAF"))
    assert not share_a_qso(compare(file, [source_of(SECOND)]))
    revision = revised(file, source_of(SECOND))
    assert revision.corrections == []
    assert {copy.qso.call: copy.state for copy in revision.put} == {
        "RY3LAD": State.DISPUTED,
        "RY3LAF": State.LIVE,
    }


def test_an_export_of_one_band_is_a_version_but_not_whole():
    on_40m = [copy(invented_call(number), "2026-06-02 15:00", "40m") for number in range(9)]
    comparison = compared(file_of(*LOG), source_of(*LOG, *on_40m))
    assert comparison.is_version
    assert not comparison.is_whole
    assert versions.vanishing(comparison) == []


@pytest.mark.parametrize(("outside", "is_whole"), [([], True), ([LATER], False)])
def test_a_file_of_one_day_is_whole_only_if_the_log_has_no_other_day(outside, is_whole):
    comparison = compared(file_of(FIRST, one_day=True), source_of(FIRST, outside=outside))
    assert comparison.is_whole == is_whole


def test_a_contest_log_and_the_everyday_log_are_no_versions_of_each_other():
    contest = [changed(old, setup=Setup(contest="RDXC")) for old in LOG]
    assert not compared(file_of(*contest), source_of(*LOG)).is_version
    assert not compared(file_of(*LOG), source_of(*contest)).is_version
    assert compared(file_of(*contest), source_of(*contest)).is_version


@pytest.mark.parametrize(
    ("new", "superseded"),
    [
        (changed(SECOND, time=SECOND.qso.time + 1800), False),
        (changed(SECOND, band="40m"), True),
        (changed(SECOND, mode="SSB"), True),
        (with_call(SECOND, "RY3LAF"), True),
        (with_call(SECOND, "DL1ZZZ"), True),
        (changed(SECOND, time=SECOND.qso.time + DAY), True),
    ],
    ids=["time", "band", "mode", "a letter", "another call", "date"],
)
def test_a_whole_version_corrects(new, superseded):
    revision = revised(file_of(*UNTOUCHED, new), source_of(*LOG))
    assert revision.corrections == [Correction(SECOND.qso, new.qso)]
    assert SECOND in revision.dropped
    assert new in revision.put
    assert (SECOND._replace(state=State.SUPERSEDED) in revision.put) == superseded


def test_an_excerpt_corrects_a_letter_but_takes_another_call_for_another_qso():
    source = source_of(*LOG, outside=[LATER])
    assert revised(file_of(*UNTOUCHED, with_call(SECOND, "RY3LAF"), one_day=True), source).corrections
    assert not revised(file_of(*UNTOUCHED, with_call(SECOND, "DL1ZZZ"), one_day=True), source).corrections


@pytest.mark.parametrize(("hours", "corrections"), [(3, 4), (-14, 4), (15, 0)])
def test_a_corrected_time_zone_corrects_every_qso(hours, corrections):
    moved = [changed(old, time=old.qso.time + hours * 3600) for old in LOG]
    assert len(revised(file_of(*moved), source_of(*LOG)).corrections) == corrections


@pytest.mark.parametrize(("stripped", "state"), [(2, ""), (3, "SV")])
def test_a_value_is_removed_only_if_half_of_the_records_are_unchanged(stripped, state):
    with_states = [changed(old, there=Site(state="SV")) for old in LOG]
    revision = revised(file_of(*LOG[:stripped], *with_states[stripped:]), source_of(*with_states))
    assert put_for(revision, FIRST).qso.there.state == state


def test_a_card_is_withdrawn_only_by_a_file_that_has_a_field_for_it():
    source = source_of(*UNTOUCHED, changed(SECOND, cards="lp"))
    assert put_for(revised(file_of(*LOG, cards_stated="p"), source), SECOND).qso.cards == "l"


@pytest.mark.parametrize(
    ("state", "band", "new_state"),
    [
        (State.DELETED, "20m", State.DELETED),
        (State.DELETED, "40m", State.LIVE),
        (State.EDITED, "40m", State.EDITED),
        (State.VANISHED, "20m", State.LIVE),
    ],
)
def test_what_the_user_did_in_the_chat_stands_while_it_is_the_same_qso(state, band, new_state):
    source = source_of(*UNTOUCHED, SECOND._replace(state=state))
    revision = revised(file_of(*UNTOUCHED, changed(SECOND, band=band)), source)
    assert put_for(revision, SECOND).state == new_state


def test_a_missing_qso_vanishes_unless_the_user_has_deleted_it():
    assert put_for(revised(file_of(*UNTOUCHED), source_of(*LOG)), SECOND).state == State.VANISHED
    deleted = SECOND._replace(state=State.DELETED)
    assert deleted not in revised(file_of(*UNTOUCHED), source_of(*UNTOUCHED, deleted)).dropped


@pytest.mark.parametrize(
    ("repeats", "days", "offered"),
    [
        (5, [-1], True),
        (39, [-2, -1], False),
        (40, [-2, -1], True),
        (1000, [-4, -3, -2, -1], False),
        (4, [-1] * 4, True),
        (4, [31] * 4, True),
        (3, [31] * 4, False),
        (8, [31, 32, 33, 34], True),
        (7, [31, 32, 33, 34], False),
    ],
)
def test_removal_is_offered_beyond_the_dates_for_a_few_or_a_day_or_the_latest(repeats, days, offered):
    outside = [changed(FIRST, time=FIRST.qso.time + day * DAY) for day in days]
    outside = [with_call(old, invented_call(number)) for number, old in enumerate(outside)]
    source = EarlierSource(1, same_program=True, recognised=repeats, outside=outside)
    file = replace(file_of(), last_day=LAST.qso.time // DAY)
    assert versions.cut_off(compared(file, source)) == (outside if offered else [])


@pytest.mark.parametrize(
    ("was", "corrected"), [("2025-06-02", True), ("2026-07-02", True), ("2026-05-26", False)]
)
def test_a_date_beyond_the_file_is_corrected_unless_it_may_be_an_earlier_net(was, corrected):
    source = source_of(*UNTOUCHED, outside=[copy("RY3LAD", f"{was} 10:00")])
    assert bool(revised(file_of(*LOG), source).corrections) == corrected


def test_a_whole_version_gathers_daily_files_into_the_source_that_it_repeats_most():
    larger = [old._replace(source=2) for old in UNTOUCHED]
    revision = revised(file_of(*LOG, LATER), source_of(SECOND), source_of(*larger))
    assert sorted(revision.put) == sorted(new._replace(source=2) for new in [*LOG, LATER])


def test_a_log_of_an_unknown_program_hands_its_copies_over():
    revision = revised(file_of(*LOG), source_of(*LOG, same_program=False))
    assert revision.dropped == LOG
    assert revision.put == [new._replace(source=NEW_SOURCE) for new in LOG]


def test_a_log_corrects_an_export_and_makes_none_of_it_vanish():
    export = source_of(*LOG, same_program=False, is_stand_in=True)
    revision = revised(file_of(FIRST, with_call(SECOND, "RY3LAF"), LAST), export)
    assert revision.dropped == [SECOND]
    assert {new.state for new in revision.put} == {State.LIVE}


@pytest.mark.parametrize(("lost", "offered"), [(3, 3), (4, 0)])
def test_removal_is_offered_for_up_to_three_pushed_qsos_that_the_log_lacks(lost, offered):
    others = [copy(invented_call(number), "2026-06-02 15:00") for number in range(lost)]
    pushed = [old._replace(kind=Kind.PUSHED) for old in LOG + others]
    revision = revised(file_of(*LOG), source_of(*pushed, same_program=False, is_stand_in=True))
    assert sum(new.state == State.OUTSIDE for new in revision.put) == offered
