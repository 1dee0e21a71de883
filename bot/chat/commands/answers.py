"""/answers: what the user has said about stations."""

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.commands.choosing import PAGE, page_buttons
from bot.chat.context import Turn
from bot.chat.exchange import Reply, button, in_rows
from bot.parsing.typed_place import NoSuchPlaceError, typed_place
from bot.parsing.typed_question import typed_call
from bot.radio.callsigns import parse_call
from bot.radio.fact import RUSSIAN_PLACES, Fact
from bot.rules.event import Event
from bot.service.scores import answers
from bot.wording.texts import blocks, bold, joined, lines


def said(turn: Turn, word: dict[Fact, bool], event: Event | None = None) -> Markup:
    """Once a place is named, the places that it is not go without saying."""
    placed = any(answer and Fact(fact).about in RUSSIAN_PLACES for fact, answer in word.items())
    facts = [
        (fact, answer)
        for fact, answer in word.items()
        if answer or not (placed and Fact(fact).about in RUSSIAN_PLACES)
    ]
    parts = [
        turn.t("said-yes" if answer else "said-no", fact=turn.names.fact(fact, event))
        for fact, answer in facts
    ]
    return joined([*parts[:5], "…" if parts[5:] else None])


async def review(turn: Turn, text: str) -> Reply:
    """`/answers`, or `/answers CALL PLACE` to say where a station is."""
    if not text:
        return await answers_page(turn)
    word, _, place = " ".join(text.split()).partition(" ")
    if not (call := typed_call(word)) or not place:
        return Reply(turn.t("answers-usage"))
    try:
        facts = typed_place(place, turn.catalogue.events.values())
    except NoSuchPlaceError as error:
        return Reply(no_such_place(turn, error))
    call = parse_call(call).located
    await answers.remember(turn, call, dict.fromkeys(facts, True), forget=RUSSIAN_PLACES)
    return Reply(turn.t("noted", call=call, word=said(turn, turn.profile.answers[call])))


def no_such_place(turn: Turn, error: NoSuchPlaceError) -> Markup:
    choices = joined(f"{code} ({turn.names.region(code)})" for code in error.choices[:8])
    return turn.t("several-places" if choices else "no-such-place", text=error.text, choices=choices)


async def answers_page(turn: Turn, number: str = "") -> Reply:
    t, words = turn.t, turn.profile.answers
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
    await answers.take_back(turn, call)
    return await answers_page(turn, page)
