"""A question about a QSO that is not yet made, and the QSO that it stands for."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.qso import NOWHERE, Qso, Setup, Site
from bot.rules.event import NO_START, Event


class Details(NamedTuple):
    """What a question may say of the station's place, and of the path to it."""

    district: str = ""
    state: str = ""
    """A state of the USA."""
    grid: str = ""
    via: str = ""
    """The path, as ADIF's PROP_MODE names it."""


class Question(NamedTuple):
    """Asks what a QSO with a station is worth. Whatever the user did not say is empty."""

    call: str
    band: str = ""
    mode: str = ""
    freq: str = ""
    time: int | None = None
    date_only: bool = False
    """True if the user gave a date alone, so that the time of day in `time` is made up."""
    details: Details = Details()

    def when(self, event: Event, now: int) -> int:
        """Returns the time for which the question is answered in that event."""
        if self.time is None:
            return likely_time(event, now)
        return self.time


def likely_time(event: Event, now: int) -> int:
    """Returns `now` if the event is running, and otherwise a time when all its stations are on the air."""
    if event.period.holds(now):
        return now
    if event.activity.start == NO_START:
        return event.period.end - 1
    return event.activity.start


def likely_site(question: Question, history: Sequence[Qso]) -> Site:
    """Returns where the station is: where the question says, or else where the user's log last had it."""
    site = NOWHERE
    placed = [qso for qso in history if qso.call == question.call and qso.there != NOWHERE]
    if placed:
        latest = max(placed, key=lambda qso: qso.time)
        site = latest.there._replace(vouched=False, squares="")
    details = question.details
    if details.district not in ("", site.district) or details.state not in ("", site.state):
        return Site(state=details.state, district=details.district)
    return site


def planned_qso(question: Question, when: int, own: str, history: Sequence[Qso]) -> Qso:
    """Returns the QSO that the Log button stores. `history` is the user's QSOs with that station."""
    return Qso(
        station=parse_call(question.call).base,
        time=when,
        band=question.band,
        mode=question.mode,
        call=question.call,
        freq=question.freq,
        there=likely_site(question, history),
        setup=Setup(own=own, via=question.details.via),
        grid=question.details.grid,
    )
