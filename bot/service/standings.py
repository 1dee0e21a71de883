"""Unofficial standings of the users who ask to be in them."""

import asyncio
import hashlib
import json
from fractions import Fraction
from typing import NamedTuple

from bot.rules.event import Event
from bot.scoring.ranking import Figure, Row, figures, tables
from bot.scoring.scorer import Scorer
from bot.service.services import Services
from bot.service.visit import Visit, profile_of
from bot.storage import entrants
from bot.storage.entrants import Entrant


class Standings(NamedTuple):
    tables: dict[str, list[Row]]
    entered: bool
    mine: list[Figure]
    """What the user would enter with, if they have not."""
    outcome: str = ""
    """Of joining or leaving: `joined`, `left`, `taken`, `removed` or `no-figure`."""


async def _figures(app: Services, event: Event, user: int, callsign: str) -> list[Figure]:
    hunter = await app.scores.hunter(await profile_of(app, user, callsign))
    tally = (await app.scores.tallies(hunter, [event]))[event]
    return figures(Scorer(event, hunter.knowledge), tally)


async def _entrants(app: Services, event: Event) -> list[Entrant]:
    """With their figures brought up to date: only those whose log, rules or lists changed are scored."""
    shared = app.library.shelf.rosters
    rosters = (shared[name].digest for name in event.rosters if name in shared)
    common = hashlib.blake2s("".join([event.digest, str(app.started), *rosters]).encode(), digest_size=8)
    found, updated = [], []
    for entrant in await entrants.entrants(app.db, event.id):
        if entrant.stamp != (stamp := entrant.revision + common.hexdigest()):
            fresh = await _figures(app, event, entrant.user, entrant.callsign)
            updated.append(entrant := entrant._replace(stamp=stamp, figures=json.dumps(fresh, default=str)))
        found.append(entrant)
    if updated:
        await entrants.save_figures(app.db, event.id, updated)
    return found


def _ranked(event: Event, everyone: list[Entrant]) -> dict[str, list[Row]]:
    found = []
    for entrant in everyone:
        for ranking, call, amount, undecided in json.loads(entrant.figures):
            found.append(
                Figure(ranking, call, amount if isinstance(amount, int) else Fraction(amount), undecided)
            )
    return tables(event, found)


async def standings(visit: Visit, event: Event) -> Standings:
    everyone, own = await _entrants(visit.app, event), visit.profile.own_calls[0]
    entered = any(entrant.user == visit.user for entrant in everyone)
    mine = await _figures(visit.app, event, visit.user, own) if own and not entered else []
    return Standings(await asyncio.to_thread(_ranked, event, everyone), entered, mine)


async def join(visit: Visit, event: Event) -> Standings:
    """Under the user's callsign, which they must have."""
    own = visit.profile.own_calls[0]
    if any(figure.amount for figure in await _figures(visit.app, event, visit.user, own)):
        outcome = await entrants.join(visit.app.db, event.id, visit.user, own)
    else:
        outcome = "no-figure"  # or anyone could take a callsign's place with no log at all
    return (await standings(visit, event))._replace(outcome=outcome)


async def leave(visit: Visit, event: Event) -> Standings:
    await entrants.leave(visit.app.db, event.id, visit.user)
    return (await standings(visit, event))._replace(outcome="left")


async def unlist(visit: Visit, event: Event, callsign: str) -> bool:
    """False if the callsign was not in the standings."""
    return await entrants.remove(visit.app.db, event.id, callsign)
