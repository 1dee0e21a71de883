"""Tells users, unasked, that a waiting file was cleared away or that their logger no longer counts."""

from collections.abc import Awaitable, Callable
from contextlib import suppress

from bot.chat.exchange import Reply
from bot.chat.reminders.sender import NotSentError, UnreachableError
from bot.service.club import log_upkeep
from bot.service.runtime.services import Services
from bot.wording.station_logs import limit_text, shown_name
from bot.wording.texts import Texts, language_of, lines

SECONDS = 60


async def clear_and_tell(app: Services, send: Callable[[int, Reply], Awaitable[None]]) -> None:
    notices = []
    for row, name in await log_upkeep.clear_expired_files(app):
        t = Texts(language_of(row.lang))
        notices.append((row.user, t("whose-expired", name=shown_name(t, name))))
    for operator in await log_upkeep.take_refused_operators(app):
        t = Texts(language_of(operator.lang))
        assert operator.user is not None
        notices.append(
            (operator.user, lines(t("operator-logger-refused", call=operator.station), limit_text(t, "full")))
        )
    for user, text in notices:
        with suppress(UnreachableError, NotSentError):
            await send(user, Reply(text))
