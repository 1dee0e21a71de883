"""Words the message that an event has ended, for a group, an entrant or its owner."""

from markupsafe import Markup

from bot.chat.commands.top import place_line
from bot.chat.exchange import Reply, button
from bot.rules.event import Event
from bot.service.club.owning import is_owner
from bot.service.events.catalogue import key_of
from bot.service.runtime.context import RequestContext, profile_of
from bot.service.runtime.services import Services
from bot.service.scores import standings
from bot.wording.names import Names
from bot.wording.texts import blocks, bold, lines

_PLACES_SHOWN = 5
_TABLES_SHOWN = 5


async def for_a_group(app: Services, names: Names, event: Event, heading: Markup) -> Reply:
    """Adds the top of the standings to the heading."""
    t = names.t
    tables = []
    for ranking_id, rows in (await standings.tables_now(app, event)).items():
        places = [place_line(names, event, row) for row in rows[:_PLACES_SHOWN]]
        if places:
            tables.append(lines(bold(names.ranking(event, ranking_id)), *places))
    note = t("ended-unofficial" if tables else "ended-nobody")
    everyone = button(t("button-top"), "top", key_of(event))
    return Reply(blocks(heading, *tables[:_TABLES_SHOWN], note), [[everyone]])


async def for_a_user(app: Services, names: Names, event: Event, heading: Markup, user: int) -> Reply:
    """Adds the next steps of an entrant, of the owner, or of one who is both."""
    t = names.t
    key = key_of(event)
    context = RequestContext(app, await profile_of(app, user), key="", now=app.now)
    text = [heading]
    rows = []
    if await standings.entry_of(context, event):
        text.append(t("ended-entrant"))
        row = [button(t("ended-button-found"), "found", key)]
        if event.prizes:
            row.append(button(t("ended-button-diploma"), "diploma", key))
        rows.append(row)
    if await is_owner(context, event):
        text.append(t("ended-owner"))
        rows.append([button(t("organise-results"), "results", key)])
    return Reply(blocks(*text), rows)
