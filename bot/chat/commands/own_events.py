"""Manages the events that users make.

A user keeps, shares and removes one; an admin publishes it for everyone or takes it down. A user "holds" an
event that they own or have added by its link. The buttons here name an event by its id, not by its key.
"""

from dataclasses import replace

from markupsafe import Markup

from bot.chat.club import joining, organising
from bot.chat.commands.choosing import PAGE, page_buttons, page_number
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.documents.attachment import Attachment
from bot.parsing.regulation.drafter import LONGEST_TEXT
from bot.service.club import groups, owning
from bot.service.club.showing_owner import origin_of
from bot.service.events import user_events
from bot.service.events.catalogue import key_of
from bot.service.events.describing import rules_in_words
from bot.service.events.publishing import token_of
from bot.service.events.user_events import MOST_ADDED, MOST_KILOBYTES, MOST_OWN, HeldEvent, RefusedError
from bot.service.runtime.context import OutOfDateError
from bot.service.scores.progress import progress_in
from bot.wording.progress import icon, summary
from bot.wording.texts import blocks, lines

LINK_PREFIX = groups.SHARE_PREFIX
"""What the argument of /start begins with when it comes from a share link. The link's secret follows."""
_SUSPENDED_ICON = "⏸"


def refusal(turn: Turn, error: RefusedError) -> Markup:
    """Tells why an event cannot be made, kept, shared or added."""
    return turn.t(
        f"own-{error.kind}", own=MOST_OWN, added=MOST_ADDED, kb=MOST_KILOBYTES, characters=LONGEST_TEXT
    )


async def _action_buttons(turn: Turn, held: HeldEvent) -> list[list[Button]]:
    """Returns a button for everything that this user may do with the event."""
    t = turn.t
    stored = held.stored
    is_owner = stored.owner == turn.user
    is_holder = held.is_held

    buttons = []
    if is_holder and not stored.suspended:
        buttons.append(button(t("button-rules"), "rules", key_of(held.event)))
    if is_owner:
        buttons.append(button(t("button-share"), "share", stored.id))
    if is_owner and not stored.suspended:
        buttons.append(organising.group_button(turn, held.event))
        buttons.append(organising.panel_button(turn, held.event))
    if is_owner and stored.answers:  # an event that came as a file has no answers to change
        buttons.append(button(t("button-change"), "change", stored.id))
    buttons.append(button(t("button-file"), "yaml", stored.id))
    if is_holder:
        label = t("button-delete" if is_owner else "button-drop")
        buttons.append(button(label, "drop", stored.id, ""))
    if turn.is_admin and (stored.link or is_owner) and not stored.suspended:
        buttons.append(button(t("button-publish-all"), "judge", stored.id, token_of(held.event), 1))
    if turn.is_admin and stored.link:
        buttons.append(button(t("button-take-down"), "judge", stored.id, "", 0))
        buttons.append(await organising.mark_button(turn, held.event))
    return in_rows(buttons, 2)


def _why_suspended(turn: Turn, held: HeldEvent) -> Markup:
    """Tells the owner what went wrong with a suspended event, and others only that it is suspended."""
    kind = held.stored.suspended if held.stored.owner == turn.user else "suspended"
    return turn.t(f"notice-{kind}", event=held.event.title(turn.t.lang))


async def _event_reply(turn: Turn, held: HeldEvent, above: Markup | None = None) -> Reply:
    """Shows the event with its buttons: a holder sees their progress in it, and anyone else its rules."""
    if held.stored.suspended:
        description = _why_suspended(turn, held)
    elif held.is_held:
        description = summary(turn.names, await progress_in(turn, held.event), turn.now)
    else:
        description = await rules_in_words(turn, turn.names, held.event, turn.catalogue.rosters)
    text = blocks(above, description)
    if held.stored.barred:
        text = blocks(text, turn.t("own-barred"))
    return Reply(text, await _action_buttons(turn, held))


async def saved(turn: Turn, held: HeldEvent) -> Reply:
    """Confirms that the user's event is saved, and shows it."""
    message = "own-saved-shared" if held.stored.link else "own-saved"
    mark_lost = turn.t("organiser-mark-lost") if held.has_lost_mark else None
    return await _event_reply(turn, held, lines(turn.t(message), mark_lost))


async def show(turn: Turn, event_id: str) -> Reply:
    """Answers the button `own ID` with the event and what can be done with it."""
    return await _event_reply(turn, await user_events.find(turn, event_id))


def _event_rows(turn: Turn, events: list[HeldEvent]) -> list[list[Button]]:
    rows = []
    for held in events:
        state = _SUSPENDED_ICON if held.stored.suspended else icon(held.event, turn.now)
        label = f"{state} {held.event.title(turn.t.lang)}"
        rows.append([button(label, "own", held.stored.id)])
    return rows


