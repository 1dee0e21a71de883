"""/events, /rules and /calendar."""

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.commands.choosing import PAGE, AboutEvent, event_button, page_buttons
from bot.chat.context import Turn
from bot.chat.exchange import Reply, button, in_rows
from bot.radio.qso import DAY
from bot.rules.event import NO_END, NO_START, Event
from bot.service.events.catalogue import key_of
from bot.service.events.rosters import rosters_in_use
from bot.service.user import documents
from bot.wording.progress import heading
from bot.wording.rules import rules_text
from bot.wording.texts import blocks, bold, lines

_MOST_OPEN = 5
_SOON = 31 * DAY


def open_now(turn: Turn) -> Markup:
    t, events = turn.t, [e for e in turn.unhidden(turn.catalogue.dated(turn.now)) if e.period.end > turn.now]
    events = [e for e in events if not e.rules.yearly or e.period.start < turn.now + _SOON]
    if not events:
        return t("nothing-open")
    more = (
        t("more-events", n=len(events) - _MOST_OPEN, command="/events") if len(events) > _MOST_OPEN else None
    )
    return lines(t("open-now"), *(heading(t, event, turn.now) for event in events[:_MOST_OPEN]), more)


async def list_events(turn: Turn, text: str) -> Reply | list[Reply]:
    return await RULES.command(turn, text) if text else await events_page(turn)


async def events_page(turn: Turn, number: str = "") -> Reply:
    page = button_number(number or "0")
    every = turn.catalogue.dated(turn.now)
    current = [event for event in every if event.period.end > turn.now]
    pages = [
        part[at : at + PAGE] for part in (current, every[len(current) :]) for at in range(0, len(part), PAGE)
    ]
    events, more = (pages[page] if page < len(pages) else []), page + 1 < len(pages)
    entries = (
        lines(heading(turn.t, event, turn.now), turn.names.dates(event, event.period)) for event in events
    )
    rows = [[event_button(turn, "rules", event)] for event in events] + page_buttons(
        turn, page, more, "events"
    )
    return Reply(
        blocks(bold(turn.t("events-title")), lines(*entries), turn.t("see-awards")),
        rows,
        in_place=bool(number),
    )


async def _show_rules(turn: Turn, event: Event) -> Reply:
    t, key = turn.t, key_of(event)
    advice = button(t("button-next"), "next", key) if event.period.end > turn.now else None
    is_held = turn.request.private and event.id not in turn.app.library.catalogue.events
    manage = button(t("button-manage"), "own", event.rules.id) if is_held else None
    buttons = in_rows([button(t("button-progress"), "progress", key), advice, manage], 2)
    return Reply(rules_text(turn.names, event, await rosters_in_use(turn), turn.now), buttons)


RULES = AboutEvent("rules", _show_rules)


async def calendar(turn: Turn, _: str) -> Reply:
    events = [e for e in turn.catalogue.ordered(turn.now) if max(e.period.end, *e.deadlines, 0) > turn.now]
    events = [
        event for event in turn.unhidden(events) if not event.standing and event.period != (NO_START, NO_END)
    ]
    if not events:
        return Reply(turn.t("nothing-open"))
    file = await documents.calendar(events, turn.names, turn.now)
    return Reply(turn.t("calendar", n=len(events)), files=[file])
