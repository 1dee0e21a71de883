"""Works out an event's results for its owner, and keeps the owner's decisions on doubtful QSOs.

Each callsign's outcome is kept in memory under two stamps. One covers what all share: the rules, the
stations' logs and the owner's settings. The other covers that callsign's own log, report and decisions. So
a decision has one callsign judged again, and only a change to what is shared has all judged, in batches.
"""

import asyncio
import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple
from weakref import WeakKeyDictionary

from bot.rules.event import Event
from bot.scoring.results.checked import QsoKey, key_of_qso
from bot.scoring.results.outcome import Doubt, Outcome, urgency
from bot.scoring.results.progress import AwardProgress
from bot.scoring.results.ranking import Row, tables
from bot.service.club.judging_jobs import Criteria, Participant, calls_in_logs, judge_batch, judge_one
from bot.service.runtime.context import OutOfDateError
from bot.service.runtime.services import Services
from bot.service.scores.stamps import rules_stamp
from bot.storage import entrants
from bot.storage.club import results as stored
from bot.storage.club import station_logs
from bot.storage.club.results import Decision, ReportVersion
from bot.storage.db.database import Database
from bot.storage.entrants import Entrant
from bot.storage.profiles import load_profile
from bot.storage.qsos.logbook import Logbook

_BATCH_SIZE = 10_000
"""A job judges participants until their sizes add up to this."""
_SIZE_OF_A_CALL = 25
"""A callsign costs as much as so many QSOs before any of its own are read."""
_PASSES = 4
"""A claimed QSO is scored up to so many times: to check it, to count it, and to weigh a doubt."""
_BYTES_A_QSO = 100
"""A QSO takes at least so many bytes of a stored report."""
_MOST_KEPT_EVENTS = 4


class _Claim(NamedTuple):
    """What one callsign has beyond the stations' logs. Its outcome is stale once this changes."""

    user: int | None = None
    """The entrant whose log may be used."""
    revision: str = ""
    report: ReportVersion | None = None
    decisions: tuple[Decision, ...] = ()


_NO_CLAIM = _Claim()


class Inputs(NamedTuple):
    """All that an event's results rest on, at one moment."""

    criteria: Criteria
    shared_stamp: str
    claims: dict[str, _Claim]
    """It has every entrant, and every callsign with a report or a decision."""

    @property
    def stamp(self) -> str:
        state = repr((self.shared_stamp, sorted(self.claims.items())))
        return hashlib.blake2s(state.encode(), digest_size=12).hexdigest()


class Results(NamedTuple):
    outcomes: list[Outcome]
    """They are in the order of the callsigns, as are `qualified`."""
    qualified: list[Outcome]
    standings: dict[str, list[Row]]
    doubts: list[Doubt]
    """The most decisive comes first."""
    awaiting: int


@dataclass
class _Kept:
    """An event's outcomes, with the inputs that they were worked out from."""

    lock: asyncio.Lock = field(default_factory=asyncio.Lock)
    shared_stamp: str = ""
    records: Counter[str] = field(default_factory=Counter)
    claims: dict[str, _Claim] = field(default_factory=dict)
    outcomes: dict[str, Outcome] = field(default_factory=dict)
    results: Results | None = None


_KEPT: WeakKeyDictionary[Database, dict[str, _Kept]] = WeakKeyDictionary()


def _let_go_of_entrant(by_event: dict[str, _Kept], user: int) -> None:
    """Drops the results that rest on the log of a user who is being erased."""
    for event_id, kept in list(by_event.items()):
        if any(claim.user == user for claim in list(kept.claims.values())):
            del by_event[event_id]


