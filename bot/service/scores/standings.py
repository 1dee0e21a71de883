"""Keeps an event's unofficial standings, among the users who have asked to be in them.

Each entrant's figures are stored as JSON with their stamp. A reader of the standings works out the stale ones
for itself, but only the background stores them, so that a reader never waits for the write lock.
"""

import json
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from bot.rules.event import Event
from bot.scoring.core.scorer import Scorer
from bot.scoring.results.ranking import Figure, Row, figures, tables
from bot.service.runtime.context import OutOfDateError, RequestContext, catalogue_of, profile_of
from bot.service.runtime.services import Services
from bot.service.scores.held_tallies import without_held
from bot.service.scores.stamps import entry_stamp, rules_stamp
from bot.storage import entrants
from bot.storage.club import groups
from bot.storage.entrants import Entrant


class Standings(NamedTuple):
    """An event's standings as one user sees them."""

    tables: dict[str, list[Row]]
    """The rows of each ranking, by its name."""
    entered: bool
    """Whether the user is in the standings."""
    mine: list[Figure]
    """The figures that the user would enter with, if they have not entered."""
    outcome: str = ""
    """What came of joining or leaving: `joined`, `joined-early`, `shows-qsos`, `left`, `taken`, `removed`
    or `no-figure`."""
    shows_qsos: bool = False
    """Whether the user has entered, and lets the event's owner see their QSOs that need a decision."""


def _figures_to_json(entrant_figures: list[Figure]) -> str:
    """Writes each figure as the list of its fields. A fraction becomes a string such as "3/2"."""
    return json.dumps(entrant_figures, default=str)


def _figures_from_json(text: str) -> list[Figure]:
    loaded = []
    for ranking, call, amount, undecided in json.loads(text):
        number = amount if isinstance(amount, int) else Fraction(amount)
        loaded.append(Figure(ranking=ranking, call=call, amount=number, undecided=undecided))
    return loaded


async def _figures_of(
    app: Services, event: Event, user: int, callsign: str, *, hurry: bool = True
) -> list[Figure]:
    """Returns a user's figures under the callsign of their entry, which need not be their present one."""
    scoring_input = await app.scores.input_for(await profile_of(app, user, callsign))
    tally = await app.scores.tally_in(scoring_input, event, hurry=hurry)
    tally = without_held(scoring_input.profile, event, tally)  # entrants are compared by their QSOs
    return await app.scores.jobs.run(
        0, [event], partial(figures, Scorer(event, scoring_input.knowledge), tally)
    )


async def _up_to_date(app: Services, event: Event, entrant: Entrant, rules: str, *, hurry: bool) -> Entrant:
    """Returns the entrant itself, or a copy with new figures if it is stale. `rules` is the rules' stamp."""
    stamp = entry_stamp(entrant.revision, rules)
    if entrant.stamp == stamp:
        return entrant
    new_figures = await _figures_of(app, event, entrant.user, entrant.callsign, hurry=hurry)
    return entrant._replace(stamp=stamp, figures=_figures_to_json(new_figures))


async def _event_of_entry(app: Services, user: int, event_id: str) -> Event | None:
    """Returns the event, or None if it is gone. The user's profile is loaded only if it is not shared."""
    if event_id in app.library.catalogue.events:
        return app.library.catalogue.events[event_id]
    return catalogue_of(app, await profile_of(app, user)).events.get(event_id)


async def refresh_entries(app: Services, user: int) -> None:
    """Stores new figures for each of the user's entries that is stale. Only the background calls this."""
    entries = await entrants.entries_of(app.db, user)
    for event_id, entrant in entries.items():
        event = await _event_of_entry(app, user, event_id)
        if event is None:
            continue
        rules = rules_stamp(event, await app.library.rosters_for([event]))
        updated = await _up_to_date(app, event, entrant, rules, hurry=False)
        if updated is not entrant:
            await entrants.save_figures(app.db, event_id, [updated])


