"""Advice is followed with stations that fit its words, and not with the planner's own stand-ins."""

import random

import pytest

from bot.matching.station_log import StationLog
from bot.radio.qso import NOWHERE
from bot.scoring.core.scorer import Scorer
from bot.scoring.results.progress import award_progress
from bot.scoring.what_if.advice import Habits, Planner
from bot.wording.advice import plan_text
from bot.wording.names import Names
from bot.wording.texts import Texts
from tests.scoring.samples import NOW
from tests.support.samples import event, invented_call, knowing

GROUPS = {
    "moscow": ("{regions: MA}", ["RA3A"]),
    "germany": ("{countries: DL}", ["DL1"]),
    "first": ("{patterns: 'R1*'}", ["R1A"]),
    "russia": ("{countries: Russia}", ["RA3A", "RA4P", "R1A", "R6A", "RA9C"]),
    "europe": ("{continents: EU}", ["DL1", "F5", "RA3A", "RA4P", "R1A", "R6A"]),
    "short": ("{patterns: 'R#*', except: first}", ["R6A"]),
    "provinces": ("{regions: [MA, TA], except: moscow}", ["RA4P"]),
    "rest": ("{except: europe}", ["JA1", "W5", "RA9C"]),
}
"""The keys of each group, and how some of its calls begin."""
ANYBODY = ["DL1", "F5", "JA1", "RA3A", "RA9C"]
STATIONS = "{" + ", ".join(f"{name}: {keys}" for name, (keys, _) in GROUPS.items()) + "}"


def planned(made):
    scorer = Scorer(made, knowing("K0ZZZ"))
    return scorer, Planner(scorer, scorer.tally([]), lambda _: StationLog(), Habits(), NOW).plan("diploma")


def words(made):
    _, plan = planned(made)
    return plan_text(Names(Texts("en"), {}), made, plan, {made.id: made}, NOW)


@pytest.mark.parametrize("seed", range(40))
def test_following_the_advice_gains_what_it_says(seed):
    rng = random.Random(seed)
    names = rng.sample(list(GROUPS), 3)
    points = ", ".join(f"{{station: {name}, value: {rng.randint(1, 9)}}}" for name in names)
    award = rng.choice(["points: 30", "qsos: 3", "stations: 3"]) + rng.choice(["", f", station: {names[0]}"])
    scorer, plan = planned(event(stations=STATIONS, points=f"[{points}]", awards=f"{{diploma: {{{award}}}}}"))
    assert plan.complete
    for number, step in enumerate(plan.steps):
        for prefix in GROUPS[step.prospect.group][1] if step.prospect.group else ANYBODY:
            call = invented_call(number, prefix)
            qso = step.qso._replace(call=call, station=call, there=NOWHERE)
            assert award_progress(scorer, scorer.tally([qso]), "diploma").goal.have >= step.gain, call


@pytest.mark.parametrize(
    ("pattern", "left_out"),
    [
        ("R*", "patterns: 'R1*'"),
        ("R[1-4]*", "patterns: 'R1*'"),
        ("UE##ZZ", "calls: UE11ZZ"),
        ("R350*", "patterns: '*Z'"),
        ("R350*", "regions: TA"),
    ],
)
def test_a_pattern_is_advised_with_its_exception(pattern, left_out):
    stations = (
        f"{{out: {{title: Guests, {left_out}}}, club: {{title: Club, patterns: '{pattern}', except: out}}}}"
    )
    made = event(
        stations=stations,
        points="{station: club, value: 1}",
        awards="{diploma: {stations: 3, station: club}}",
    )
    _, plan = planned(made)
    assert plan.complete
    assert "except Guests" in words(made)


def test_any_station_comes_with_those_that_are_excluded():
    made = event(exclude="{station: club}", awards="{diploma: {qsos: 3}}")
    assert "may give less or nothing: RA3AZZ, RA3BZZ" in words(made)


@pytest.mark.parametrize(
    ("keys", "name"),
    [
        ("subdivisions: {country: 291, codes: TX}", "Texas (United States)"),
        ("signs: 'EW7*'", "signed as EW7…"),
    ],
)
def test_stations_of_a_foreign_subdivision_are_advised(keys, name):
    made = event(stations=f"{{club: {{{keys}}}}}", points="{station: club, value: 10}")
    assert name in words(made)
    assert "5 × +10" in words(made)
