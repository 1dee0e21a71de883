"""The interface for programs."""

import doctest
from datetime import datetime

import pytest

from bot import api
from tests.support.bots import ROOT
from tests.support.samples import event_text, qsos, record


def test_the_example_in_the_manual():
    result = doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False, encoding="utf-8")
    assert (result.failed, result.attempted > 5) == (0, True)


def test_events_of_a_folder_and_a_member_list(tmp_path):
    stations = "{club: {roster: ours}, russia: {countries: Russia}}"
    (tmp_path / "mine.yaml").write_text(event_text(stations=stations))
    event, log = api.load_events(tmp_path)["test-days"], qsos(record("RA3AZZ", "2027-01-11"))
    assert ((found := api.score(event, log)).points, found.possible_points) == (1, 10)
    assert api.score(event, log, rosters={"ours": api.read_roster(b"RA3AZZ")}).points == 10
    assert found.missing_rosters == ["ours"]
    assert api.price(event, "ra3azz", 20, "cw", qsos=log).possible_points == 0


@pytest.mark.parametrize(
    ("wrong", "words"),
    [
        ({"call": "hello"}, "callsign"),
        ({"band": "99m"}, "band"),
        ({"mode": "smoke"}, "mode"),
        ({"when": datetime.fromisoformat("2026-06-01")}, "time zone"),
    ],
)
def test_a_wrong_argument_is_named(wrong, words):
    with pytest.raises(ValueError, match=words):
        api.price(api.load_events()["smolensk-430"], **{"call": "R3LT", "band": "40m", "mode": "CW"} | wrong)
