"""Works out what kind of message a text is, or a file's caption, and answers it.

A text that is no command may be a pasted file or regulation, an order, a question about stations, or any
other sentence.
"""

import re
from collections.abc import Awaitable, Callable
from dataclasses import replace

from bot.chat import sentences
from bot.chat.actions import ACTIONS_ABOUT_A_CALL
from bot.chat.commands import (
    chasing,
    held,
    logging_qso,
    new_event,
    own_call,
    start,
    switching,
    uploads,
    worth,
)
from bot.chat.commands.question_buttons import fitting, worth_button
from bot.chat.context import Turn
from bot.chat.exchange import Answer, Button, Reply, button, replies_of
from bot.chat.understanding import understand
from bot.parsing.intents import SURE_SCORE, guess, sure_intent
from bot.parsing.own_calls import OwnCall, own_call_in
from bot.parsing.pasted_lines import is_spot
from bot.parsing.phrasebook import phrasebook
from bot.parsing.questions import Asked
from bot.parsing.regulation.recognising import is_regulation
from bot.parsing.whereabouts import district_named
from bot.service.club.station_logs import events_taking_logs
from bot.service.logbook.uploads import is_file_text
from bot.service.scores.held import check_list
from bot.service.user import account, prompts
from bot.wording.texts import blocks

RunCommand = Callable[[Turn, str, str], Awaitable[Answer]]
"""Runs a command by its name, with its argument. `routes` passes it in, because it imports this module."""

_SHORT_LIST = 10
"""A column of so few calls may be a question as well as a member list."""
_FEW_PLACES = 8
"""A list of so few places may be a question as well as what the user holds."""
_FEW_LINES = 2
"""A text of more lines is tried as a list of stations before it is tried as a sentence."""
_WORD_WITH_A_DIGIT = re.compile(r"[\w/-]*[0-9][\w/-]*")
_LABEL_OF_A_DISTRICT = re.compile(r"\b(?:rda|рда)(?=\W{0,3}[^\W\d]{2}-?[0-9]{2}\b)", re.I)
_WORD = re.compile(r"[^\W\d]{3}")
_THAT_STATION = re.compile(r"\b(?:him|that station|(?<=[сС] )н(?:им|ей)|(?<=за )него|(?<=с )этой станцией)\b")
"""These words stand for the station of the last question."""
_COMMAND_IN_A_CAPTION = re.compile(r"/(?P<name>\w+)(?:@\w+)?\s*(?P<argument>.*)", re.S)
_OFFERED_SCORE = 0.38
_NOT_OFFERED = ("worth", "about-other")
_INTENTS_IN_A_CAPTION = ("next", "card", "application", "standings", "rules", "earned", "verdicts")


def _names_an_event(turn: Turn, text: str, call: str) -> bool:
    """Says whether a call is there as the name of an event, as in "rules k3y"."""
    if not turn.catalogue.has_event(call.lower()):
        return False
    understood = understand(turn, text)
    return understood.score > _OFFERED_SCORE and understood.guesses[0].intent != "progress"


def _is_a_station(turn: Turn, text: str, asked: Asked) -> bool:
    """Says whether a call is surely a station's. A district such as TA-03 would pass for a listener's."""
    call = asked.question.call
    return not (asked.doubtful or district_named(call) or _names_an_event(turn, text, call))


def _questions_in(turn: Turn, text: str) -> list[Asked]:
    """Returns the questions of a message, which may continue the one that the user has just asked."""
    if unlogged := logging_qso.offered(turn):
        asked = turn.parser.questions_after(text, *unlogged)
        return [each._replace(is_worked=each.is_worked or each.is_follow_up) for each in asked]
    earlier = prompts.recent_question(turn)
    if earlier is None:
        return turn.parser.questions(text)
    subject = prompts.recent_subject(turn)
    if subject and subject.verb != prompts.AFTER_A_QUESTION:  # something else has been spoken of since
        asked = turn.parser.questions(text)
    else:
        asked = turn.parser.questions_after(text, earlier)
    if not asked and _THAT_STATION.search(text):
        return turn.parser.questions(_THAT_STATION.sub(earlier.call, text, count=1))
    return asked


