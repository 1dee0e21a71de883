"""Questions about undecided facts, and /answers, where the user reviews what they said."""

import asyncio
import hashlib
import re

from markupsafe import Markup

from bot.chat.commands.choosing import PAGE, page_buttons
from bot.chat.commands.earned import announce
from bot.chat.exchange import Reply, button, in_rows
from bot.chat.jobs.asking import doubts_of_call
from bot.chat.jobs.reviewing import best_doubts
from bot.chat.shelf import key_of
from bot.chat.texts import blocks, bold, joined, lines
from bot.chat.turn import StaleButtonError, Turn, button_call, button_number
from bot.chat.typed_place import NoSuchPlaceError, typed_place
from bot.chat.typed_question import typed_call
from bot.chat.wording.progress import summary
from bot.radio.callsigns import parse_call
from bot.rules.event import Event
from bot.scoring.questions import Doubt
from bot.storage import users

_MOST_CHOICES = 16
_PLACES = "rcd"


async def remember(turn: Turn, call: str, answers: dict[str, bool], forget: str = "") -> None:
    """Add to what the user has said about `call`, less the facts of the kinds in `forget`."""
    old = turn.profile.words.get(call, {})
    await users.set_word(
        turn.app.db, turn.user, call, {f: a for f, a in old.items() if f[0] not in forget} | answers
    )
    await turn.reload()


def said(turn: Turn, word: dict[str, bool], event: Event | None = None) -> Markup:
    """Once a place is named, the places that it is not go without saying."""
    placed = any(answer and fact[0] in _PLACES for fact, answer in word.items())
    facts = [(fact, answer) for fact, answer in word.items() if answer or not (placed and fact[0] in _PLACES)]
    parts = [
        turn.t("said-yes" if answer else "said-no", fact=turn.names.fact(fact, event))
        for fact, answer in facts
    ]
    return joined([*parts[:5], "…" if parts[5:] else None])


def _question(
    turn: Turn, event: Event, doubt: Doubt, skipped: int | None, above: Markup | None = None
) -> Reply:
    """`skipped` counts the questions passed over so far; None for a single question about one call."""
    t, key, facts = turn.t, key_of(event), doubt.facts[:_MOST_CHOICES]
    labels = [turn.names.fact(fact, event) for fact in facts]
    options = joined([joined(labels[:-1]), labels[-1]], f" {t('goal-either')} ")
    member, mine = facts[0].startswith("m:"), parse_call(doubt.call).base == turn.profile.own_calls[0]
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
        if d.call == call and d.facts[0].startswith("m:") == (kind == "m")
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


async def review(turn: Turn, text: str) -> Reply:
    """`/answers`, or `/answers CALL PLACE` to say where a station is."""
    if not text:
        return await answers_page(turn)
    word, place = [*re.split(r"\s+", text, maxsplit=1), ""][:2]
    if not (call := typed_call(word)) or not place:
        return Reply(turn.t("answers-usage"))
    if len(turn.profile.words) >= users.MAX_ANSWERS:
        return Reply(turn.t("too-many-answers"))
    try:
        facts = typed_place(place, turn.shelf.events.values())
    except NoSuchPlaceError as error:
        return Reply(no_such_place(turn, error))
    call = parse_call(call).located
    await remember(turn, call, dict.fromkeys(facts, True), forget=_PLACES)
    return Reply(turn.t("noted", call=call, word=said(turn, turn.profile.words[call])))


def no_such_place(turn: Turn, error: NoSuchPlaceError) -> Markup:
    choices = joined(f"{code} ({turn.names.region(code)})" for code in error.choices[:8])
    return turn.t("several-places" if choices else "no-such-place", text=error.text, choices=choices)


async def answers_page(turn: Turn, number: str = "") -> Reply:
    t, words = turn.t, turn.profile.words
    page = min(button_number(number or "0"), max(0, len(words) - 1) // PAGE)
    calls = sorted(words)[page * PAGE : (page + 1) * PAGE]
    listed = lines(*(joined([bold(call), said(turn, words[call])], ": ") for call in calls))
    rows = in_rows([button(f"✖ {call}", "unsay", call, page) for call in calls], 2)
    rows += page_buttons(turn, page, len(words) > (page + 1) * PAGE, "answers")
    return Reply(
        blocks(t("answers-title" if words else "no-answers"), listed, t("answers-usage")),
        rows,
        in_place=bool(number),
    )


async def unsay(turn: Turn, call: str, page: str) -> Reply:
    if call in turn.profile.words:
        await users.set_word(turn.app.db, turn.user, call, {})
        await turn.reload()
    return await answers_page(turn, page)
