"""Adds to an activator's progress their QSOs, calls and bands, and their place among the activators.

The place is among those who have agreed to be compared: the stations whose logs the event has, and the
activators in its standings.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from bot.rules.event import Event
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.in_hand import working_on
from bot.scoring.core.scorer import Scorer
from bot.scoring.results.activators import Activity, is_activator
from bot.scoring.results.progress import Progress
from bot.service.club.results import standing_of
from bot.service.runtime.context import RequestContext
from bot.storage.club import activity
from bot.storage.club.activity import Rival


def _activators_among(event: Event, knowledge: Knowledge, rivals: Sequence[Rival]) -> list[Rival]:
    activators = []
    with working_on(event):
        for rival in rivals:
            theirs = Knowledge(
                rival.callsign, rosters=knowledge.rosters, answers={rival.callsign: rival.answers}
            )
            if is_activator(Scorer(event, theirs)):
                activators.append(rival)
    return activators


async def _qsos_of_entrants(context: RequestContext, event: Event) -> dict[str, int]:
    """Returns the number of QSOs of each other activator in the standings, by their call."""
    app = context.app
    rivals = await activity.rivals(app.db, event.id, context.user)
    if not rivals:
        return {}
    scoring_input = await context.scoring_input()
    job = partial(_activators_among, event, scoring_input.knowledge, rivals)
    qsos_by_call = {}
    for rival in await app.scores.jobs.run(len(rivals), [event], job):
        counts = await activity.in_own_log(app.db, rival.user, [rival.callsign], event.period)
        qsos_by_call[rival.callsign] = counts.qsos
    return qsos_by_call


async def _with_norms_by_station_log(context: RequestContext, progress: Progress) -> Progress:
    """Returns the progress with the activators' awards as the owner counts them, by the station's log."""
    standing = await standing_of(context.app, progress.event, context.profile.own_calls[0])
    norms = {award.prize.id: award for award in standing.awards if award.prize.award.applicant}
    return replace(progress, awards=progress.awards | norms)


async def with_activity(context: RequestContext, progress: Progress) -> Progress:
    """Returns an activator's progress with its `activity`, and a hunter's as it is.

    A station's own log and the one that the event has for it may each be behind, so the longer one counts.
    """
    if not progress.is_activator:
        return progress
    db = context.app.db
    event = progress.event
    own_calls = context.profile.own_calls
    by_station = await activity.in_station_logs(db, event.id)
    own = await activity.in_own_log(db, context.user, own_calls, event.period)
    as_station = by_station.get(own_calls[0], own)
    if as_station > own:
        own = as_station
        progress = await _with_norms_by_station_log(context, progress)

    qsos_by_call = await _qsos_of_entrants(context, event)
    for station, counts in by_station.items():
        qsos_by_call[station] = max(counts.qsos, qsos_by_call.get(station, 0))
    others = [qsos for call, qsos in qsos_by_call.items() if qsos and call not in own_calls]
    done = Activity(
        qsos=own.qsos,
        calls=own.calls,
        bands=own.bands,
        place=1 + sum(qsos > own.qsos for qsos in others),
        activators=1 + len(others),
    )
    return replace(progress, activity=done)
