"""Is it a new one?"""

import pytest

from bot.radio.units import Unit
from bot.scoring.core.counting import Credit
from bot.scoring.core.scorer import Scorer
from bot.scoring.what_if.novelty import How, is_left_out, may_add, news, probe
from bot.scoring.what_if.question import Details, Question
from tests.scoring.samples import EARLIER, JAPAN, NOW, counting, history_of, new_qso
from tests.support.samples import knowing, qsos, record

COUNTRIES = counting(
    "{mixed: {countries: 100}, bands: {countries: 1000, per: band}, cw: {countries: 100, mode: cw},"
    " slots: {countries: 2000, per: [band, mode]}}",
    standing="true",
    cards="lotw",
)
JAPAN_CREDIT = Credit(Unit.COUNTRIES, JAPAN)
CONFIRMED_GERMANY = record("DL1ZZZ", EARLIER, lotw_qsl_rcvd="Y")


def news_of(rules, question, *records):
    log = qsos(*records)
    scorer = Scorer(rules, knowing())
    history = history_of(log, question.call)
    return news([probe(scorer, question, NOW, history)], {rules: scorer.tally(log)}, question, history)


@pytest.mark.parametrize(
    ("worked", "how"),
    [
        ([], How.NEW),
        ([("40m", "SSB")], How.BAND),
        ([("20m", "SSB")], How.MODE),
        ([("20m", "SSB"), ("40m", "CW")], How.SLOT),
        ([("20m", "CW")], None),
    ],
)
def test_a_country_is_told_in_the_best_way_that_it_is_new(worked, how):
    records = [record("JA2ZZZ", EARLIER, band, mode) for band, mode in worked]
    assert news_of(COUNTRIES, Question("JA1ZZZ", "20m", "CW"), *records).credits.get(JAPAN_CREDIT) == how


def test_a_question_with_no_band_is_not_told_of_a_new_band():
    assert news_of(COUNTRIES, Question("JA1ZZZ"), record("JA2ZZZ", EARLIER, "40m", "SSB")).credits == {}


def test_a_card_is_missed_only_in_a_log_that_records_cards():
    worked = record("JA2ZZZ", EARLIER)
    assert news_of(COUNTRIES, Question("JA1ZZZ"), worked).unconfirmed == []
    told = news_of(COUNTRIES, Question("JA1ZZZ", "40m", "CW"), worked, CONFIRMED_GERMANY)
    assert (told.credits, told.unconfirmed) == ({JAPAN_CREDIT: How.BAND}, [JAPAN_CREDIT])


def test_an_entity_is_one_piece_of_news_in_all_counts_of_countries():
    rules = counting("{a: {countries: 100}, b: {current_countries: 100}}", standing="true")
    assert news_of(rules, Question("JA1ZZZ")).credits == {JAPAN_CREDIT: How.NEW}


def test_an_unknown_state_is_mentioned_only_once_the_count_is_begun():
    rules = counting("{a: {states: 50}}", standing="true")
    texas = record("K5ZZZ", EARLIER, state="TX")
    assert news_of(rules, Question("K1ZZZ")).untold == {}
    assert news_of(rules, Question("K1ZZZ"), texas).untold == {Unit.STATES: rules}
    told = news_of(rules, Question("K1ZZZ", details=Details(state="ME")), texas)
    assert (told.credits, told.untold) == ({Credit(Unit.STATES, "ME"): How.NEW}, {})


def test_an_event_with_dates_is_named_while_its_count_is_short_and_would_rise():
    rules = counting("{a: {countries: 2}}")
    germany = record("DL1ZZZ", EARLIER)
    assert news_of(rules, Question("JA1ZZZ"), germany).events == [rules]
    assert news_of(rules, Question("DL2ZZZ"), germany).events == []
    assert news_of(rules, Question("JA1ZZZ"), germany, record("K1ZZZ", EARLIER)).events == []


def test_a_probe_takes_a_band_and_mode_that_the_event_allows():
    scorer = Scorer(counting("{a: {countries: 5}}", bands="6m", modes="{phone: phone}"), knowing())
    qso = probe(scorer, Question("JA1ZZZ"), NOW, history_of([], "JA1ZZZ")).qso
    assert (qso.band, qso.mode) == ("6m", "SSB")


@pytest.mark.parametrize(
    ("call", "band", "adds", "left_out"),
    [
        ("JA1ZZZ", "20m", True, False),
        ("JA1ZZZ", "60m", False, True),
        ("JA1ZZZ/MM", "20m", False, False),
        ("JA1ZZZ/MM", "60m", False, False),
    ],
)
def test_a_qso_is_left_out_only_if_it_has_a_credit_to_give(call, band, adds, left_out):
    scorer = Scorer(counting("{a: {countries: 5}}", exclude="{band: 60m}"), knowing())
    entry = scorer.entry(new_qso(call, band))
    assert (may_add(scorer, entry), is_left_out(scorer, entry)) == (adds, left_out)