def _kept_for(app: Services, event: Event) -> _Kept:
    """Returns what is kept of an event, and lets go of the event that has gone unused the longest."""
    if app.db not in _KEPT:
        _KEPT[app.db] = {}
        app.erasures.listeners.append(partial(_let_go_of_entrant, _KEPT[app.db]))
    by_event = _KEPT[app.db]
    kept = by_event.pop(event.id, None) or _Kept()
    by_event[event.id] = kept
    if len(by_event) > _MOST_KEPT_EVENTS:
        del by_event[next(iter(by_event))]
    return kept


def _claim_of(entrant: Entrant) -> _Claim:
    return _Claim(user=entrant.user, revision=entrant.revision) if entrant.shows_qsos else _NO_CLAIM


def _key_of(decision: Decision) -> QsoKey:
    return QsoKey(station=decision.station, minute=decision.minute, band=decision.band)


async def _claims_in(app: Services, event: Event) -> dict[str, _Claim]:
    entered = await entrants.entrants(app.db, event.id)
    claims = {each.callsign: _claim_of(each) for each in entered if each.user not in app.erasures}
    for call, version in (await stored.report_versions(app.db, event.id)).items():
        claims[call] = claims.get(call, _NO_CLAIM)._replace(report=version)
    by_call: defaultdict[str, list[Decision]] = defaultdict(list)
    for decision in await stored.decisions_in(app.db, event.id):
        by_call[decision.call].append(decision)
    for call, decisions in by_call.items():
        claims[call] = claims.get(call, _NO_CLAIM)._replace(decisions=tuple(decisions))
    return claims


async def inputs_of(app: Services, event: Event) -> Inputs:
    settings = await stored.settings_of(app.db, event.id)
    rosters = await app.library.rosters_for([event])
    criteria = Criteria(
        database=app.db.path,
        event=event,
        rosters={name: rosters[name] for name in event.rosters if name in rosters},
        own_log_suffices=settings.own_log_suffices,
        has_ended=event.state(app.now) == "ended",
    )
    logs_version = (await station_logs.versions(app.db)).get(event.id)
    shared = (rules_stamp(event, rosters), logs_version, criteria.own_log_suffices, criteria.has_ended)
    return Inputs(criteria, repr(shared), await _claims_in(app, event))


async def _participant(app: Services, call: str, claim: _Claim, records: int) -> Participant:
    """Returns what a job needs to judge a callsign that so many records of the stations' logs name."""
    log = None
    claimed = claim.report.size // _BYTES_A_QSO if claim.report else 0
    if claim.user is not None:
        profile = await load_profile(app.db, claim.user, call)
        log = Logbook(app.db.path, claim.user, profile.own_calls)
        claimed += profile.stored_qsos
    return Participant(
        call=call,
        size=_SIZE_OF_A_CALL + records + _PASSES * claimed,
        log=log,
        has_report=claim.report is not None,
        decisions={_key_of(decision): bool(decision.accepted) for decision in claim.decisions},
    )


async def _judge(app: Services, inputs: Inputs, kept: _Kept, batch: list[Participant]) -> None:
    size = sum(participant.size for participant in batch)
    job = partial(judge_batch, inputs.criteria, batch)
    for outcome in await app.scores.jobs.run(size, [inputs.criteria.event], job):
        kept.outcomes[outcome.call] = outcome
        kept.claims[outcome.call] = inputs.claims.get(outcome.call, _NO_CLAIM)


def _stale_calls(inputs: Inputs, kept: _Kept) -> list[str]:
    """Returns the callsigns that must be judged, and drops the outcomes of those that no longer take part."""
    calls = kept.records.keys() | inputs.claims.keys()
    for call in kept.outcomes.keys() - calls:
        del kept.outcomes[call]
        del kept.claims[call]
        kept.results = None
    return sorted(call for call in calls if kept.claims.get(call) != inputs.claims.get(call, _NO_CLAIM))


def _without_miscopied_calls(outcomes: list[Outcome]) -> list[Outcome]:
    """Leaves out each call whose every QSO the owner has accepted as another callsign's."""
    accepted_for_others = Counter(call for outcome in outcomes for call in outcome.logged_as)
    return [
        outcome
        for outcome in outcomes
        if not 0 < sum(outcome.evidence) <= accepted_for_others[outcome.call] or outcome.doubts
    ]


