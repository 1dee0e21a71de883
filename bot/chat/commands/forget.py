"""Answers /forget, which erases everything about the user."""

from bot.chat.button_data import button_number
from bot.chat.context import Turn
from bot.chat.exchange import Reply, button
from bot.service.runtime.context import OutOfDateError
from bot.service.user import account

_SECONDS_TO_CONFIRM = 3600


async def forget(turn: Turn, _: str) -> Reply:
    """Answers /forget by asking whether the user means it."""
    t = turn.t
    buttons = [button(t("button-erase"), "erase", turn.now), button(t("button-cancel"), "cancel")]
    return Reply(t("forget-confirm", n=turn.profile.stored_qsos), [buttons])


async def erase(turn: Turn, asked: str) -> Reply:
    """Answers the button `erase ASKED` by erasing the user's data.

    `asked` is the time of the question, in seconds since 1970. An old button does nothing, because it may
    be pressed by accident long after.
    """
    if abs(turn.request.time - button_number(asked)) > _SECONDS_TO_CONFIRM:
        raise OutOfDateError
    is_overwritten = await account.erase(turn)
    return Reply(turn.t("forgotten" if is_overwritten else "forgotten-soon"), in_place=True)
