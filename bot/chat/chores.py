"""What is done unasked: reminders, new event files, roster downloads and clearing out."""

import logging
from collections.abc import Awaitable, Callable
from contextlib import suppress

from bot.chat.commands.publishing import broken_file
from bot.chat.exchange import Reply
from bot.chat.reminders.sender import NotSentError, Reminders, UnreachableError
from bot.chat.repeating import Repeating
from bot.rules.problems import Problem
from bot.service.runtime import upkeep
from bot.service.runtime.context import profile_of
from bot.service.runtime.services import Services
from bot.wording.files import problem_line
from bot.wording.texts import Texts, plain

log = logging.getLogger(__name__)


class Chores(Repeating):
    def __init__(
        self,
        app: Services,
        reminders: Reminders,
        send: Callable[[int, Reply], Awaitable[None]],
        *,
        offline: bool,
    ) -> None:
        self._app, self._reminders, self._send, self._offline = app, reminders, send, offline
        super().__init__()
        self._reported: dict[str, tuple[Problem, ...]] = {}

    def start(self) -> None:
        self.every(0.5, self._remind)
        self.every(1, self.look_at_events)
        for routine in upkeep.routines(self._app, offline=self._offline):
            self.every(*routine)

    async def _remind(self) -> None:
        self._reminders.start_due()

    async def look_at_events(self) -> None:
        """Take in changes, and tell the log and the admins of each newly broken file."""
        app = self._app
        broken = await upkeep.refresh_events(app)
        before, self._reported = self._reported, broken
        for name, problems in self._reported.items():
            if before.get(name) == problems:
                continue
            for problem in problems:
                log.error("%s: %s", name, plain(problem_line(Texts("en"), problem)))
            for admin in app.admins:
                t = Texts((await profile_of(app, admin)).lang or "en")
                with suppress(UnreachableError, NotSentError):
                    await self._send(admin, Reply(broken_file(t, name, problems)))
