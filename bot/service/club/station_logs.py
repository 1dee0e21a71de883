"""Says who may send which station's log, takes in a logger's QSOs, and takes uploads and reports back."""

import asyncio
from collections.abc import Iterable
from typing import NamedTuple

from bot.matching.cross_check import Logged
from bot.radio.callsigns import parse_call
from bot.radio.qso import Qso
from bot.rules.event import Event
from bot.service.club.owning import is_owner, require_owner
from bot.service.events.event_files import listed_stations
from bot.service.runtime.context import OutOfDateError, RequestContext
from bot.storage.club import operators, reports, station_uploads
from bot.storage.club.limits import LimitError
from bot.storage.club.station_uploads import Sender, StationSummary, StationUpload

__all__ = ["StationSummary", "StationUpload"]


class Rights(NamedTuple):
    """What a user may send to an event."""

    event: Event
    is_owner: bool
    operated: list[str]
    """The stations for which the user has opened an operator's link."""

    def may_send(self, station: str) -> bool:
        return self.is_owner or station in self.operated


async def rights_in(context: RequestContext, event: Event) -> Rights:
    """Returns what the user may send. Raises OutOfDateError if they are neither owner nor operator."""
    operated = sorted({each.station for each in context.profile.operated if each.event == event.id})
    rights = Rights(event=event, is_owner=await is_owner(context, event), operated=operated)
    if not rights.is_owner and not operated:
        raise OutOfDateError
    return rights


def events_taking_logs(context: RequestContext) -> list[Event]:
    """Returns the events that the user owns or operates in. It makes no query.

    An admin owns every shared event, but a standing award such as DXCC has no stations to send logs.
    """
    profile = context.profile
    if not (profile.owned_ids or profile.operated or context.is_admin):
        return []
    operated = {each.event for each in profile.operated}
    shared = context.app.library.catalogue
    events = []
    for event in context.catalogue.ordered(context.now):
        is_admins = context.is_admin and not event.standing and shared.has_event(event.rules.id)
        if is_admins or event.id in operated or event.rules.id in profile.owned_ids:
            events.append(event)
    return events


async def stations_of(context: RequestContext, event: Event) -> set[str]:
    """Returns the calls that an event lists, with those that have an operator or have sent a log."""
    known = {operator.station for operator in await operators.of_event(context.app.db, event.id)}
    known.update(await station_uploads.stations(context.app.db, event.id))
    return known | await asyncio.to_thread(listed_stations, event)


def as_records(station: str, qsos: Iterable[Qso]) -> list[Logged]:
    """Returns all that is kept of a station's QSOs."""
    return [
        Logged(
            station=station,
            call=qso.station,
            time=qso.time,
            band=qso.band,
            mode=qso.mode,
            operator=qso.setup.operator,
        )
        for qso in qsos
    ]


def _store_pushed(context: RequestContext, event: Event, station: str, qsos: list[Qso]) -> None:
    """Stores the QSOs that are the station's. One with no own call is under the user's callsign."""
    callsign = context.profile.callsign
    signed = [qso for qso in qsos if parse_call(qso.setup.own or callsign).base == station]
    in_period = [qso for qso in signed if event.period.holds(qso.time) and not qso.setup.swl]
    if in_period:
        sender = Sender(event=event.id, station=station, user=context.user, now=context.now)
        station_uploads.store_pushed(context.app.db.path, sender, as_records(station, in_period))


async def add_pushed(context: RequestContext, qsos: list[Qso]) -> None:
    """Copies a logger's QSOs into the logs of the stations for which the user has allowed that."""
    for event_id, station, counts_pushes in set(context.profile.operated):
        event = context.catalogue.events.get(event_id)
        if event is None or not counts_pushes:
            continue
        try:
            await asyncio.to_thread(_store_pushed, context, event, station, qsos)
        except LimitError:
            db = context.app.db
            await operators.count_pushes(db, context.user, event_id, station, counts=False, is_refused=True)


async def summaries(context: RequestContext, rights: Rights) -> list[StationSummary]:
    """Returns the state of each log that the user may add to."""
    every = await station_uploads.summaries(context.app.db, rights.event.id)
    return [summary for summary in every if rights.may_send(summary.station)]


async def uploads(context: RequestContext, rights: Rights, skip: int, count: int) -> list[StationUpload]:
    """Returns a page of the uploads that the user may undo."""
    sender = None if rights.is_owner else context.user
    return await station_uploads.latest(context.app.db, rights.event.id, sender, skip, count)


async def find_upload(context: RequestContext, event: Event, upload_id: int) -> StationUpload:
    """Returns an upload that the user may undo. Raises OutOfDateError for any other."""
    rights = await rights_in(context, event)
    upload = await station_uploads.by_id(context.app.db, upload_id)
    if upload is None or upload.event != event.id:
        raise OutOfDateError
    if not rights.is_owner and (upload.user != context.user or upload.station not in rights.operated):
        raise OutOfDateError
    return upload


async def undo(context: RequestContext, upload: StationUpload) -> None:
    await context.app.workers.run(upload.qsos, station_uploads.undo, context.app.db.path, upload.id)


async def replace_earlier(context: RequestContext, upload: StationUpload) -> None:
    await asyncio.to_thread(station_uploads.replace_earlier, context.app.db.path, upload)


async def reports_received(context: RequestContext, event: Event) -> dict[str, int]:
    """Returns when each entrant's report was stored. It is for the owner alone."""
    await require_owner(context, event)
    return await reports.times_received(context.app.db, event.id)


async def undo_report(context: RequestContext, event: Event, entrant: str, received: int) -> bool:
    """Removes the report that was stored at that time, and returns whether an earlier one has come back."""
    if (await reports_received(context, event)).get(entrant) != received:
        raise OutOfDateError
    return await reports.undo(context.app.db, event.id, entrant)
