"""A callsign question, asked in private, in a group or inline."""

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.commands.choosing import page_buttons
from bot.chat.commands.logging_qso import log_pressed
from bot.chat.commands.question_buttons import button_question, fitting, question_data, worth_button
from bot.chat.commands.worth_list import answer_several
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.parsing.questions import Asked
from bot.radio.callsigns import parse_call
from bot.scoring.core.facts import NOT_OF_THE_STATION
from bot.scoring.what_if.question import Question
from bot.service.events.catalogue import key_of
from bot.service.scores.worth import Priced, Quote, price, price_own_station
from bot.service.user import prompts
from bot.wording import worth as words
from bot.wording.credits import news_line
from bot.wording.texts import blocks, joined, lines

__all__ = ["answer", "answer_all", "ask", "details", "inline", "log_pressed", "turn_page"]
_EVENTS_A_PAGE = 6
_IN_FULL, _BRIEFLY, _ENDED = 2, 4, 2
"""Of the events in a first answer: those that may take a second line, all the open ones, and the ended."""
_MOST_OTHER_CALLS = 2


async def ask(turn: Turn, text: str) -> Reply:
    if asked := turn.parser.questions(text):
        return await answer_all(turn, asked)
    if not turn.request.private:
        return Reply(turn.t("question-no-call-group"))
    return Reply(turn.t("question-no-call" if text else "which-call"))


async def inline(turn: Turn) -> list[Reply]:
    asked = turn.parser.questions(turn.request.text)
    return [await answer_all(turn, asked)] if asked else []


async def turn_page(turn: Turn, call: str, band: str, mode: str, when: str, freq: str, page: str) -> Reply:
    return await answer(turn, button_question(call, band, mode, when, freq), button_number(page, most=999))


async def details(turn: Turn, call: str, band: str, mode: str, when: str, freq: str, _: str) -> Reply:
    return await _in_detail(turn, button_question(call, band, mode, when, freq), 0)


async def answer(turn: Turn, question: Question, page: int = 0) -> Reply:
    return await (_in_detail(turn, question, page) if page else _briefly(turn, Asked(question)))


async def answer_all(turn: Turn, asked: list[Asked]) -> Reply:
    if asked[1:]:
        return await answer_several(turn, [each.question for each in asked])
    question, other_time = asked[0].question, asked[0].other_time
    if question.time is not None and other_time is not None:
        times = sorted((question.time, other_time))
        buttons = [worth_button(turn.t.day(time), question._replace(time=time)) for time in times]
        return Reply(turn.t("which-date"), [fitting(buttons)], asks=True)
    return await _briefly(turn, asked[0])


def _heading(turn: Turn, question: Question, quote: Quote, *, whole: bool) -> Markup:
    where = words.whereabouts(turn.names, question.call, quote.there, quote.knowledge, whole=whole)
    return joined([where, words.asked_slot(turn.names, question)], " · ")


def _news(turn: Turn, question: Question, quote: Quote, *, whole: bool) -> Markup:
    line = news_line(turn.names, quote.news, question, whole=whole, now=turn.now)
    left_out = joined(event.title(turn.t.lang) for event in quote.excluding)
    line = joined([line, turn.t("not-for-awards", events=left_out) if line and left_out else None], " · ")
    untold = [
        turn.t(f"untold-{unit}", event=event.title(turn.t.lang))
        for unit, event in quote.news.untold.items()
        if whole or turn.follows(event) or not (line or quote.live)
    ]
    return lines(line, *untold)


def _nothing(turn: Turn, question: Question) -> Markup:
    if question.time is not None:
        return turn.t("worth-none-then")
    return turn.t("nothing-new" if turn.profile.qsos else "worth-none")


def _actions(turn: Turn, question: Question, quote: Quote) -> list[Button | None]:
    if not turn.request.private:
        return []
    t, when = turn.t, turn.now if question.time is None else question.time
    doubted = (each.event for each in quote.live if {*each.worth.verdict.doubts} - NOT_OF_THE_STATION)
    about = next(doubted, None)
    return [
        button(t("button-log"), *question_data("log", question, when)) if when <= turn.now else None,
        button(t("button-settle"), "about", key_of(about), question.call) if about else None,
    ]


def _rows(buttons: list[Button | None]) -> list[list[Button]]:
    return in_rows(fitting([each for each in buttons if each]), 2)


