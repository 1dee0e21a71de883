"""Groups by the subdivision in a log's STATE, and by the call as it is signed."""

import pytest

from bot.radio.fact import Fact
from bot.radio.qso import NOWHERE
from bot.radio.subdivisions import find_subdivisions
from bot.rules.problems import FileProblemsError
from bot.scoring.core.event_index import EventIndex
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.survey import station_batches, tally_events
from bot.scoring.core.tally import POINTS, POSSIBLE
from bot.scoring.results.doubts import doubts_about
from bot.scoring.results.examples import run_examples
from tests.support.samples import event, knowing, qsos, record, score

MOGILEV = "{subdivisions: [{country: Belarus, codes: [MA]}], signs: ['EW7*']}"


def paying(group, **keys):
    return event(stations=f"{{local: {group}}}", points="[{station: local, value: 5}]", **keys)


def worth(group, call, words=None, **fields):
    result = score(paying(group), qsos(record(call, "2027-01-11", **fields)), knowing(words=words))
    return result.points, result.possible_points


@pytest.mark.parametrize(
    ("pattern", "call", "fits"),
    [
        ("UN7T*", "UN7TCC", True),
        ("UN7T*", "DL/UN7TCC", False),
        ("UN7T*", "UN7TCC/DL", False),
        ("UN7T*", "UN7TCC/MM", False),
        ("UN#T*", "UN7TCC/6", False),
        ("DL*", "DL/UN7TCC", True),
        ("EW7*", "EW7BB/P", True),
        ("EW7*", "EW7BB/1", False),
        ("EW1*", "EW7BB/1", True),
        ("EW7*", "EW7/DL1ZZZ", True),
        ("RA4P*", "RA3AZZ/4P", True),
    ],
)
def test_signs_go_by_the_call_as_signed(pattern, call, fits):
    assert worth(f"{{signs: ['{pattern}']}}", call) == ((5, 5) if fits else (0, 0))


def test_patterns_still_go_by_the_base_call():
    assert worth("{patterns: ['UN7T*']}", "DL/UN7TCC") == (5, 5)


@pytest.mark.parametrize(
    ("call", "state", "expected"),
    [
        ("EW1ZZ", "MA", (5, 5)),
        ("EW7ZZ", "MI", (0, 0)),
        ("EW7ZZ", "", (5, 5)),
        ("EW7ZZ", "XX", (5, 5)),
        ("EV100ZZ", "", (0, 5)),
        ("EW7ZZ/1", "", (0, 5)),
        ("W1ZZZ", "MA", (0, 0)),
        ("DL/EW7ZZ", "MA", (0, 0)),
    ],
)
def test_a_valid_state_decides_and_signs_fill_in(call, state, expected):
    assert worth(MOGILEV, call, state=state) == expected


@pytest.mark.parametrize(
    ("country", "code", "call", "state"),
    [("USA", "Texas", "W5ZZZ", "TX"), ("USA", "AK", "KL7ZZ", ""), ("Japan", "01", "JA8ZZZ", "1")],
)
def test_any_country_with_a_list_can_be_named(country, code, call, state):
    assert worth(f"{{subdivisions: {{country: {country}, codes: {code}}}}}", call, state=state) == (5, 5)


def test_the_user_is_asked_and_their_answer_outranks_the_call():
    log = qsos(record("EV100ZZ", "2027-01-11"))
    [doubt] = doubts_about(Scorer(paying(MOGILEV), knowing()), log)
    assert (doubt.facts, doubt.gain) == (("s:27-MA",), 5)
    assert worth(MOGILEV, "EV100ZZ", {"EV100ZZ": {Fact("s:27-MA"): True}}) == (5, 5)
    assert worth(MOGILEV, "EW7ZZ", {"EW7ZZ": {Fact("s:27-MA"): False}}) == (0, 0)


def test_a_station_cannot_be_in_two_subdivisions_at_once():
    rules = event(
        stations="{a: {subdivisions: {country: EW, codes: MA}}, b: {subdivisions: {country: EW, codes: BR}}}",
        points="[{value: 1}]",
        multipliers="[{station: a, value: 2}, {station: b, value: 3}]",
    )
    assert score(rules, qsos(record("EW1ZZ", "2027-01-11"))).possible_points == 3


@pytest.mark.parametrize("days", [1, 9])
def test_the_shared_pass_and_the_index_miss_none_of_them(days):
    rules = paying("{subdivisions: {country: Belarus, codes: MA}, signs: ['UN7T*', 'OH0*']}")
    states = {"UN7TZZ": "", "DL/UN7TZY": "", "OH0/DL1ZZZ": "", "EW1ZZ": "MA", "EW2ZZ": "MI", "EW3ZZ": ""}
    log = qsos(
        *[record(call, f"2027-01-1{day}", state=states[call]) for call in states for day in range(days)]
    )
    [tally] = tally_events(station_batches(log), knowing(), [rules])
    assert (tally.amount(POINTS), tally.amount(POINTS, POSSIBLE)) == (15, 20)
    index = EventIndex([rules])
    found = [call for call in states if index.concerning(call, NOWHERE, knowing())]
    assert found == ["UN7TZZ", "OH0/DL1ZZZ", "EW1ZZ", "EW2ZZ", "EW3ZZ"]


def test_an_example_may_give_the_state():
    rules = paying(
        "{subdivisions: {country: Argentina, codes: B}}", examples="[{call: LU1DZZ, state: B, points: 5}]"
    )
    assert [outcome.passed for outcome in run_examples(rules)] == [True]


@pytest.mark.parametrize(
    ("listed", "kind"),
    [
        ("{country: Belarus, codes: TX}", "subdivision"),
        ("{country: Kazakhstan, codes: T}", "no-subdivisions"),
        ("{country: Russia, codes: MO}", "russian-subdivisions"),
        ("{country: Atlantis, codes: MO}", "country"),
    ],
)
def test_a_wrong_subdivision_is_refused(listed, kind):
    with pytest.raises(FileProblemsError) as refusal:
        paying(f"{{subdivisions: [{listed}]}}")
    assert [problem.kind for problem in refusal.value.problems] == [kind]


@pytest.mark.parametrize(
    ("name", "ids"),
    [("Mogilev region", ["27-MA"]), ("QUEBEC", ["1-QC"]), ("state of Texas", ["291-TX"]), ("region", [])],
)
def test_a_subdivision_is_found_by_its_name(name, ids):
    assert [found.id for found in find_subdivisions(name)] == ids


def test_an_award_can_count_all_of_a_countrys_subdivisions():
    rules = paying("{countries: Belarus}", awards="{diploma: {subdivisions: all, station: local}}")
    states = {"EW1ZZ": "HM", "EW7ZZ": "MA", "EU7ZZ": "MA", "EW8ZZ": "", "W1ZZZ": "MA"}
    log = qsos(*[record(call, "2027-01-11", state=state) for call, state in states.items()])
    goal = score(rules, log).awards["diploma"].goal
    assert (goal.have, goal.need) == (2, 7)  # six oblasts and the city of Minsk