async def _answer_questions(turn: Turn, asked: list[Asked]) -> list[Reply]:
    if not asked:
        return []
    return [await worth.answer_all(turn, asked)]


async def _offer_as_roster(turn: Turn, asked: list[Asked]) -> Reply | None:
    """Tries the message as a pasted member list, unless most of its calls have a band or a mode."""
    with_band_or_mode = [each for each in asked if each.question.band or each.question.mode]
    if len(with_band_or_mode) > len(asked) / 2:
        return None
    offer = await uploads.receive_pasted(turn)
    return offer if isinstance(offer, Reply) else None


async def _answer_stations(turn: Turn, asked: list[Asked]) -> Answer | None:
    """Answers a message with calls as questions, as a member list, or, if it is a short list, as both."""
    offer = await _offer_as_roster(turn, asked)
    if not asked or (offer and len(asked) > _SHORT_LIST):
        return offer
    answer = await worth.answer_all(turn, asked)
    if offer:
        return replace(offer, text=blocks(answer.text, offer.text))
    return answer


async def _answer_one_station(turn: Turn, text: str, asked: Asked) -> Answer | None:
    """Answers a message about one station, which may ask for something other than its worth."""
    call = asked.question.call
    words = _WORD_WITH_A_DIGIT.sub(" ", _LABEL_OF_A_DISTRICT.sub(" ", text))
    if asked.is_follow_up or is_spot(text) or not _WORD.search(words):
        return await _answer_stations(turn, [asked])
    is_just_the_call = len(_WORD_WITH_A_DIGIT.findall(text)) == 1
    if is_just_the_call and "watch" in phrasebook().orders_in(words):
        return await chasing.watch(turn, call)

    guesses = guess(words, {"worth", *ACTIONS_ABOUT_A_CALL})
    intent = sure_intent(guesses)
    if intent == "own-call" and (asked.question.band or asked.question.mode):
        intent = None  # nobody gives their own call with a band
    if intent == "own-call":  # its offer has the station's worth among its buttons
        return own_call.offer(turn, call)
    if intent in ACTIONS_ABOUT_A_CALL:
        other_answer = await ACTIONS_ABOUT_A_CALL[intent](turn, call)
        return _with_row(other_answer, [worth_button(turn.t("do-worth", call=call), asked.question)])
    answer = await _answer_stations(turn, [asked])
    if intent == "worth":
        return answer
    others = [
        each.intent for each in guesses if each.intent not in _NOT_OFFERED and each.score >= _OFFERED_SCORE
    ]
    buttons = [button(turn.t(f"do-{other}", call=call), "do-call", other, call) for other in others[:2]]
    return _with_row(answer, buttons) if buttons else answer


def _with_row(answer: Answer | None, row: list[Button]) -> Answer | None:
    if not isinstance(answer, Reply):
        return answer
    return replace(answer, buttons=[*answer.buttons, fitting(row)])


async def _answer_own_call(turn: Turn, own: OwnCall) -> list[Reply]:
    """Takes a plain "my call is R6ZZ" as said, and offers to take any other mention of the user's call."""
    if own.is_plain:
        return await own_call.switch_on_order(turn, own.call)
    replies = await _answer_questions(turn, turn.parser.questions(own.rest))
    if own.call != turn.profile.callsign or not replies:
        replies.append(own_call.offer(turn, own.call))
    return replies


async def _answer_sentence(turn: Turn, text: str, doubtful: list[Asked]) -> Answer:
    """Answers a message with no sure callsign. `doubtful` are its words that may be callsigns."""
    understood = understand(turn, text)
    is_a_list = len(text.split("\n")) > _FEW_LINES
    is_about_a_place = bool(understood.mentions.places)
    may_be_stations = is_a_list or (understood.score < SURE_SCORE and not is_about_a_place)
    if may_be_stations and (answer := await _answer_stations(turn, doubtful)):
        return answer
    answer = await sentences.answer_if_sure(turn, text, understood)
    return answer or await sentences.offer_guesses(turn, understood)


