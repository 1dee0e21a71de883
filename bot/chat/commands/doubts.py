"""The bot's questions about undecided facts, and the buttons that answer them."""

import asyncio
import hashlib

from markupsafe import Markup

from bot.chat.commands.answers import remember, said
from bot.chat.commands.earned import announce
from bot.chat.exchange import Reply, button, in_rows
from bot.chat.turn import StaleButtonError, Turn, button_call, button_number
from bot.radio.callsigns import parse_call
from bot.rules.event import Event
from bot.scoring.questions import Doubt
from bot.service.jobs.asking import doubts_of_call
from bot.service.jobs.reviewing import best_doubts
from bot.service.shelf import key_of
from bot.storage import users
from bot.wording.progress import summary
from bot.wording.texts import blocks, bold, joined, lines

_MOST_CHOICES = 16


def _question(
    turn: Turn, event: Event, doubt: Doubt, skipped: int | None, above: Markup | None = None
) -> Reply:
    """`skipped` counts the questions passed over so far; None for a single question about one call."""
    t, key, facts = turn.t, key_of(event), doubt.facts[:_MOST_CHOICES]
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
            t("or-send-list") if member and not mine else None,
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
    return Reply(text, in_rows(yes, 1 if member else 2) + in_rows([no, skip], 2), in_place=above is not None)


def _tag(fact: str) -> str:
    return hashlib.blake2s(fact.encode(), digest_size=3).hexdigest()


async def ask(turn: Turn, key: str, number: str = "") -> Reply:
    return await _next_question(turn, key, number, Markup() if number else None)


async def _next_question(turn: Turn, key: str, number: str, above: Markup | None) -> Reply:
    event, skipped, hunter = turn.event(key), button_number(number or "0", most=500), await turn.hunter()
    doubts = await turn.app.workers.run(
        hunter.profile.qsos, best_doubts, hunter.log, hunter.knowledge, event, skipped + 1
    )
    if len(doubts) > skipped:
        return _question(turn, event, doubts[skipped], skipped, above)
    hint = None if hunter.profile.callsign else turn.t("set-your-call")
    buttons = [[button(turn.t("button-details"), "progress", key)]]
    return Reply(blocks(above, turn.t("no-more-questions"), hint), buttons, in_place=above is not None)


async def _doubts(turn: Turn, event: Event, call: str) -> list[Doubt]:
    hunter = await turn.hunter()
    history = await hunter.log.fetch_station(turn.app.db, parse_call(button_call(call)).base)
    return await asyncio.to_thread(doubts_of_call, event, hunter.knowledge, call, history, turn.now)


async def ask_about(turn: Turn, key: str, call: str) -> Reply:
    doubts = await _doubts(turn, turn.event(key), call)
    return _question(turn, turn.event(key), doubts[0], None) if doubts else Reply(turn.t("no-more-questions"))


async def say(turn: Turn, key: str, call: str, kind: str, skipped: str, choice: str) -> list[Reply]:
    t, event = turn.t, turn.event(key)
    doubts = [
        d
        for d in await _doubts(turn, event, call)
        if d.call == call and d.facts[0].is_membership == (kind == "m")
    ]
    facts = doubts[0].facts[:_MOST_CHOICES] if doubts else ()
    chosen = next((at for at, fact in enumerate(facts) if _tag(fact) == choice), None)
    if not facts or (chosen is None and choice != "no"):
        raise StaleButtonError
    if len(turn.profile.words) >= users.MAX_ANSWERS:
        return [Reply(t("too-many-answers"))]
    # The choices fall in value, so picking one denies those above it and leaves the rest open.
    answers = dict.fromkeys(facts[:chosen], False) | ({} if chosen is None else {facts[chosen]: True})
    await remember(turn, call, answers)
    hunter = await turn.hunter()
    [progress] = await turn.app.scores.progress(hunter, [event])
    noted = t("noted", call=call, word=said(turn, turn.profile.words[call], event))
    if skipped:
        reply = await _next_question(
            turn, key, skipped, blocks(noted, summary(turn.names, progress, turn.now))
        )
    else:
        reply = Reply(
            noted,
            [[button(t("button-ask-again", call=call), "worth", call, "", "", "", "", 0)]],
            in_place=True,
        )
    return [reply, *await announce(turn, hunter, [progress])]
