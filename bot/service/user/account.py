"""Who a user is: their callsigns, place, clubs and preferences; and their leaving."""

from typing import Literal, NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.countries import CONTINENTS
from bot.radio.fact import About, Fact
from bot.radio.places import locate
from bot.radio.qso import DAY
from bot.scoring.core.facts import Finding, Subject
from bot.scoring.core.scorer import answers_about
from bot.scoring.results.progress import Progress
from bot.service.runtime.context import OutOfDateError, RequestContext
from bot.service.scores.earned import Earned, newly_earned
from bot.service.scores.progress import begun_events
from bot.storage import users


class Recounted(NamedTuple):
    """Where a user stands after a change in which QSOs are theirs."""

    begun: list[Progress]
    earned: Earned


class Home(NamedTuple):
    """What is known of the user's own station, and on what ground."""

    continent: Finding
    region: Finding | None
    town_said: list[Fact]
    town_logged: list[str]
    clubs: list[Finding]


async def _recounted(context: RequestContext) -> Recounted:
    await context.reload()
    begun = await begun_events(context)
    return Recounted(begun, await newly_earned(context, begun))


async def may_be_another(context: RequestContext, call: str) -> bool:
    """Whether the user has worked that station, or some event lists it."""
    station = parse_call(call).base
    if station in context.profile.other_calls:
        return False
    worked = await (await context.scoring_input()).log.fetch_station(context.app.db, station, 1)
    return bool(worked) or station in context.catalogue.listed


async def adopt_callsign(context: RequestContext, callsign: str) -> None:
    await users.set_callsign(context.app.db, context.user, callsign)
    await context.reload()


async def use_callsign(context: RequestContext, callsign: str) -> Recounted:
    await users.set_callsign(context.app.db, context.user, callsign)
    return await _recounted(context)


async def count_as_own(context: RequestContext, call: str, *, counted: bool) -> Recounted:
    """Whether the QSOs stored under another own call count for the user's callsign."""
    mine = context.profile.own_calls
    if (
        not mine[0]
        or call == mine[0]
        or not (call in mine or await users.has_own_call(context.app.db, context.user, call))
    ):
        raise OutOfDateError
    await users.set_alias(context.app.db, context.user, mine[0], call, counted=counted)
    return await _recounted(context)


async def prefer(context: RequestContext, name: Literal["lang", "zone", "town"], value: str) -> None:
    await users.set_preference(context.app.db, context.user, name, value)
    await context.reload()


async def home_of(context: RequestContext) -> Home | None:
    """None until the user has a callsign."""
    knowledge = (await context.scoring_input()).knowledge
    if not knowledge.callsign:
        return None
    call, site = parse_call(knowledge.callsign), knowledge.home
    word = answers_about(call.text, site.said, knowledge)
    me = Subject(call.base, locate(call.text, site), word, (context.now // DAY,) * 2, own=True)
    clubs = [me.in_roster(name, knowledge.rosters.get(name)) for name in context.catalogue.roster_names]
    return Home(
        me.in_continents(CONTINENTS),
        me.in_region(me.region) if me.region else None,
        [fact for fact, answer in word.items() if answer and fact.about in (About.CITY, About.DISTRICT)],
        [part for part in (me.place.qth, me.district) if part],
        [club for club in clubs if club.truth],
    )


async def erase(context: RequestContext) -> bool:
    """True if it is all overwritten already."""
    context.app.recent_questions.pop(context.user, None)
    context.app.air.index.remove(context.user)
    overwritten = await context.app.erasures.erase(context.user)
    if context.profile.events:
        context.app.library.users_events_changed()
    return overwritten
