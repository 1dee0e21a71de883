"""Answers /events, /rules and /calendar."""

from markupsafe import Markup

from bot.chat.club import in_group, joining, organising
from bot.chat.commands.choosing import PAGE, AboutEvent, event_button, page_buttons, page_number
from bot.chat.context import Turn
from bot.chat.exchange import Answer, Reply, button, in_rows
from bot.radio.qso import DAY
from bot.rules.event import NO_END, NO_START, Event, Window
from bot.service.events.catalogue import key_of
from bot.service.events.describing import rules_in_words
from bot.service.events.rosters import rosters_in_use
from bot.service.user import documents
from bot.wording.progress import heading
from bot.wording.texts import blocks, bold, lines

_MOST_OPEN = 5
_SOON = 31 * DAY


def _is_worth_mentioning(event: Event, now: int) -> bool:
    """Tells whether an event is running or coming. A yearly one is always coming, so it has to be near."""
    if event.period.end <= now:
        return False
    return not event.rules.yearly or event.period.start < now + _SOON


def open_now(turn: Turn) -> Markup:
    """Lists the first few dated events that are running or coming, of those that the user chases."""
    t = turn.t
    dated = turn.unhidden(turn.catalogue.dated(turn.now))
    events = [event for event in dated if _is_worth_mentioning(event, turn.now)]
    if not events:
        return t("nothing-open")
    events = turn.chased(events)
    if not events:
        return Markup()
    parts = [heading(t, event, turn.now) for event in events[:_MOST_OPEN]]
    if len(events) > _MOST_OPEN:
        parts.append(t("more-events", n=len(events) - _MOST_OPEN, command="/events"))
    return lines(t("open-now"), *parts)


async def list_events(turn: Turn, text: str) -> Answer:
    """Answers /events with the list of events, or with the rules of the event that `text` names."""
    if text:
        return await RULES.command(turn, text)
    return await events_page(turn)


def _event_pages(turn: Turn) -> list[list[Event]]:
    """Cuts the dated events into pages. Those that have ended come last, and start a page of their own."""
    dated = turn.catalogue.dated(turn.now)
    current = [event for event in dated if event.period.end > turn.now]
    ended = [event for event in dated if event.period.end <= turn.now]
    pages = []
    for events in (current, ended):
        for start in range(0, len(events), PAGE):
            pages.append(events[start : start + PAGE])
    return pages


async def events_page(turn: Turn, number: str = "") -> Reply:
    """Answers the button `events [PAGE]` with that page of the events, each with a button for its rules."""
    t = turn.t
    page = page_number(number)
    pages = _event_pages(turn)
    events = pages[page] if page < len(pages) else []

    entries = [lines(heading(t, event, turn.now), turn.names.dates(event, event.period)) for event in events]
    text = blocks(bold(t("events-title")), lines(*entries), t("see-awards"))
    rows = [[event_button(turn, "rules", event)] for event in events]
    rows += page_buttons(turn, page, page + 1 < len(pages), "events")
    return Reply(text, rows, in_place=bool(number))


async def _show_rules(turn: Turn, event: Event) -> Reply:
    """Answers `/rules EVENT`."""
    t = turn.t
    key = key_of(event)
    buttons = [button(t("button-progress"), "progress", key)]
    if event.period.end > turn.now:
        buttons.append(button(t("button-next"), "next", key))
    is_a_users_event = event.id not in turn.app.library.catalogue.events
    if turn.request.private and is_a_users_event:
        buttons.append(button(t("button-manage"), "own", event.rules.id))
    if turn.request.private and not is_a_users_event:
        if turn.is_admin:
            buttons.append(organising.panel_button(turn, event))
        elif turn.request.bot_name and not event.standing and event.period.end > turn.now:
            buttons.append(organising.group_button(turn, event))
    rows = in_rows(buttons, 2) + await joining.join_rows(turn, event)
    if event.rules.id in turn.group_event_ids:
        rows.append([in_group.take_out_button(t("button-take-out"), event.rules.id)])
    text = await rules_in_words(turn, turn.names, event, await rosters_in_use(turn))
    return Reply(text, rows)


RULES = AboutEvent("rules", _show_rules)


def _belongs_in_calendar(event: Event, now: int) -> bool:
    """Tells whether the event has dates, and its end or one of its deadlines is still ahead."""
    if event.standing or event.period == Window(NO_START, NO_END):
        return False
    return event.last_date > now


async def calendar(turn: Turn, _: str) -> Reply:
    """Answers /calendar with an iCalendar file of the running and coming events."""
    unhidden = turn.unhidden(turn.catalogue.ordered(turn.now))
    events = [event for event in unhidden if _belongs_in_calendar(event, turn.now)]
    if not events:
        return Reply(turn.t("nothing-open"))
    file = await documents.calendar(turn, events, turn.names)
    return Reply(turn.t("calendar", n=len(events)), files=[file])
