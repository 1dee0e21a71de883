"""Messages as hams write them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.parsing.own_calls import own_call_in
from bot.parsing.questions import QuestionParser
from bot.radio.callsigns import parse_call
from bot.radio.qso import moment
from tests.support.bots import TODAY
from tests.support.samples import FIXTURES, adif, record

PARSER = QuestionParser(TODAY, ("DL5ZZZ",))
TABLE = [
    line.replace("\\n", "\n").split(" => ")
    for line in (FIXTURES / "messages.txt").read_text(encoding="utf-8").splitlines()
    if line and not line.startswith("#")
]
WORKED = adif(record("RY3LAD", band="40m"), record("RA3DA"))  # 120 in Smolensk


def meaning(text):
    if own := own_call_in(text):
        return f"/call {own.call}"
    found = []
    for question, *_ in PARSER.questions(text):
        time = question.time and f"{moment(question.time):%F{'' if question.date_only else ' %H:%M'}}"
        found.append(
            " ".join(filter(None, (question.call, question.band, question.mode, time, *question.details)))
        )
    return "; ".join(found) or "nothing"


@pytest.mark.parametrize(("text", "expected"), TABLE)
def test_the_table(text, expected):
    assert meaning(text) == expected


@given(st.lists(st.sampled_from([word for text, _ in TABLE for word in text.split()]) | st.text(max_size=6)))
def test_any_words_give_only_callsigns(words):
    assert all(parse_call(asked.question.call).valid for asked in PARSER.questions(" ".join(words)))


@pytest.mark.parametrize("lang", ["en", "ru"])
async def test_a_usual_answer_is_short_and_says_what_was_understood(world, lang):
    me = world.person(lang=lang)
    await me.send(WORKED)
    for text in ("сколько очков за R3LT на сороковке телеграфом?", "RY3LAD", "RY3LAD 7012", "р3лт", "RA4PZZ"):
        answer = await me.say(text)
        assert (len(answer.text.splitlines()) <= 12, "🏁" in answer.text) == (True, False)
    first = {"en": "R3LT · Smolensk Oblast · 40m CW\n", "ru": "R3LT · Смоленская область · 40 м CW\n"}
    assert (await me.say("R3LT 40 метров телеграф")).text.startswith(first[lang])


async def test_an_ended_event_shows_for_its_own_calls_or_behind_a_button(me):
    assert "Peter the Great 350: was worth 50" in (await me.say("R350SP")).text
    assert "Peter" not in (await me.say("RY3LAD")).text
    assert "Peter the Great 350: was worth 20" in (await me.press("Details")).text


async def test_a_frequency_gives_the_mode_and_a_follow_up_keeps_the_call(me):
    await me.send(WORKED)
    assert "0, a repeat" in (await me.say("RY3LAD 7012")).text
    assert "+200 → 320 of 430" in (await me.say("and on 160?")).text
    assert "R3LT · Smolensk Oblast · 160m CW" in (await me.say("and R3LT?")).text
    assert "Erase everything" in (await me.say("delete my data")).text


async def test_a_converted_call_is_named_and_a_slip_is_offered(me):
    assert "I read “р3лт” as R3LT." in (await me.say("р3лт")).text
    assert "did you mean RY3LAD?" in (await me.say("RY3LDA 40 cw")).text
    assert "+100" in (await me.press("RY3LAD")).text
    assert "did you mean" not in (await me.say("R3LAF")).text


async def test_only_a_date_that_could_be_two_is_asked_about(me):
    assert (await me.say("RY3LAD 05/06/2026")).labels == ["6 May 2026", "5 Jun 2026"]
    assert "RY3LAD · Smolensk Oblast · 5 Jun 2026" in (await me.say("5 jun")).text


async def test_several_calls_are_listed_with_the_best_first(me):
    await me.send(WORKED)
    lines = (await me.say("RA3DA 20 cw\nR3LT 40 cw\nRY3LAD 160 cw")).text.splitlines()
    assert [line.split()[0] for line in lines[1:]] == ["RY3LAD", "R3LT", "RA3DA"]
    assert lines[3] == "RA3DA 20m CW: a repeat"
    column = await me.say("R3LT\nRY3LAD\nRA9CZZ")
    assert ("RY3LAD: +100" in column.text, "KDR members, for me" in column.labels) == (True, True)


async def test_words_with_no_callsign(me):
    await me.send(WORKED)
    assert "Of several values" in (await me.say("правила смоленской стены")).text
    assert "DL5ZZZ: 120 points" in (await me.say("сколько осталось до Смоленска?")).text
    assert "Sweep" in (await me.say("rules k3y")).text
    assert "5BDXCC" in (await me.say("5bdxcc")).text
    assert "Your QSOs with RA3DA" in (await me.say("delete RA3DA")).text


async def test_a_caption_is_heard(me):
    def send(caption):
        update = me.post_file(adif(record("RY3LAD"), own=""))
        update["message"]["caption"] = caption

    assert "read for R6ZZ" in (await me.act(lambda: send("мой позывной R6ZZ"))).text
    assert "+50 → 150" in (await me.act(lambda: send("а R3LT?"))).text


async def test_a_prompt_takes_its_plain_reply(me):
    await me.say("/call")
    assert "Your callsign: UA3ZZZ" in (await me.say("UA3ZZZ")).text
    await me.say("/settings city")
    await me.say("Майкоп")
    assert "City: Майкоп (your word)" in (await me.press("Yes")).text
    await me.say("/rules")
    assert "Of several values" in (await me.say("пушкин")).text
    await me.say("RY3LAD")
    await me.press("Log this QSO")
    assert "Logged: RY3LAD 40m CW" in (await me.say("40 cw")).text
    await me.press("Settle")
    assert "not a KDR member" in (await me.say("no")).text


async def test_a_question_never_becomes_the_users_call(me):
    await me.say("RY3LAD 40 cw")
    await me.press("Log this QSO")
    for call in ("R3LT", "RA9CZZ"):
        assert "Smolensk Wall 430: +" in (await me.say(call)).text
    await me.send(adif(record("RA3DA"), own=""))
    assert "Your callsign:" not in (await me.say("R3LT")).text
    assert "Your callsign: R3LT" in (await me.press("R3LT is my callsign")).text


async def test_the_one_event_that_is_being_chased_needs_no_choosing(me):
    await me.send(adif(record("RY3LAD")))
    assert "330 to go" in (await me.say("/next")).text
    assert (await me.press("Another award")).labels[0] == "🟢 Smolensk Wall 430"


async def test_qso_by_qso_starts_with_those_that_count(me):
    await me.send(adif(record("RY3LAD"), *(record("RY3LAD", f"2026-07-{day}") for day in range(10, 30))))
    await me.say("/progress smolensk")
    assert "one QSO counts or may count\n\n✅ RY3LAD" in (await me.press("QSO by QSO")).text


async def test_the_run_of_questions_says_how_long_it_is_and_can_be_left(me):
    await me.send(adif(*(record(f"RA9C{letter}ZZ", "2024-04-18") for letter in "ABC"), own="DL5ZZZ"))
    await me.say("/progress ward-2024")
    text = (await me.press("Settle")).text
    assert ("2 more questions" in text, "hamlog.online/api/lists/srr.txt" in text) == (True, True)
    assert "DL5ZZZ: 0 points" in (await me.press("Enough")).text
