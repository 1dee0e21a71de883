"""Tells a user of the records in their logger's uploads that gave no QSO.

The logger is told that such an upload has succeeded, because QLog would otherwise stop at that record every
time. So the chat is the only place where the user can hear of it.
"""

import asyncio
import time
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field

from markupsafe import Markup

from bot.chat import arrivals
from bot.chat.alerts import Carrier
from bot.chat.exchange import Reply
from bot.chat.reminders.sender import NotSentError, UnreachableError
from bot.logs.report import Fault
from bot.service.logbook.pushing import KeyOwner, Skipped
from bot.service.runtime.context import profile_of
from bot.service.runtime.services import Services
from bot.wording.files import fault_name
from bot.wording.texts import Texts, joined, lines

_MOST_NAMED = 5
"""The most records that are named for one fault."""


@dataclass
class _Untold:
    """The skipped records of which one user has yet to hear."""

    app_lang: str
    counts: Counter[Fault] = field(default_factory=Counter)
    labels: dict[Fault, list[str]] = field(default_factory=dict)
    """The first few records with each fault, of those that can be named."""

    def add(self, record: Skipped) -> None:
        self.counts[record.fault] += 1
        labels = self.labels.setdefault(record.fault, [])
        if record.label and len(labels) < _MOST_NAMED:
            labels.append(record.label)

    def text(self, t: Texts) -> Markup:
        faults = []
        for fault, count in self.counts.items():
            labels = self.labels[fault]
            heading = t("skipped", fault=fault_name(t, fault))
            if labels:
                named = joined([joined(labels, "; "), t.and_more(count - len(labels))], " ")
                faults.append(joined([heading, named], ": "))
            else:
                faults.append(joined([heading, t.number(count)], ": "))
        return lines(t("push-skipped", n=self.counts.total()), *faults, t("push-skipped-next"))


class SkippedRecords:
    """Gathers each user's skipped records. The first are told of at once, and later ones once a minute."""

    def __init__(self, app: Services, carrier: Carrier) -> None:
        self._app = app
        self._carrier = carrier
        self._untold: dict[int, _Untold] = {}
        self._quiet_until: dict[int, float] = {}
        """When each user who was lately told may be told again, by the monotonic clock."""

    def forget(self, user: int) -> None:
        self._untold.pop(user, None)

    def add(self, owner: KeyOwner, records: list[Skipped]) -> None:
        for record in records:
            self._untold.setdefault(owner.user, _Untold(owner.lang)).add(record)

    async def tell(self, *, everyone: bool = False) -> None:
        """Writes to the users who are due a message, or with `everyone` to all who have skipped records."""
        now = time.monotonic()
        self._quiet_until = {user: until for user, until in self._quiet_until.items() if until > now}
        users = [user for user in self._untold if everyone or user not in self._quiet_until]
        self._quiet_until.update(dict.fromkeys(users, now + arrivals.LONGEST_SECONDS))
        messages = [self._tell(user, self._untold.pop(user)) for user in users]
        await asyncio.gather(*messages)

    async def _tell(self, user: int, untold: _Untold) -> None:
        profile = await profile_of(self._app, user)
        if user in self._app.reach.paused or user in self._app.erasures:
            return
        t = Texts(profile.lang or untold.app_lang or "en")
        with suppress(UnreachableError, NotSentError):
            await self._carrier.announce(user, Reply(untold.text(t)))
