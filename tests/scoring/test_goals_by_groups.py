"""A figure with each of some groups, a count of groups, a word to spell, and the newer conditions."""

import pickle
import random
from collections import Counter
from itertools import permutations

import pytest

from bot.rules.problems import FileProblemsError
from bot.rules.schema import Spelling
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.spelling import stations_used
from bot.scoring.core.survey import station_batches, tally_events
from bot.scoring.results.collection import claims
from bot.scoring.results.progress import main_count
from tests.support.samples import event, knowing, qsos, record, score

STATIONS = (
    "{de: {countries: DL}, jp: {countries: JA}, us: {countries: USA}, special: {calls: [R100ZZ, R200ZO]},"
    " tx: {subdivisions: {country: USA, codes: TX}}}"
)


def with_award(award, **keys):
    return event(stations=STATIONS, points="", awards=f"{{diploma: {{{award}}}}}", **keys)


def log_of(calls):
    return qsos(*[record(call, f"2027-01-11 10:{minute:02}") for minute, call in enumerate(calls.split())])


def goal(award, calls, prize="diploma"):
    return score(with_award(award), log_of(calls)).awards[prize].goal


@pytest.mark.parametrize(
    ("calls", "have", "met"),
    [("DL1ZZ DL2ZZ DL3ZZ JA1ZZ", 1, False), ("DL1ZZ DL2ZZ JA1ZZ JA2ZZ", 2, True), ("W1ZZ", 0, False)],
)
def test_each_of_needs_the_figure_with_every_group(calls, have, met):
    result = goal("qsos: 2, each_of: [de, jp]", calls)
    assert (result.have, result.met) == (have, met)


def test_each_of_follows_tiers_and_thresholds():
    tiers = "qsos: {bronze: 1, gold: 2}, each_of: [de, jp]"
    assert goal(tiers, "DL1ZZ DL2ZZ JA1ZZ", "diploma-bronze").met
    assert not goal(tiers, "DL1ZZ DL2ZZ JA1ZZ", "diploma-gold").met
    assert goal("qsos: 5, each_of: [de, jp], thresholds: {applicant: de, need: 1}", "DL1ZZ JA1ZZ").met


def test_the_implied_goals_are_not_doubled_in_a_worker():
    rules = pickle.loads(pickle.dumps(with_award("qsos: 2, each_of: [de, jp]").rules))
    assert [part.station for part in rules.awards["diploma"].also] == [("de",), ("jp",)]


def test_groups_are_counted_once_each_and_an_undecided_one_is_possible():
    result = goal("groups: 3, of: [de, jp, us, tx]", "DL1ZZ DL2ZZ W5ZZ G4ZZ")
    assert (result.have, result.possible, result.met) == (2, 3, False)
    assert goal("groups: all, of: [de, jp]", "DL1ZZ JA1ZZ").met


@pytest.mark.parametrize(
    ("spell", "calls", "have"),
    [
        ("word: RADIO", "DL1ZR DL1ZA/P DL1ZD DL1ZI DL1ZO", 5),
        ("word: RADIO, letter: first", "DL1RZ DL1ZA", 1),
        ("word: ANNA", "DL1ZA DL1ZA/2 DL1ZN DL2ZN DL3ZN", 3),
        ("word: AD, letter: any", "DL1AD", 1),
        ("word: AD, letter: any", "DL1AD DL1AZ", 2),
        ("word: RADIO, jokers: special", "DL1ZR DL1ZO R100ZZ R200ZO", 4),
        ("word: RADIO, jokers: special, most_jokers: 1", "DL1ZR DL1ZO R100ZZ R200ZO", 3),
        ("word: RADIO, jokers: special, most_jokers: 1", "DL1ZR R100ZZ R200ZO", 3),
    ],
)
def test_a_word_takes_one_letter_from_each_station(spell, calls, have):
    assert goal(f"spell: {{{spell}}}", calls).have == have


def test_a_joker_counts_outside_the_goals_stations_and_is_claimed():
    rules = with_award("station: de, spell: {word: ON, jokers: special}")
    scorer = Scorer(rules, knowing())
    claimed = claims(scorer, [log_of("JA1ZN DL1ZO DL2ZO R100ZZ")], scorer.rulebook.main)
    assert [claim.qso.call for claim in claimed] == ["DL1ZO", "R100ZZ"]


def test_no_order_of_the_stations_spells_more():
    rng = random.Random(1)
    for _ in range(150):
        word = "".join(rng.choices("ABC", k=4))
        credits = rng.choices(["A", "B", "AB", "BC", "AC", "*", "*A", "*BC"], k=4)
        best = 0
        for order in permutations(credits):
            misfits = [credit for letter, credit in zip(word, order, strict=True) if letter not in credit]
            best = max(best, len(word) - len(misfits) + any("*" in credit for credit in misfits))
        assert len(stations_used(Spelling(word=word, most_jokers=1), Counter(credits))) == best


@pytest.mark.parametrize(
    ("award", "kind", "key"),
    [
        ("groups: 2", "missing", "of"),
        ("letters: 2", "missing", "spell"),
        ("groups: 3, of: [de, jp]", "more-than-listed", "groups"),
        ("groups: 1, of: [de, fr]", "group", "of"),
        ("qsos: 1, of: [de]", "not-for-unit", "of"),
        ("qsos: 1, each_of: [de, fr]", "group", "each_of"),
        ("qsos: 1, each_of: [de, jp], station: us", "not-for-unit", "station"),
        ("qsos: [1, every 5], each_of: [de, jp]", "each-of-steps", "qsos"),
        ("each_of: [de, jp]", "no-need", "diploma"),
        ("spell: {word: РАДИО}", "word", "word"),
        ("spell: {word: A, jokers: fr}", "group", "jokers"),
        ("qsos: 1, signing: X", "signing", "signing"),
    ],
)
def test_a_mistake_is_reported_once_at_its_key(award, kind, key):
    with pytest.raises(FileProblemsError) as refusal:
        with_award(award)
    assert [(each.kind, each.key.split(".")[-1]) for each in refusal.value.problems] == [(kind, key)]


def test_signing_and_satellite_tell_qsos_apart_in_the_shared_pass():
    portable = event(stations="", points="", awards="{diploma: {countries: 5, signing: [P, M]}}")
    orbiting = event(stations="", points="", awards="{diploma: {countries: 5, satellite: so-50}}")
    log = log_of("DL1ZZ/P JA1ZZ/1/M M/W1ZZ F5ZZ I1ZZ/MM")
    for call, name in {"OH1ZZ": "SO-50", "SM1ZZ": "SO50", "LA1ZZ": "AO-91", "OZ1ZZ": "SO-50"}.items():
        log += qsos(record(call, "2027-01-12", sat_name=name))
    tallies = tally_events(station_batches(log), knowing(), [portable, orbiting])
    assert [main_count(portable, tallies[0]), main_count(orbiting, tallies[1])] == [2, 3]


def test_a_station_counts_again_in_the_next_year_of_the_events_zone():
    rules = event(period="{from: 2026-01-01}", timezone="MSK", repeats="[band, year]")
    times = ["2026-03-01 12:00", "2026-12-31 20:59", "2026-12-31 21:30", "2027-06-01 12:00"]
    assert score(rules, qsos(*[record("RA3AZZ", time) for time in times[:2]])).points == 10
    assert score(rules, qsos(*[record("RA3AZZ", time) for time in times[:3]])).points == 20
    assert score(rules, qsos(*[record("RA3AZZ", time) for time in times])).points == 20
