"""Holds back a log that may not be its sender's own, until they say whose it is.

An upload has one part for each own call, and one for each file that names none. The sender gives each part a
role. A station's log or a report is stored at once. What is the sender's own is imported after the last
answer, as one import.
"""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import NamedTuple, Self

from bot.logs.report import Report, UnreadableError
from bot.rules.event import Event
from bot.service.club import log_parts
from bot.service.club.log_parts import Order, Outcome, Role, Section, call_in_name
from bot.service.club.station_logs import Rights, events_taking_logs, rights_in, stations_of
from bot.service.events.catalogue import key_of
from bot.service.logbook.importing import Upload, import_log
from bot.service.runtime.context import OutOfDateError, RequestContext
from bot.service.user import prompts
from bot.storage.club import station_uploads, waiting_logs
from bot.storage.club.limits import MOST_CALLS_IN_A_FILE, LimitError
from bot.storage.club.station_uploads import Sender
from bot.storage.club.waiting_logs import WaitingRow

FILE_PROMPT = "station-log"
"""The prompt with which the bot asks for a log for one event. The event's key follows it."""
_TOKEN_BYTES = 5


@dataclass
class Part:
    """The sections of an upload that are one call's log."""

    call: str
    """It is empty while nothing says whose they are."""
    sections: list[Section]
    role: str = ""
    """It is empty until the sender has answered."""

    def qsos_in(self, event: str) -> int:
        return sum(section.qsos_by_event.get(event, 0) for section in self.sections)


@dataclass
class WaitingLog:
    token: str
    name: str
    size: int
    """A guess at the number of QSOs, for the size of a job."""
    events: list[str]
    """The ids of the events that it may be for. Once only one is left, it has `parts`."""
    sections: list[Section]
    parts: list[Part] = field(default_factory=list)

    @property
    def open_parts(self) -> dict[int, Part]:
        """The parts that have no role yet, by their number."""
        return {number: part for number, part in enumerate(self.parts) if not part.role}

    @classmethod
    def from_json(cls, text: str) -> Self:
        fields = json.loads(text)
        waiting = cls(**fields)
        waiting.sections = [Section(**section) for section in fields["sections"]]
        waiting.parts = []
        for part in fields["parts"]:
            sections = [Section(**section) for section in part["sections"]]
            waiting.parts.append(Part(call=part["call"], sections=sections, role=part["role"]))
        return waiting


class Settled(NamedTuple):
    """What an answer has brought about."""

    outcomes: list[Outcome]
    report: Report | None
    """The report on the file, if it was read for a station or an entrant."""
    own: Upload | None


def _call_of(section: Section, stations: set[str]) -> str:
    """Returns the call that a section's records give, or else its file's name."""
    named = call_in_name(section.name)
    # A logger that writes no STATION_CALLSIGN may still write the operator's own call.
    if section.may_be_operator and named in stations and section.own not in stations:
        return named
    return section.own or named


async def _divide(context: RequestContext, waiting: WaitingLog, event: Event) -> None:
    """Settles which event an upload is for, and groups its sections into parts."""
    rights = await rights_in(context, event)
    stations = await stations_of(context, event)
    linked = rights.operated[0] if len(rights.operated) == 1 and not rights.is_owner else ""
    parts: dict[str | int, Part] = {}
    for section in waiting.sections:
        call = _call_of(section, stations) or linked
        part = parts.setdefault(call or section.file, Part(call=call, sections=[]))
        part.sections.append(section)
    waiting.events = [event.id]
    waiting.parts = list(parts.values())


async def _is_in_doubt(context: RequestContext, event: Event, sections: list[Section]) -> bool:
    """Returns whether any QSO in the event's dates is not plainly the sender's own."""
    touching = [section for section in sections if event.id in section.qsos_by_event]
    if not touching:
        return False
    stations = await stations_of(context, event)
    calls = {_call_of(section, stations) for section in touching}
    if not calls.isdisjoint(stations):
        return True
    profile = context.profile
    is_operator = any(each.event == event.id for each in profile.operated)
    if not is_operator and event.rules.id not in profile.owned_ids:
        # An admin owns every shared event, but mostly hunts in them. Only another call raises a doubt.
        return bool(profile.callsign) and any(call and call not in profile.own_calls for call in calls)
    return any(not section.own for section in touching) or not calls <= set(profile.own_calls)


def _row(context: RequestContext, waiting: WaitingLog, lang: str) -> WaitingRow:
    return WaitingRow(user=context.user, token=waiting.token, lang=lang, body=json.dumps(asdict(waiting)))


async def hold_if_in_doubt(context: RequestContext, path: Path, name: str, size: int) -> WaitingLog | None:
    """Keeps a log for a question, or returns None if it is the sender's own. Raises UnreadableError."""
    events = events_taking_logs(context)
    if not events:
        return None
    periods = {event.id: event.period for event in events}
    sections = await context.app.workers.run(size, log_parts.survey, path, name, context.scratch, periods)
    asked_for = [event for event in events if prompts.expected(context) == [FILE_PROMPT, key_of(event)]]
    in_doubt = asked_for or [event for event in events if await _is_in_doubt(context, event, sections)]
    if not sections or not in_doubt:
        return None
    if len(sections) > MOST_CALLS_IN_A_FILE:
        raise UnreadableError("too-many-own-calls")

    token = hashlib.blake2s(context.key.encode(), digest_size=_TOKEN_BYTES).hexdigest()
    event_ids = [event.id for event in in_doubt]
    waiting = WaitingLog(token=token, name=name, size=size, events=event_ids, sections=sections)
    if len(in_doubt) == 1:
        await _divide(context, waiting, in_doubt[0])
    try:
        await waiting_logs.add(context.app.db, _row(context, waiting, ""), context.now, path)
    except LimitError:
        raise UnreadableError("too-many-waiting") from None
    return waiting


