"""Figures, time left and congratulations are said in sentences that are right in both languages."""

import re
from collections import Counter
from importlib.resources import files

import pytest

from bot.radio.qso import HOUR, MINUTE
from bot.wording.progress import heading
from bot.wording.texts import LANGUAGES, Texts
from tests.support.samples import shipped


@pytest.mark.parametrize("lang", LANGUAGES)
def test_no_message_is_defined_twice(lang):
    keys = Counter()
    for file in (files("bot.wording") / "locales" / lang).iterdir():
        keys.update(re.findall(r"^([\w-]+) =", file.read_text(encoding="utf-8"), re.M))
    assert [key for key, count in keys.items() if count > 1] == []


@pytest.mark.parametrize(
    ("seconds", "english", "russian"),
    [
        (10, "1 minute", "1 минуту"),
        (110 * MINUTE, "110 minutes", "110 минут"),
        (170 * MINUTE, "3 hours", "3 часа"),
        (44 * HOUR, "44 hours", "44 часа"),
        (71 * HOUR, "71 hours", "71 час"),
        (73 * HOUR, "3 days", "3 дня"),
        (119 * HOUR, "5 days", "5 дней"),
    ],
)
def test_the_time_to_a_start_is_rounded_honestly(seconds, english, russian):
    event = shipped("smolensk-430")
    now = event.period.start - seconds
    assert heading(Texts("en"), event, now).endswith(f"starts in {english}")
    assert heading(Texts("ru"), event, now).endswith(f"начало через {russian}")
