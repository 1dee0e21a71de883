"""Answers a question for nobody, so that the first real one finds its patterns and messages compiled."""

from pathlib import Path

from markupsafe import Markup

from bot.chat.commands import worth
from bot.chat.context import Turn
from bot.chat.exchange import DownloadError, Request
from bot.service.runtime.context import profile_of
from bot.service.runtime.services import Services
from bot.service.runtime.trouble import diagnose
from bot.wording.texts import LANGUAGES, Texts

_NOBODY = -(2**62)
"""An id that no user or chat has."""


class _NoChannel:
    """A `Channel` that leads nowhere."""

    max_file_size = 0

    async def fetch(self, folder: Path, number: int = 0) -> Path:
        raise DownloadError

    async def show_progress(self, text: Markup) -> None:
        pass

    async def from_chat_admin(self) -> bool:
        return False


async def rehearse(app: Services) -> None:
    """Answers a question in each language. It stores and sends nothing, and a failure is only logged."""
    request = Request(key="", user=_NOBODY, chat=_NOBODY, kind="inline", time=app.now, text="RA3AZZ 40 cw")
    try:
        profile = await profile_of(app, _NOBODY)
        for lang in LANGUAGES:
            turn = Turn(app, request, _NoChannel(), profile, Texts(lang), app.now)
            await worth.inline(turn)
    except Exception as error:
        diagnose(error, "The rehearsal of a question")
