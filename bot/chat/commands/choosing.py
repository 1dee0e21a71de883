"""Commands about one event: finding it by name, or offering buttons."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.context import Turn
from bot.chat.exchange import Answer, Button, Reply, button, in_rows
from bot.parsing.intents import simplified, yes_or_no
from bot.rules.event import Event
from bot.service.events.catalogue import key_of
from bot.service.scores.progress import to_choose_from
from bot.wording.progress import icon, marked_title
from bot.wording.texts import plain

PAGE = 10


def event_button(turn: Turn, verb: str, event: Event) -> Button:
    return button(f"{icon(event, turn.now)} {marked_title(turn.t, event)}", verb, key_of(event))


def page_buttons(turn: Turn, page: int, more: bool, *data: object) -> list[list[Button]]:
    back = button(turn.t("button-previous"), *data, page - 1) if page else None
    return in_rows([back, button(turn.t("button-more"), *data, page + 1) if more else None], 2)


def chosen(turn: Turn, text: str, buttons: Mapping[str, str]) -> str | None:
    """The data of the one button whose label a typed reply gives."""
    if (answer := yes_or_no(text)) is not None:
        keys = ("button-yes", "button-save") if answer else ("button-no", "button-none")
        return next((buttons[label] for key in keys if (label := plain(turn.t(key))) in buttons), None)
    wanted = simplified(text).strip(".!")
    labels = {simplified(label): data for label, data in buttons.items()}
    found = [data for label, data in labels.items() if len(wanted) > 2 and f" {wanted}" in f" {label}"]
    return labels.get(wanted) or (found[0] if len(found) == 1 else None)


def paged(items: Sequence[Event], page: int) -> tuple[Sequence[Event], bool]:
    return items[page * PAGE : (page + 1) * PAGE], len(items) > (page + 1) * PAGE


@dataclass(frozen=True)
class AboutEvent:
    """`/verb name` shows an event and `/verb` offers them, with the buttons `verb KEY` and `verb? PAGE`."""

    verb: str
    show: Callable[[Turn, Event], Awaitable[Answer]]
    current_only: bool = False
    guesses: bool = True
    """Whether it takes the one event that the user is chasing without asking."""

    async def command(self, turn: Turn, text: str) -> Answer:
        if not text:
            events, likely = await to_choose_from(turn, current_only=self.current_only)
            if len(events) == 1 or (len(likely) == 1 and self.guesses):
                return self._with_a_way_back(turn, await self.show(turn, [*likely, *events][0]))
            return await self._ask(turn, turn.t("which-event"), events)
        found = turn.catalogue.find(text, turn.now)
        still_open = [event for event in found if event.period.end > turn.now]
        if len(found) == 1 or (self.current_only and len(still_open) == 1):
            return await self.show(turn, [*still_open, *found][0])
        if not found:
            events, _ = await to_choose_from(turn, current_only=self.current_only)
            return await self._ask(turn, turn.t("no-such-event", text=text[:60]), events)
        await turn.expect("event", self.verb)
        rows = [[event_button(turn, self.verb, event)] for event in found[: PAGE * 2]]
        return Reply(turn.t("which-event"), rows)

    async def pressed(self, turn: Turn, key: str) -> Answer:
        return await self.show(turn, turn.event(key))

    async def turned(self, turn: Turn, page: str = "") -> Reply:
        events, _ = await to_choose_from(turn, current_only=self.current_only)
        reply = await self._ask(turn, turn.t("which-event"), events, button_number(page or "0"))
        return replace(reply, in_place=bool(page))

    def _with_a_way_back(self, turn: Turn, answer: Answer) -> Answer:
        if isinstance(answer, list):
            return answer
        other = button(turn.t("button-other-award"), f"{self.verb}?")
        return replace(answer, buttons=[*answer.buttons, [other]])

    async def _ask(self, turn: Turn, text: Markup, events: Sequence[Event], page: int = 0) -> Reply:
        await turn.expect("event", self.verb)
        return self.offer(turn, text, page, events)

    def offer(self, turn: Turn, text: Markup, page: int = 0, events: Sequence[Event] | None = None) -> Reply:
        shown, more = paged(turn.catalogue.nearest(turn.now) if events is None else events, page)
        rows = [[event_button(turn, self.verb, event)] for event in shown]
        return Reply(
            text if rows else turn.t("nothing-open"), rows + page_buttons(turn, page, more, f"{self.verb}?")
        )
