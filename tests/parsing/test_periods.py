"""The dates of an award."""

from datetime import date

import pytest

from bot.parsing.periods import NotAPeriodError, period_at, period_in
from bot.rules.draft.terms import Days

TODAY = date(2026, 12, 18)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1–10 мая", "2027-05-01 2027-05-10"),
        ("с 20 по 31 декабря", "2026-12-20 2026-12-31"),
        ("с 25 декабря по 10 января", "2026-12-25 2027-01-10"),
        ("25.12 - 10.01.2027", "2026-12-25 2027-01-10"),
        ("20.12-31.12", "2026-12-20 2026-12-31"),
        ("1-10.05.2027", "2027-05-01 2027-05-10"),
        ("01.05.2027-10.05.2027", "2027-05-01 2027-05-10"),
        ("May 1-10, 2027", "2027-05-01 2027-05-10"),
        ("Nov 1 to Nov 30", "2026-11-01 2026-11-30"),
        ("2027-05-01 12:00 - 2027-05-02 11:59", "2027-05-01 12:00 2027-05-02 11:59"),
        ("12/05/2026 - 12/31/2026", "2026-12-05 2026-12-31"),
        ("from 2027-05-01", "2027-05-01"),
        ("9 мая", "2027-05-09 2027-05-09"),
        ("до 31 января", "2027-01-31"),
        ("С 00.00 мск 21 до 24.00 мск 23 февраля 2014 г.", "2014-02-21 2014-02-23"),
        ("с 1 мая 2027 по 2 мая 2027 12.00 МСК", "2027-05-01 2027-05-02 12:00"),
        ("1-10 мая 2027 UTC", "2027-05-01 2027-05-10"),
        ("с 2010 года", "2010-01-01"),
        ("с 2010 по 2012", "2010-01-01 2012-12-31"),
        ("с мая 2027", "2027-05-01"),
        ("весь январь", "2027-01-01 2027-01-31"),
        ("2027", "2027-01-01 2027-12-31"),
        ("Jan 9 6pm to Jan 10 6pm", "2027-01-09 18:00 2027-01-10 18:00"),
        ("с сегодня до нового года", "2026-12-18 2026-12-31"),
        ("Jan 9 18:00 EST to Jan 10 18:00 EST", "in-dates"),
        ("9-10 и 16-17 января", "in-dates"),
        ("from March 1 for two weeks", "in-dates"),
        ("40", "dates"),
        ("05/06/2027", "ambiguous-date"),
        ("10.05.2027 - 01.05.2027", "backwards"),
    ],
)
def test_an_awards_dates(text, expected):
    try:
        days = period_in(text, TODAY)
        assert f"{days.start} {days.end}".strip() == expected
    except NotAPeriodError as error:
        assert error.kind == expected


@pytest.mark.parametrize(
    ("dates", "rest", "days"),
    [
        ("с 3 по 9 мая 2027 года", " 100 очков", Days(start="2027-05-03", end="2027-05-09")),
        ("с 3 мая 2027 (06:00 мск)", " и далее", Days(start="2027-05-03 06:00", timezone="Europe/Moscow")),
        ("from may 3rd to 9th, 2027", ", the club", Days(start="2027-05-03", end="2027-05-09")),
        ("до 31.05.2027г.", " на адрес", Days(end="2027-05-31")),
    ],
)
def test_dates_end_where_the_sentence_goes_on(dates, rest, days):
    assert period_at(dates + rest, 0, TODAY) == (days, len(dates))


@pytest.mark.parametrize("text", ["10 очков", "1.8 мгц", "30 - 10 метров", "2023 points"])
def test_other_figures_are_no_dates(text):
    assert period_at(text, 0, TODAY) is None
