"""Several stations in one message, answered as a list."""

from markupsafe import Markup

from bot.chat.commands.question_buttons import fitting, worth_button
from bot.chat.context import Turn
from bot.chat.exchange import Reply, in_rows
from bot.scoring.what_if.question import Question
from bot.service.scores.worth import Quote, best_first
from bot.wording.credits import news_line
from bot.wording.progress import marked_title
from bot.wording.texts import bold, joined, lines
from bot.wording.worth import asked_slot

_SHOWN = 10


def gains(turn: Turn, question: Question, quote: Quote) -> Markup:
    """What a QSO surely gives, in a few words."""
    t = turn.t
    giving = sorted(
        (each for each in quote.live if each.worth.best.gain), key=lambda each: -each.worth.best.gain
    )
    points = [t("gain-in", n=each.worth.best.gain, event=marked_title(t, each.event)) for each in giving[:2]]
    return joined(
        [joined(points), news_line(turn.names, quote.news, question, whole=False, now=turn.now)], " · "
    )


def _line(turn: Turn, question: Question, quote: Quote) -> Markup:
    offers = [each.worth.best for each in quote.live]
    otherwise = "list-maybe" if any(offer.possible_gain for offer in offers) else "list-nothing"
    if any(offer.value and not offer.gain for offer in offers):
        otherwise = "list-repeat"
    who = joined([bold(question.call), asked_slot(turn.names, question)], " ")
    return joined([who, gains(turn, question, quote) or turn.t(otherwise)], ": ")


async def answer_several(turn: Turn, questions: list[Question]) -> Reply:
    ranked = await best_first(turn, questions)
    shown = ranked[:_SHOWN]
    text = lines(
        turn.t("list-title"),
        *(_line(turn, question, quote) for question, quote in shown),
        turn.t("list-more", n=len(ranked) - _SHOWN) if ranked[_SHOWN:] else None,
    )
    buttons = [
        worth_button(" ".join(filter(None, (each.call, turn.names.band(each.band), each.mode))), each)
        for each, _ in shown
    ]
    return Reply(text, in_rows(fitting(buttons), 2))
