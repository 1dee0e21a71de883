"""Answers /answers, where the user reviews, adds and takes back what they have said about stations."""

from markupsafe import Markup

from bot.chat.commands.choosing import PAGE, page_buttons, page_number, paged
from bot.chat.context import Turn
from bot.chat.exchange import Reply, button, in_rows
from bot.parsing.typed_place import NoSuchPlaceError, typed_place
from bot.parsing.typed_question import typed_call
from bot.radio.callsigns import parse_call
from bot.radio.fact import RUSSIAN_PLACES, Fact
from bot.rules.event import Event
from bot.service.scores import answers
from bot.wording.texts import blocks, bold, joined, lines

_MOST_FACTS = 5
_MOST_REGIONS = 8


def _is_russian_place(fact: Fact) -> bool:
    return Fact(fact).about in RUSSIAN_PLACES


def said(turn: Turn, word: dict[Fact, bool], event: Event | None = None) -> Markup:
    """Words the user's answers about one station. `word` tells for each fact whether they said yes.

    Once they have named a place, the places that they denied go without saying.
    """
    names_a_place = any(is_true and _is_russian_place(fact) for fact, is_true in word.items())
    parts = []
    for fact, is_true in word.items():
        if not is_true and names_a_place and _is_russian_place(fact):
            continue
        message = "said-yes" if is_true else "said-no"
        parts.append(turn.t(message, fact=turn.names.fact(fact, event)))
    if len(parts) > _MOST_FACTS:
        return joined([*parts[:_MOST_FACTS], "…"])
    return joined(parts)


async def review(turn: Turn, text: str) -> Reply:
    """Answers /answers with the stored answers, and `/answers CALL PLACE` by storing where a station is."""
    if not text:
        return await answers_page(turn)
    first_word, _, place = " ".join(text.split()).partition(" ")
    call = typed_call(first_word)
    if not call or not place:
        return Reply(turn.t("answers-usage"))
    try:
        facts = typed_place(place, turn.catalogue.events.values())
    except NoSuchPlaceError as error:
        return Reply(no_such_place(turn, error))
    call = parse_call(call).located
    await answers.remember(turn, call, dict.fromkeys(facts, True), forget=RUSSIAN_PLACES)
    return Reply(turn.t("noted", call=call, word=said(turn, turn.profile.answers[call])))


def no_such_place(turn: Turn, error: NoSuchPlaceError) -> Markup:
    """Says that a typed place is unknown, or lists the regions that it may mean."""
    choices = joined(f"{code} ({turn.names.region(code)})" for code in error.choices[:_MOST_REGIONS])
    message = "several-places" if choices else "no-such-place"
    return turn.t(message, text=error.text, choices=choices)


async def answers_page(turn: Turn, number: str = "") -> Reply:
    """Answers the button `answers PAGE` with that page of the stations that the user has answered about."""
    t = turn.t
    answers_by_call = turn.profile.answers
    # The page is gone if the user has just taken back its only answer.
    last_page = max(0, len(answers_by_call) - 1) // PAGE
    page = min(page_number(number), last_page)
    shown = paged(sorted(answers_by_call), page)

    title = t("answers-title" if answers_by_call else "no-answers")
    entries = [joined([bold(call), said(turn, answers_by_call[call])], ": ") for call in shown.items]
    take_back_buttons = [button(f"✖ {call}", "unsay", call, page) for call in shown.items]
    rows = in_rows(take_back_buttons, 2) + page_buttons(turn, page, shown.has_more, "answers")
    return Reply(blocks(title, lines(*entries), t("answers-usage")), rows, in_place=bool(number))


async def unsay(turn: Turn, call: str, page: str) -> Reply:
    """Answers the button `unsay CALL PAGE`: it drops the answers about `call`, and shows that page again."""
    await answers.take_back(turn, call)
    return await answers_page(turn, page)
