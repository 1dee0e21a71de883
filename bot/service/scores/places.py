"""Finds the awards that count a place or a kind of place, and says how a user stands in them."""

from collections.abc import Sequence
from functools import partial

from bot.radio.units import Unit
from bot.rules.event import Event
from bot.scoring.core.counting import Credit, read_credit
from bot.scoring.results.narrowed import Holdings, Narrowing, PlaceCount, PlaceStatus, is_same_kind
from bot.service.jobs.narrowing import Share, counts_in, holdings_in, share_of, statuses_of
from bot.service.runtime.context import RequestContext
from bot.service.scores.held_tallies import tally_on_word


async def _counts(context: RequestContext, events: list[Event], narrowing: Narrowing) -> list[PlaceCount]:
    knowledge = (await context.scoring_input()).knowledge
    return await context.app.scores.jobs.run(0, events, partial(counts_in, events, knowledge, narrowing))


def _standing_awards(context: RequestContext) -> list[Event]:
    """Returns the standing awards with no points. One that starts afresh each year must be followed."""
    events = []
    for event in context.catalogue.year_round(context.now):
        if event.standing and not event.rules.points and (not event.rules.yearly or context.follows(event)):
            events.append(event)
    return events


def _unusualness(context: RequestContext, count: PlaceCount) -> tuple[bool, ...]:
    """Returns a sort key that puts a unit's usual award first: DXCC before WAE, and both before a user's."""
    unit = count.measure.unit
    return (
        not context.app.scores.jobs.is_shared(count.event),
        count.event.rules.yearly,
        unit.traits.is_country and unit != Unit.COUNTRIES,
        bool(count.measure.parts),
    )


async def _usual_counts(context: RequestContext, narrowing: Narrowing) -> list[PlaceCount]:
    counts = await _counts(context, _standing_awards(context), narrowing)
    return sorted(counts, key=lambda count: _unusualness(context, count))


async def open_counts(context: RequestContext) -> list[PlaceCount]:
    """Returns the counts of places in all the events that are running, each unit's usual award first."""
    events = [event for event in context.catalogue.ordered(context.now) if event.period.holds(context.now)]
    counts = await _counts(context, events, Narrowing())
    return sorted(counts, key=lambda count: (not count.event.standing, _unusualness(context, count)))


def _first_of(counts: list[PlaceCount], unit: Unit | None) -> PlaceCount | None:
    return next((count for count in counts if not unit or is_same_kind(count.measure.unit, unit)), None)


async def count_in(
    context: RequestContext, event: Event, unit: Unit | None, narrowing: Narrowing
) -> PlaceCount | None:
    """Returns the event's best fitting count of that unit, or with no unit of any places, if it has one."""
    return _first_of(await _counts(context, [event], narrowing), unit)


async def usual_count(context: RequestContext, unit: Unit, narrowing: Narrowing) -> PlaceCount | None:
    """Returns the count of a unit in the award that is best known for it, if any award counts it."""
    return _first_of(await _usual_counts(context, narrowing), unit)


def _on_word(context: RequestContext, count: PlaceCount, narrowing: Narrowing) -> set[Credit]:
    """Returns the credits that the user's lists give in a count, if they are sure to fit the narrowing."""
    measure = count.measure
    required = measure.condition
    if narrowing.modes and not (required.mode and set(required.mode) <= narrowing.mode_keys):
        return set()
    on_word = set()
    for spelling in tally_on_word(context.profile, count.event).credits(count.measure_index):
        credit = read_credit(measure, spelling)
        bands = {credit.band} if credit.band else set(required.band)
        is_on_those_bands = not narrowing.bands or (bands and bands <= set(narrowing.bands))
        if is_on_those_bands and narrowing.covers(credit):
            on_word.add(Credit(credit.unit, credit.name))
    return on_word


def _with_word(
    context: RequestContext, place: Credit, status: PlaceStatus, narrowing: Narrowing
) -> PlaceStatus:
    on_word = _on_word(context, status.place_count, narrowing)
    return status._replace(is_on_word=any(credit.name == place.name for credit in on_word))


async def holdings(context: RequestContext, count: PlaceCount, narrowing: Narrowing) -> Holdings:
    scoring_input = await context.scoring_input()
    found = await context.app.scores.run_on_log(scoring_input, holdings_in, count.event, count, narrowing)
    found.on_word = _on_word(context, count, narrowing)
    found.missing = [credit for credit in found.missing if credit not in found.on_word]
    return found


async def share(context: RequestContext, event: Event, narrowing: Narrowing) -> Share:
    return await context.app.scores.run_on_log(await context.scoring_input(), share_of, event, narrowing)


async def statuses(
    context: RequestContext, places: Sequence[Credit], narrowing: Narrowing, event: Event | None
) -> dict[Credit, list[PlaceStatus]]:
    """Says how each place stands in `event`, or else in the standing awards. It is empty if none counts any.

    Hidden awards are left out, unless only they count the places.
    """
    if event:
        counts = await _counts(context, [event], narrowing)
    else:
        counts = await _usual_counts(context, narrowing)
    counts = [count for count in counts if any(map(count.has_place, places))]
    counts = [count for count in counts if context.follows(count.event) is not False] or counts
    if not counts:
        return {}
    scoring_input = await context.scoring_input()
    events = list(dict.fromkeys(count.event for count in counts))
    job = partial(statuses_of, scoring_input.log, scoring_input.knowledge, counts, places, narrowing)
    by_place = await context.app.scores.jobs.run(context.profile.qsos, events, job)
    for place, found in by_place.items():
        by_place[place] = [_with_word(context, place, status, narrowing) for status in found]
    return by_place
