"""A message that is no command, or a file's caption, taken to what it asks for."""

import re
from collections.abc import Awaitable, Callable
from dataclasses import replace

from bot.chat.commands import awards, own_call, uploads, worth
from bot.chat.context import Turn
from bot.chat.exchange import Answer, Reply, replies_of
from bot.parsing.intents import (
    in_russian_layout,
    own_call_in,
    wants_editing,
    wish_in,
)
from bot.parsing.questions import Asked
from bot.parsing.whereabouts import district_named
from bot.service.logbook.uploads import is_file_text
from bot.service.user import account, prompts
from bot.wording.texts import blocks

Command = Callable[[Turn, str, str], Awaitable[Answer]]
_SHORT_LIST = 10
"""A column of so few calls may be a question as well as a member list."""
_FEW_WORDS = 4
_DISTRICT_ALONE = re.compile(r"\s*(?:(?:rda|рда)\s+)?(\w\w-[0-9]{2})[\s?]*", re.I)
_FOR_CAPTIONS = ("progress", "next", "card", "export", "top", "rules")


async def _wished(turn: Turn, text: str, command: Command) -> Answer | None:
    wish, events = wish_in(text), turn.catalogue.mentioned(text, turn.now)
    if not (wish or events):
        text = in_russian_layout(text)
        wish, events = wish_in(text), turn.catalogue.mentioned(text, turn.now)
    still_open = [event for event in events if event.period.end > turn.now]
    name = (
        (still_open or events)[0].id if len(events) == 1 or len(still_open) == 1 else text if events else ""
    )
    if wish and wish.command in ("thanks", "bye"):
        return Reply(turn.t(f"reply-{wish.command}"))
    if events and (wish.command in ("awards", "events") if wish else len(text.split()) <= _FEW_WORDS):
        return await command(turn, "progress", name)
    if wish is None:
        return None
    return await command(turn, wish.command, name if wish.argument is None else wish.argument)


def _names_an_event(turn: Turn, text: str, asked: list[Asked]) -> bool:
    """In "rules k3y" the call is an event's name."""
    wish = wish_in(text)
    return (
        wish is not None
        and wish.command != "progress"
        and all(
            each.question.call.lower() in {event.rules.id for event in turn.catalogue.events.values()}
            for each in asked
        )
    )


def _questions_in(turn: Turn, text: str) -> list[Asked]:
    """Returns the questions of a message, which may continue the one that the user has just asked."""
    earlier = prompts.recent_question(turn)
    if earlier is None:
        return turn.parser.questions(text)
    return turn.parser.questions_after(text, earlier)


async def _stations(turn: Turn, text: str, asked: list[Asked]) -> Answer | None:
    with_slots = sum(bool(each.question.band or each.question.mode) for each in asked)
    if 2 * with_slots <= len(asked) and isinstance(roster := await uploads.receive_pasted(turn), Reply):
        if len(asked) > _SHORT_LIST or not asked:
            return roster
        return replace(roster, text=blocks((await worth.answer_all(turn, asked)).text, roster.text))
    return await worth.answer_all(turn, asked) if asked else None


async def understood(turn: Turn, text: str, command: Command) -> Answer | None:
    """None if the message says nothing that the bot knows."""
    if turn.request.kind == "text" and is_file_text(text):
        return await uploads.receive_pasted(turn)
    alone = _DISTRICT_ALONE.fullmatch(text)
    if alone and (code := district_named(alone[1])) and (reply := await awards.district(turn, code)):
        return reply
    mine, rest = own_call_in(text)
    if mine:
        changed, asked = await own_call.switch(turn, mine), turn.parser.questions(rest)
        return [*changed, *([await worth.answer_all(turn, asked)] if asked else [])]
    asked = _questions_in(turn, text)
    if len(asked) == 1 and wants_editing(text):
        return await command(turn, "log", asked[0].question.call)
    if (all(each.doubtful for each in asked) or _names_an_event(turn, text, asked)) and text.count("\n") < 2:
        return await _wished(turn, text, command) or await _stations(turn, text, asked)
    return await _stations(turn, text, asked) or await _wished(turn, text, command)


async def with_caption(turn: Turn, command: Command) -> list[Reply]:
    """The caption may say whose log it is, or ask something that the file bears on."""
    caption = turn.request.caption.strip()
    mine, rest = own_call_in(caption)
    if mine:
        await account.adopt_callsign(turn, mine)
    replies = replies_of(await uploads.receive_file(turn))
    if typed := re.fullmatch(r"/(\w+)(?:@\w+)?\s*(.*)", caption, re.S):
        return replies + replies_of(await command(turn, typed[1].lower(), typed[2]))
    asked = [each for each in turn.parser.questions(rest) if not each.doubtful]
    unsigned = len(asked) == 1 and not turn.profile.callsign and turn.profile.summaries
    if unsigned and (signed := await own_call.call_typed(turn, asked[0].question.call)):
        return replies + replies_of(signed)
    if asked := [each for each in asked if each.question.call not in turn.profile.own_calls]:
        return [*replies, await worth.answer_all(turn, asked)]
    wish, named = wish_in(rest), turn.catalogue.mentioned(rest, turn.now)
    if wish and wish.command in _FOR_CAPTIONS and (named or wish.command != "progress"):
        return replies + replies_of(await _wished(turn, rest, command))
    return replies + replies_of(await command(turn, "progress", named[0].id) if len(named) == 1 else None)
