"""Answers /forget, which erases everything about the user."""

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.context import Turn
from bot.chat.exchange import Reply, button
from bot.service.club import owning
from bot.service.runtime.context import OutOfDateError
from bot.service.user import account
from bot.wording.texts import blocks

_SECONDS_TO_CONFIRM = 3600
_MOST_STATIONS_NAMED = 20


async def _warnings(turn: Turn) -> list[Markup]:
    """Says what other people would lose with the user's events and with the logs that the user has sent."""
    t = turn.t
    warnings = []
    events = turn.catalogue.ordered(turn.now)
    owned = {event.rules.id: event for event in events if event.rules.id in turn.profile.owned_ids}
    for event in owned.values():
        if stake := await owning.at_stake(turn, event):
            warnings.append(t("forget-owner", event=event.title(t.lang), **stake._asdict()))
    if stations := await owning.stations_sent_to_others(turn):
        warnings.append(t("forget-operator", stations=", ".join(stations[:_MOST_STATIONS_NAMED])))
    return warnings


async def forget(turn: Turn, _: str) -> Reply:
    """Answers /forget by asking whether the user means it."""
    t = turn.t
    buttons = [button(t("button-erase"), "erase", turn.now), button(t("button-cancel"), "cancel")]
    question = t("forget-confirm", n=turn.profile.stored_qsos)
    return Reply(blocks(*await _warnings(turn), question), [buttons])


async def erase(turn: Turn, asked: str) -> Reply:
    """Answers the button `erase ASKED` by erasing the user's data.

    `asked` is the time of the question, in seconds since 1970. An old button does nothing, because it may
    be pressed by accident long after.
    """
    if abs(turn.request.time - button_number(asked)) > _SECONDS_TO_CONFIRM:
        raise OutOfDateError
    t = turn.t
    erased = await account.erase(turn)
    if erased.may_be_left:
        outcome = t("forgotten-but-for-a-file")
    elif erased.is_overwritten:
        outcome = t("forgotten")
    else:
        outcome = t("forgotten-soon")
    return Reply(blocks(outcome, t("forgotten-backups")), in_place=True)