async def find(context: RequestContext, token: str) -> WaitingLog:
    """Returns one of the user's waiting logs. Raises UnreadableError if it waits no longer."""
    row = await waiting_logs.find(context.app.db, context.user, token)
    if row is None:
        raise UnreadableError("not-waiting")
    return WaitingLog.from_json(row.body)


async def save(context: RequestContext, waiting: WaitingLog, lang: str) -> None:
    """Stores the answers so far. `lang` is the language in which to say that the file has expired."""
    await waiting_logs.update(context.app.db, _row(context, waiting, lang))


async def choose_event(context: RequestContext, waiting: WaitingLog, event: Event) -> None:
    if event.id not in waiting.events:
        raise OutOfDateError
    if not waiting.parts:
        await _divide(context, waiting, event)


async def rights_for(context: RequestContext, waiting: WaitingLog) -> Rights:
    """Returns what the user may now send to the log's event. Raises OutOfDateError if it is nothing."""
    event = context.catalogue.events.get(waiting.events[0])
    if event is None or not waiting.parts:
        raise OutOfDateError
    return await rights_in(context, event)


async def proposed_roles(context: RequestContext, waiting: WaitingLog, rights: Rights) -> dict[int, Role]:
    """Returns the likely role of each open part that has a call, for the sender to confirm."""
    stations = await stations_of(context, rights.event)
    roles = {}
    for number, part in waiting.open_parts.items():
        if not part.call:
            continue
        if part.call in stations and rights.may_send(part.call):
            roles[number] = Role.STATION
        elif part.call in context.profile.own_calls:
            roles[number] = Role.OWN
        else:
            roles[number] = Role.REPORT if rights.is_owner else Role.SKIP
    return roles


async def _store(
    context: RequestContext, waiting: WaitingLog, roles: Mapping[int, Role]
) -> tuple[list[Outcome], Report | None]:
    """Stores the parts that are a station's log or a report."""
    for_event = {number: role for number, role in roles.items() if role not in (Role.OWN, Role.SKIP)}
    if not for_event:
        return [], None
    rights = await rights_for(context, waiting)
    orders = []
    for number, role in for_event.items():
        part = waiting.parts[number]
        is_report = role == Role.REPORT
        is_allowed = rights.is_owner if is_report else rights.may_send(part.call)
        if not part.call or not is_allowed:
            raise OutOfDateError
        sender = Sender(
            event=rights.event.id,
            station=part.call,
            user=context.user,
            now=context.now,
            is_owner=rights.is_owner,
        )
        request = f"file {waiting.token} {number}"
        orders.append(Order(sender=sender, is_report=is_report, sections=part.sections, request=request))
    db = context.app.db
    path = waiting_logs.path_of(db, context.user, waiting.token)
    # Even a short log is compared with the station's earlier ones, which may be long.
    size = max(waiting.size, await station_uploads.most_qsos(db, rights.event.id))
    period = rights.event.period
    return await context.app.workers.run(
        size, log_parts.store, db.path, path, context.scratch, period, orders
    )


async def _import_own(context: RequestContext, waiting: WaitingLog) -> Upload | None:
    """Imports the parts that are the sender's own, if there are any."""
    own: list[Section] = []
    others: list[Section] = []
    for part in waiting.parts:
        if part.role in (Role.OWN, Role.BOTH):
            own += part.sections
        else:
            others += part.sections
    if not own:
        return None
    path = waiting_logs.path_of(context.app.db, context.user, waiting.token)
    if others:
        path = await context.app.workers.run(
            waiting.size, log_parts.extract, path, own, others, context.scratch
        )
    return await import_log(context, path, waiting.size)


async def settle(
    context: RequestContext, waiting: WaitingLog, roles: Mapping[int, Role], lang: str
) -> Settled:
    """Gives open parts their roles, and clears the file away after the last. Raises LimitError."""
    if not roles.keys() <= waiting.open_parts.keys():
        raise OutOfDateError
    outcomes, report = await _store(context, waiting, roles)
    for number, role in roles.items():
        waiting.parts[number].role = role
    if waiting.open_parts:
        await save(context, waiting, lang)
        return Settled(outcomes=outcomes, report=report, own=None)
    own = await _import_own(context, waiting)
    await waiting_logs.drop(context.app.db, context.user, waiting.token)
    return Settled(outcomes=outcomes, report=report, own=own)


async def settle_all(context: RequestContext, waiting: WaitingLog, role: Role, lang: str) -> Settled:
    """Takes all that is still open as the sender's own, or leaves it out. It needs no event."""
    if not waiting.parts:
        waiting.parts = [Part(call="", sections=waiting.sections)]
    return await settle(context, waiting, dict.fromkeys(waiting.open_parts, role), lang)
