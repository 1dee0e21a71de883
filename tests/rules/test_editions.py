"""The years of a yearly event, and what they share."""

import pytest

from bot.scoring.core.rulebook import rulebook_of
from tests.support.samples import at, event

SINCE_1900 = {"yearly": "true", "period": "{from: 1900-01-10, to: 1900-01-20}"}


@pytest.mark.parametrize(
    ("period", "today", "last_year"),
    [
        ("{from: 1900-01-10, to: 1900-01-20}", "2026-01-20", 2026),
        ("{from: 1900-01-10, to: 1900-01-20}", "2026-01-21", 2027),
        ("{from: 1900-12-31, to: 1901-12-30}", "2026-01-01", 2025),
        ("{from: 1900-12-31, to: 1901-12-30}", "2026-12-15", 2026),
        ("{to: 1900-06-01}", "2026-01-01", 2026),
    ],
)
def test_the_years_run_to_the_one_that_is_open_or_announced(period, today, last_year):
    editions = event(yearly="true", period=period).editions(at(today))
    assert [edition.year for edition in editions] == list(range(1900, last_year + 1))


def test_a_users_event_has_only_its_latest_twelve_years():
    editions = event(id="u-0123abcd", **SINCE_1900).editions(at("2026-01-15"))
    assert [edition.year for edition in editions] == list(range(2015, 2027))


def test_the_years_are_made_once_and_share_their_groups():
    yearly = event(**SINCE_1900)
    *_, earlier, later = yearly.editions(at("2026-01-15"))
    assert yearly.editions(at("2026-01-16"))[-1] is later
    assert rulebook_of(earlier).groups is rulebook_of(later).groups
