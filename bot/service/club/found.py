"""Checks a hunter's QSOs against an event's stations' logs, for that hunter alone.

The bot cannot tell whose a callsign is. So that changing it is no way to browse a log, one user may look up
only a few different calls in an event in a day.
"""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import NamedTuple

from bot.matching.cross_check import Checked, Finding, Logged
from bot.radio.qso import DAY, Qso
from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.in_hand import working_on
from bot.scoring.core.scorer import Scorer
from bot.scoring.results.checked import Judging, QsoKey, check_log, key_of_qso, progress_by
from bot.scoring.results.found import Found, Held, Outcome
from bot.service.runtime.context import RequestContext
from bot.service.runtime.services import Services
from bot.storage.club import found, results
from bot.storage.club.station_logs import open_logs
from bot.storage.qsos.logbook import Logbook

MOST_CALLS_A_DAY = 4
_ORDER = (Finding.MISCOPIED, Finding.DIFFERS, Finding.MISSING, Finding.AWAITING, Finding.FOUND)
"""The QSOs that the hunter can do something about come first."""


class Lookup(NamedTuple):
    """What came of looking for a user's calls."""

    found: Found | None
    """It is None if the user has no callsign, or if that is among the refused."""
    refused: list[str]
    """The user's calls that are beyond the day's limit."""


def _outcome(checked: Checked, judging: Judging) -> Outcome:
    """Keeps of the station's record only what the hunter may see."""
    theirs = ""
    if checked.record and checked.differs_in == "band":
        theirs = checked.record.band
    elif checked.record and checked.differs_in == "mode":
        theirs = checked.record.mode
    accepted = None
    if checked.finding != Finding.FOUND:
        accepted = judging.decisions.get(key_of_qso(checked.qso))
    return Outcome(
        qso=checked.qso,
        finding=checked.finding,
        differs_in=checked.differs_in,
        theirs=theirs,
        accepted=accepted,
    )


def _held(record: Logged) -> Held:
    return Held(day=record.time // DAY * DAY, station=record.station, band=record.band, mode=record.mode)


def _check(log: Logbook, knowledge: Knowledge, event: Event, calls: Sequence[str], judging: Judging) -> Found:
    scorer = Scorer(event, knowledge)

    def points(qsos: Iterable[Qso]) -> Number:
        return progress_by(scorer, qsos).count

    qsos = (qso for batch in log.batches(event.period) for qso in batch)
    with working_on(event), open_logs(log.path, event.id) as logs:
        checked = check_log(scorer, calls, qsos, logs)
        other_calls = [call for call in calls[1:] if logs.with_call(call)]
        for_diploma = check_log(scorer, calls[:1], checked.own, logs) if other_calls else checked
        granted = progress_by(scorer, for_diploma.granted(logs, judging))
        outcomes = [_outcome(each, judging) for each in checked.checked]
        outcomes.sort(key=lambda each: (each.accepted is not None, each.accepted, _ORDER.index(each.finding)))
        return Found(
            unit=scorer.rulebook.measures[scorer.rulebook.main].unit,
            own_points=points(checked.own),
            found_points=points(checked.found),
            held_points=points(checked.granted(logs, Judging())),
            outcomes=outcomes,
            # They are sorted anew, because their order would tell of their times.
            unclaimed=sorted(map(_held, checked.unclaimed)),
            earns_award=any(award.earned for award in granted.awards.values()),
            is_activator=granted.is_activator or logs.has_log(calls[0]),
            other_calls=other_calls,
        )


async def _judging_of(app: Services, event: Event, call: str) -> Judging:
    """Returns what the event's owner has decided that bears on one hunter."""
    settings = await results.settings_of(app.db, event.id)
    decisions = {}
    for decision in await results.decisions_in(app.db, event.id):
        if decision.call == call:
            key = QsoKey(station=decision.station, minute=decision.minute, band=decision.band)
            decisions[key] = decision.accepted
    return Judging(decisions=decisions, own_log_suffices=settings.own_log_suffices)


async def check(context: RequestContext, event: Event, calls: Sequence[str]) -> Found:
    """Checks the user's log under those of their calls, whatever the day's limit."""
    app = context.app
    scoring_input = await context.scoring_input()
    size = context.profile.qsos + await found.record_count(app.db, event.id, calls)
    judging = await _judging_of(app, event, calls[0])
    job = partial(_check, scoring_input.log, scoring_input.knowledge, event, calls, judging)
    return await app.scores.jobs.run(size, [event], job)


async def with_logs(context: RequestContext, events: Sequence[Event]) -> list[Event]:
    """Returns those of the events that have any station's log."""
    if not events:
        return []
    ids = await found.with_logs(context.app.db, [event.id for event in events])
    return [event for event in events if event.id in ids]


async def beyond_limit(context: RequestContext, event: Event, calls: Sequence[str]) -> list[str]:
    """Counts a look-up of those calls, and returns the ones that are beyond the day's limit."""
    db = context.app.db
    earlier = await found.looked_up(db, context.user, event.id, context.now - DAY)
    new = [call for call in calls if call not in earlier]
    room = max(0, MOST_CALLS_A_DAY - len(earlier))
    if admitted := new[:room]:
        await found.note_lookups(db, context.user, event.id, admitted, context.now)
    return new[room:]


async def look_up(context: RequestContext, event: Event) -> Lookup:
    """Checks the user's log under as many of their calls as the day's limit allows."""
    own_calls = context.profile.own_calls
    if not own_calls[0]:
        return Lookup(found=None, refused=[])
    refused = await beyond_limit(context, event, own_calls)
    if own_calls[0] in refused:
        return Lookup(found=None, refused=refused)
    calls = [call for call in own_calls if call not in refused]
    return Lookup(found=await check(context, event, calls), refused=refused)


async def drop_old_lookups(app: Services) -> None:
    await found.drop_lookups(app.db, app.now - DAY)
