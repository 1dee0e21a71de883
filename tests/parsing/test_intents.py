"""The matcher of example phrases."""

import pytest

from bot.chat.actions import ACTIONS
from bot.parsing.intents import asks_for_something, guess, sure_intent
from bot.parsing.own_calls import OwnCall, own_call_in
from bot.parsing.phrasebook import phrasebook


def test_every_intent_has_examples_and_an_action():
    with_examples = {example.intent for example in phrasebook().examples}
    assert with_examples == ACTIONS.keys() | {"worth", "watch", "mute", "place"}


@pytest.mark.parametrize(
    ("text", "intent"),
    [
        ("скока мне ещё осталось", "progress"),
        ("напоминаниями", "reminders"),
        ("напоминаиня", "reminders"),
        ("calender", "calendar"),
        ("Is it FREE???", "about-price"),
        ("сколько баллов у меня", "progress"),
    ],
)
def test_endings_slips_and_synonyms_do_not_matter(text, intent):
    assert sure_intent(guess(text, ACTIONS)) == intent


@pytest.mark.parametrize(
    "text", ["", "Таганрог", "Нижний Новгород", "my cat sat on the keyboard", "x" * 5000]
)
def test_a_text_about_something_else_has_no_sure_intent(text):
    assert not asks_for_something(text)


def test_a_word_of_two_intents_gives_two_guesses_and_no_sure_one():
    guesses = guess("notifications", ACTIONS)
    assert {each.intent for each in guesses[:2]} == {"alerts", "reminders"}
    assert sure_intent(guesses) is None


@pytest.mark.parametrize(
    ("text", "orders"),
    [
        ("Выключи напоминания, пожалуйста!", ["reminders-off"]),
        ("turn off the alerts", ["alerts-off"]),
        ("turn off alerts?", []),
        ("never turn off alerts", []),
        ("turn of alerts", []),
        ("включи ли напоминания", []),
    ],
)
def test_an_order_is_the_whole_message_word_for_word(text, orders):
    assert phrasebook().orders_in(text) == orders


def test_only_a_whole_statement_of_ones_call_is_plain():
    assert own_call_in("Мой позывной: р6зз.") == OwnCall("R6ZZ", rest=".", is_plain=True)
    assert not own_call_in("my call is R6ZZ?").is_plain
    assert not own_call_in("this is R6ZZ").is_plain
    assert own_call_in("I am in Moscow") is None
