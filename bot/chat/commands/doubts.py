"""Asks the user about the undecided facts that points depend on, and takes the answers.

A doubt is about one station: which club it is in, or where it is. The questions of an event come in a
series, the most valuable first. Nothing is stored about a series: an answered doubt drops out of it, so the
buttons need to carry only how many questions the user has skipped.
"""

import hashlib
from collections.abc import Sequence

from markupsafe import Markup

from bot.chat.button_data import button_call, button_number
from bot.chat.commands.answers import said
from bot.chat.commands.earned import congratulations
from bot.chat.commands.question_buttons import worth_button
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.radio.callsigns import parse_call
from bot.radio.fact import Fact
from bot.rules.event import Event
from bot.scoring.results.doubts import Doubt
from bot.scoring.what_if.question import Question
from bot.service.events.catalogue import key_of
from bot.service.scores.answers import MOST_CHOICES, Choice, NextDoubt, doubts_on, next_doubt, settle
from bot.wording.authors import source_line
from bot.wording.progress import summary
from bot.wording.texts import blocks, bold, joined, lines

_MOST_SKIPPED = 500
# These are the words that a `say` button carries.
_MEMBERSHIP = "m"
_PLACE = "p"
_NONE_IS_TRUE = "no"


def _tag(fact: str) -> str:
    """Returns six hex digits that stand for a fact in a button, where the fact itself may not fit."""
    return hashlib.blake2s(fact.encode(), digest_size=3).hexdigest()


def _offered_facts(doubt: Doubt) -> Sequence[Fact]:
    return doubt.facts[:MOST_CHOICES]


def _where_to_find(turn: Turn, event: Event, roster: str) -> Markup:
    """Suggests sending the club's whole roster instead, and says where to get it if that is known."""
    t = turn.t
    sentences = [t("or-send-list")]
    source = turn.catalogue.sources.get(roster)
    if source and source.url:
        sentences.append(t("list-is-at", url=source.url))
    elif link := source_line(t, event, "list-ask-organiser"):
        sentences.append(link)
    return joined(sentences, " ")


def _question_text(turn: Turn, event: Event, doubt: Doubt, more_questions: int = 0) -> Markup:
    """Words the question, the points that depend on it, and how many questions follow."""
    t = turn.t
    facts = _offered_facts(doubt)
    labels = [turn.names.fact(fact, event) for fact in facts]
    options = joined([joined(labels[:-1]), labels[-1]], f" {t('goal-either')} ")
    is_membership = facts[0].is_membership
    is_about_user = parse_call(doubt.call).base == turn.profile.own_calls[0]
    message = "ask-member" if is_membership else "ask-place"
    if is_about_user:
        message += "-self"

    parts = [bold(t(message, call=doubt.call, options=options))]
    if doubt.gain:
        parts.append(t("at-stake", n=doubt.gain, event=event.title(t.lang)))
    if more_questions > 0:
        parts.append(t("questions-left", n=more_questions))
    if is_membership and not is_about_user:
        parts.append(_where_to_find(turn, event, facts[0].value))
    return lines(*parts)


def _answer_rows(
    turn: Turn, event: Event, doubt: Doubt, skipped: int | None = None, extra: Sequence[Button] = ()
) -> list[list[Button]]:
    """Returns a button for each fact, then one that denies them all, then the `extra` ones.

    `skipped` counts the questions of the series that were passed over. It is None for a single question.
    """
    t = turn.t
    facts = _offered_facts(doubt)
    is_membership = facts[0].is_membership
    kind = _MEMBERSHIP if is_membership else _PLACE
    data = ("say", key_of(event), doubt.call, kind, "" if skipped is None else skipped)
    if len(facts) == 1:
        choices = [button(t("button-yes"), *data, _tag(facts[0]))]
        denial = button(t("button-no"), *data, _NONE_IS_TRUE)
    else:
        choices = [button(turn.names.fact(fact, event), *data, _tag(fact)) for fact in facts]
        denial = button(t("button-none"), *data, _NONE_IS_TRUE)
    choices_a_row = 1 if is_membership else 2
    return in_rows(choices, choices_a_row) + in_rows([denial, *extra], 2)


def _series_reply(
    turn: Turn,
    event: Event,
    following: NextDoubt | None,
    skipped: int,
    *,
    in_place: bool,
    above: Markup | None = None,
) -> Reply:
    """Asks the `following` question of a series under the text `above`, or says that none is left."""
    t = turn.t
    key = key_of(event)
    if following is None:
        text = blocks(above, t("no-more-questions"))
        if not turn.profile.callsign:
            text = blocks(text, t("set-your-call"))
        return Reply(text, [[button(t("button-details"), "progress", key)]], in_place=in_place)

    more_questions = following.left - 1
    ways_out = [button(t("button-skip"), "ask", key, skipped + 1)]
    if more_questions > 0:
        ways_out.append(button(t("button-enough"), "progress", key))
    text = blocks(above, _question_text(turn, event, following.doubt, more_questions))
    rows = _answer_rows(turn, event, following.doubt, skipped, ways_out)
    return Reply(text, rows, in_place=in_place, asks=True)


async def ask(turn: Turn, key: str, number: str = "") -> Reply:
    """Answers the button `ask KEY [NUMBER]` with the event's next question.

    `number` is how many questions to skip. It is empty at the start of a series, which is a new message.
    """
    event = turn.event(key)
    skipped = button_number(number or "0", most=_MOST_SKIPPED)
    following = await next_doubt(turn, event, skipped)
    return _series_reply(turn, event, following, skipped, in_place=bool(number))


async def ask_about(turn: Turn, key: str, call: str) -> Reply:
    """Answers the button `about KEY CALL` with a single question about that station."""
    event = turn.event(key)
    doubts = await doubts_on(turn, event, button_call(call))
    if not doubts:
        return Reply(turn.t("no-more-questions"))
    return Reply(_question_text(turn, event, doubts[0]), _answer_rows(turn, event, doubts[0]), asks=True)


def _choice_of(call: str, kind: str, tag: str) -> Choice:
    """Returns the answer that the arguments of a `say` button stand for."""
    membership = kind == _MEMBERSHIP
    if tag == _NONE_IS_TRUE:
        return Choice(call=call, membership=membership, is_chosen=None)
    return Choice(call=call, membership=membership, is_chosen=lambda fact: _tag(fact) == tag)


async def say(turn: Turn, key: str, call: str, kind: str, skipped: str, choice: str) -> list[Reply]:
    """Answers the button `say KEY CALL KIND SKIPPED CHOICE` by storing the user's answer about a station.

    `kind` is "m" for a membership and "p" for a place. `choice` is the tag of the true fact, or "no" if none
    is true. `skipped` counts the skipped questions of a series, and is empty after a single question.
    """
    t = turn.t
    event = turn.event(key)
    skipped_count = button_number(skipped, most=_MOST_SKIPPED) if skipped else None
    settled = await settle(turn, event, _choice_of(button_call(call), kind, choice), skipped_count)
    noted = t("noted", call=call, word=said(turn, turn.profile.answers[call], event))
    if skipped_count is None:
        ask_again = worth_button(t("button-ask-again", call=call), Question(call))
        reply = Reply(noted, [[ask_again]], in_place=True)
    else:
        above = blocks(noted, summary(turn.names, settled.progress, turn.now))
        reply = _series_reply(turn, event, settled.following, skipped_count, in_place=True, above=above)
    return [reply, *congratulations(turn, settled.earned)]