def _summed_up(event: Event, outcomes: Iterable[Outcome]) -> Results:
    in_order = _without_miscopied_calls(sorted(outcomes, key=lambda outcome: outcome.call))
    return Results(
        outcomes=in_order,
        qualified=[outcome for outcome in in_order if outcome.won],
        standings=tables(event, (figure for outcome in in_order for figure in outcome.figures)),
        doubts=sorted((doubt for outcome in in_order for doubt in outcome.doubts), key=urgency),
        awaiting=sum(outcome.awaiting for outcome in in_order),
    )


async def results_of(app: Services, event: Event) -> Results:
    """Returns the event's present results. It judges only the callsigns whose outcomes are stale."""
    kept = _kept_for(app, event)
    async with kept.lock:
        inputs = await inputs_of(app, event)
        if kept.shared_stamp != inputs.shared_stamp:
            kept.records = await asyncio.to_thread(calls_in_logs, app.db.path, event.id)
            kept.shared_stamp = inputs.shared_stamp
            kept.claims = {}
            kept.outcomes = {}
            kept.results = None
        batch: list[Participant] = []
        size = 0
        stale = await asyncio.to_thread(_stale_calls, inputs, kept)
        for call in stale:
            batch.append(
                await _participant(app, call, inputs.claims.get(call, _NO_CLAIM), kept.records[call])
            )
            size += batch[-1].size
            if size >= _BATCH_SIZE or call == stale[-1]:
                kept.results = None
                await _judge(app, inputs, kept, batch)
                batch = []
                size = 0
        if kept.results is None:
            kept.results = await asyncio.to_thread(_summed_up, event, kept.outcomes.values())
        return kept.results


class Standing(NamedTuple):
    """One callsign's result in detail."""

    outcome: Outcome
    awards: list[AwardProgress]
    entrant: int | None
    """The user whose own log was used, if anybody's was."""


async def standing_of(app: Services, event: Event, call: str) -> Standing:
    """Judges one callsign just as `results_of` does, whoever asks."""
    inputs = await inputs_of(app, event)
    claim = inputs.claims.get(call, _NO_CLAIM)
    records = await asyncio.to_thread(stored.records_by_call, app.db.path, event.id, call)
    participant = await _participant(app, call, claim, records[call])
    job = partial(judge_one, inputs.criteria, participant)
    outcome, awards = await app.scores.jobs.run(participant.size, [event], job)
    return Standing(outcome, awards, claim.user)


def token_of(call: str, key: QsoKey) -> str:
    """Returns a stand-in for one callsign's QSO that is short enough for button data."""
    return hashlib.blake2s(repr((call, *key)).encode(), digest_size=8).hexdigest()


def _find_qso(token: str, doubts: list[Doubt], decisions: list[Decision]) -> tuple[str, QsoKey]:
    """Returns the callsign and the QSO that a token stands for. Raises OutOfDateError if there is none."""
    qsos = [(decision.call, _key_of(decision)) for decision in decisions]
    qsos += [(doubt.call, key_of_qso(doubt.checked.qso)) for doubt in doubts]
    for call, key in qsos:
        if token_of(call, key) == token:
            return call, key
    raise OutOfDateError


async def decide(app: Services, event: Event, token: str, *, accepted: bool) -> Decision:
    """Accepts or refuses a QSO that is doubtful, or that has been decided before."""
    results = await results_of(app, event)
    decisions = await stored.decisions_in(app.db, event.id)
    call, key = await asyncio.to_thread(_find_qso, token, results.doubts, decisions)
    decision = Decision(call=call, station=key.station, minute=key.minute, band=key.band, accepted=accepted)
    return decision._replace(id=await stored.decide(app.db, event.id, decision))
