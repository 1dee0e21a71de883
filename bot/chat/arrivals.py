"""One short message for the QSOs that a logger has uploaded, if they gained anything."""

import asyncio
import time
from contextlib import suppress
from dataclasses import dataclass, field

from markupsafe import Markup

from bot.chat.alerts import Carrier
from bot.chat.commands.own_call import whose_call_buttons
from bot.chat.exchange import Reply, button, in_rows
from bot.chat.reminders.sender import NotSentError, UnreachableError
from bot.logs.report import UnreadableError
from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.scoring.results.progress import Progress
from bot.scoring.what_if.gains import is_chased, reaches_target
from bot.service.events.catalogue import key_of
from bot.service.logbook.pushing import Arrival
from bot.service.runtime.context import Profile
from bot.service.runtime.services import Services
from bot.service.scores.earned import Won
from bot.wording.air import step_line
from bot.wording.files import refusal
from bot.wording.names import Names
from bot.wording.texts import Texts, bold, joined, lines

QUIET_SECONDS, LONGEST_SECONDS = 3.0, 60.0
"""A burst ends after so long a pause, or so long in all."""
_MOST_EVENTS, _MOST_CALLS = 4, 3


@dataclass
class _Burst:
    begun: float = field(default_factory=time.monotonic)
    latest: float = 0
    t: Texts = field(default_factory=lambda: Texts("en"))
    qsos: int = 0
    first: list[tuple[str, str, str]] = field(default_factory=list)
    """The call, band and mode of the first few."""
    gains: dict[Event, tuple[Number, Progress]] = field(default_factory=dict)
    won: list[Won] = field(default_factory=list)
    trouble: str = ""
    callsign: str = ""
    strangers: dict[str, int] = field(default_factory=dict)
    """QSOs by own call, for calls that are new to the bot and not known to be the user's."""

    def add(self, arrival: Arrival) -> None:
        upload, self.latest, self.t = arrival.outcome, time.monotonic(), Texts(arrival.lang or "en")
        if isinstance(upload, UnreadableError):
            self.trouble = upload.kind
            return
        self.qsos += upload.imported.added
        if upload.imported.added:
            self.first = [*self.first, *((qso.call, qso.band, qso.mode) for qso in arrival.qsos)][
                :_MOST_CALLS
            ]
            self._note_calls(arrival.profile, upload.imported.own_calls)
        self.won += upload.earned.won
        won = {each.event for each in upload.earned.won}
        for after in upload.touched:
            event, gain = after.event, upload.gain(after)
            followed = arrival.profile.follows.get(event.rules.id)
            is_news = event in won or event in self.gains or is_chased(after, followed)
            if gain > 0 and (is_news or (not event.standing and reaches_target(gain, after))):
                self.gains[event] = (self.gains.get(event, (0, after))[0] + gain, after)

    def _note_calls(self, profile: Profile, own_calls: dict[str, int]) -> None:
        self.callsign = profile.callsign
        for call, count in own_calls.items():
            held = profile.other_calls[call]
            if held and (held <= count or call in self.strangers) and profile.callsign:
                self.strangers[call] = held

    def _whose(self) -> Markup | None:
        t, strangers = self.t, list(self.strangers.items())[:_MOST_CALLS]
        if not self.callsign:
            return t("set-your-call")
        calls = joined(t("call-with-qsos", call=call, n=count) for call, count in strangers)
        return t("other-own-calls", calls=calls, n=len(strangers), own=self.callsign) if strangers else None

    def reply(self, names: Names) -> Reply | None:
        t = self.t
        if self.trouble:
            return Reply(refusal(t, self.trouble))
        if not (self.gains or self.won or self.strangers):
            return None
        what: Markup = t("unit-qsos", n=self.qsos)
        if self.qsos == len(self.first):
            what = joined(f"{call} {names.slot(band, mode)}" for call, band, mode in self.first) or what
        steps = [step_line(names, amount, after, made=True) for amount, after in self.gains.values()]
        earned = [
            t(
                "earned-count",
                event=bold(each.event.title(t.lang)),
                awards=joined(map(names.award, each.prizes)),
            )
            for each in self.won[:_MOST_EVENTS]
        ]
        applications = [
            button(t("button-apply-for", event=each.event.title(t.lang)), "export", key_of(each.event))
            for each in self.won[:_MOST_EVENTS]
        ]
        text = lines(t("from-logger", what=what), *steps[:_MOST_EVENTS], *earned, self._whose())
        calls = whose_call_buttons(t, list(self.strangers)[:_MOST_CALLS])
        return Reply(text, in_rows(applications, 1) + calls)


class Arrivals:
    def __init__(self, app: Services, carrier: Carrier) -> None:
        self._app, self._carrier = app, carrier
        self._bursts: dict[int, _Burst] = {}

    def add(self, arrival: Arrival) -> None:
        self._bursts.setdefault(arrival.profile.user, _Burst()).add(arrival)

    async def tell(self, *, everyone: bool = False) -> None:
        """Those whose burst has ended."""
        now = time.monotonic()
        ended = [
            user
            for user, burst in self._bursts.items()
            if everyone or now - burst.latest >= QUIET_SECONDS or now - burst.begun >= LONGEST_SECONDS
        ]
        await asyncio.gather(*[self._tell(user, self._bursts.pop(user)) for user in ended])

    async def _tell(self, user: int, burst: _Burst) -> None:
        reply = burst.reply(Names(burst.t, self._app.library.catalogue.sources))
        if reply and user not in self._app.reach.paused:
            with suppress(UnreachableError, NotSentError):
                await self._carrier.announce(user, reply)