async def _current_entrants(app: Services, event: Event) -> list[Entrant]:
    """Returns an event's entrants with up-to-date figures, leaving out those who are being erased."""
    rules = rules_stamp(event, await app.library.rosters_for([event]))
    stored = await entrants.entrants(app.db, event.id)
    remaining = [entrant for entrant in stored if entrant.user not in app.erasures]
    return [await _up_to_date(app, event, entrant, rules, hurry=True) for entrant in remaining]


def _tables_of(event: Event, everyone: list[Entrant]) -> dict[str, list[Row]]:
    all_figures = []
    for entrant in everyone:
        all_figures += _figures_from_json(entrant.figures)
    return tables(event, all_figures)


async def _ranked(app: Services, event: Event, everyone: list[Entrant]) -> dict[str, list[Row]]:
    return await app.scores.jobs.run(len(everyone), [event], partial(_tables_of, event, everyone))


async def tables_now(app: Services, event: Event) -> dict[str, list[Row]]:
    """Returns the rows of each of an event's rankings, by its name."""
    return await _ranked(app, event, await _current_entrants(app, event))


async def entry_of(context: RequestContext, event: Event) -> Entrant | None:
    entries = await entrants.entries_of(context.app.db, context.user)
    return entries.get(event.id)


async def count_entrants(context: RequestContext, event: Event) -> int:
    return await entrants.count(context.app.db, event.id)


async def standings(context: RequestContext, event: Event) -> Standings:
    everyone = await _current_entrants(context.app, event)
    has_entered = any(entrant.user == context.user for entrant in everyone)
    own_call = context.profile.own_calls[0]
    own_figures = []
    if own_call and not has_entered:
        own_figures = await _figures_of(context.app, event, context.user, own_call)
    ranked = await _ranked(context.app, event, everyone)
    shows_qsos = any(entrant.user == context.user and entrant.shows_qsos for entrant in everyone)
    return Standings(tables=ranked, entered=has_entered, mine=own_figures, shows_qsos=shows_qsos)


async def _takes_early_entries(app: Services, event: Event) -> bool:
    """Says whether one may enter with no figure yet, as a club's members do before its event starts.

    That would let a user with no log take another's callsign. So it is allowed only where a club is at hand
    to have the entry removed. A user has one entry in an event, so they can take only one callsign.
    """
    if not app.library.catalogue.has_event(event.rules.id):
        return True
    return await groups.groups_with(app.db, event.rules.id) > 0


async def join(
    context: RequestContext, event: Event, *, shows_qsos: bool = False, lang: str = ""
) -> Standings:
    """Enters the user under their callsign, which they must have, and returns the standings afterwards.

    `shows_qsos` is True if they have been told that the owner will see their QSOs that need a decision.
    """
    app = context.app
    own_call = context.profile.own_calls[0]
    own_figures = await _figures_of(app, event, context.user, own_call)
    has_figure = any(figure.amount for figure in own_figures)
    if has_figure or await _takes_early_entries(app, event):
        outcome = await entrants.join(app.db, event.id, context.user, own_call, now=context.now, lang=lang)
        app.scores.changed.add(context.user)  # so that the background stores the figures
    else:
        outcome = "no-figure"
    if outcome == "joined" and shows_qsos:
        await entrants.show_qsos(app.db, event.id, context.user)
    if outcome == "joined" and not has_figure:
        outcome = "joined-early"
    afterwards = await standings(context, event)
    return afterwards._replace(outcome=outcome)


async def show_qsos(context: RequestContext, event: Event) -> Standings:
    """Lets the event's owner see an entrant's QSOs that need a decision, and returns the standings."""
    if not await entrants.show_qsos(context.app.db, event.id, context.user):
        raise OutOfDateError
    afterwards = await standings(context, event)
    return afterwards._replace(outcome="shows-qsos")


async def leave(context: RequestContext, event: Event) -> Standings:
    """Takes the user out, and returns the standings afterwards."""
    await entrants.leave(context.app.db, event.id, context.user)
    afterwards = await standings(context, event)
    return afterwards._replace(outcome="left")


async def unlist(context: RequestContext, event: Event, callsign: str) -> bool:
    """Takes a callsign out of the standings. Returns False if it was not in them."""
    return await entrants.remove(context.app.db, event.id, callsign)
