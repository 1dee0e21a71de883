"""Tells a user what the QSOs that their logger has uploaded have gained or corrected, if anything.

A logger may upload many QSOs one by one. They are gathered into a burst, which gets one short message.
"""

import asyncio
import time
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from markupsafe import Markup

from bot.chat.alerts import Carrier
from bot.chat.commands.missing import missing_buttons, missing_lines
from bot.chat.commands.own_call import whose_call_buttons
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.chat.reminders.sender import NotSentError, UnreachableError
from bot.logs.report import UnreadableError
from bot.matching.versions import Correction
from bot.radio.qso import Qso
from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.scoring.results.progress import Progress
from bot.scoring.what_if.gains import is_chased, reaches_target
from bot.service.events.catalogue import key_of
from bot.service.events.roster_names import sources_of
from bot.service.logbook.editing import Missing
from bot.service.logbook.importing import Upload
from bot.service.logbook.pushing import Arrival
from bot.service.runtime.context import Profile
from bot.service.runtime.services import Services
from bot.service.scores.chasing import Chasing
from bot.service.scores.earned import Won
from bot.wording.air import step_line
from bot.wording.changes import corrections_line
from bot.wording.files import refusal
from bot.wording.names import Names
from bot.wording.texts import Texts, bold, joined, lines

QUIET_SECONDS = 3.0
"""A burst ends after so long a pause."""
LONGEST_SECONDS = 60.0
"""A burst with no pause ends after so long."""
_MOST_EVENTS = 4
_MOST_CALLS = 3


class _Gain(NamedTuple):
    """What a burst has added in one event, and the progress after its latest upload."""

    amount: Number
    progress: Progress


