"""Questions about places and narrowed counts, and the reasons why a worked place does not count."""

import pytest

from bot.chat.commands.places import _short_key
from bot.radio.lists import DISTRICTS
from bot.radio.units import PLACE_UNITS
from bot.service.scores import credits
from tests.support.samples import adif, record

LOTW = {"lotw_qsl_rcvd": "Y"}
LOG = [
    record("JA1ZZZ", "2024-01-02", "20m", "CW", **LOTW),
    record("JA1ZZZ", "2024-01-03", "40m", "CW"),
    record("F5ZZZ", "2024-01-04", "20m", "FT8"),
    record("GM3ZZZ", "2024-01-05", "60m"),  # DXCC leaves out 60 m
    record("Z68ZZ", "2017-01-06"),  # Kosovo counts from 2018
    record("W1ZZZ", "2024-01-07"),
    record("RA4PZZ", "2024-01-08", cnty="TA-01", **LOTW),
    record("DL1ZZZ", "2024-01-09", "6m", gridsquare="JO62"),
    record("OK1ZZZ", "2024-01-10", "2m", gridsquare="JO70", prop_mode="SAT"),
]


@pytest.mark.parametrize(
    ("question", "start"),
    [
        ("is japan confirmed?", "✅ Japan is confirmed for DXCC.\nIt is confirmed on 20m (CW)."),
        ("japan on 40m", "📭 Japan on 40m is worked, but not yet confirmed for DXCC.\nThe QSO is JA1ZZZ 40m"),
        ("japan rtty", "🆕 Japan in RTTY is not worked yet."),
        ("do i have bouvet", "🆕 Bouvet is not worked yet. You need it for DXCC."),
        ("scotland", "⚠️ Scotland is worked, but you still need it for DXCC: QSOs on 60m do not count.\n📭"),
        ("france for wae", "📭 France is worked, but not yet confirmed for WAE."),
        ("zone 25", "✅ CQ zone 25 is confirmed for WAZ."),
        ("prefix JA1", "✅ Prefix JA1 is confirmed for WPX."),
        ("JO70", "📭 Square JO70 is worked, but not yet confirmed for VUCC (Satellite)."),
        ("dxcc on 20m ft8", "DXCC on 20m in FT8: you have worked 1 country, with 0 confirmed."),
        ("how many countries do i have", "DXCC: you have worked 5 countries, with 2 confirmed."),
        ("countries in asia", "DXCC, Asia: you have worked 1 country, with 1 confirmed."),
        ("rda tatarstan", "RDA, Republic of Tatarstan: you have worked 1 RDA district, with 1 confirmed."),
        ("grids on 6m", "VUCC on 6m: you have worked 1 square, with 0 confirmed."),
        ("grids on 20m", "VUCC on 20m: this award does not count that band."),
    ],
)
async def test_the_answer_comes_first(me, question, start):
    await me.send(adif(*LOG))
    assert (await me.say(question)).text.startswith(start)


async def test_a_user_with_no_log_is_answered_and_asked_for_one(me):
    text = (await me.say("is japan confirmed?")).text
    assert "Japan is not worked yet" in text
    assert "Send your log" in text


async def test_a_band_alone_narrows_the_last_award_or_place(me):
    await me.send(adif(*LOG))
    await me.say("/progress waz")
    assert "WAZ on 40m: you have worked 1 CQ zone" in (await me.say("а на 40?")).text
    await me.say("is japan confirmed?")
    assert "Japan on 40m is worked" in (await me.say("and on 40?")).text


async def test_a_unit_keeps_the_last_award_only_if_that_counts_it(me):
    await me.send(adif(*LOG))
    await me.say("/progress wae")
    assert (await me.say("how many countries do i have")).text.startswith("WAE")
    assert (await me.say("how many zones do i have")).text.startswith("WAZ")


async def test_a_band_narrows_an_event_with_points(me):
    await me.send(adif(record("R3LT", "2026-06-01", "20m")))
    await me.say("/progress smolensk")
    assert "on 40m: no QSO counts yet" in (await me.say("and on 40?")).text
    assert "points from 1 QSO" in (await me.say("and on 20?")).text


async def test_a_narrowed_list_keeps_its_band_on_the_next_page(me):
    await me.send(adif(*LOG))
    await me.say("dxcc on 40m")
    assert "DXCC on 40m · Missing: 339" in (await me.press("Missing: 339")).text
    assert "France" in (await me.press("More")).text


async def test_the_missing_list_says_why_a_worked_country_does_not_count(me):
    await me.send(adif(*LOG))
    text = (await me.say("/progress dxcc")).text
    assert "Scotland. The reason: QSOs on 60m do not count." in text
    assert "Kosovo. The reason: the QSO was made before that country was on the list." in text
    assert "Czech Republic. The reason: the rules leave out such QSOs (via a satellite)." in text


async def test_a_long_log_gives_its_reasons_behind_the_button(me, monkeypatch):
    monkeypatch.setattr(credits, "_MOST_QSOS_TO_SEARCH", 1)
    await me.send(adif(*LOG))
    assert "60m do not count" not in (await me.say("/progress dxcc")).text
    assert "60m do not count" in (await me.press("Missing: 335")).text


async def test_a_new_one_that_is_in_the_log_is_explained(me):
    await me.send(adif(*LOG))
    assert "does not count for DXCC: QSOs on 60m do not count" in (await me.say("GM3ZZZ")).text
    assert "for WAS: the log does not give the station's state" in (await me.say("W1ZZZ 20 cw MA")).text
    assert "does not count" not in (await me.say("JA1ZZZ 15 cw")).text


@pytest.mark.parametrize("question", ["/progress rda", "how many districts do i have"])
async def test_missing_districts_are_summed_up_by_region(me, question):
    current = [code for code, district in DISTRICTS.items() if not district.deleted]
    in_tatarstan = [code for code in current if code.startswith("TA")]
    await me.send(adif(*LOG))
    assert "The most districts are missing in" in (await me.say(question)).text
    regions = await me.press(f"Missing: {len(current) - 1}")
    assert f"Republic of Tatarstan (TA): {len(in_tatarstan) - 1}" in regions.text
    districts = await me.press("Republic of Tatarstan")
    assert districts.text.endswith(", ".join(code for code in in_tatarstan if code != "TA-01"))
    assert "by region" in (await me.press("All regions")).text


def test_units_have_different_keys_in_buttons():
    assert len({_short_key(unit) for unit in PLACE_UNITS}) == len(PLACE_UNITS)


async def test_next_does_not_call_a_worked_country_not_worked(me):
    await me.send(adif(*LOG))
    not_worked, _, uncounted = (await me.say("/next dxcc")).text.partition("Worked, but not counted:")
    assert "Scotland" not in not_worked
    assert "Scotland. The reason: QSOs on 60m do not count." in uncounted


async def test_a_mode_or_a_country_is_not_taken_for_an_award(me):
    await me.send(adif(*LOG))
    assert "Japan in SSB is not worked yet" in (await me.say("japan ssb")).text
    assert "European Russia is confirmed for DXCC" in (await me.say("есть ли у меня россия")).text
