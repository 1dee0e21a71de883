"""Shows a hunter what the stations' logs hold for their callsign. Nothing of it is shown in a group."""

from collections.abc import Sequence

from markupsafe import Markup

from bot.chat.commands.choosing import PAGE, page_buttons, page_number, paged
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.rules.event import Event
from bot.scoring.results.found import Found, Held, Outcome
from bot.service.club import found_news
from bot.service.club.found import MOST_CALLS_A_DAY, Lookup, look_up, with_logs
from bot.service.events.catalogue import key_of
from bot.wording.found import found_summary, page_text, points_lines
from bot.wording.progress import titled
from bot.wording.texts import Texts, blocks, first_few, lines


async def events_with_logs(turn: Turn, events: Sequence[Event]) -> list[Event]:
    """Returns those of the events whose stations' logs this chat may be told of."""
    if not turn.request.private:
        return []
    return await with_logs(turn, events)


def _diploma_buttons(t: Texts, event: Event, found: Found) -> list[Button]:
    if not found.earns_award:
        return []
    return [button(t("button-found-diploma"), "diploma", key_of(event))]


def found_buttons(t: Texts, event: Event, found: Found) -> list[Button]:
    """Returns the button that opens the check, and the one for the diploma if that is earned."""
    return [button(t("button-found"), "found", key_of(event)), *_diploma_buttons(t, event, found)]


def lookup_buttons(turn: Turn, event: Event, lookup: Lookup) -> list[Button]:
    if lookup.found:
        return found_buttons(turn.t, event, lookup.found)
    if not turn.profile.callsign:
        return [button(turn.t("button-found"), "found", key_of(event))]
    return []


def _why_not(turn: Turn, lookup: Lookup) -> Markup | None:
    """Says why a call was not looked up. Returns None if all were."""
    if not turn.profile.callsign:
        return turn.t("found-needs-call")
    if not lookup.refused:
        return None
    return turn.t("found-too-many", calls=first_few(lookup.refused, PAGE), n=MOST_CALLS_A_DAY)


def lookup_text(turn: Turn, lookup: Lookup) -> Markup:
    """Sums up a look-up for /progress."""
    summary = None
    if lookup.found:
        summary = found_summary(turn.names, lookup.found, turn.profile.callsign)
    return lines(summary, _why_not(turn, lookup))


async def found_page(turn: Turn, key: str, number: str = "") -> Reply:
    """Answers the button `found KEY [PAGE]` with what the stations' logs say of each QSO on that page."""
    t = turn.t
    event = turn.event(key)
    title = titled(t, event, turn.now)
    back = button(t("button-details"), "progress", key)
    if not await events_with_logs(turn, [event]):
        return Reply(lines(title, t("found-no-logs")), [[back]])
    lookup = await look_up(turn, event)
    found = lookup.found
    if not turn.profile.callsign:
        await turn.expect("found-call", key)
        return Reply(lines(title, t("found-type-call")))
    if found is None:
        return Reply(lines(title, _why_not(turn, lookup)), [[back]])

    items: list[Outcome | Held] = [*found.outcomes, *found.unclaimed]
    last_page = max(0, len(items) - 1) // PAGE
    page = min(page_number(number), last_page)
    shown = paged(items, page)
    head = lines(title, points_lines(t, found, turn.profile.callsign), _why_not(turn, lookup))
    buttons = [*_diploma_buttons(t, event, found), back]
    if await found_news.is_muted(turn):
        buttons.append(button(t("button-found-unmute"), "found-news", 1))
    rows = page_buttons(turn, page, shown.has_more, "found", key) + in_rows(buttons, 2)
    return Reply(blocks(head, page_text(turn.names, shown.items)), rows, in_place=bool(number))