def _is_worth_a_line(turn: Turn, priced: Priced) -> bool:
    """Not a standing award that the user has not taken up, and whose rules leave this QSO out."""
    is_theirs = turn.follows(priced.event) or priced.before.count or not priced.event.standing
    return bool(is_theirs or priced.worth.best.possible_value)


async def _briefly(turn: Turn, asked: Asked) -> Reply:
    t, names, now, question = turn.t, turn.names, turn.now, asked.question
    station, private = parse_call(question.call).base, turn.request.private
    if station == turn.profile.own_calls[0]:
        return await _own_station(turn)
    if private:
        prompts.note_question(turn, question)
    quote = await price(turn, question, 0, _EVENTS_A_PAGE, all_ended=False)
    quote = quote._replace(live=[each for each in quote.live if _is_worth_a_line(turn, each)])
    live = sorted(quote.live, key=lambda each: not (each.worth.best.gain or each.worth.best.value))
    events = [words.worth_brief(names, *each, now) for each in live[:_BRIEFLY]]
    events[_IN_FULL:] = [event.splitlines()[0] for event in events[_IN_FULL:]]
    more = quote.more or live[_BRIEFLY:] or quote.past[_ENDED:]
    news = _news(turn, question, quote, whole=False)
    slips = [] if quote.history else turn.catalogue.meant_by(station, question.time or now)
    others = [*asked.other_calls, *slips][:_MOST_OTHER_CALLS]
    history = words.worked_before(names, quote.history) if quote.history else None
    unsigned = private and not turn.profile.callsign
    text = blocks(
        lines(
            _heading(turn, question, quote, whole=False),
            t("converted", typed=asked.typed, call=question.call) if asked.typed else None,
            t("perhaps-meant", calls=joined(others, f" {t('goal-either')} ")) if others else None,
        ),
        lines(
            *events,
            news,
            None if events or news else _nothing(turn, question),
            *(words.past_line(names, event, worth, now) for event, worth in quote.past[:_ENDED]),
            t("more-in-details") if more else None,
        ),
        lines(
            history or (t("not-worked-before") if turn.profile.qsos else None),
            t("set-your-call") if live and unsigned else None,
            t("anonymous-worth") if turn.request.anonymous else None,
        ),
    )
    may_be_own = unsigned or prompts.expected(turn)[:1] == ["call"]
    bare = question == Question(question.call)
    buttons = [
        *(worth_button(call, question._replace(call=call)) for call in others),
        *_actions(turn, question, quote),
        worth_button(t("button-details"), question, "worth+"),
        button(t("button-its-me", call=question.call), "call", question.call)
        if may_be_own and bare
        else None,
    ]
    return Reply(text, _rows(buttons))


async def _in_detail(turn: Turn, question: Question, page: int) -> Reply:
    names, now = turn.names, turn.now
    if parse_call(question.call).base == turn.profile.own_calls[0]:
        return await _own_station(turn)
    quote = await price(turn, question, page * _EVENTS_A_PAGE, _EVENTS_A_PAGE)
    live, news = quote.live, _news(turn, question, quote, whole=True)
    text = blocks(
        lines(
            _heading(turn, question, quote, whole=True),
            news,
            words.worked_before(names, quote.history) if quote.history and not page else None,
        ),
        *(words.worth_block(names, *each, now) for each in live),
        None if live or page or news else _nothing(turn, question),
        lines(*(words.past_line(names, event, worth, now) for event, worth in quote.past)),
        turn.roster_dates([*(each.event for each in live), *(event for event, _ in quote.past)]),
    )
    pages = page_buttons(turn, page, quote.more, *question_data("worth", question, question.time))
    return Reply(text, _rows(_actions(turn, question, quote)) + [fitting(row) for row in pages])


async def _own_station(turn: Turn) -> Reply:
    knowledge, gives = await price_own_station(turn, _EVENTS_A_PAGE * 2)
    base = turn.profile.own_calls[0]
    gives = [
        (progress, offers)
        for progress, offers in gives
        if progress.event.period.end > turn.now
        or progress.begun
        or progress.event in turn.catalogue.listed.get(base, ())
    ]
    return Reply(
        blocks(
            words.whereabouts(turn.names, knowledge.callsign, knowledge.home, knowledge),
            *(words.gives_block(turn.names, offers, progress, turn.now) for progress, offers in gives),
            turn.t("own-call-note" if gives else "own-call-nothing"),
            turn.roster_dates(progress.event for progress, _ in gives),
        )
    )
