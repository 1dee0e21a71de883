"""The translator writes numbers and times, and escapes whatever is put into a message."""

from fractions import Fraction

import pytest
from markupsafe import Markup

from bot.wording.texts import Texts, bold, bullets, first_few, joined
from tests.support.samples import at


@pytest.mark.parametrize(
    ("value", "english", "russian"),
    [
        (0, "0", "0"),
        (100, "100", "100"),
        (9999, "9999", "9999"),
        (10_000, "10,000", "10\u00a0000"),
        (Fraction(25_001, 2), "12,500.5", "12\u00a0500,5"),
        (Fraction(2, 3), "0.666667", "0,666667"),
        (10**12, "1,000,000,000,000", "1\u00a0000\u00a0000\u00a0000\u00a0000"),
        (Fraction(10**12 + 1, 10), "100,000,000,000.1", "100\u00a0000\u00a0000\u00a0000,1"),
        (10**60, "1·10⁶⁰", "1·10⁶⁰"),
        (123_456 * 10**20, "1.235·10²⁵", "1,235·10²⁵"),
        (Fraction(1, 10**6), "0.000001", "0,000001"),
        (Fraction(25, 10**61), "2.5·10⁻⁶⁰", "2,5·10⁻⁶⁰"),
    ],
)
def test_a_number_reads_the_same_alone_and_in_a_message(value, english, russian):
    for lang, text in (("en", english), ("ru", russian)):
        t = Texts(lang)
        assert t.number(value) == text
        assert t("step-number", n=value) == text


def test_a_number_with_a_power_of_ten_takes_the_right_noun():
    assert Texts("en")("unit-points", n=10**60 + 1) == "1·10⁶⁰ points"
    assert Texts("ru")("unit-points", n=10**60 + 1) == "1·10⁶⁰ очков"
    assert Texts("ru")("unit-points", n=Fraction(1, 10**60)) == "1·10⁻⁶⁰ очка"


def test_a_text_of_any_length_can_be_put_into_a_message():
    assert Texts("en")("ground-list", what="<" * 5000) == "&lt;" * 5000


def test_plain_strings_are_escaped_and_markup_is_not():
    assert joined(["a<b", None, "", Markup("<i>c</i>")], " & ") == "a&lt;b &amp; <i>c</i>"
    assert bold("<x>") == "<b>&lt;x&gt;</b>"
    assert bullets(["<x>", bold("y")]) == "• &lt;x&gt;\n• <b>y</b>"
    assert Texts("en")("ground-list", what="<x>") == "&lt;x&gt;"


def test_a_list_ends_with_an_ellipsis_only_if_it_is_cut():
    assert first_few(["A", "B"], 2) == "A, B"
    assert first_few(["A", "B", "C"], 2) == "A, B…"


@pytest.mark.parametrize(
    ("lang", "zone", "text"),
    [
        ("en", "", "31 Dec 2026 22:30 UTC"),
        ("en", "UTC-03:30", "31 Dec 2026 22:30 UTC (19:00 UTC-03:30)"),
        ("en", "Europe/Moscow", "31 Dec 2026 22:30 UTC (1 Jan 01:30 MSK)"),
        ("ru", "", "31 декабря 2026 22:30 UTC (1 января 01:30 МСК)"),
        ("ru", "UTC", "31 декабря 2026 22:30 UTC"),
    ],
)
def test_the_local_time_is_added_where_it_differs(lang, zone, text):
    assert Texts(lang, zone).both_times(at("2026-12-31 22:30")) == text
