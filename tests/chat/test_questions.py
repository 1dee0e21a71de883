"""Callsign questions, settings and the bot's own questions, over HTTP."""

from tests.support.samples import adif, record

WORKED = adif(
    record("RY3LAD"), record("RY3LAD", mode="FT8"), record("RY3LAD", band="80m"), record("RA9CZZ")
)  # 320


async def test_a_new_slot_and_the_button_that_logs_it(me):
    await me.send(WORKED)
    assert "+100 → 420 of 430, 10 to go" in (await me.say("RY3LAD 40 cw")).text
    answer = await me.press("Details")
    assert answer.text.startswith("RY3LAD · Smolensk Oblast, European Russia")
    for line in (
        "+100 on 40m CW, a new slot",
        "Already counted: 20m CW, 20m DIGI, 80m CW",
        "+200 on 160m · +100 on any other band or mode",
        "320 → 420 of 430, then 10 to go",
    ):
        assert line in answer.text
    assert "Peter the Great 350: was worth 20" in answer.text
    assert "420 / 430" in (await me.press("Log this QSO")).text
    assert "Already logged" in (await me.press("Log this QSO", answer)).text
    assert "0, a repeat of your QSO of 18 Dec 2026" in (await me.say("ry3lad 7025 cw")).text


async def test_logging_asks_for_what_is_missing_and_can_earn_the_award(me):
    await me.send(WORKED)
    await me.say("RY3LAD")
    for label in ("Log this QSO", "160m"):
        await me.press(label)
    assert "The deciding QSO: RY3LAD 160m SSB" in (await me.press("SSB")).text


async def test_a_date_asks_about_that_day(me):
    assert "Tatar ASSR 100: +20 → 20" in (await me.say("R100RT 70cm fm 2020-06-15")).text
    assert "check the QSO's date" in (await me.say("R100RT 20 cw 2020-03-01")).text
    assert "Log this QSO" not in (await me.say("RY3LAD 2027-01-01")).labels


async def test_a_qso_dated_before_a_logged_one_is_still_a_repeat(me):
    await me.send(WORKED)
    assert "0, a repeat of your QSO of 1 Jun 2026" in (await me.say("RY3LAD 20 cw 2026-04-01")).text


async def test_a_station_that_gives_nothing(me):
    assert "No points for any award" in (await me.say("DL1ZZZ")).text
    assert "0, this band is not in the rules" in (await me.say("RY3LAD 2m fm")).text


async def test_an_activator_learns_what_they_give_and_their_quota(me):
    await me.send(adif(record("DL1ZZZ"), record("DL2ZZZ"), own="R3LT"))
    answer = await me.say("R3LT")
    assert "you give 50 on 80–10m · 100 on 160m" in answer.text
    assert "2 of 100 QSOs · 98 to go" in answer.text
    assert "2 → 3 of 100" in (await me.say("DL3ZZZ 20 cw")).text
    await me.send(adif(record("RA4PZY", "2020-06-15"), own="RA4PZZ"))
    await me.say("/call RA4PZZ")
    assert "you gave 2 on 30–10m · 10 on 160m, 2m, 70cm · 4 on 80m, 40m" in (await me.say("RA4PZZ")).text


async def test_settings_correct_the_applicants_place_and_clubs(me):
    await me.send(adif(record("R350SP", "2022-06-10"), record("RA9CZZ", "2024-04-18"), own="RA6LZZ"))
    await me.say("/settings")
    await me.press("Continent")
    assert "Continent: Africa (your word)" in (await me.press("Africa")).text
    assert "Up to 500" in (await me.say("/progress ward-2024")).text
    assert "City: Taganrog (your word)" in (await me.say("/settings city Таганрог")).text
    assert "diploma for locals: 1 of 200 QSOs" in (await me.say("/progress peter")).text
    await me.say("/settings city Батайск")
    assert "locals" not in (await me.say("/progress peter")).text
    assert "Republic of Tatarstan (your word)" in (await me.say("/settings region татарстан")).text
    assert "MA (Moscow), MO (Moscow Oblast)" in (await me.say("/settings region моск")).text
    assert "a KDR member (your word)" in (await me.say("/settings club kdr yes")).text
    assert "of 300 QSOs" in (await me.say("/progress pushkin")).text
    assert "MSK" in (await me.say("/settings zone МСК")).text
    assert "Ends: 28 Feb 2027 23:59 UTC (1 Mar 02:59 MSK)" in (await me.say("/rules smol")).text
    assert "don't know the time zone" in (await me.say("/settings zone ../x")).text


async def test_the_bot_asks_the_most_valuable_question_first_and_remembers(world, me):
    day = "2022-06-10"
    await me.send(adif(record("RA6WZZ", day), record("RA6LZZ", day), record("RA6LZZ", day, "40m")))
    question = await me.press("Settle")
    assert "Is RA6LZZ in Azov or Taganrog?\nIt could add 40 points" in question.text
    answer = await me.press("Taganrog")
    assert "40 / 350" in answer.text
    assert "40 points rest on your word" in answer.text
    assert "Is RA6WZZ in Derbent?" in answer.text
    assert "no more questions" in (await me.press("No")).text
    await world.restart()
    await me.say("/progress peter")
    assert "20 — Taganrog (your word)" in (await me.press("QSO by QSO")).text
    assert "RA6LZZ: Taganrog\nRA6WZZ: not Derbent" in (await me.say("/answers")).text
    await me.press("RA6LZZ")
    assert "0 points\n❔ Up to 40" in (await me.say("/progress peter")).text


async def test_membership_questions_and_skipping(me):
    await me.send(
        adif(
            record("RA3AZZ", "2025-01-01"),
            record("RA3AZZ", "2025-01-01", "40m"),
            record("RA9CZZ", "2025-01-01"),
        )
    )
    assert "Is RA3AZZ an honorary KDR member or a KDR member?" in (await me.press("Settle")).text
    assert "Is RA9CZZ" in (await me.press("Don't know")).text
    assert "5 / 100" in (await me.press("a KDR member")).text
    await me.say("RA4PZZ 20 cw")
    await me.press("Settle")
    await me.press("an honorary KDR member")
    assert "Pushkin Museum: +10 → 15" in (await me.press("worth now")).text


async def test_an_undecided_applicant_is_asked_about_themselves(me):
    await me.send(adif(record("R350SP", "2022-06-10"), own="RA6LZZ"))
    assert "Are you in Azov or Taganrog?" in (await me.press("Settle")).text
    await me.press("None of these")
    assert "▫️ diploma: 50 / 350 · 300 short" in (await me.say("/progress peter")).text.splitlines()


async def test_a_follow_up_has_its_own_state_and_the_earlier_band(me):
    await me.say("RY3LAD 40 cw")
    assert "Texas · 40m CW" in (await me.say("and K1ZZZ TX")).text
