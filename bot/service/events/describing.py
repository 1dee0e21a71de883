"""Has an event's rules put into words. For a user's event that is a job, since its file may be long."""

from collections.abc import Mapping
from functools import partial

from markupsafe import Markup

from bot.rules.event import Event
from bot.rules.rosters import Roster
from bot.service.club.showing_owner import origin_of
from bot.service.runtime.context import RequestContext
from bot.wording.names import Names
from bot.wording.rules import rules_text


async def rules_in_words(
    context: RequestContext, names: Names, event: Event, rosters: Mapping[str, Roster]
) -> Markup:
    origin = await origin_of(context, names.t, event)
    return await context.app.scores.jobs.run(
        0, [event], partial(rules_text, names, event, rosters, context.now, origin)
    )
