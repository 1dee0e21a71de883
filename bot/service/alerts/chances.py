"""Works out what a station that is on the air would give one user.

The alert index only says who may need a station. Here the QSO is really scored against the user's log.
"""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from bot.matching.station_log import StationLog
from bot.radio.band_plan import is_planned
from bot.radio.callsigns import parse_call
from bot.radio.qso import Qso
from bot.radio.spots import Spot
from bot.rules.event import Event
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.in_hand import working_on
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally
from bot.scoring.what_if.gains import Gain, advances, gain_of
from bot.scoring.what_if.question import Details, Question, planned_qso
from bot.scoring.what_if.spot_value import SpotValue, is_notable, whole_award
from bot.scoring.what_if.worth import usual_modes
from bot.service.alerts.alert_settings import AlertSettings
from bot.service.alerts.board import KEPT_SECONDS, Sighting
from bot.service.alerts.index import NeedsIndex
from bot.service.alerts.valuing import value_in_shared, value_in_users_events
from bot.service.alerts.watching import watch_of
from bot.service.logbook.history import with_history
from bot.service.runtime.context import RequestContext
from bot.service.runtime.pausing import with_pauses

_MOST_SCORED = 30
"""The most sightings that one request scores against the user's log."""


class Chance(NamedTuple):
    """A spotted station that would advance the user, with what it would give."""

    spot: Spot
    time: int
    gains: list[Gain]
    """One gain for each event that it advances, the greatest first. Only a watched call may have none."""
    merit: float
    """The merit of the greatest gain."""


class _Prospect(NamedTuple):
    """A sighting that the user may need according to the index. It has not been scored yet."""

    sighting: Sighting
    events: list[Event]
    merit: float


def _merit(gain: Gain) -> float:
    """Returns a figure by which gains in different events can be compared.

    Points count as their share of the award. A new credit, such as a country, has its unit's fixed merit.
    """
    if gain.credits:
        return max(credit.unit.traits.merit for credit in gain.credits)
    return float(gain.amount / whole_award(gain.before))


def _likely_modes(event: Event, band: str) -> list[str]:
    """Returns the modes that a spot which names none may be in, whether the event counts them or not."""
    modes = [*usual_modes(event).values(), "CW", "FT8"]
    if not is_planned(band):  # otherwise the band plan would have recognised a phone frequency
        modes.append("SSB")
    return list(dict.fromkeys(modes))


def _possible_qsos(scorer: Scorer, spot: Spot, now: int, history: StationLog) -> list[Qso]:
    """Returns the QSO that answering a spot would make, or one for each likely mode if it names none."""
    modes = [spot.mode] if spot.mode else _likely_modes(scorer.event, spot.band)
    details = Details(district=spot.district)
    questions = [Question(spot.call, spot.band, mode, details=details) for mode in modes]
    return [planned_qso(question, now, scorer.knowledge.callsign, history.qsos) for question in questions]


def _sure_gain(scorer: Scorer, tally: Tally, history: StationLog, qsos: list[Qso]) -> Gain | None:
    """Returns the gain of the possible QSOs, if it advances the user and is the same for each of them."""
    gains = [gain_of(scorer, tally, history, qso) for qso in qsos]
    if not gains or not all(map(advances, gains)):
        return None
    if any(gain.amount != gains[0].amount for gain in gains):
        return None
    return gains[0]


def _gains(
    history: StationLog,
    *,
    tallies: dict[Event, Tally],
    knowledge: Knowledge,
    spot: Spot,
    now: int,
    everything: bool,
) -> list[Gain]:
    """Returns a spot's gains, the greatest first, or none if nothing makes the station worth telling of."""
    gains = []
    worth_telling = everything
    for event, tally in tallies.items():
        scorer = Scorer(event, knowledge)
        with working_on(event):
            qsos = _possible_qsos(scorer, spot, now, history)
            gain = _sure_gain(scorer, tally, history, qsos)
        if gain is None:
            continue
        gains.append(gain)
        if not worth_telling:
            worth_telling = event.counts_places_only or is_notable(scorer, scorer.entry(qsos[0]))
    if not worth_telling:
        return []
    return sorted(gains, key=_merit, reverse=True)


async def chance_for(
    context: RequestContext, sighting: Sighting, events: Sequence[Event], *, everything: bool
) -> Chance | None:
    """Scores a sighting for the user, and returns None unless it advances one of those events.

    Without `everything`, the station must also be notable in one of them, or give a new credit.
    """
    # A newer spot may change the sighting while this function waits.
    spot = sighting.spot
    time = sighting.time
    scoring_input = await context.scoring_input()
    station = parse_call(spot.call).base
    wanted_events = [event for event in context.unhidden(events) if event.id in context.catalogue.events]
    if not wanted_events or station in context.profile.own_calls:
        return None

    tallies = await context.app.scores.tallies_of(scoring_input, wanted_events, hurry=False)
    job = partial(
        _gains,
        tallies=tallies,
        knowledge=scoring_input.knowledge,
        spot=spot,
        now=context.now,
        everything=everything,
    )
    gains = await with_history(context, station, job, wanted_events)
    if not gains:
        return None
    return Chance(spot=spot, time=time, gains=gains, merit=_merit(gains[0]))


async def _index_of_user(context: RequestContext, event: Event | None) -> NeedsIndex:
    """Returns an index of this user alone, in which only their mutes narrow down the spots.

    An `event` that they ask about counts as chased.
    """
    watch = await watch_of(context)
    chased = list(watch.needs.chased)
    if event and event.id not in chased:
        chased.append(event.id)
    done = [event_id for event_id in watch.needs.done if event_id not in chased]
    needs = watch.needs.model_copy(update={"bands": [], "modes": [], "chased": chased, "done": done})
    index = NeedsIndex()
    index.put(context.user, AlertSettings(everything=True, muted=watch.settings.muted), needs)
    return index


async def _prospects(context: RequestContext, only: Event | None) -> list[_Prospect]:
    """Returns the sightings that the user may need, in any event or in `only`, the most promising first."""
    air = context.app.air
    index = await _index_of_user(context, only)
    shared_ids = context.app.library.catalogue.events

    def needed_values(sighting: Sighting) -> list[SpotValue]:
        if context.now - sighting.time > KEPT_SECONDS or not index.listening(sighting):
            return []
        values = air.values_of(sighting)
        if only is not None:
            values = [value for value in values if value.event == only]
        return [value for value in values if index.needing(sighting.slot, value, shared_ids)]

    prospects = []
    sightings = list(air.board.sightings.values())  # a copy, because spots go on arriving meanwhile
    async for sighting in with_pauses(sightings):
        if values := needed_values(sighting):
            events = [value.event for value in values]
            prospects.append(_Prospect(sighting, events, merit=max(value.merit for value in values)))
    return sorted(prospects, key=lambda prospect: (prospect.merit, prospect.sighting.time), reverse=True)


async def on_the_air(context: RequestContext, most: int, event: Event | None = None) -> list[Chance]:
    """Returns the user's best chances of the last half hour on any band, in all events or in just one."""
    air = context.app.air
    if not air.board.sightings:
        return []
    await value_in_shared(context.app)
    own_events = [own for own in context.catalogue.own if own.period.holds(context.now)]
    await value_in_users_events(context.app, own_events)
    prospects = await _prospects(context, event)
    chances: list[Chance] = []
    for prospect in prospects[:_MOST_SCORED]:
        if len(chances) >= most:
            break
        if chance := await chance_for(context, prospect.sighting, prospect.events, everything=True):
            chances.append(chance)
    return sorted(chances, key=lambda chance: (chance.merit, chance.time), reverse=True)
