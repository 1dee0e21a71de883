"""Standing awards in the chat."""

import io

import openpyxl
import pytest
from PIL import Image

from bot.logs.reader import read_log
from tests.support.samples import CALLS_BY_ZONE, adif, at, event_text, record

LOTW = {"lotw_qsl_rcvd": "Y"}
LOG = [
    record("JA1ZZZ", "2024-01-02", **LOTW),
    record("JA1ZZZ", "2024-01-03", "40m", **LOTW),
    record("F5ZZZ", "2024-01-04"),
    record("W1ZZZ", "2024-01-05", **LOTW),
]
SIX_CONTINENTS = [*LOG, *(record(c, "2024-01-06", **LOTW) for c in ("ZS6ZZZ", "G4ZZZ", "VK2ZZZ", "PY2ZZZ"))]
FOLLOW = "1"
HIDE = "0"


async def switch(me, title, choice):
    """Presses the button that makes this choice on the award's screen, and returns its page of /awards."""
    await page_with(me, title)
    await me.press(title)
    await me.press("Follow" if choice == FOLLOW else "Hide")
    return await page_with(me, title)


async def page_with(me, title):
    page = await me.say("/awards")
    if title not in page.labels:
        page = await me.press("More")
    return page


async def test_an_upload_shows_two_awards_or_the_followed_ones_with_what_it_added(me):
    assert (await me.send(adif(*LOG))).text.count("🎖") == 2
    assert "⭐ DXCC" in (await switch(me, "DXCC", FOLLOW)).text
    answer = await me.send(adif(*LOG, record("VK2ZZZ", "2024-01-07")))
    assert "🎖 DXCC: 2 of 100 countries confirmed (4 worked, +1 just now)" in answer.text


async def test_a_hidden_award_is_not_mentioned_or_announced(world, me):
    await switch(me, "WAC", HIDE)
    await world.restart()
    assert "WAC" not in (await me.send(adif(*SIX_CONTINENTS))).text
    assert '"wac"' in (await me.say("/export all")).file(".json").decode()


async def test_an_award_is_announced_once_and_only_on_cards(me):
    assert "🏆" not in (await me.send(adif(*SIX_CONTINENTS).replace("RCVD:1>Y", "RCVD:1>R"))).text
    assert "🏆 WAC · Mixed: you have met all the terms!" in (await me.send(adif(*SIX_CONTINENTS))).text
    assert "🏆" not in (await me.send(adif(*SIX_CONTINENTS))).text


async def test_a_higher_step_is_announced(world, me):
    (world.events / "test.yaml").write_text(
        event_text(period="", points="", awards="{d: {zones: [2, every 2]}}")
    )
    await world.look_at_folder()
    assert "Test Days · d: you have met" in (await me.send(adif(*LOG))).text
    assert "Test Days · d (6): you have met" in (await me.send(adif(*SIX_CONTINENTS))).text


@pytest.mark.parametrize(
    ("question", "line"),
    [
        ("VK2ZZZ", "🆕 New: country, continent, zone 30, prefix VK2\n"),
        ("JA2ZZZ 20 cw", "🆕 New: prefix JA2\n"),
        ("JA1ZZY 15 cw", "🆕 New on 15m: country, zone 25\n"),
        ("JA1ZZY 20 ssb", "🆕 New in SSB: country\n"),
        ("F5ZZY", "📭 Worked, not confirmed: country, zone 14\n"),
        ("JA1ZZZ", "awards.\n\nIn your log: 2 QSOs, the last on 40m CW, 3 Jan 2024 ✓"),
        ("VK2ZZZ 60 ft8", " · Not for DXCC"),
        ("JA2ZZZ via satellite", "🆕 New: country, prefix JA2\n"),
        ("RA9CZZ", "🆕 New: Asiatic Russia, "),
        ("EA1ZZ 20 ft8", "Spain · 20m FT8\n\n🆕 New: country"),
        ("K3Y/4", "Counts for K3Y 2027 (from 2 Jan)"),
    ],
)
async def test_what_is_new(me, question, line):
    await me.send(adif(*LOG))
    assert line in (await me.say(question)).text + "\n"


async def test_nothing_is_new_just_because_there_is_no_log(me):
    assert "New" not in (await me.say("VK2ZZZ")).text


async def test_what_is_missing_and_which_cards_would_count(me):
    await me.send(adif(*LOG))
    text = (await me.say("/progress wac")).text
    assert "Missing: Africa, Oceania, South America\n\nWorked, not confirmed: Europe" in text
    await me.say("/progress dxcc")
    assert "Afghanistan" in (await me.press("Missing: 337")).text
    text = (await me.say("/next dxcc")).text
    assert "• Germany: DL" in text
    assert "would count:\n• France — F5ZZZ 20m CW, 4 Jan 2024" in text


async def test_the_claim_list_has_one_confirmed_qso_for_each_credit(me):
    await me.send(adif(*LOG))
    answer = await me.say("/export dxcc")
    assert [(qso.call, qso.band) for qso in read_log(answer.file(".adi"))[0]] == [
        ("JA1ZZZ", "20m"),
        ("W1ZZZ", "20m"),
    ]
    rows = list(openpyxl.load_workbook(io.BytesIO(answer.file(".xlsx"))).active.values)
    assert [row[-1] for row in rows[4:6]] == ["Japan; LoTW", "United States; LoTW"]


