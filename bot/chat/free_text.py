"""Works out what a message that is no command asks for, or a file's caption, and answers it.

Such a text may be a pasted file, a question about stations, or a command put into words, which is an intent.
"""

import re
from collections.abc import Awaitable, Callable
from dataclasses import replace

from bot.chat.commands import awards, own_call, uploads, worth
from bot.chat.context import Turn
from bot.chat.exchange import Answer, Reply, replies_of
from bot.parsing.intents import intent_in, own_call_in, wants_editing
from bot.parsing.questions import Asked
from bot.parsing.whereabouts import district_named
from bot.parsing.words import in_russian_layout
from bot.rules.event import Event
from bot.service.logbook.uploads import is_file_text
from bot.service.user import account, prompts
from bot.wording.texts import blocks

RunCommand = Callable[[Turn, str, str], Awaitable[Answer]]
"""Runs a command by its name, with its argument. `routes` passes it in, because it imports this module."""

_SHORT_LIST = 10
"""A column of so few calls may be a question as well as a member list."""
_FEW_WORDS = 4
"""A text of so few words that names an event asks for the progress in it."""
_FEW_LINES = 2
"""A text of more lines is tried as a list of stations before it is tried as an intent."""
_DISTRICT_ALONE = re.compile(r"\s*(?:(?:rda|рда)\s+)?(\w\w-[0-9]{2})[\s?]*", re.I)
_COMMAND_IN_A_CAPTION = re.compile(r"/(?P<name>\w+)(?:@\w+)?\s*(?P<argument>.*)", re.S)
_INTENTS_IN_A_CAPTION = ("next", "card", "export", "top", "rules")


def _event_argument(turn: Turn, text: str, events: list[Event]) -> str:
    """Returns a command's argument for the events that a text mentions.

    If there are several and not just one is still open, the command gets the whole text to choose by.
    """
    if not events:
        return ""
    if len(events) == 1:
        return events[0].id
    still_open = [event for event in events if event.period.end > turn.now]
    if len(still_open) == 1:
        return still_open[0].id
    return text


async def _answer_intent(turn: Turn, text: str, run_command: RunCommand) -> Answer | None:
    """Runs the command that a text asks for in words, if it asks for one."""
    intent = intent_in(text)
    events = turn.catalogue.mentioned(text, turn.now)
    if not intent and not events:  # the keyboard may have been in the wrong layout
        text = in_russian_layout(text)
        intent = intent_in(text)
        events = turn.catalogue.mentioned(text, turn.now)
    event_argument = _event_argument(turn, text, events)
    if intent is None:
        if events and len(text.split()) <= _FEW_WORDS:
            return await run_command(turn, "progress", event_argument)
        return None
    if intent.command in ("thanks", "bye"):
        return Reply(turn.t(f"reply-{intent.command}"))
    if events and intent.command in ("awards", "events"):  # "the Smolensk award" does not ask for the list
        return await run_command(turn, "progress", event_argument)
    argument = event_argument if intent.argument is None else intent.argument
    return await run_command(turn, intent.command, argument)


def _calls_name_events(turn: Turn, text: str, asked: list[Asked]) -> bool:
    """Says whether the calls of a text are the names of events, as in "rules k3y"."""
    intent = intent_in(text)
    if intent is None or intent.command == "progress":
        return False
    event_ids = {event.rules.id for event in turn.catalogue.events.values()}
    return all(each.question.call.lower() in event_ids for each in asked)


def _is_likely_an_intent(turn: Turn, text: str, asked: list[Asked]) -> bool:
    """Says whether a text is short and has no call that is surely a station's."""
    if len(text.split("\n")) > _FEW_LINES:
        return False
    return all(each.doubtful for each in asked) or _calls_name_events(turn, text, asked)


def _questions_in(turn: Turn, text: str) -> list[Asked]:
    """Returns the questions of a message, which may continue the one that the user has just asked."""
    earlier = prompts.recent_question(turn)
    if earlier is None:
        return turn.parser.questions(text)
    return turn.parser.questions_after(text, earlier)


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


async def _answer_district(turn: Turn, text: str) -> Answer | None:
    """Answers a message that is only an RDA district, which would otherwise pass for a listener's call."""
    match = _DISTRICT_ALONE.fullmatch(text)
    if match and (district := district_named(match[1])):
        return await awards.district(turn, district)
    return None


async def answer_text(turn: Turn, text: str, run_command: RunCommand) -> Answer | None:
    """Answers a message that is no command. Returns None if it says nothing that the bot knows."""
    if turn.request.kind == "text" and is_file_text(text):
        return await uploads.receive_pasted(turn)
    if answer := await _answer_district(turn, text):
        return answer
    own = own_call_in(text)
    if own.call:
        replies = await own_call.switch(turn, own.call)
        return replies + await _answer_questions(turn, turn.parser.questions(own.rest))
    asked = _questions_in(turn, text)
    if len(asked) == 1 and wants_editing(text):
        return await run_command(turn, "log", asked[0].question.call)
    if _is_likely_an_intent(turn, text, asked):
        return await _answer_intent(turn, text, run_command) or await _answer_stations(turn, asked)
    return await _answer_stations(turn, asked) or await _answer_intent(turn, text, run_command)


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


async def _answer_intent_in_caption(turn: Turn, text: str, run_command: RunCommand) -> Answer | None:
    """Runs what a caption asks for in words, if that is something that a log bears on."""
    intent = intent_in(text)
    command = intent.command if intent else ""
    events = turn.catalogue.mentioned(text, turn.now)
    # The answer to an upload already has the totals, so progress is shown only for a named event.
    if command in _INTENTS_IN_A_CAPTION or (command == "progress" and events):
        return await _answer_intent(turn, text, run_command)
    if len(events) == 1:
        return await run_command(turn, "progress", events[0].id)
    return None


async def answer_file(turn: Turn, run_command: RunCommand) -> list[Reply]:
    """Takes in a file. Its caption may say whose log it is, or ask something that the file bears on."""
    caption = turn.request.caption.strip()
    own = own_call_in(caption)
    if own.call:
        await account.adopt_callsign(turn, own.call)
    replies = replies_of(await uploads.receive_file(turn))
    answer: Answer | None
    if command := _COMMAND_IN_A_CAPTION.fullmatch(caption):
        answer = await run_command(turn, command["name"].lower(), command["argument"])
    else:
        answer = await _answer_calls_in_caption(turn, own.rest)
        answer = answer or await _answer_intent_in_caption(turn, own.rest, run_command)
    return replies + replies_of(answer)
