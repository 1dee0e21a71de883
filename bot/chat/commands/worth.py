"""Answers a callsign question, asked in private, in a group or inline.

The first answer is brief. Its Details button gives the full one, which has pages of events.
"""

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.commands.choosing import page_buttons
from bot.chat.commands.logging_qso import log_pressed
from bot.chat.commands.question_buttons import button_question, fitting, question_data, worth_button
from bot.chat.commands.question_notes import with_notes
from bot.chat.commands.worth_list import answer_several
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.parsing.questions import Asked
from bot.radio.callsigns import parse_call
from bot.scoring.core.facts import NOT_OF_THE_STATION
from bot.scoring.results.progress import Progress
from bot.scoring.what_if.question import Question
from bot.service.events.catalogue import key_of
from bot.service.scores.worth import Priced, Quote, price, price_own_station
from bot.service.user import prompts
from bot.wording import worth as words
from bot.wording.credits import news_line
from bot.wording.texts import blocks, joined, lines

# Release 1.0 promises `log_pressed` in this module.
__all__ = ["answer", "answer_all", "ask", "details", "inline", "log_pressed", "turn_page"]

_EVENTS_A_PAGE = 6
_LAST_PAGE = 999
_MOST_EVENTS_FOR_OWN_STATION = 12
_MOST_OTHER_CALLS = 2
# The brief answer names so many open and ended events. Only the first few may take a second line.
_MOST_OPEN_EVENTS = 4
_MOST_ENDED_EVENTS = 2
_MOST_WITH_A_SECOND_LINE = 2


async def ask(turn: Turn, text: str) -> Reply:
    """Answers /worth."""
    if asked := turn.parser.questions(text):
        return await answer_all(turn, asked)
    if not turn.request.private:
        return Reply(turn.t("question-no-call-group"))
    return Reply(turn.t("question-no-call" if text else "which-call"))


async def inline(turn: Turn) -> list[Reply]:
    """Answers an inline query. One with no callsign gets no reply."""
    if asked := turn.parser.questions(turn.request.text):
        return [await answer_all(turn, asked)]
    return []


async def turn_page(turn: Turn, call: str, band: str, mode: str, when: str, freq: str, page: str) -> Reply:
    """Answers a button that carries a question and a page."""
    question = button_question(call, band, mode, when, freq)
    return await answer(turn, question, button_number(page, most=_LAST_PAGE))


async def details(turn: Turn, call: str, band: str, mode: str, when: str, freq: str, _: str) -> Reply:
    """Answers the Details button with the first page of the full answer."""
    return await _full_answer(turn, button_question(call, band, mode, when, freq), page=0)


async def answer(turn: Turn, question: Question, page: int = 0) -> Reply:
    """Gives the brief answer for page 0, and otherwise that page of the full one."""
    if page:
        return await _full_answer(turn, question, page)
    return await _brief_answer(turn, Asked(question))


async def answer_all(turn: Turn, asked: list[Asked]) -> Reply:
    """Answers the questions of one message, and says what it has not done with that message."""
    return await with_notes(turn, await _answer_asked(turn, asked), asked)


async def _answer_asked(turn: Turn, asked: list[Asked]) -> Reply:
    """Answers one question or lists several. If a lone question's date could be two, it asks which."""
    if len(asked) > 1:
        if turn.request.private:
            prompts.forget_question(turn)
        return await answer_several(turn, [each.question for each in asked])
    only = asked[0]
    question = only.question
    if question.time is not None and only.other_time is not None:
        times = sorted([question.time, only.other_time])
        buttons = [worth_button(turn.t.day(time), question._replace(time=time)) for time in times]
        return Reply(turn.t("which-date"), [fitting(buttons)], asks=True)
    return await _brief_answer(turn, only)


# What the brief and the full answer share


def _is_about_own_station(turn: Turn, question: Question) -> bool:
    return parse_call(question.call).base == turn.profile.own_calls[0]


def _heading(turn: Turn, question: Question, quote: Quote, *, whole: bool) -> Markup:
    where = words.whereabouts(turn.names, question.call, quote.there, quote.knowledge, whole=whole)
    return joined([where, words.asked_slot(turn.names, question)], " · ")


