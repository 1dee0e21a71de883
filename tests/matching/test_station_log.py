"""What logging one more QSO in the chat would make of the QSOs with a station."""

import pytest

from bot.matching.sources import ANY_LOGGER, Copy, State
from bot.matching.station_log import QsoChange, StationLog
from tests.matching.samples import qso

LOGGED = qso("R3LT", "2026-06-01 12:00")
LOG = StationLog.of_file([LOGGED])
NOTHING = QsoChange(removed=[], added=[])


@pytest.mark.parametrize(
    "typed",
    [
        qso("R3LT", "2026-06-01 12:31"),
        qso("R3LT", band="40m"),
        qso("R3LT", mode="SSB"),
        qso("R3LT", "2027-06-01"),
    ],
    ids=["later", "another band", "another mode", "another year"],
)
def test_another_qso_is_added(typed):
    assert LOG.change_by(typed) == QsoChange(removed=[], added=[typed])


def test_a_qso_within_half_an_hour_of_a_logged_one_is_that_one():
    assert LOG.change_by(qso("R3LT", "2026-06-01 12:30")) == NOTHING


def test_a_qso_with_only_a_date_is_any_logged_one_of_that_day():
    assert LOG.change_by(qso("R3LT", "2026-06-01 20:00"), date_only=True) == NOTHING
    next_day = qso("R3LT", "2026-06-02 00:00")
    assert LOG.change_by(next_day, date_only=True).added == [next_day]


def test_a_typed_qso_can_make_a_logged_one_more_exact():
    vague = qso("R3LT", mode="")
    change = StationLog.of_file([vague]).change_by(qso("R3LT", "2026-06-01 12:10"))
    assert change == QsoChange(removed=[vague], added=[LOGGED])


def test_typing_a_deleted_qso_brings_it_back():
    log = StationLog([], [Copy(LOGGED, source=1, state=State.DELETED)], {1: ANY_LOGGER})
    assert log.change_by(LOGGED) == QsoChange(removed=[], added=[LOGGED])


@pytest.mark.parametrize(("clock", "count"), [("12:00", 1), ("12:02", 1), ("12:03", 2)])
def test_typed_qsos_are_one_source_and_so_are_joined_only_within_two_minutes(clock, count):
    log = StationLog().with_typed(LOGGED).with_typed(qso("R3LT", f"2026-06-01 {clock}"))
    assert len(log.qsos) == count
    assert len(log.sources) == 1


def test_the_log_itself_is_left_as_it_was():
    typed = qso("R3LT", band="40m")
    assert LOG.with_typed(typed).qsos == [LOGGED, typed]
    assert LOG.qsos == [LOGGED]
    assert len(LOG.copies) == 1