@dataclass
class _Burst:
    """The sum of one user's uploads since they were last told. Its times are of the monotonic clock."""

    begun: float = field(default_factory=time.monotonic)
    latest: float = 0
    t: Texts = field(default_factory=lambda: Texts("en"))
    qso_count: int = 0
    first_qsos: list[Qso] = field(default_factory=list)
    gains: dict[Event, _Gain] = field(default_factory=dict)
    won: list[Won] = field(default_factory=list)
    refusal_kind: str = ""
    """Why an upload could not be read, if one could not."""
    callsign: str = ""
    new_own_calls: dict[str, int] = field(default_factory=dict)
    """Counts of QSOs by own call, for calls that are new to the bot and not known to be the user's."""
    corrected: int = 0
    first_corrections: list[Correction] = field(default_factory=list)
    questions: list[Missing] = field(default_factory=list)
    """What each upload has put in question. Its buttons name that upload, so each needs its own message."""

    def has_ended(self, now: float) -> bool:
        return now - self.latest >= QUIET_SECONDS or now - self.begun >= LONGEST_SECONDS

    def add(self, arrival: Arrival) -> None:
        self.latest = time.monotonic()
        self.t = Texts(arrival.lang or "en")
        upload = arrival.outcome
        if isinstance(upload, UnreadableError):
            self.refusal_kind = upload.kind
            return
        arrived = upload.imported.added + upload.imported.corrected
        if arrived:
            self.qso_count += arrived
            self.first_qsos = [*self.first_qsos, *arrival.qsos][:_MOST_CALLS]
            self._note_own_calls(arrival.profile, upload.imported.own_calls)
        self.won += upload.earned.won
        self._note_gains(arrival.profile, upload)
        self._note_corrections(upload)

    def _note_corrections(self, upload: Upload) -> None:
        imported = upload.imported
        self.corrected += imported.corrected
        self.first_corrections = [*self.first_corrections, *imported.corrections][:_MOST_CALLS]
        if upload.missing.outside_total or (imported.corrected and upload.missing.total):
            self.questions.append(upload.missing)

    def _note_own_calls(self, profile: Profile, uploaded: dict[str, int]) -> None:
        """Notes the own calls that do not count as the user's, and that no QSO before this burst had."""
        self.callsign = profile.callsign
        if not profile.callsign:
            return
        for call, count in uploaded.items():
            stored = profile.other_calls[call]
            is_new = stored <= count or call in self.new_own_calls
            if stored and is_new:
                self.new_own_calls[call] = stored

    def _note_gains(self, profile: Profile, upload: Upload) -> None:
        for progress in upload.touched:
            amount = upload.gain(progress)
            if amount > 0 and self._is_worth_telling(profile, upload, progress):
                earlier = self.gains.get(progress.event)
                if earlier:
                    amount += earlier.amount
                self.gains[progress.event] = _Gain(amount, progress)

    def _is_worth_telling(self, profile: Profile, upload: Upload, progress: Progress) -> bool:
        """Says whether a gain is news: the event is chased or just won, or the gain reaches its target."""
        event = progress.event
        if event in self.gains or any(won.event == event for won in upload.earned.won):
            return True
        if is_chased(progress, Chasing.of(profile).follows(event)):
            return True
        return not event.standing and reaches_target(upload.gain(progress), progress)

    def replies(self, names: Names) -> list[Reply]:
        """Returns the burst's summary if it has one, and then its questions."""
        summary = self.reply(names)
        replies = [summary] if summary else []
        for missing in self.questions:
            replies.append(
                Reply(missing_lines(names, missing, pushed=True), missing_buttons(self.t, missing))
            )
        return replies

    def reply(self, names: Names) -> Reply | None:
        """Returns the summary of the burst, or None if there is nothing to tell."""
        t = self.t
        if self.refusal_kind:
            return Reply(refusal(t, self.refusal_kind))
        if not (self.gains or self.won or self.new_own_calls or self.corrected):
            return None
        text = [t("from-logger", what=self._what_arrived(names))]
        if self.corrected:
            text.append(corrections_line(names, self.first_corrections, self.corrected))
        for gain in list(self.gains.values())[:_MOST_EVENTS]:
            text.append(step_line(names, gain.amount, gain.progress, made=True))
        applications: list[Button] = []
        for won in self.won[:_MOST_EVENTS]:
            title = won.event.title(t.lang)
            awards = joined(names.award(prize) for prize in won.prizes)
            text.append(t("earned-count", event=bold(title), awards=awards))
            applications.append(button(t("button-apply-for", event=title), "export", key_of(won.event)))
        own_calls = list(self.new_own_calls)[:_MOST_CALLS]
        rows = in_rows(applications, 1) + whose_call_buttons(t, own_calls)
        return Reply(lines(*text, self._own_call_question(own_calls)), rows)

    def _what_arrived(self, names: Names) -> Markup:
        """Names the QSOs if there are only a few, and otherwise counts them."""
        if self.first_qsos and len(self.first_qsos) == self.qso_count:
            return joined(f"{qso.call} {names.slot(qso.band, qso.mode)}" for qso in self.first_qsos)
        return self.t("unit-qsos", n=self.qso_count)

    def _own_call_question(self, own_calls: list[str]) -> Markup | None:
        """Asks for the user's callsign if there is none, or else whether these own calls are theirs too."""
        t = self.t
        if not self.callsign:
            return t("set-your-call")
        if not own_calls:
            return None
        calls = joined(t("call-with-qsos", call=call, n=self.new_own_calls[call]) for call in own_calls)
        return t("other-own-calls", calls=calls, n=len(own_calls), own=self.callsign)


class Arrivals:
    """Gathers each user's uploads into a burst, and reports the bursts that have ended."""

    def __init__(self, app: Services, carrier: Carrier) -> None:
        self._app = app
        self._carrier = carrier
        self._bursts: dict[int, _Burst] = {}

    def forget(self, user: int) -> None:
        """Drops what the user was yet to be told of their uploads."""
        self._bursts.pop(user, None)

    def add(self, arrival: Arrival) -> None:
        burst = self._bursts.setdefault(arrival.profile.user, _Burst())
        burst.add(arrival)

    async def tell(self, *, everyone: bool = False) -> None:
        """Writes to the users whose burst has ended, or with `everyone` to all who have one."""
        now = time.monotonic()
        users = [user for user, burst in self._bursts.items() if everyone or burst.has_ended(now)]
        messages = [self._tell(user, self._bursts.pop(user)) for user in users]
        await asyncio.gather(*messages)

    async def _tell(self, user: int, burst: _Burst) -> None:
        if user in self._app.reach.paused:
            return
        events = [*burst.gains, *(won.event for won in burst.won)]
        names = Names(burst.t, sources_of(events) | self._app.library.catalogue.sources)
        with suppress(UnreachableError, NotSentError):
            for reply in burst.replies(names):
                await self._carrier.announce(user, reply)
