"""Words and sends the notices that a user's event has changed, is suspended or is gone."""

from collections.abc import Awaitable, Callable

from bot.chat.exchange import TERMINAL_USER, Reply, button
from bot.chat.reminders.sender import NotSentError, UnreachableError
from bot.service.events.notices import Notice
from bot.service.events.subscribing import Subscribers
from bot.service.runtime.context import RequestContext, profile_of
from bot.service.runtime.services import Services
from bot.wording.texts import Texts

_MOST_AT_ONCE = 100
_RETRY_SECONDS = 3600
_KINDS_WITH_NO_EVENT = ("deleted", "barred")


def notice_reply(t: Texts, notice: Notice) -> Reply:
    text = t(f"notice-{notice.kind}", event=notice.titles[t.lang])
    if notice.kind in _KINDS_WITH_NO_EVENT:
        return Reply(text)
    return Reply(text, [[button(t("button-open-own"), "own", notice.event)]])


async def take_unheard(context: RequestContext, t: Texts) -> list[Reply]:
    """Returns the notices that wait for the user's next request, which from now on count as heard."""
    if not context.profile.has_notices:
        return []
    app = context.app
    unheard = await app.library.notices.unheard_by(context.user)
    for notice in unheard:
        await app.library.notices.mark_heard(notice, context.now)
    return [notice_reply(t, notice) for notice in unheard]


async def send_due(app: Services, send: Callable[[int, Reply], Awaitable[None]]) -> None:
    """Sends the notices that need not wait. A user who is in the middle of a request gets theirs with it."""
    for notice in await app.library.notices.due(app.now, _MOST_AT_ONCE):
        if notice.user == TERMINAL_USER or app.turn_of(notice.user).locked():
            continue
        profile = await profile_of(app, notice.user)
        if not profile.has_notices:
            continue  # the user has heard it, or erased their data, while others were being told
        t = Texts(profile.lang or notice.lang or "en")
        try:
            await send(notice.user, notice_reply(t, notice))
        except UnreachableError as error:
            await Subscribers(app).pause(notice.user, str(error))
            await app.library.notices.hold_back(notice, app.now + _RETRY_SECONDS)
        except NotSentError:
            await app.library.notices.hold_back(notice, app.now + _RETRY_SECONDS)
        else:
            await app.library.notices.mark_heard(notice, app.now)
