"""Users' events: keeping, sharing and removing one; and for an admin, publishing it or taking it down."""

from dataclasses import replace

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.commands.choosing import PAGE, page_buttons
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.documents.attachment import Attachment
from bot.service.events import user_events
from bot.service.events.catalogue import key_of
from bot.service.events.publishing import token_of
from bot.service.events.user_events import MOST_ADDED, MOST_KILOBYTES, MOST_OWN, Held, RefusedError
from bot.service.runtime.context import OutOfDateError
from bot.service.scores.progress import progress_in
from bot.wording.progress import icon, summary
from bot.wording.rules import rules_text
from bot.wording.texts import blocks, lines

LINK_MARK = "e_"


def refusal(turn: Turn, error: RefusedError) -> Markup:
    return turn.t(f"own-{error.kind}", own=MOST_OWN, added=MOST_ADDED, kb=MOST_KILOBYTES)


def _buttons(turn: Turn, held: Held) -> list[list[Button]]:
    t, stored = turn.t, held.stored
    owner, has_it = stored.owner == turn.user, stored.body in turn.profile.events
    judges = turn.is_admin and (stored.link or owner)
    buttons = [
        button(t("button-rules"), "rules", key_of(held.event)) if has_it else None,
        button(t("button-share"), "share", stored.id) if owner else None,
        button(t("button-change"), "change", stored.id) if owner and stored.answers else None,
        button(t("button-file"), "yaml", stored.id),
        button(t("button-delete" if owner else "button-drop"), "drop", stored.id, "") if has_it else None,
        button(t("button-publish-all"), "judge", stored.id, token_of(held.event), 1) if judges else None,
        button(t("button-take-down"), "judge", stored.id, "", 0) if judges and stored.link else None,
    ]
    return in_rows(buttons, 2)


async def _shown(turn: Turn, held: Held, head: Markup | None) -> Reply:
    if held.stored.body in turn.profile.events:
        about = summary(turn.names, await progress_in(turn, held.event), turn.now)
    else:
        about = rules_text(turn.names, held.event, turn.catalogue.rosters, turn.now)
    barred = turn.t("own-barred") if held.stored.barred else None
    return Reply(blocks(head, about, barred), _buttons(turn, held))


async def saved(turn: Turn, held: Held) -> Reply:
    return await _shown(turn, held, turn.t("own-saved-shared" if held.stored.link else "own-saved"))


async def show(turn: Turn, event_id: str) -> Reply:
    return await _shown(turn, await user_events.find(turn, event_id), None)


def _rows(turn: Turn, events: list[Held]) -> list[list[Button]]:
    return [
        [button(f"{icon(event, turn.now)} {event.title(turn.t.lang)}", "own", stored.id)]
        for stored, event in events
    ]


async def listing(turn: Turn, *, above: Markup | None = None) -> Reply:
    events = await user_events.held_events(turn)
    return Reply(lines(above, turn.t("own-title" if events else "own-none")), _rows(turn, events))


async def keep(turn: Turn, token: str) -> Reply:
    try:
        return replace(
            await saved(turn, await user_events.keep_file(turn, token, turn.t.lang)), in_place=True
        )
    except RefusedError as error:
        return Reply(refusal(turn, error))


async def file(turn: Turn, event_id: str) -> Reply:
    held = await user_events.find(turn, event_id)
    return Reply(turn.t("own-file"), files=[Attachment(f"{event_id}.yaml", held.stored.body)])


async def share(turn: Turn, event_id: str) -> Reply:
    try:
        payload, bot = LINK_MARK + await user_events.share(turn, event_id), turn.request.bot_name
    except RefusedError as error:
        return Reply(refusal(turn, error))
    return Reply(
        turn.t("own-link", link=f"https://t.me/{bot}?start={payload}" if bot else f"/start {payload}")
    )


async def open_link(turn: Turn, payload: str) -> Reply:
    try:
        held = await user_events.open_link(turn, payload.removeprefix(LINK_MARK), turn.t.lang)
    except RefusedError as error:
        return Reply(refusal(turn, error))
    how = None if turn.profile.qsos else turn.t("no-qsos")
    return await _shown(turn, held, lines(turn.t("own-added"), turn.t("by-a-user"), how))


async def drop(turn: Turn, event_id: str, confirmed: str) -> Reply:
    t, held = turn.t, await user_events.find(turn, event_id)
    title = held.event.title(t.lang)
    if held.stored.owner == turn.user and not confirmed:
        others = await user_events.other_holders(turn, event_id)
        buttons = [button(t("button-delete"), "drop", event_id, 1), button(t("button-cancel"), "cancel")]
        return Reply(t("own-confirm-delete", event=title, n=others), [buttons])
    await user_events.remove(turn, event_id)
    return Reply(t("own-removed", event=title), in_place=True)


async def shared(turn: Turn, _: str = "") -> Reply:
    return await shared_page(turn)


async def shared_page(turn: Turn, number: str = "") -> Reply:
    page = button_number(number or "0")
    events = await user_events.shared_events(turn, page * PAGE, PAGE + 1)
    rows = _rows(turn, events[:PAGE]) + page_buttons(turn, page, len(events) > PAGE, "shared")
    return Reply(turn.t("shared-title" if events else "shared-none"), rows, in_place=bool(number))


async def judge(turn: Turn, event_id: str, token: str, publishing: str) -> Reply:
    """Only the text that the admin saw is published: its owner may have changed it since."""
    held = await user_events.find(turn, event_id)
    title = held.event.title(turn.t.lang)
    if publishing != "1":
        await user_events.take_down(turn, held)
        return Reply(turn.t("own-taken-down", event=title), in_place=True)
    if token != token_of(held.event):
        raise OutOfDateError
    await user_events.publish(turn, held)
    return Reply(turn.t("event-published", event=title, id=event_id), in_place=True)
