"""Many events counted in one pass. The test event gives 10 for a club station and 1 for any other Russian."""

import pytest

from bot.radio.fact import Fact
from bot.scoring.core import survey
from bot.scoring.core.survey import station_batches, tally_events
from bot.scoring.core.tally import CONFIRMED, POINTS, Tally
from tests.scoring.samples import GERMANY, JAPAN, counting
from tests.support.samples import event, invented_call, knowing, qsos, record

DAY = "2027-01-11"
FIRST_COUNT = 1


def tally(rules, log, knowledge=None, **options):
    return tally_events(station_batches(log), knowledge or knowing(), [rules], **options)[0]


def test_a_batch_ends_only_between_stations(monkeypatch):
    monkeypatch.setattr(survey, "_BATCH_QSOS", 2)
    log = qsos(*(record(call) for call in "RA3AZZ RA3BZZ RA3AZZ/P RA3CZZ RA3AZZ RA3DZZ".split()))
    stations = [[qso.station for qso in batch] for batch in station_batches(log)]
    assert stations == [["RA3AZZ"] * 3, ["RA3BZZ", "RA3CZZ"], ["RA3DZZ"]]


def test_each_event_gets_its_tally_in_the_order_asked():
    log = qsos(record("RA3AZZ", DAY), record("RA9CZZ", DAY), record("DL1ZZZ", DAY))
    countries = counting("{a: {countries: 5}}")
    later = event(period="{from: 2027-02-01, to: 2027-02-02}")
    tallies = tally_events([log], knowing(), [countries, later, event()])
    assert tallies[0].amount(FIRST_COUNT) == 3  # European and Asiatic Russia, and Germany
    assert tallies[1] == Tally()
    assert tallies[2].amount(POINTS) == 11


@pytest.mark.parametrize("crowd", [0, 50], ids=["qso by qso", "place by place"])
def test_a_named_station_counts_even_where_its_place_does_not(crowd):
    rules = event(
        stations="{listed: {calls: DL1ZZZ, patterns: 'DL2*'}, club: {roster: srr}, tatar: {regions: TA}}",
        points="[{station: [listed, club, tatar], value: 1}]",
    )
    knowledge = knowing(words={"DL4ZZZ": {Fact("r:TA"): True}}, srr=["DL3ZZZ"])
    counted = "DL1ZZZ DL2ZZZ DL3ZZZ DL4ZZZ RA4PZZ".split()
    others = ["JA1ZZZ", "K1ZZZ", *(invented_call(number, "DK1") for number in range(crowd))]
    log = qsos(*(record(call, DAY) for call in counted + others), record("RA4RZZ", "2027-01-21"))
    assert tally(rules, log, knowledge).amount(POINTS) == len(counted)


def test_events_that_share_the_census_keep_their_own_dates_and_bands():
    log = qsos(record("DL1ZZZ", DAY), record("JA1ZZZ", "2027-01-16"), record("K1ZZZ", "2027-01-16", "40m"))
    early = counting("{a: {countries: 5}}", period="{from: 2027-01-10, to: 2027-01-12}")
    on_20m = counting("{a: {countries: 5, band: 20m}}")
    tallies = tally_events([log], knowing(), [early, on_20m])
    assert [set(each.credits(FIRST_COUNT)) for each in tallies] == [{GERMANY}, {GERMANY, JAPAN}]


def test_the_census_tells_cards_apart():
    log = qsos(record("DL1ZZZ", DAY, lotw_qsl_rcvd="Y"), record("JA1ZZZ", DAY))
    counted = tally(counting("{a: {countries: 5}}", cards="lotw"), log)
    assert set(counted.credits(FIRST_COUNT, CONFIRMED)) == {GERMANY}


def test_the_census_takes_the_users_answers():
    knowledge = knowing(words={"RA3AZZ": {Fact("r:TA"): True}})
    counted = tally(counting("{a: {regions: 5}}"), qsos(record("RA3AZZ", DAY)), knowledge)
    assert set(counted.credits(FIRST_COUNT)) == {"TA"}


def test_a_full_census_is_begun_afresh_and_loses_nothing(monkeypatch):
    monkeypatch.setattr(survey, "_MOST_IN_CENSUS", 2)
    batches = [qsos(record(call, DAY)) for call in "DL1ZZZ JA1ZZZ DL2ZZZ DL3ZZZ JA2ZZZ".split()]
    [counted] = tally_events(batches, knowing(), [counting("{a: {countries: 5}}")])
    assert counted.credits(FIRST_COUNT) == {GERMANY: 3, JAPAN: 2}


def test_firsts_are_the_qsos_that_add_something_earliest_first():
    log = qsos(record("RA3AZZ", "2027-01-13"), record("DL1ZZZ", DAY), record("RA9CZZ", "2027-01-12"))
    assert [qso.call for qso in tally(event(), log).firsts] == ["RA9CZZ", "RA3AZZ"]


def test_an_award_for_others_is_counted_only_with_everything():
    rules = event(awards="{members: {applicant: club, qsos: 5}}")
    log = qsos(record("DL1ZZZ", DAY))
    assert tally(rules, log).amount(FIRST_COUNT) == 0
    assert tally(rules, log, everything=True).amount(FIRST_COUNT) == 1
