"""Answers /call, which sets the user's callsign and their aliases.

QSOs are stored under the own call that the log gives. An alias is another own call, such as an earlier or
a special one, whose QSOs the user counts as theirs.
"""

from dataclasses import replace

from bot.chat.button_data import button_call
from bot.chat.commands.choosing import may_answer_prompt
from bot.chat.commands.earned import congratulations
from bot.chat.commands.menu import menu_button
from bot.chat.commands.progress import overview_reply
from bot.chat.commands.question_buttons import worth_button
from bot.chat.context import Turn
from bot.chat.exchange import Answer, Button, Reply, button
from bot.parsing.typed_question import typed_call
from bot.parsing.whereabouts import district_named
from bot.scoring.core.facts import Knowledge
from bot.scoring.what_if.question import Question
from bot.service.user import account
from bot.service.user.account import Recounted
from bot.wording.texts import Texts, blocks, joined, lines
from bot.wording.worth import whereabouts

_MOST_CALLS = 10
_LONGEST_QUOTE = 30


def whose_call_buttons(t: Texts, calls: list[str]) -> list[list[Button]]:
    """Returns two buttons for each own call that does not count: to switch to it, and to make it an alias."""
    rows = []
    for call in calls:
        switch_to_it = button(t("button-switch", call=call), "call", call)
        count_it = button(t("button-mine", call=call), "alias", call, 1)
        rows.append([switch_to_it, count_it])
    return rows


def other_call_buttons(turn: Turn, calls: list[str]) -> list[list[Button]]:
    """Returns the `whose_call_buttons` in the language of the request."""
    return whose_call_buttons(turn.t, calls)


def _calls_reply(turn: Turn, *, changed: bool) -> Reply:
    """Shows the user's callsign with its location, their aliases, and the other own calls in their logs."""
    t = turn.t
    profile = turn.profile
    aliases = profile.own_calls[1:][:_MOST_CALLS]
    qsos_by_other_call = dict(profile.other_calls.most_common(_MOST_CALLS))

    located = whereabouts(turn.names, profile.callsign, profile.home, Knowledge(answers=profile.answers))
    parts = [t("your-call", call=located)]
    if aliases:
        parts.append(t("counted-as-yours", calls=", ".join(aliases)))
    if qsos_by_other_call:
        others = joined(t("call-with-qsos", call=call, n=qsos) for call, qsos in qsos_by_other_call.items())
        parts.append(t("other-books", calls=others))
    parts.append(t("call-changed" if changed else "how-to-change-call"))

    rows = other_call_buttons(turn, list(qsos_by_other_call))
    rows += [[button(t("button-not-mine", call=call), "alias", call, 0)] for call in aliases]
    return Reply(lines(*parts), rows)


def _change_replies(turn: Turn, recounted: Recounted) -> list[Reply]:
    """Shows the calls after a change, with the progress that follows from it and any award that it earns."""
    calls = _calls_reply(turn, changed=True)
    if not turn.profile.qsos:
        return [calls]
    overview = overview_reply(turn, recounted.begun)
    combined = Reply(blocks(calls.text, overview.text), [*calls.buttons, *overview.buttons])
    return [combined, *congratulations(turn, recounted.earned)]


def _lone_call(text: str) -> str:
    """Returns the callsign that the whole of `text` is, or else an empty string."""
    if len(text.split()) != 1:
        return ""
    return typed_call(text)


async def own_call(turn: Turn, text: str) -> Answer:
    """Answers `/call [CALLSIGN]`. It sets the callsign in `text`, or else shows or asks for the user's."""
    if text:
        call = _lone_call(text)
        if not call:
            return Reply(turn.t("not-a-call", text=text[:_LONGEST_QUOTE]))
        return await switch(turn, call)
    if turn.profile.callsign:
        await turn.expect("call", "")
        return _calls_reply(turn, changed=False)
    return await ask(turn)


async def show(turn: Turn) -> Reply:
    """Shows the user's callsign. Unlike /call, it does not take the next one that is typed for a new one."""
    type_it = [button(turn.t("button-type-call"), "call?")]
    if not turn.profile.callsign:
        return Reply(turn.t("no-own-call"), [type_it])
    reply = _calls_reply(turn, changed=False)
    return replace(reply, buttons=[*reply.buttons, type_it])


def offer(turn: Turn, call: str) -> Reply:
    """Asks whether a call that a message has mentioned is the user's own."""
    t = turn.t
    own = turn.profile.callsign
    if call == own:
        return Reply(t("it-is-your-call", call=call), [[menu_button(t)]])
    its_worth = worth_button(t("do-worth", call=call), Question(call))
    if not own:
        it_is = button(t("button-it-is-mine", call=call), "call", call)
        return Reply(t("is-it-your-call", call=call), [[it_is], [its_worth]])
    count_it = button(t("button-count-too", call=call), "alias", call, 1)
    switch_to_it = button(t("button-switch", call=call), "call", call)
    return Reply(t("is-it-your-call-now", call=call, own=own), [[count_it, switch_to_it], [its_worth]])


async def switch_on_order(turn: Turn, call: str) -> list[Reply]:
    """Makes a call the user's because they have said that it is, with a button to take that back."""
    before = turn.profile.callsign
    first, *others = await switch(turn, call)
    if before and before != call:
        take_back = button(turn.t("button-back-to-call", call=before), "call", before)
    else:
        take_back = button(turn.t("button-type-call"), "call?")
    return [replace(first, buttons=[*first.buttons, [take_back]]), *others]


async def ask(turn: Turn) -> Reply:
    """Answers the button `call?` by asking the user to type their callsign."""
    await turn.expect("call", "sure")
    return Reply(turn.t("type-own-call"))


async def call_typed(turn: Turn, text: str, sure: str = "") -> Answer | None:
    """Takes `text` as the user's callsign, which the bot was waiting for. Returns None if it is not that.

    A callsign alone is also how one asks about a station, so one that the user has worked or an event lists
    is not taken. `sure` lifts that doubt: it is set when the user has just asked to give their callsign.
    Without that, a callsign that they already have is replaced only by a button.
    """
    call = _lone_call(text)
    if not call or district_named(call) or not may_answer_prompt(turn, text):
        return None
    if not sure and await account.may_be_another(turn, call):
        return None
    if not turn.profile.callsign:
        return await switch(turn, call)
    if sure:
        return await switch_on_order(turn, call)
    return offer(turn, call)


async def switch(turn: Turn, call: str) -> list[Reply]:
    """Answers the button `call CALL` by making that the user's callsign."""
    recounted = await account.use_callsign(turn, button_call(call))
    return _change_replies(turn, recounted)


async def alias(turn: Turn, call: str, counted: str) -> list[Reply]:
    """Answers the button `alias CALL COUNTED`: "1" makes the call an alias, and "0" stops counting it."""
    recounted = await account.count_as_own(turn, call, counted=counted == "1")
    return _change_replies(turn, recounted)
