"""What a spot may mean to anyone. The test event gives 10 for RA3AZZ, 1 for any Russian, and needs 50."""

from bot.radio.units import Unit
from bot.scoring.what_if.spot_value import HIGH_SHARE, SpotValue, SpotValuer, whole_award
from tests.scoring.samples import JAPAN, NOW, counting
from tests.support.samples import at, event, knowing, score

FOR_MEMBERS = event(stations="{club: {roster: srr}}", points="{station: club, value: 1}")


def values(rules, call, band="20m", mode="CW", now=NOW, **rosters):
    return SpotValuer([rules], knowing(**rosters).rosters).of(call, band, mode, now)


def test_a_listed_station_is_notable_and_weighs_its_share_of_the_award():
    assert values(event(), "RA3AZZ") == [SpotValue(event(), merit=10 / 50, notable=True)]


def test_one_of_a_crowd_is_notable_only_if_it_gives_a_tenth_of_the_award():
    assert values(event(), "RA9CZZ") == [SpotValue(event(), merit=1 / 50, notable=False)]
    small = event(awards="{diploma: {points: 10}}")
    assert values(small, "RA9CZZ") == [SpotValue(small, merit=1 / 10, notable=True)]


def test_a_spot_that_gives_nothing_has_no_value():
    assert values(event(), "DL1ZZZ") == []
    assert values(event(bands="40m"), "RA3AZZ") == []
    assert values(event(), "RA3AZZ", now=at("2027-02-01")) == []


def test_a_spot_with_no_mode_is_valued_in_one_that_the_event_takes():
    [value] = values(event(modes="{phone: phone}"), "RA3AZZ", mode="")
    assert value.merit == 10 / 50


def test_a_member_is_notable_if_the_roster_is_loaded():
    assert values(FOR_MEMBERS, "RA9CZZ", srr=["RA9CZZ"]) == [SpotValue(FOR_MEMBERS, 1 / 50, notable=True)]
    assert values(FOR_MEMBERS, "RA9CZZ", srr=["RA3AZZ"]) == []


def test_a_possible_member_is_only_for_users_who_know_of_it():
    assert values(FOR_MEMBERS, "RA9CZZ") == [SpotValue(FOR_MEMBERS, 0, notable=False, needs_own_answer=True)]


def test_a_listed_station_is_notable_when_only_the_applicant_is_in_doubt():
    rules = event(points="{station: club, applicant: russia, value: 10}")
    assert values(rules, "RA3AZZ") == [SpotValue(rules, HIGH_SHARE, notable=True)]


def test_a_count_of_places_names_the_credit():
    rules = counting("{a: {countries: 5, per: band}}")
    merit = Unit.COUNTRIES.traits.merit
    assert values(rules, "JA1ZZZ") == [SpotValue(rules, merit, notable=True, credits=(f"{JAPAN}|20m",))]
    assert values(rules, "JA1ZZZ/MM") == []


def test_the_whole_award_is_the_target_or_else_100():
    assert whole_award(score(event(), [])) == 50
    assert whole_award(score(event(awards="{members: {applicant: club, points: 50}}"), [])) == 100