async def listing(turn: Turn, *, above: Markup | None = None) -> Reply:
    """Answers the button `mine` with the events that the user holds. `above` is a line to put first."""
    events = await user_events.held_events(turn)
    title = turn.t("own-title" if events else "own-none")
    return Reply(lines(above, title), _event_rows(turn, events))


async def keep(turn: Turn, token: str) -> Reply:
    """Answers the button `keep TOKEN`, which saves a sent event file as the user's own.

    `token` names the draft that was stored when the file was checked.
    """
    try:
        held = await user_events.keep_file(turn, token, turn.t.lang)
    except RefusedError as error:
        return Reply(refusal(turn, error))
    return replace(await saved(turn, held), in_place=True)


async def file(turn: Turn, event_id: str) -> Reply:
    """Answers the button `yaml ID` with the event's file, which can be edited and sent back."""
    held = await user_events.find(turn, event_id)
    return Reply(turn.t("own-file"), files=[Attachment(f"{event_id}.yaml", held.stored.body)])


async def share(turn: Turn, event_id: str) -> Reply:
    """Answers the button `share ID` with a link that adds the event for whoever opens it."""
    try:
        secret = await user_events.share(turn, event_id)
    except RefusedError as error:
        return Reply(refusal(turn, error))
    payload = LINK_PREFIX + secret
    # The chat in a terminal has no bot to link to.
    link = turn.request.link_to_bot(payload) if turn.request.bot_name else f"/start {payload}"
    return Reply(turn.t("own-link", link=link))


async def open_link(turn: Turn, payload: str) -> Reply:
    """Answers `/start PAYLOAD` from a share link by adding its event to those that the user holds."""
    t = turn.t
    if published := await groups.public_event_of(turn.app, payload):
        return await joining.show_public_event(turn, published)
    try:
        held = await user_events.open_link(turn, payload.removeprefix(LINK_PREFIX), t.lang)
    except RefusedError as error:
        return Reply(refusal(turn, error))
    above = lines(t("own-added"), await origin_of(turn, t, held.event))
    if not turn.profile.qsos:
        above = lines(above, t("no-qsos"))
    reply = await _event_reply(turn, held, above)
    if held.stored.suspended:
        return reply
    return await joining.with_offer(turn, held.event, reply)


async def drop(turn: Turn, event_id: str, confirmed: str) -> Reply:
    """Answers the button `drop ID CONFIRMED` by removing the event from the user's.

    The owner deletes it for all its holders, and so is asked first while `confirmed` is empty.
    """
    t = turn.t
    held = await user_events.find(turn, event_id)
    title = held.event.title(t.lang)
    if held.stored.owner == turn.user and not confirmed:
        other_holders = await user_events.other_holders(turn, event_id)
        buttons = [button(t("button-delete"), "drop", event_id, 1), button(t("button-cancel"), "cancel")]
        question = t("own-confirm-delete", event=title, n=other_holders)
        stake = await owning.at_stake(turn, held.event)
        if stake and (stake.logs or stake.diplomas):
            question = blocks(question, t("own-delete-results", logs=stake.logs, diplomas=stake.diplomas))
        return Reply(question, [buttons])
    await user_events.remove(turn, event_id)
    return Reply(t("own-removed", event=title), in_place=True)


async def shared(turn: Turn, _: str = "") -> Reply:
    """Answers an admin's /shared with the first page of the events that users have shared."""
    return await shared_page(turn)


async def shared_page(turn: Turn, number: str = "") -> Reply:
    """Answers the button `shared PAGE` with that page of the shared events."""
    page = page_number(number)
    # One event more than fits tells whether another page follows.
    events = await user_events.linked_events(turn, page * PAGE, PAGE + 1)
    rows = _event_rows(turn, events[:PAGE])
    rows += page_buttons(turn, page, len(events) > PAGE, "shared")
    title = turn.t("shared-title" if events else "shared-none")
    return Reply(title, rows, in_place=bool(number))


async def judge(turn: Turn, event_id: str, token: str, publishing: str) -> Reply:
    """Answers an admin's button `judge ID TOKEN PUBLISHING`: "1" publishes the event, "0" takes it down.

    `token` names the text that the admin saw. Only that text is published, because the owner may have
    changed the event since.
    """
    held = await user_events.find(turn, event_id)
    title = held.event.title(turn.t.lang)
    if publishing != "1":
        await user_events.take_down(turn, held)
        return Reply(turn.t("own-taken-down", event=title), in_place=True)
    if token != token_of(held.event):
        raise OutOfDateError
    await user_events.publish(turn, held)
    return Reply(turn.t("event-published", event=title, id=event_id), in_place=True)
