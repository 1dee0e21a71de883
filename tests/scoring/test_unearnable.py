import random
from itertools import product
from pathlib import Path

import pytest

from bot.rules.loading import event_paths, load_event, shipped_folder
from bot.scoring.results.unearnable import unearnable_awards
from bot.wording.names import Names
from bot.wording.texts import LANGUAGES, Texts
from bot.wording.unearnable import unearnable_line
from tests.support.samples import event, qsos, record, score

STATIONS = (
    "{club: {calls: [RA3AZZ, RA3BZZ]}, one: {calls: RA3AZZ}, japan: {countries: JA}, usa: {countries: 291},"
    " europe: {continents: EU}, two: {regions: [TA, MO]}, rest: {except: club}}"
)
CLUB = "{station: club, value: 10}"


def with_award(award, **keys):
    return event(awards=f"{{diploma: {award}}}", **{"stations": STATIONS, "points": CLUB, **keys})


@pytest.mark.parametrize(
    ("award", "keys", "cause", "most"),
    [
        ("{states: 47, station: japan}", {}, "too-few", 0),
        ("{states: 51}", {}, "too-few", 50),
        ("{zones: 2, station: japan}", {}, "too-few", 1),
        ("{countries: 3, station: [japan, usa]}", {}, "too-few", 2),
        ("{continents: 2, station: europe}", {}, "too-few", 1),
        ("{regions: 5, station: two, per: band}", {"bands": "[40m, 20m]"}, "too-few", 4),
        ("{stations: 3, station: club}", {}, "too-few", 2),
        ("{days: 12}", {}, "too-few", 11),
        ("{modes: 4}", {}, "too-few", 3),
        ("{points: 21}", {"repeats": "never"}, "too-few", 20),
        ("{points: 221}", {"repeats": "day"}, "too-few", 220),
        ("{points: 181}", {"bands": "[40m, 20m]", "multipliers": "{band: 40m, value: 2}"}, "too-few", 180),
        ("{points: 5, station: rest}", {}, "no-points", 0),
        ("{points: 5, mode: cw}", {"points": "{mode: digi, value: 1}"}, "no-points", 0),
        ("{qsos: 1, band: 2m}", {"bands": "hf"}, "band", 0),
        ("{qsos: 1, each_band: [20m, 2m]}", {"bands": "hf"}, "band", 0),
        ("{qsos: 1, mode: ft8}", {"modes": "{cw: cw}"}, "mode", 0),
        ("{qsos: 1, during: 2027-01-10}", {"exclude": "{during: 2027-01-10}"}, "time", 0),
        ("{qsos: 1, via: repeater}", {"exclude": "{via: repeater}"}, "way", 0),
        ("{qsos: 1, station: japan}", {"exclude": "{station: japan}"}, "station", 0),
        ("{points: 10, also: {stations: 2, station: one}}", {}, "too-few", 1),
        ("{either: [{modes: 4}, {zones: 41}]}", {}, "too-few", 3),
    ],
)
def test_an_impossible_award_is_reported_with_its_cause(award, keys, cause, most):
    made = with_award(award, **keys)
    [warning] = unearnable_awards(made)
    assert (warning.cause, warning.most) == (cause, most)
    for lang, word in zip(LANGUAGES, ("Nobody can earn", "никто не сможет"), strict=True):
        assert word in unearnable_line(Names(Texts(lang), {}), made, warning)


@pytest.mark.parametrize(
    ("award", "keys"),
    [
        ("{states: 50, station: usa}", {}),
        ("{countries: 5, station: club}", {}),  # they may travel
        ("{points: 20}", {"repeats": "never"}),
        ("{points: 30}", {"repeats": "call"}),
        ("{points: 30, thresholds: {applicant: japan, need: 20}}", {"repeats": "never"}),
        ("{either: [{modes: 4}, {modes: 3}]}", {}),
        ("{qsos: 1, band: 2m}", {"exclude": "{band: 2m, mode: cw}"}),
    ],
)
def test_a_possible_award_is_not_reported(award, keys):
    assert unearnable_awards(with_award(award, **keys)) == []


def test_no_shipped_event_or_example_is_reported():
    for path in [*event_paths(shipped_folder()), *Path("docs/examples").glob("*.yaml")]:
        assert unearnable_awards(load_event(path.read_bytes())) == [], path


@pytest.mark.parametrize("seed", range(40))
def test_what_a_log_has_reached_is_never_called_impossible(seed):
    rng = random.Random(seed)
    terms = [
        "station: club",
        "station: rest",
        "band: 40m",
        "mode: cw",
        "not: {mode: ft8}",
        "during: 2027-01-11",
    ]
    keys = {
        "period": "{from: 2027-01-10, to: 2027-01-11}",
        "bands": "[40m, 20m]",
        "repeats": rng.choice(["never", "band", "[band, mode]", "[mode, day]"]),
        "points": f"[{CLUB}, {{station: one, {rng.choice(terms[2:])}, value: 15}}]",
        "multipliers": f"{{{rng.choice(terms)}, value: {rng.choice([0.5, 2])}}}",
        "bonuses": f"{{{rng.choice(terms)}, value: 3, once: {rng.choice(['true', 'false'])}}}",
    }
    unit = rng.choice(["points", "points", "qsos", "stations", "bands", "modes", "days", "zones"])
    condition = rng.choice(terms)
    calls = ["RA3AZZ", "RA3BZZ", "JA1ZZZ"]
    every = product(calls, ["2027-01-10", "2027-01-11"], ["40m", "20m"], ["CW", "SSB", "FT8"])
    log = qsos(*(record(*fields) for fields in every))
    have = score(with_award(f"{{{unit}: 1, {condition}}}", **keys), log).awards["diploma"].goal.have
    if have:
        assert unearnable_awards(with_award(f"{{{unit}: {float(have):g}, {condition}}}", **keys)) == []
