"""The bot's questions about undecided facts, and the buttons that answer them."""

import hashlib

from markupsafe import Markup

from bot.chat.button_data import button_call, button_number
from bot.chat.commands.answers import said
from bot.chat.commands.earned import congratulations
from bot.chat.context import Turn
from bot.chat.exchange import Reply, button, in_rows
from bot.radio.callsigns import parse_call
from bot.rules.event import Event
from bot.scoring.results.doubts import Doubt
from bot.service.events.catalogue import key_of
from bot.service.scores.answers import MOST_CHOICES, Choice, Following, doubts_on, next_doubt, settle
from bot.wording.progress import summary
from bot.wording.texts import blocks, bold, joined, lines

_MOST_SKIPPED = 500


def _question(
    turn: Turn, event: Event, doubt: Doubt, skipped: int | None, above: Markup | None = None, left: int = 1
) -> Reply:
    """`skipped` counts the questions passed over so far; None for a single question about one call."""
    t, key, facts = turn.t, key_of(event), doubt.facts[:MOST_CHOICES]
    labels = [turn.names.fact(fact, event) for fact in facts]
    options = joined([joined(labels[:-1]), labels[-1]], f" {t('goal-either')} ")
    member, mine = facts[0].is_membership, parse_call(doubt.call).base == turn.profile.own_calls[0]
    text = blocks(
        above,
        lines(
            bold(
                t(f"ask-{'member' if member else 'place'}{'-self' * mine}", call=doubt.call, options=options)
            ),
            t("at-stake", n=doubt.gain, event=event.title(t.lang)) if doubt.gain else None,
            t("questions-left", n=left - 1) if left > 1 else None,
            _where_to_find(turn, event, facts[0].value) if member and not mine else None,
        ),
    )
    data = ("say", key, doubt.call, "m" if member else "p", "" if skipped is None else skipped)
    # A choice is named by a few letters of its fact's hash: the fact itself may not fit in a button.
    yes = [
        button(t("button-yes") if len(facts) == 1 else label, *data, _tag(f))
        for f, label in zip(facts, labels, strict=True)
    ]
    no = button(t("button-no" if len(facts) == 1 else "button-none"), *data, "no")
    skip = None if skipped is None else button(t("button-skip"), "ask", key, skipped + 1)
    enough = button(t("button-enough"), "progress", key) if left > 1 else None
    rows = in_rows(yes, 1 if member else 2) + in_rows([no, skip, enough], 2)
    return Reply(text, rows, in_place=above is not None, asks=True)


def _where_to_find(turn: Turn, event: Event, roster: str) -> Markup:
    t, source, where = turn.t, turn.catalogue.sources.get(roster), None
    if source and source.url:
        where = t("list-is-at", url=source.url)
    elif event.rules.source:
        where = t("list-ask-organiser", url=event.rules.source)
    return joined([t("or-send-list"), where], " ")


def _tag(fact: str) -> str:
    return hashlib.blake2s(fact.encode(), digest_size=3).hexdigest()


def _next_question(
    turn: Turn, event: Event, following: Following | None, skipped: int, above: Markup | None
) -> Reply:
    if following:
        return _question(turn, event, following.doubt, skipped, above, following.left)
    hint = None if turn.profile.callsign else turn.t("set-your-call")
    buttons = [[button(turn.t("button-details"), "progress", key_of(event))]]
    return Reply(blocks(above, turn.t("no-more-questions"), hint), buttons, in_place=above is not None)


async def ask(turn: Turn, key: str, number: str = "") -> Reply:
    event, skipped = turn.event(key), button_number(number or "0", most=_MOST_SKIPPED)
    doubt = await next_doubt(turn, event, skipped)
    return _next_question(turn, event, doubt, skipped, Markup() if number else None)


async def ask_about(turn: Turn, key: str, call: str) -> Reply:
    doubts = await doubts_on(turn, turn.event(key), button_call(call))
    return _question(turn, turn.event(key), doubts[0], None) if doubts else Reply(turn.t("no-more-questions"))


async def say(turn: Turn, key: str, call: str, kind: str, skipped: str, choice: str) -> list[Reply]:
    t, event = turn.t, turn.event(key)
    passed = button_number(skipped, most=_MOST_SKIPPED) if skipped else None
    answer = Choice(button_call(call), kind == "m", None if choice == "no" else lambda f: _tag(f) == choice)
    settled = await settle(turn, event, answer, passed)
    noted = t("noted", call=call, word=said(turn, turn.profile.answers[call], event))
    if passed is None:
        again = button(t("button-ask-again", call=call), "worth", call, "", "", "", "", 0)
        reply = Reply(noted, [[again]], in_place=True)
    else:
        above = blocks(noted, summary(turn.names, settled.progress, turn.now))
        reply = _next_question(turn, event, settled.following, passed, above)
    return [reply, *congratulations(turn, settled.earned)]
