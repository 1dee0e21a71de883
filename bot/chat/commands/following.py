"""Follows or hides one award, from its own screen or by a typed order."""

from dataclasses import replace

from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.rules.event import Event
from bot.service.events.catalogue import key_of
from bot.service.runtime.context import OutOfDateError
from bot.service.scores import awards
from bot.service.user import prompts
from bot.wording.texts import lines

_ARGUMENT_BY_CHOICE = {True: "1", False: "0", None: ""}
_CHOICE_BY_ARGUMENT = {argument: choice for choice, argument in _ARGUMENT_BY_CHOICE.items()}


def choice_in(argument: str) -> bool | None:
    """Reads a button's choice: "1" follows, "0" hides, and empty is neither. Raises OutOfDateError."""
    if argument not in _CHOICE_BY_ARGUMENT:
        raise OutOfDateError
    return _CHOICE_BY_ARGUMENT[argument]


def _choice_button(label: str, event: Event, choice: bool | None) -> Button:
    return button(label, "follow!", key_of(event), _ARGUMENT_BY_CHOICE[choice])


def choose_button(turn: Turn) -> Button:
    """Returns the button that asks which awards the user chases."""
    return button(turn.t("do-chasing"), "chase?")


def follow_buttons(turn: Turn, event: Event) -> list[Button]:
    """Returns Follow and Hide, in private only. The one that is in force is marked, and undoes itself."""
    if not turn.request.private:
        return []
    t = turn.t
    choice = turn.chasing.choice_for(event)
    follow = _choice_button(t("button-follow"), event, True)
    if choice is True:
        follow = _choice_button(t("button-followed"), event, None)
    hide = _choice_button(t("button-hide"), event, False)
    if choice is False:
        hide = _choice_button(t("button-hidden"), event, None)
    return [follow, hide]


def _state_message(turn: Turn, event: Event) -> str:
    """Returns the key of the message that says when the bot mentions an award."""
    if turn.chasing.choice_for(event) is False:
        return "award-is-hidden"
    followed = turn.follows(event)
    if followed is None:
        return "award-is-when-suited"
    return "award-is-followed" if followed else "award-is-not-chased"


def _state_reply(turn: Turn, event: Event, buttons: list[Button]) -> Reply:
    text = turn.t(_state_message(turn, event), event=event.title(turn.t.lang))
    return Reply(text, in_rows([*buttons, choose_button(turn)], 2))


async def offer(turn: Turn, event: Event) -> Reply:
    """Says whether the user follows an award or has hidden it, with the buttons that change that."""
    prompts.note_subject(turn, event, "follow")
    state = _state_reply(turn, event, follow_buttons(turn, event))
    return replace(state, text=lines(state.text, turn.t("not-changed-yet")))


async def set_followed(turn: Turn, event: Event, *, followed: bool | None) -> Reply:
    """Follows or hides an award. The answer has a button that restores exactly what was before."""
    before = turn.chasing.choice_for(event)
    if before == followed:
        return await offer(turn, event)
    await awards.follow(turn, event, followed)
    prompts.note_subject(turn, event, "follow")
    return _state_reply(turn, event, [_choice_button(turn.t("button-undo"), event, before)])


async def pressed(turn: Turn, key: str, choice: str) -> Reply:
    """Answers the button `follow! KEY CHOICE`."""
    return await set_followed(turn, turn.event(key), followed=choice_in(choice))