def _news(turn: Turn, question: Question, quote: Quote, *, whole: bool) -> Markup:
    """Says what would be new, such as a country, and which awards cannot tell without the station's place.

    The brief answer names such an award only if the user follows it, or if there is nothing else to say.
    """
    t = turn.t
    line = news_line(turn.names, quote.news, question, whole=whole, now=turn.now)
    excluding = joined(event.title(t.lang) for event in quote.excluding)
    if line and excluding:
        line = joined([line, t("not-for-awards", events=excluding)], " · ")
    has_nothing_else = not line and not quote.live
    untold = [
        t(f"untold-{unit}", event=event.title(t.lang))
        for unit, event in quote.news.untold.items()
        if whole or turn.follows(event) or has_nothing_else
    ]
    return lines(line, *untold)


def _worth_nothing(turn: Turn, question: Question) -> Markup:
    if turn.profile.qsos:
        return turn.t("nothing-new" if question.time is None else "worth-none-then")
    no_points = turn.t("worth-none" if question.time is None else "worth-none-then")
    return lines(no_points, turn.t("worth-needs-a-log"))


def _action_buttons(turn: Turn, question: Question, quote: Quote) -> list[Button]:
    """Returns the buttons that log the QSO and that settle a doubt about the station, in private only."""
    if not turn.request.private:
        return []
    buttons = []
    when = turn.now if question.time is None else question.time
    if when <= turn.now:
        buttons.append(button(turn.t("button-log"), *question_data("log", question, when)))
    for priced in quote.live:
        if set(priced.worth.verdict.doubts) - NOT_OF_THE_STATION:
            buttons.append(button(turn.t("button-settle"), "about", key_of(priced.event), question.call))
            break
    return buttons


def _button_rows(buttons: list[Button]) -> list[list[Button]]:
    return in_rows(fitting(buttons), 2)


# The brief answer


async def _brief_answer(turn: Turn, asked: Asked) -> Reply:
    question = asked.question
    if _is_about_own_station(turn, question):
        return await _own_station(turn)
    if turn.request.private:
        prompts.note_question(turn, question)
    quote = await price(turn, question, 0, _EVENTS_A_PAGE, all_ended=False, only_chased=True)
    quote = quote._replace(live=[priced for priced in quote.live if _is_worth_a_line(turn, priced)])
    other_calls = _other_calls(turn, asked, quote)
    text = blocks(
        _brief_heading(turn, asked, quote, other_calls),
        _brief_body(turn, question, quote),
        _brief_footer(turn, quote),
    )
    return Reply(text, _button_rows(_brief_buttons(turn, question, quote, other_calls)))


def _is_worth_a_line(turn: Turn, priced: Priced) -> bool:
    """Says whether to name an event. A standing award must be taken up by the user, or count this QSO."""
    if not priced.event.standing:
        return True
    is_taken_up = turn.follows(priced.event) or priced.before.count
    return bool(is_taken_up or priced.worth.best.possible_value)


def _other_calls(turn: Turn, asked: Asked, quote: Quote) -> list[str]:
    """Returns the calls that the user may have meant: other readings, and listed calls one slip away."""
    calls = list(asked.other_calls)
    if not quote.history:  # a station that is in the user's log is no slip
        station = parse_call(asked.question.call).base
        calls += turn.catalogue.meant_by(station, asked.question.time or turn.now)
    return calls[:_MOST_OTHER_CALLS]


def _brief_heading(turn: Turn, asked: Asked, quote: Quote, other_calls: list[str]) -> Markup:
    t = turn.t
    text = [_heading(turn, asked.question, quote, whole=False)]
    if asked.typed:
        text.append(t("converted", typed=asked.typed, call=asked.question.call))
    if other_calls:
        text.append(t("perhaps-meant", calls=joined(other_calls, f" {t('goal-either')} ")))
    return lines(*text)


def _gives_nothing(priced: Priced) -> bool:
    return not priced.worth.best.gain and not priced.worth.best.value


def _open_event_lines(turn: Turn, question: Question, quote: Quote) -> list[Markup]:
    """Words the first few open events. Those in which the QSO gives nothing come last."""
    shown = sorted(quote.live, key=_gives_nothing)[:_MOST_OPEN_EVENTS]
    events = []
    for position, priced in enumerate(shown):
        text = words.worth_brief(turn.names, priced.worth, priced.before, priced.after, turn.now)
        if position >= _MOST_WITH_A_SECOND_LINE:
            text = text.splitlines()[0]
        has_one_mode = len(priced.event.mode_groups) == 1
        if has_one_mode and not question.mode and priced.worth.best.gain:
            text = lines(text, turn.t("only-in-mode", mode=priced.event.mode_groups[0].upper()))
        events.append(text)
    return events


