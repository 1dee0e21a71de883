"""Reads and changes who a user is (their callsigns, place, clubs and preferences), and erases them."""

from typing import Literal, NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.countries import CONTINENTS
from bot.radio.fact import About, Fact
from bot.radio.places import locate
from bot.radio.qso import DAY
from bot.scoring.core.facts import Finding, Subject, answers_about
from bot.scoring.results.progress import Progress
from bot.service.runtime.context import OutOfDateError, RequestContext
from bot.service.scores.earned import Earned, newly_earned
from bot.service.scores.progress import begun_events
from bot.service.user.erasing import Erased
from bot.storage import users

_ABOUT_A_TOWN = (About.CITY, About.DISTRICT)


class Recounted(NamedTuple):
    """Where a user stands after a change in which QSOs are theirs."""

    begun: list[Progress]
    earned: Earned


class Home(NamedTuple):
    """What is known of the user's own station, and on what ground."""

    continent: Finding
    region: Finding | None
    town_said: list[Fact]
    """The town or district that the user has told the bot."""
    town_logged: list[str]
    """The town and district that their log gives."""
    clubs: list[Finding]
    """The rosters of which they are known to be a member."""


async def _recount(context: RequestContext) -> Recounted:
    await context.reload()
    begun = await begun_events(context)
    return Recounted(begun=begun, earned=await newly_earned(context, begun))


async def may_be_another(context: RequestContext, call: str) -> bool:
    """Returns whether a call that the user gives as their own looks like somebody else's.

    It does if they have worked that station or some event lists it, unless they have QSOs made under it.
    """
    station = parse_call(call).base
    if station in context.profile.other_calls:
        return False
    scoring_input = await context.scoring_input()
    worked = await scoring_input.log.fetch_station(context.app.db, station, 1)
    return bool(worked or context.catalogue.listing(station))


async def adopt_callsign(context: RequestContext, callsign: str) -> None:
    """Sets the user's callsign without counting anything."""
    await users.set_callsign(context.app.db, context.user, callsign)
    await context.reload()


async def use_callsign(context: RequestContext, callsign: str) -> Recounted:
    """Sets the user's callsign, and returns where they stand under it."""
    await users.set_callsign(context.app.db, context.user, callsign)
    return await _recount(context)


async def count_as_own(context: RequestContext, call: str, *, counted: bool) -> Recounted:
    """Sets whether the QSOs that are stored under another own call count for the user's callsign.

    Raises OutOfDateError if the user has no callsign, or `call` is not another own call of theirs.
    """
    db = context.app.db
    own_calls = context.profile.own_calls
    main_call = own_calls[0]
    if not main_call or call == main_call:
        raise OutOfDateError
    if call not in own_calls and not await users.has_own_call(db, context.user, call):
        raise OutOfDateError
    await users.set_alias(db, context.user, main_call, call, counted=counted)
    return await _recount(context)


async def prefer(context: RequestContext, name: Literal["lang", "zone", "town"], value: str) -> None:
    """Stores one of the user's preferences."""
    await users.set_preference(context.app.db, context.user, name, value)
    await context.reload()


async def home_of(context: RequestContext) -> Home | None:
    """Returns what is known today of the user's own station, or None if they have no callsign."""
    scoring_input = await context.scoring_input()
    knowledge = scoring_input.knowledge
    if not knowledge.callsign:
        return None
    call = parse_call(knowledge.callsign)
    answers = answers_about(call.text, knowledge.home.said, knowledge)
    today = context.now // DAY
    station = Subject(call.base, locate(call.text, knowledge.home), answers, (today, today), own=True)
    memberships = [
        station.in_roster(name, knowledge.rosters.get(name)) for name in context.catalogue.roster_names
    ]
    return Home(
        continent=station.in_continents(CONTINENTS),
        region=station.in_region(station.region) if station.region else None,
        town_said=[fact for fact, is_true in answers.items() if is_true and fact.about in _ABOUT_A_TOWN],
        town_logged=[name for name in (station.place.qth, station.district) if name],
        clubs=[membership for membership in memberships if membership.truth],
    )


async def erase(context: RequestContext) -> Erased:
    """Erases all that the bot has of the user, and returns how far that has come."""
    app = context.app
    app.recent_questions.pop(context.user, None)
    app.recent_subjects.pop(context.user, None)
    app.air.index.remove(context.user)
    erased = await app.erasures.erase(context.user)
    if context.profile.events:
        app.library.users_events_changed()
    return erased
