"""Unofficial standings of the users who ask to be in them."""

import asyncio
import json
from fractions import Fraction
from typing import NamedTuple

from bot.rules.event import Event
from bot.scoring.core.scorer import Scorer
from bot.scoring.results.ranking import Figure, Row, figures, tables
from bot.service.runtime.context import RequestContext, catalogue_of, profile_of
from bot.service.runtime.services import Services
from bot.service.scores.stamps import entry_stamp, rules_stamp
from bot.storage import entrants
from bot.storage.entrants import Entrant


class Standings(NamedTuple):
    tables: dict[str, list[Row]]
    entered: bool
    mine: list[Figure]
    """What the user would enter with, if they have not."""
    outcome: str = ""
    """Of joining or leaving: `joined`, `left`, `taken`, `removed` or `no-figure`."""


async def _figures(
    app: Services, event: Event, user: int, callsign: str, *, hurry: bool = True
) -> list[Figure]:
    scoring_input = await app.scores.input_for(await profile_of(app, user, callsign))
    tally = (await app.scores.tallies_of(scoring_input, [event], hurry=hurry))[event]
    return figures(Scorer(event, scoring_input.knowledge), tally)


async def _fresh(app: Services, event: Event, entrant: Entrant, rules: str, *, hurry: bool) -> Entrant:
    stamp = entry_stamp(entrant.revision, rules)
    if entrant.stamp == stamp:
        return entrant
    found = await _figures(app, event, entrant.user, entrant.callsign, hurry=hurry)
    return entrant._replace(stamp=stamp, figures=json.dumps(found, default=str))


async def refresh_entries(app: Services, user: int) -> None:
    """Only the background stores figures: a reader of the standings must not wait for the write lock."""
    for event_id, entrant in (await entrants.entries_of(app.db, user)).items():
        catalogue = (
            app.library.catalogue
            if event_id in app.library.catalogue.events
            else catalogue_of(app, await profile_of(app, user))
        )
        if event := catalogue.events.get(event_id):
            fresh = await _fresh(
                app, event, entrant, rules_stamp(event, app.library.catalogue.rosters), hurry=False
            )
            if fresh is not entrant:
                await entrants.save_figures(app.db, event_id, [fresh])


async def _entrants(app: Services, event: Event) -> list[Entrant]:
    rules = rules_stamp(event, app.library.catalogue.rosters)
    entered = [each for each in await entrants.entrants(app.db, event.id) if each.user not in app.erasures]
    return [await _fresh(app, event, each, rules, hurry=True) for each in entered]


def _ranked(event: Event, everyone: list[Entrant]) -> dict[str, list[Row]]:
    found = []
    for entrant in everyone:
        for ranking, call, amount, undecided in json.loads(entrant.figures):
            found.append(
                Figure(ranking, call, amount if isinstance(amount, int) else Fraction(amount), undecided)
            )
    return tables(event, found)


async def standings(context: RequestContext, event: Event) -> Standings:
    everyone, own = await _entrants(context.app, event), context.profile.own_calls[0]
    entered = any(entrant.user == context.user for entrant in everyone)
    mine = await _figures(context.app, event, context.user, own) if own and not entered else []
    return Standings(await asyncio.to_thread(_ranked, event, everyone), entered, mine)


async def join(context: RequestContext, event: Event) -> Standings:
    """Under the user's callsign, which they must have."""
    own = context.profile.own_calls[0]
    if any(figure.amount for figure in await _figures(context.app, event, context.user, own)):
        outcome = await entrants.join(context.app.db, event.id, context.user, own)
        context.app.scores.changed.add(context.user)
    else:
        outcome = "no-figure"  # or anyone could take a callsign's place with no log at all
    return (await standings(context, event))._replace(outcome=outcome)


async def leave(context: RequestContext, event: Event) -> Standings:
    await entrants.leave(context.app.db, event.id, context.user)
    return (await standings(context, event))._replace(outcome="left")


async def unlist(context: RequestContext, event: Event, callsign: str) -> bool:
    """False if the callsign was not in the standings."""
    return await entrants.remove(context.app.db, event.id, callsign)
