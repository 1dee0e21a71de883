"""/forget."""

from bot.chat.button_data import button_number
from bot.chat.context import Turn
from bot.chat.exchange import Reply, button
from bot.service.runtime.context import OutOfDateError
from bot.service.user import account

_VALID_SECONDS = 3600


async def forget(turn: Turn, _: str) -> Reply:
    t, qsos = turn.t, turn.profile.stored_qsos
    buttons = [button(t("button-erase"), "erase", turn.now), button(t("button-cancel"), "cancel")]
    return Reply(t("forget-confirm", n=qsos), [buttons])


async def erase(turn: Turn, asked: str) -> Reply:
    """An old button does nothing: it may be pressed by accident, long after."""
    if abs(turn.request.time - button_number(asked)) > _VALID_SECONDS:
        raise OutOfDateError
    overwritten = await account.erase(turn)
    return Reply(turn.t("forgotten" if overwritten else "forgotten-soon"), in_place=True)
