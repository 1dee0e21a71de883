"""Shows an event's owner the panel from which they run it, and lets an admin mark it as the organiser's."""

from dataclasses import replace

from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, link_button
from bot.rules.event import Event
from bot.service.club import groups, showing_owner
from bot.service.club.owning import require_owner
from bot.service.events import user_events
from bot.service.events.catalogue import key_of
from bot.service.events.publishing import token_of
from bot.service.runtime.context import OutOfDateError
from bot.service.scores import standings
from bot.wording.progress import heading
from bot.wording.texts import blocks, lines


def panel_button(turn: Turn, event: Event) -> Button:
    return button(turn.t("button-organise"), "organise", key_of(event))


def group_button(turn: Turn, event: Event) -> Button:
    return button(turn.t("button-add-to-group"), "to-group", key_of(event))


async def mark_button(turn: Turn, event: Event) -> Button:
    """Returns an admin's button that marks a user's event as the organiser's own, or unmarks it."""
    owner = await showing_owner.shown_owner(turn, event)
    if owner.is_organiser:
        return button(turn.t("button-unmark-organiser"), "organiser", event.rules.id, "", 0)
    return button(turn.t("button-mark-organiser"), "organiser", event.rules.id, token_of(event), 1)


def _is_public(turn: Turn, event: Event) -> bool:
    return turn.app.library.catalogue.has_event(event.rules.id)


async def _callsign_button(turn: Turn, event: Event) -> Button:
    owner = await showing_owner.shown_owner(turn, event)
    if owner.callsign:
        return button(turn.t("button-hide-owner"), "owner-call", key_of(event), 0)
    return button(turn.t("button-show-owner"), "owner-call", key_of(event), 1)


async def panel(turn: Turn, key: str) -> Reply:
    """Answers the button `organise KEY`."""
    t = turn.t
    event = turn.event(key)
    await require_owner(turn, event)
    rows = [
        [group_button(turn, event)],
        [
            button(t("organise-station-logs"), "station-logs", key),
            button(t("organise-results"), "results", key),
        ],
    ]
    if not _is_public(turn, event):
        rows.append([await _callsign_button(turn, event)])
    elif event.by_a_user:
        rows.append([await mark_button(turn, event)])
    about = lines(heading(t, event, turn.now), await showing_owner.origin_of(turn, t, event))
    counts = t(
        "organise-counts",
        groups=await groups.groups_with(turn.app, event),
        entrants=await standings.count_entrants(turn, event),
    )
    return Reply(blocks(about, counts, t("organise-help", id=event.id)), rows)


async def to_group(turn: Turn, key: str) -> Reply:
    """Answers the button `to-group KEY` with a link that adds the event to a group. It shares a user's."""
    t = turn.t
    event = turn.event(key)
    request = turn.request
    if not request.bot_name:
        return Reply(t("organise-needs-telegram"))
    now_shared = None
    if not _is_public(turn, event):
        try:
            await user_events.share(turn, event.rules.id)
        except user_events.RefusedError:
            return Reply(t("own-barred"))
        now_shared = t("organise-now-shared")
    code = await groups.code_of(turn.app, event)
    if code is None:
        raise OutOfDateError
    link = request.link_to_bot(code, for_a_group=True)
    how = t("organise-group-link", link=link, command=f"/start@{request.bot_name} {code}")
    return Reply(blocks(how, now_shared), [[link_button(t("button-choose-group"), link)]])


async def show_callsign(turn: Turn, key: str, showing: str) -> Reply:
    """Answers the button `owner-call KEY SHOWING`. With "1" the owner's present callsign is shown."""
    event = turn.event(key)
    await user_events.find(turn, event.rules.id, owned=True)
    if showing == "1" and not turn.profile.callsign:
        return Reply(turn.t("no-call-yet"))
    callsign = turn.profile.callsign if showing == "1" else ""
    await showing_owner.show_callsign(turn, event, callsign)
    return replace(await panel(turn, key), in_place=True)


async def _event_to_mark(turn: Turn, event_id: str) -> Event:
    for event in turn.app.library.catalogue.nearest(turn.now):
        if event.rules.id == event_id:
            return event
    held = await user_events.find(turn, event_id)
    return held.event


async def mark(turn: Turn, event_id: str, token: str, marking: str) -> Reply:
    """Answers an admin's button `organiser ID TOKEN MARKING`. `token` names the text that they saw."""
    event = await _event_to_mark(turn, event_id)
    is_organiser = marking == "1"
    if is_organiser and token != token_of(event):
        raise OutOfDateError
    await showing_owner.mark(turn, event, is_organiser=is_organiser)
    message = "organiser-marked" if is_organiser else "organiser-unmarked"
    return Reply(turn.t(message, event=event.title(turn.t.lang)), [[await mark_button(turn, event)]])