@pytest.mark.parametrize("lang", ["en", "ru"])
async def test_every_award_answers_every_command(world, lang):
    me = world.person(lang=lang)
    await me.send(
        adif(
            *LOG,
            record("RA4CZZ", cnty="SA-01"),
            record("EA1ZZ"),
            record("F5ZZY", band="6m", gridsquare="JN18"),
        )
    )
    awards = world.app.library.catalogue.year_round(world.now)
    assert len(awards) == 17
    for event in awards:
        for command in ("rules", "progress", "next", "export", "top"):
            world.now += 60
            assert event.title(lang) in (await me.say(f"/{command} {event.id}")).text
    for name in ("dxcc", "srr-russia", "vucc", "k3y", "marathon"):
        assert Image.open(io.BytesIO((await me.say(f"/card {name}")).file(".png"))).width == 1080


async def test_rules_and_advice_for_odd_shapes(world, me):
    text = event_text(
        stations='{k2: {patterns: ["K2[A-B]"]}, ue: {patterns: "UE##ZZ"}, ru: {countries: Russia}, '
        "dx: {except: ru}, home: {except: dx}}",
        points="[{station: k2, value: 1}, {station: [ue, home], band: 2m, value: 1}]",
        repeats="never",
        awards="{d: {station: k2, stations: 2}, e: {either: [{qsos: 9}, {points: 5, also: {zones: 2}}]}}",
    )
    (world.events / "test.yaml").write_text(text)
    world.now = at("2027-01-12")
    await world.look_at_folder()
    await me.send(adif(record("K2A", "2027-01-11")))
    assert "• K2B — 1 QSO" in (await me.say("/next test")).text
    rules = (await me.say("/rules test")).text
    assert "• UE##ZZ (# is any digit), Russia · 2m: 1" in rules
    assert "9 QSOs or [5 points and 2 CQ zones]" in rules


async def test_advice_offers_neither_160m_across_an_ocean_nor_30m_phone(me):
    await me.send(
        adif(*(record("W1ZZZ", band=band, mode="SSB") for band in ("160m", "30m", "20m")), own="W6ZZZ")
    )
    text = (await me.say("/next smolensk")).text
    assert "160m" not in text
    assert "30m PHONE" not in text
    assert "30m CW/PHONE" not in text


async def test_a_typed_district_state_or_square_is_weighed_and_logged(me):
    await me.send(adif(*LOG))
    assert "RDA MA-01" in (await me.say("RA3AZZ 20 cw MA-01")).text
    await me.press("Details")
    await me.press("Log this QSO")
    assert "not confirmed: MA-01" in (await me.say("/progress rda")).text
    assert "RDA MA-01" in (await me.say("RA3AZY 20 cw MA-01")).text.partition("not confirmed")[2]
    assert "· Alabama · 20m CW\n\n🆕 New: state" in (await me.say("W1ZZY 20 cw AL")).text
    assert "square FN42" in (await me.say("W1ZZY FN42 6m ft8")).text


async def test_a_satellite_qso_is_weighed_and_logged_as_one(me):
    await me.send(adif(*LOG))
    text = (await me.say("JA1ZZY 70cm fm via satellite")).text
    assert "70cm FM via a satellite\n\n🆕 New: country" in text
    await me.press("Log this QSO")
    assert "Satellite: 0 of 100 countries confirmed (1 worked)" in (await me.say("/progress dxcc")).text
    assert "In your log: 1 QSO, on 70cm FM via a satellite" in (await me.say("JA1ZZY")).text


async def test_nothing_new_is_not_claimed_of_a_station_whose_state_is_unknown(me):
    await me.send(adif(record("W1ZZZ", state="MA", **LOTW)))
    assert "❔ WAS: its state may be new" in (await me.say("W1ZZY 20 cw")).text
    assert "Nothing new" in (await me.say("W1ZZY 20 cw MA")).text


async def test_a_district_alone_says_whether_it_is_needed(me):
    await me.send(adif(record("RA4PZZ", cnty="TA-01", **LOTW), record("RA4PZY", cnty="TA-02")))
    assert "is confirmed for RDA" in (await me.say("TA-01")).text
    assert "is worked, but not yet confirmed for RDA" in (await me.say("rda ta-02?")).text
    assert "is not worked yet. You need it for RDA" in (await me.say("TA-03")).text


async def test_an_unconfirmed_credit_is_named_though_only_other_awards_have_cards(me):
    await me.send(adif(*LOG, record("RA4PZZ", cnty="TA-01")))
    assert "RDA TA-01" in (await me.say("RA4PZZ")).text.partition("not confirmed")[2]


async def test_a_log_with_enough_worked_and_no_cards_is_told_where_cards_come_from(me):
    calls = ("JA1ZZZ", "F5ZZZ", "W1ZZZ", "ZS6ZZZ", "VK2ZZZ", "PY2ZZZ")
    log = adif(*(record(call, "2024-01-06") for call in calls))
    assert "Send your LoTW report" in (await me.send(log)).text
    again = await me.send(log)
    assert "LoTW" not in again.text
    assert "Undo" not in again.labels


async def test_the_awards_that_suit_the_log_lead_the_choice(me):
    await me.send(adif(*SIX_CONTINENTS))
    assert (await me.press("What next")).labels[0] == "🎖 WAZ"


async def test_zones_are_listed_by_number(me):
    await me.send(adif(*(record(call, f"2024-01-{zone:02}") for zone, call in CALLS_BY_ZONE.items())))
    assert "not confirmed: 1, 2, 3, 4," in (await me.say("/progress waz")).text
