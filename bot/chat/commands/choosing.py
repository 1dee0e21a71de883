"""Commands about one event: finding it by name, or offering buttons."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass, replace

from markupsafe import Markup

from bot.chat.exchange import Answer, Button, Reply, button, in_rows
from bot.chat.turn import Turn, button_number
from bot.rules.event import Event
from bot.service.shelf import key_of
from bot.wording.progress import icon

PAGE = 10


def event_button(turn: Turn, verb: str, event: Event) -> Button:
    return button(f"{icon(event, turn.now)} {event.title(turn.t.lang)}", verb, key_of(event))


def page_buttons(turn: Turn, page: int, more: bool, *data: object) -> list[list[Button]]:
    back = button(turn.t("button-previous"), *data, page - 1) if page else None
    return in_rows([back, button(turn.t("button-more"), *data, page + 1) if more else None], 2)


def paged(items: Sequence[Event], page: int) -> tuple[Sequence[Event], bool]:
    return items[page * PAGE : (page + 1) * PAGE], len(items) > (page + 1) * PAGE


@dataclass(frozen=True)
class AboutEvent:
    """`/verb name` shows an event and `/verb` offers them, with the buttons `verb KEY` and `verb? PAGE`."""

    verb: str
    show: Callable[[Turn, Event], Awaitable[Answer]]
    current_only: bool = False

    async def command(self, turn: Turn, text: str) -> Answer:
        if not text:
            events = self._events(turn)
            return (
                await self.show(turn, events[0])
                if len(events) == 1
                else self.offer(turn, turn.t("which-event"))
            )
        found = turn.shelf.find(text, turn.now)
        if len(found) == 1:
            return await self.show(turn, found[0])
        if not found:
            return self.offer(turn, turn.t("no-such-event", text=text[:60]))
        return Reply(
            turn.t("which-event"), [[event_button(turn, self.verb, event)] for event in found[: PAGE * 2]]
        )

    async def pressed(self, turn: Turn, key: str) -> Answer:
        return await self.show(turn, turn.event(key))

    async def turned(self, turn: Turn, page: str = "") -> Reply:
        return replace(
            self.offer(turn, turn.t("which-event"), button_number(page or "0")), in_place=bool(page)
        )

    def _events(self, turn: Turn) -> list[Event]:
        """The followed ones first. Standing awards come last, or they would fill the first pages."""
        events = turn.unhidden(turn.shelf.nearest(turn.now))
        events = [event for event in events if event.period.end > turn.now or not self.current_only]
        return sorted(events, key=lambda event: (not turn.follows(event), event.standing))

    def offer(self, turn: Turn, text: Markup, page: int = 0) -> Reply:
        events, more = paged(self._events(turn), page)
        rows = [[event_button(turn, self.verb, event)] for event in events]
        return Reply(
            text if rows else turn.t("nothing-open"), rows + page_buttons(turn, page, more, f"{self.verb}?")
        )