def _brief_body(turn: Turn, question: Question, quote: Quote) -> Markup:
    text = _open_event_lines(turn, question, quote)
    if news := _news(turn, question, quote, whole=False):
        text.append(news)
    if not text and turn.chasing.has_answered:
        text.append(turn.t("nothing-for-chased"))
    if not text:
        text.append(_worth_nothing(turn, question))
    for event, worth in quote.past[:_MOST_ENDED_EVENTS]:
        text.append(words.past_line(turn.names, event, worth, turn.now))
    if quote.more or len(quote.live) > _MOST_OPEN_EVENTS or len(quote.past) > _MOST_ENDED_EVENTS:
        text.append(turn.t("more-in-details"))
    return lines(*text)


def _lacks_own_call(turn: Turn) -> bool:
    """Says whether the user has no callsign yet, and is in a private chat, where one can be set."""
    return turn.request.private and not turn.profile.callsign


def _brief_footer(turn: Turn, quote: Quote) -> Markup:
    text = []
    if quote.history:
        text.append(words.worked_before(turn.names, quote.history))
    elif turn.profile.qsos:
        text.append(turn.t("not-worked-before"))
    if quote.live and _lacks_own_call(turn):
        text.append(turn.t("set-your-call"))
    if turn.request.anonymous:
        text.append(turn.t("anonymous-worth"))
    return lines(*text)


def _brief_buttons(turn: Turn, question: Question, quote: Quote, other_calls: list[str]) -> list[Button]:
    t = turn.t
    buttons = [worth_button(call, question._replace(call=call)) for call in other_calls]
    buttons += _action_buttons(turn, question, quote)
    buttons.append(worth_button(t("button-details"), question, verb="worth+"))
    # A callsign alone may be the user's own, but a question never makes it that without a press.
    is_call_alone = question == Question(question.call)
    was_asked_for_call = prompts.expected(turn)[:1] == ["call"]
    if is_call_alone and (_lacks_own_call(turn) or was_asked_for_call):
        buttons.append(button(t("button-its-me", call=question.call), "call", question.call))
    return buttons


# The full answer


async def _full_answer(turn: Turn, question: Question, page: int) -> Reply:
    if _is_about_own_station(turn, question):
        return await _own_station(turn)
    quote = await price(turn, question, page * _EVENTS_A_PAGE, _EVENTS_A_PAGE)
    rows = _button_rows(_action_buttons(turn, question, quote))
    for row in page_buttons(turn, page, quote.more, *question_data("worth", question, question.time)):
        rows.append(fitting(row))
    return Reply(_full_text(turn, question, quote, is_first_page=page == 0), rows)


def _full_text(turn: Turn, question: Question, quote: Quote, *, is_first_page: bool) -> Markup:
    names = turn.names
    news = _news(turn, question, quote, whole=True)
    head = [_heading(turn, question, quote, whole=True), news]
    if is_first_page and quote.history:
        head.append(words.worked_before(names, quote.history))
    open_events = [
        words.worth_block(names, priced.worth, priced.before, priced.after, turn.now) for priced in quote.live
    ]
    if is_first_page and not open_events and not news:
        open_events.append(_worth_nothing(turn, question))
    ended_events = [words.past_line(names, event, worth, turn.now) for event, worth in quote.past]
    events = [priced.event for priced in quote.live] + [event for event, _ in quote.past]
    return blocks(lines(*head), *open_events, lines(*ended_events), turn.roster_dates(events))


# The user's own station


def _concerns_own_station(turn: Turn, progress: Progress) -> bool:
    """Says whether an event is still open, or else has the user's QSOs or lists their call."""
    if progress.event.period.end > turn.now or progress.begun:
        return True
    return progress.event in turn.catalogue.listing(turn.profile.own_calls[0])


async def _own_station(turn: Turn) -> Reply:
    """Tells users who ask about their own call what their station gives to others."""
    quote = await price_own_station(turn, _MOST_EVENTS_FOR_OWN_STATION)
    knowledge = quote.knowledge
    text = [words.whereabouts(turn.names, knowledge.callsign, knowledge.home, knowledge)]
    events = []
    for progress, offers in quote.gives:
        if _concerns_own_station(turn, progress):
            text.append(words.gives_block(turn.names, offers, progress, turn.now))
            events.append(progress.event)
    text.append(turn.t("own-call-note" if events else "own-call-nothing"))
    text.append(turn.roster_dates(events))
    return Reply(blocks(*text))
