"""What a station that is on the air would give one user, by the scoring core."""

import asyncio
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from bot.matching.station_log import StationLog
from bot.radio.callsigns import parse_call
from bot.radio.spots import Spot
from bot.rules.event import Event
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally
from bot.scoring.what_if.gains import Gain, advances, gain_of
from bot.scoring.what_if.question import Question, planned_qso
from bot.scoring.what_if.spot_value import is_notable, whole_award
from bot.scoring.what_if.worth import usual_modes
from bot.service.alerts.alert_settings import AlertSettings
from bot.service.alerts.board import KEPT_SECONDS, Sighting
from bot.service.alerts.index import NeedsIndex
from bot.service.alerts.watching import watch_of
from bot.service.logbook.history import with_history
from bot.service.runtime.context import RequestContext

_MOST_LOOKED_AT = 30
_AT_ONCE = 100


class Chance(NamedTuple):
    spot: Spot
    time: int
    gains: list[Gain]
    """The greatest first; never none."""
    merit: float


def _merit(gain: Gain) -> float:
    if gain.credits:
        return max(credit.unit.traits.merit for credit in gain.credits)
    return float(gain.amount / whole_award(gain.before))


def _gains(
    tallies: dict[Event, Tally],
    knowledge: Knowledge,
    spot: Spot,
    now: int,
    everything: bool,
    history: StationLog,
) -> list[Gain]:
    found, worth_telling = [], everything
    for event, tally in tallies.items():
        scorer = Scorer(event, knowledge)
        # If the mode is not known, the gain must be the same in each.
        modes = [spot.mode] if spot.mode else usual_modes(event).values()
        qsos = [
            planned_qso(Question(spot.call, spot.band, mode), now, knowledge.callsign, history.qsos)
            for mode in modes
        ]
        gains = [gain_of(scorer, tally, history, qso) for qso in qsos]
        if gains and advances(gains[0]) and all(gain.amount == gains[0].amount for gain in gains):
            found.append(gains[0])
            worth_telling = (
                worth_telling or event.counts_places_only or is_notable(scorer, scorer.entry(qsos[0]))
            )
    return sorted(found, key=_merit, reverse=True) if worth_telling else []


async def chance_for(
    context: RequestContext, sighting: Sighting, events: Sequence[Event], *, everything: bool
) -> Chance | None:
    """None unless it advances one of these events; without `everything`, as a notable or new station."""
    spot, time, scoring_input = sighting.spot, sighting.time, await context.scoring_input()
    station, events = (
        parse_call(spot.call).base,
        [e for e in context.unhidden(events) if e.id in context.catalogue.events],
    )
    if not events or station in context.profile.own_calls:
        return None
    tallies = await context.app.scores.tallies_of(scoring_input, events, hurry=False)
    gains = await with_history(
        context, station, partial(_gains, tallies, scoring_input.knowledge, spot, context.now, everything)
    )
    return Chance(spot, time, gains, _merit(gains[0])) if gains else None


async def on_the_air(context: RequestContext, most: int, event: Event | None = None) -> list[Chance]:
    """The best of the last half hour for this user, on any band; or just those for one event."""
    air, now = context.app.air, context.now
    if not air.board.sightings:
        return []
    await air.keep_up(context.app.library, now)
    watch = await watch_of(context)
    settings = watch.settings
    needs = watch.needs
    if event and event.id not in needs.chased:
        needs.chased.append(event.id)
    index, common = NeedsIndex(), context.app.library.catalogue.events
    index.put(
        context.user,
        AlertSettings(everything=True, muted=settings.muted),
        needs.model_copy(update={"bands": [], "modes": []}),
    )
    likely = []
    for at, sighting in enumerate(list(air.board.sightings.values())):
        if now - sighting.time <= KEPT_SECONDS and index.listening(sighting):
            spot_values = [each for each in air.values_of(sighting, now) if event in (None, each.event)]
            if spot_values := [each for each in spot_values if index.needing(sighting.slot, each, common)]:
                likely.append(
                    (max(each.merit for each in spot_values), sighting, [each.event for each in spot_values])
                )
        if at % _AT_ONCE == _AT_ONCE - 1:
            await asyncio.sleep(0)
    likely.sort(key=lambda each: (each[0], each[1].time), reverse=True)
    found: list[Chance] = []
    for _, sighting, events in likely[:_MOST_LOOKED_AT]:
        if len(found) < most and (chance := await chance_for(context, sighting, events, everything=True)):
            found.append(chance)
    return sorted(found, key=lambda chance: (chance.merit, chance.time), reverse=True)
