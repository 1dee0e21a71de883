"""Figures, time left and congratulations are said in sentences that are right in both languages."""

import re
from collections import Counter
from importlib.resources import files

import pytest

from bot.radio.qso import HOUR, MINUTE
from bot.wording.progress import heading
from bot.wording.texts import LANGUAGES, Texts
from tests.support.samples import adif, event_text, record, shipped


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


LOTW = {"lotw_qsl_rcvd": "Y"}
EUROPE = [
    record("F5ZZZ", "2024-01-02", "20m", **LOTW),
    record("F5ZZZ", "2024-01-03", "40m", **LOTW),
    record("DL5ZZZ", "2024-01-04", "20m", **LOTW),
    record("G4ZZZ", "2024-01-05", "20m"),
]


@pytest.mark.parametrize(
    ("lang", "line"),
    [
        ("en", "WAE: 2 of 40 countries confirmed (3 worked), and 3 of 100 points"),
        ("ru", "WAE: подтверждено 2 страны из 40 (сработано 3), очков 3 из 100"),
    ],
)
async def test_an_award_that_needs_cards_is_summed_up_in_a_sentence(world, lang, line):
    me = world.person(lang=lang)
    await me.send(adif(*EUROPE))
    assert line in (await me.say("/progress")).text


@pytest.mark.parametrize(
    ("award", "words"),
    [
        ("dxcc", "подтверждена 1 страна из 100"),
        ("wac", "подтверждён 1 континент из 6"),
        ("wae", "подтверждено 1 очко из 100"),
    ],
)
async def test_the_russian_verb_agrees_with_a_single_credit(world, award, words):
    me = world.person(lang="ru")
    await me.send(adif(EUROPE[0]))
    text = (await me.say(f"/progress {award}")).text
    assert words in text
    assert "(сработано" not in text


async def test_tiers_give_each_figure_once(me):
    await me.send(adif(*EUROPE))
    text = (await me.say("/progress wae")).text
    assert "WAE (III): 2 of 40 countries confirmed (3 worked)" in text
    assert text.count("3 worked") == 1
    assert "Then come II (50 countries, 150 points), I (60 countries, 200 points), TOP" in text


async def test_the_next_tier_comes_before_the_earned_ones(world, me):
    awards = "{d: {countries: {bronze: 2, silver: 5, gold: 9}}}"
    (world.events / "test.yaml").write_text(event_text(period="", points="", awards=awards))
    await world.look_at_folder()
    await me.send(adif(*EUROPE))
    shown = [line.strip() for line in (await me.say("/progress test")).text.splitlines()]
    start = shown.index("▫️ d (silver): 3 of 5 countries · 2 to go")
    assert shown[start + 1 : start + 3] == [
        "✅ You have already earned bronze.",
        "Then comes gold (9 countries).",
    ]


async def test_awards_that_no_qso_counts_for_share_a_line(me):
    await me.send(adif(*EUROPE))
    text = (await me.say("/progress dxcc")).text
    assert "No QSO counts yet for the others: Phone, Digital, Satellite." in text
    assert "worked 0 on 80m, 1 on 40m, 3 on 20m" in text


async def test_the_rules_say_once_how_the_points_of_all_tiers_are_counted(me):
    text = (await me.say("/rules wae")).text
    assert text.count("one for each combination of WAE country and band") == 1
    assert "WAE (II): 50 WAE countries and 150 points\n" in text


async def test_an_award_that_is_not_begun_gives_its_threshold_once(me):
    await me.send(adif(*EUROPE))
    assert "▫️ diploma: 0 / 430" in (await me.say("/progress smolensk")).text.splitlines()
