"""Looking for a hunter's QSOs in the stations' logs."""

import pytest

from bot.matching.cross_check import Logged, cross_check
from bot.matching.logs_in_memory import LogsInMemory
from bot.radio.modes import default_group
from tests.support.samples import at, qsos, record

DAY = "2026-12-16"


def logged(clock="12:00", call="DL5ZZZ", band="20m", mode="CW", station="R100ZZ", day=DAY):
    return Logged(station, call, at(f"{day} {clock}"), band, mode)


def findings(records, *own):
    log = qsos(*own or [record("R100ZZ", f"{DAY} 12:00")])
    result = cross_check(["DL5ZZZ"], log, LogsInMemory(records), default_group)
    return [f"{each.finding} {each.differs_in}".strip() for each in result.checked]


@pytest.mark.parametrize(
    ("theirs", "expected"),
    [
        (logged("12:30"), "found"),
        (logged("12:31"), "missing"),
        (logged(band="", mode=""), "found"),
        (logged(band="40m"), "differs band"),
        (logged(mode="SSB"), "differs mode"),
        (logged("15:02"), "differs hours"),
        (logged(day="2026-12-17"), "differs hours"),
        (logged("12:04", call="DL5ZZX"), "miscopied"),
        (logged("12:06", call="DL5ZZX"), "missing"),
        (logged(call="DL5ZZX", band="40m"), "missing"),
        (logged(station="R100ZX"), "miscopied"),
        (logged(call="K1ZZ", day="2026-12-15"), "awaiting"),
        (logged(station="RA3AZZ"), "awaiting"),
    ],
)
def test_one_qso(theirs, expected):
    assert findings([theirs]) == [expected]


def test_a_record_answers_for_the_nearest_qso_alone():
    own = [record("R100ZZ", f"{DAY} 11:50"), record("R100ZZ/P", f"{DAY} 12:01")]
    assert findings([logged()], *own) == ["missing", "found"]


def test_a_record_that_is_found_explains_no_other_qso():
    own = [record("R100ZZ", f"{DAY} 12:00", "40m"), record("R100ZZ", f"{DAY} 12:03")]
    assert findings([logged()], *own) == ["missing", "found"]
