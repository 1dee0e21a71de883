"""Lets the user choose from buttons: a page of a list, a label that they type, or an event."""

import re
from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Generic, NamedTuple, TypeVar

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.context import Turn
from bot.chat.exchange import Answer, Button, Reply, button, in_rows
from bot.parsing.remarks import is_a_question
from bot.parsing.short_replies import only_acknowledges, yes_or_no
from bot.parsing.words import simplified
from bot.rules.event import Event
from bot.service.events.catalogue import key_of
from bot.service.scores.progress import event_menu
from bot.service.user import prompts
from bot.wording.progress import icon
from bot.wording.texts import plain

PAGE = 10
"""The usual number of items on a page."""
_MOST_MATCHES = 2 * PAGE
"""The events that match a typed name are offered without pages, up to this many."""
_LONGEST_QUOTE = 60
_SHORTEST_PART_OF_LABEL = 3
_YES_LABELS = ("button-yes", "button-save")
_NO_LABELS = ("button-no", "button-none")
_VERBS_THAT_TAKE_A_PART = ("worth", "new")
"""These buttons only show something, or tick a choice that is shown again before anything is saved."""

_Item = TypeVar("_Item")


class Page(NamedTuple, Generic[_Item]):
    """One page of a list, and whether another follows it."""

    items: Sequence[_Item]
    has_more: bool


def paged(items: Sequence[_Item], page: int, size: int = PAGE) -> Page[_Item]:
    """Returns page number `page` of `items`, counting from 0."""
    start = page * size
    end = start + size
    return Page(items=items[start:end], has_more=len(items) > end)


def page_number(argument: str) -> int:
    """Returns the page that a button's argument names. An empty argument names the first."""
    return button_number(argument or "0")


def page_buttons(turn: Turn, page: int, more: bool, *data: object) -> list[list[Button]]:
    """Returns the row of "Back" and "More" buttons, or no row for a list of one page.

    Each button carries `data`, followed by the number of the page that it leads to.
    """
    buttons = []
    if page:
        buttons.append(button(turn.t("button-previous"), *data, page - 1))
    if more:
        buttons.append(button(turn.t("button-more"), *data, page + 1))
    return in_rows(buttons, 2)


def is_a_late_edit(turn: Turn) -> bool:
    """Says whether a message is a new version of one that the bot's prompt did not come from."""
    corrects = turn.request.corrects
    return bool(corrects) and turn.profile.prompt.request not in corrects


def may_answer_prompt(turn: Turn, text: str) -> bool:
    """Says whether a message can be the reply to a prompt. A question cannot, nor can a late edit."""
    return not is_a_late_edit(turn) and not is_a_question(text)


def _words_of(label: str) -> str:
    return " ".join(re.findall(r"\w+", simplified(label)))


def chosen(turn: Turn, text: str, buttons: Mapping[str, str]) -> str | None:
    """Returns the data of the button that a typed reply means, or None unless it means exactly one.

    `buttons` maps labels to data. The reply may be a yes or a no, or a whole label. For a button that stores
    nothing, it may also be a part of the label that starts where a word does.
    """
    if turn.request.corrects or text.endswith("?"):
        return None
    if only_acknowledges(text):
        return _first_present(turn, ["button-save"], buttons)
    agrees = yes_or_no(text)
    if agrees is not None:
        return _first_present(turn, _YES_LABELS if agrees else _NO_LABELS, buttons)

    typed = _words_of(text)
    data_by_label = {_words_of(label): data for label, data in buttons.items()}
    if typed and typed in data_by_label:
        return data_by_label[typed]
    if len(typed) < _SHORTEST_PART_OF_LABEL:
        return None
    matches = [data for label, data in data_by_label.items() if f" {typed}" in f" {label}"]
    if len(matches) != 1:
        return None
    verb, *arguments = matches[0].split()
    return matches[0] if verb in _VERBS_THAT_TAKE_A_PART and "save" not in arguments else None


def _first_present(turn: Turn, message_keys: Sequence[str], buttons: Mapping[str, str]) -> str | None:
    """Returns the data of the button that has the first of these messages as its label, if any has."""
    for key in message_keys:
        label = plain(turn.t(key))
        if label in buttons:
            return buttons[label]
    return None


