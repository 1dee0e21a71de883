"""Answers a message about several stations with a list, the most valuable first."""

from markupsafe import Markup

from bot.chat.commands.question_buttons import fitting, worth_button
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, in_rows
from bot.parsing.questions import MOST_QUESTIONS
from bot.scoring.what_if.question import Question
from bot.service.scores.worth import Quote, best_first
from bot.wording.credits import news_line
from bot.wording.texts import bold, joined, lines
from bot.wording.worth import asked_slot

_MOST_STATIONS = 10
_MOST_EVENTS_A_STATION = 2


def _sure_gains(turn: Turn, question: Question, quote: Quote) -> Markup:
    """Says in a few words what a QSO surely gives. It is empty if there is nothing."""
    t = turn.t
    gaining = [priced for priced in quote.live if priced.worth.best.gain]
    gaining.sort(key=lambda priced: priced.worth.best.gain, reverse=True)
    points = [
        t("gain-in", n=priced.worth.best.gain, event=priced.event.title(t.lang))
        for priced in gaining[:_MOST_EVENTS_A_STATION]
    ]
    news = news_line(turn.names, quote.news, question, whole=False, now=turn.now)
    return joined([joined(points), news], " · ")


def _no_sure_gain(turn: Turn, quote: Quote) -> Markup:
    """Says whether a QSO with no sure gain is a repeat, may still give something, or gives nothing."""
    offers = [priced.worth.best for priced in quote.live]
    if any(offer.value and not offer.gain for offer in offers):
        return turn.t("list-repeat")
    if any(offer.possible_gain for offer in offers):
        return turn.t("list-maybe")
    return turn.t("list-nothing-chased" if turn.chasing.has_answered else "list-nothing")


def _station_line(turn: Turn, question: Question, quote: Quote) -> Markup:
    station = joined([bold(question.call), asked_slot(turn.names, question)], " ")
    verdict = _sure_gains(turn, question, quote) or _no_sure_gain(turn, quote)
    return joined([station, verdict], ": ")


def _station_button(turn: Turn, question: Question) -> Button:
    words = [question.call, turn.names.band(question.band), question.mode]
    return worth_button(" ".join(word for word in words if word), question)


async def answer_several(turn: Turn, questions: list[Question]) -> Reply:
    """Gives a line for each of the best stations, and a button that opens its own answer."""
    ranked = await best_first(turn, questions)
    text = [turn.t("list-title")]
    buttons = []
    for question, quote in ranked[:_MOST_STATIONS]:
        text.append(_station_line(turn, question, quote))
        buttons.append(_station_button(turn, question))
    if len(ranked) > _MOST_STATIONS:
        text.append(turn.t("list-more", n=len(ranked) - _MOST_STATIONS))
    if len(questions) >= MOST_QUESTIONS:
        text.append(turn.t("list-limit", most=MOST_QUESTIONS))
    return Reply(lines(*text), in_rows(fitting(buttons), 2))
