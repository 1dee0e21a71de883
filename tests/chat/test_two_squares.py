"""A station on a line between squares gives both, through storage as well."""

import pytest

from tests.support.samples import adif, record


@pytest.mark.parametrize("second_time", ["12:00", "12:01"])
async def test_two_records_that_differ_in_the_square_give_both(me, second_time):
    first = record("W5ZZZ", "2024-01-07 12:00", band="6m", gridsquare="EM12")
    second = record("W5ZZZ", f"2024-01-07 {second_time}", band="6m", gridsquare="EM13")
    await me.send(adif(first, second))
    assert "2 worked" in (await me.say("/progress vucc")).text
