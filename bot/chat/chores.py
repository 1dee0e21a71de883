"""Runs what is done unasked: reminders, notices, new event files, roster downloads and clearing out."""

import logging
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial

from bot.chat import notices
from bot.chat.club import diplomas, found_news, log_notices
from bot.chat.commands.publishing import broken_file
from bot.chat.exchange import Reply
from bot.chat.reminders.sender import NotSentError, Reminders, UnreachableError
from bot.chat.repeating import Repeating
from bot.rules.problems import Problem
from bot.service.club.found import drop_old_lookups
from bot.service.runtime import upkeep
from bot.service.runtime.context import profile_of
from bot.service.runtime.services import Services
from bot.wording.files import problem_line
from bot.wording.texts import Texts, plain

log = logging.getLogger(__name__)

_REMINDER_SECONDS = 0.5
_NOTICE_SECONDS = 1
_EVENT_FILE_SECONDS = 1
_FOUND_NEWS_SECONDS = 2
_ISSUING_SECONDS = 30
_CLEARING_SECONDS = 3600


class Chores(Repeating):
    """The background work of the bot or the terminal chat. If it is `offline`, it downloads nothing."""

    def __init__(
        self,
        app: Services,
        reminders: Reminders,
        send: Callable[[int, Reply], Awaitable[None]],
        *,
        offline: bool,
    ) -> None:
        super().__init__()
        self._app = app
        self._reminders = reminders
        self._send = send
        self._offline = offline
        self._reported: dict[str, tuple[Problem, ...]] = {}
        """The problems of each broken event file, as they were last reported."""

    def start(self) -> None:
        self.every(_REMINDER_SECONDS, self._remind)
        if not self._reminders.terminal:  # there, a notice comes with the next answer
            self.every(_NOTICE_SECONDS, partial(notices.send_due, self._app, self._send))
            self.every(_FOUND_NEWS_SECONDS, partial(found_news.send_due, self._app, self._send))
        self.every(_EVENT_FILE_SECONDS, self.look_at_events)
        self.every(_ISSUING_SECONDS, partial(diplomas.issue_and_tell, self._app, self._send))
        self.every(log_notices.SECONDS, partial(log_notices.clear_and_tell, self._app, self._send))
        self.every(_CLEARING_SECONDS, partial(drop_old_lookups, self._app))
        for routine in upkeep.routines(self._app, offline=self._offline):
            self.every(routine.seconds, routine.work)

    async def _remind(self) -> None:
        self._reminders.start_due()

    async def look_at_events(self) -> None:
        """Loads the event files that have changed, and reports each that is newly broken."""
        broken = await upkeep.refresh_events(self._app)
        reported_before = self._reported
        self._reported = broken
        for name, problems in broken.items():
            if reported_before.get(name) != problems:
                await self._report(name, problems)

    async def _report(self, name: str, problems: tuple[Problem, ...]) -> None:
        """Tells the log and every admin what is wrong with an event file."""
        for problem in problems:
            log.error("%s: %s", name, plain(problem_line(Texts("en"), problem)))
        for admin in self._app.admins:
            profile = await profile_of(self._app, admin)
            text = broken_file(Texts(profile.lang or "en"), name, problems)
            with suppress(UnreachableError, NotSentError):
                await self._send(admin, Reply(text))