async def _answer_place_list(turn: Turn, text: str) -> list[Reply]:
    """Offers to store a list of places as held. A short one may be a question too, and is answered first."""
    draft = None if "?" in text else await check_list(turn, text)
    if draft is None:
        return []
    offer = held.draft_reply(turn, draft)
    is_short = all(len(reading.understood) <= _FEW_PLACES for reading in draft.readings)
    if is_short and turn.profile.qsos and not draft.label:
        understood = understand(turn, text)
        if understood.mentions.places and (answer := await sentences.answer_if_sure(turn, text, understood)):
            return [*replies_of(answer), offer]
    return [offer]


async def answer_text(turn: Turn, text: str) -> Answer:
    """Answers a message that is no command."""
    if turn.request.kind == "text" and is_file_text(text) and (answer := await uploads.receive_pasted(turn)):
        return answer
    if turn.request.kind == "text" and is_regulation(text):
        return await new_event.from_regulation(turn, text)
    if not text.strip("?"):
        return await start.show_help(turn)
    if own := own_call_in(text):
        return await _answer_own_call(turn, own)
    for order in phrasebook().orders_in(text):
        if reply := await switching.carry_out(turn, order):
            return reply
    if replies := await _answer_place_list(turn, text):
        return replies

    asked = _questions_in(turn, text)
    if not any(_is_a_station(turn, text, each) for each in asked):
        return await _answer_sentence(turn, text, asked)
    if len(asked) == 1:
        return await _answer_one_station(turn, text, asked[0]) or []
    return await _answer_stations(turn, asked) or []


async def _answer_calls_in_caption(turn: Turn, text: str) -> Answer | None:
    """Answers the questions in a caption. If the log does not say whose it is, a lone call may say that."""
    asked = [each for each in turn.parser.questions(text) if not each.doubtful]
    has_unsigned_log = turn.profile.summaries and not turn.profile.callsign
    if len(asked) == 1 and has_unsigned_log:
        answer = await own_call.call_typed(turn, asked[0].question.call)
        if answer:
            return answer
    about_others = [each for each in asked if each.question.call not in turn.profile.own_calls]
    return await _answer_questions(turn, about_others)


async def _answer_sentence_in_caption(turn: Turn, text: str, run_command: RunCommand) -> Answer | None:
    """Shows what a caption asks for in words, if that is something that a log bears on."""
    understood = understand(turn, text)
    if sure_intent(understood.guesses) in _INTENTS_IN_A_CAPTION:
        return await sentences.answer_if_sure(turn, text, understood)
    # The answer to an upload already has the totals, so progress is shown only for a named event.
    if understood.events:
        return await run_command(turn, "progress", understood.name)
    return None


def _takes_callsign(turn: Turn, own: OwnCall) -> bool:
    """Says whether a call in a file's caption becomes the user's. An organiser may be naming a station."""
    if own.is_plain:
        return True
    return not turn.profile.callsign and not events_taking_logs(turn)


async def answer_file(turn: Turn, run_command: RunCommand) -> list[Reply]:
    """Takes in a file. Its caption may say whose log it is, or ask something that the file bears on."""
    caption = turn.request.caption.strip()
    own = own_call_in(caption)
    is_callsign_taken = own is not None and _takes_callsign(turn, own)
    if own and is_callsign_taken:
        await account.adopt_callsign(turn, own.call)
    replies = replies_of(await uploads.receive_file(turn))
    if own and not is_callsign_taken and own.call != turn.profile.callsign:
        replies.append(own_call.offer(turn, own.call))
    if not caption or caption.lower() == "/newevent":  # the file has begun the draft, or has been refused
        return replies
    if command := _COMMAND_IN_A_CAPTION.fullmatch(caption):
        return replies + replies_of(await run_command(turn, command["name"].lower(), command["argument"]))
    rest = own.rest if own else caption
    answer = await _answer_calls_in_caption(turn, rest)
    return replies + replies_of(answer or await _answer_sentence_in_caption(turn, rest, run_command))