def event_button(turn: Turn, verb: str, event: Event) -> Button:
    """Returns the button `verb KEY`, labelled with the event's icon and title."""
    label = f"{icon(event, turn.now)} {event.title(turn.t.lang)}"
    return button(label, verb, key_of(event))


@dataclass(frozen=True)
class AboutEvent:
    """A command that is about one event, such as /rules. It finds out which event, and calls `show`."""

    verb: str
    """The name of the command, which is also the verb of its buttons."""
    show: Callable[[Turn, Event], Awaitable[Answer]]
    current_only: bool = False
    """Whether events that have ended are left out of the choice."""
    guesses: bool = True
    """Whether it takes the one event that the user is chasing without asking."""

    async def command(self, turn: Turn, text: str) -> Answer:
        """Answers `/verb [EVENT]`. `text` is an event's id or words of its title, and may be empty."""
        if text:
            return await self._show_named(turn, text)
        return await self._guess_or_ask(turn)

    async def pressed(self, turn: Turn, key: str) -> Answer:
        """Answers the button `verb KEY` by showing that event."""
        return await self._show(turn, turn.event(key))

    async def turned(self, turn: Turn, page: str = "") -> Reply:
        """Answers the button `verb? [PAGE]` with that page of the events to choose from."""
        events, _ = await event_menu(turn, current_only=self.current_only)
        reply = await self._ask(turn, turn.t("which-event"), events, page_number(page))
        return replace(reply, in_place=bool(page))

    def offer(self, turn: Turn, text: Markup, page: int = 0, events: Sequence[Event] | None = None) -> Reply:
        """Returns `text` over one page of buttons for `events`, which are by default all the events."""
        if events is None:
            events = turn.catalogue.nearest(turn.now)
        shown = paged(events, page)
        if not shown.items:
            text = turn.t("nothing-open")
        rows = [[event_button(turn, self.verb, event)] for event in shown.items]
        rows += page_buttons(turn, page, shown.has_more, f"{self.verb}?")
        return Reply(text, rows)

    async def _show(self, turn: Turn, event: Event) -> Answer:
        """Shows an event, which the user's next messages are then taken to be about."""
        if turn.request.private:
            prompts.note_subject(turn, event, self.verb)
        return await self.show(turn, event)

    async def _guess_or_ask(self, turn: Turn) -> Answer:
        """Shows the one event that a bare command can mean, or else asks which."""
        events, chased = await event_menu(turn, current_only=self.current_only)
        if self.guesses and len(chased) == 1:
            return await self._show_guess(turn, chased[0])
        if len(events) == 1:
            return await self._show_guess(turn, events[0])
        return await self._ask(turn, turn.t("which-event"), events)

    async def _show_guess(self, turn: Turn, event: Event) -> Answer:
        """Shows an event that the user did not name, with a button to choose another."""
        answer = await self._show(turn, event)
        if isinstance(answer, list):
            return answer
        another = button(turn.t("button-other-award"), f"{self.verb}?")
        return replace(answer, buttons=[*answer.buttons, [another]])

    async def _show_named(self, turn: Turn, name: str) -> Answer:
        """Shows the event of that name, or asks which if none or several match."""
        matches = turn.catalogue.find(name, turn.now)
        if not matches:
            events, _ = await event_menu(turn, current_only=self.current_only)
            return await self._ask(turn, turn.t("no-such-event", text=name[:_LONGEST_QUOTE]), events)
        if len(matches) == 1:
            return await self._show(turn, matches[0])
        still_open = [event for event in matches if event.period.end > turn.now]
        if self.current_only and len(still_open) == 1:
            return await self._show(turn, still_open[0])

        await turn.expect("event", self.verb)
        rows = [[event_button(turn, self.verb, event)] for event in matches[:_MOST_MATCHES]]
        return Reply(turn.t("which-event"), rows)

    async def _ask(self, turn: Turn, text: Markup, events: Sequence[Event], page: int = 0) -> Reply:
        """Offers the events as buttons, and lets the user's next message name one instead."""
        await turn.expect("event", self.verb)
        return self.offer(turn, text, page, events)
