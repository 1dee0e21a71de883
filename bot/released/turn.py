"""The turn of release 1.0, which could be given its status line and its scratch folder."""

from collections.abc import Callable
from pathlib import Path

from markupsafe import Markup

from bot.chat import context
from bot.chat.exchange import Channel, Request
from bot.service.runtime.services import Services
from bot.storage.profiles import Profile
from bot.wording.texts import Texts


class Turn(context.Turn):
    """A live turn that also takes `status` and `folder`, and uses them in place of its own."""

    def __init__(
        self,
        app: Services,
        request: Request,
        channel: Channel,
        profile: Profile,
        t: Texts,
        now: int,
        status: Callable[[], Markup | None] | None = None,
        folder: Path | None = None,
    ) -> None:
        super().__init__(app, request, channel, profile, t, now)
        self.folder = folder
        self._given_status = status

    def status(self) -> Markup | None:
        if self._given_status:
            return self._given_status()
        return super().status()
