"""Offers the standings to a user who has opened a link to an event, and gives a group that link."""

from markupsafe import Markup

from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, link_button
from bot.rules.event import Event
from bot.service.club import groups
from bot.service.club.showing_owner import origin_of
from bot.service.events.catalogue import key_of
from bot.service.scores import standings
from bot.service.scores.progress import progress_in
from bot.wording.progress import summary
from bot.wording.texts import blocks, lines

ENTER_SHOWING_QSOS = "2"
"""The last argument of the button `enter` under words that say what the event's owner will see."""


def what_the_owner_sees(turn: Turn, event: Event) -> Markup:
    if turn.app.library.catalogue.has_event(event.rules.id):
        return turn.t("join-admins-see")
    return turn.t("join-owner-sees")


def enter_button(turn: Turn, event: Event) -> Button:
    """Returns the button that enters the standings. It must go under `what_the_owner_sees`."""
    return button(turn.t("button-join"), "enter", key_of(event), ENTER_SHOWING_QSOS)


async def with_offer(turn: Turn, event: Event, reply: Reply) -> Reply:
    """Adds the offer of the standings to a reply, unless the user is in them on those terms already."""
    entry = await standings.entry_of(turn, event)
    if entry and entry.shows_qsos:
        return reply
    offer = lines(turn.t("join-offer"), what_the_owner_sees(turn, event))
    return Reply(blocks(reply.text, offer), [[enter_button(turn, event)], *reply.buttons])


async def show_public_event(turn: Turn, event: Event) -> Reply:
    """Answers a link to an event that is everyone's with the user's progress, and offers the standings."""
    t = turn.t
    no_log = None if turn.profile.qsos else t("no-qsos")
    above = lines(await origin_of(turn, t, event), no_log)
    progress = summary(turn.names, await progress_in(turn, event), turn.now)
    rules = button(t("button-rules"), "rules", key_of(event))
    return await with_offer(turn, event, Reply(blocks(above, progress), [[rules]]))


async def open_public_link(turn: Turn, key: str) -> Reply:
    """Answers `/start g_KEY` in private."""
    event = await groups.public_event_of(turn.app, groups.PUBLIC_PREFIX + key)
    if event is None:
        return Reply(turn.t("own-dead-link"))
    return await show_public_event(turn, event)


async def join_rows(turn: Turn, event: Event) -> list[list[Button]]:
    """Returns the row with the button to join one of a group's events, and no row for any other event.

    The button is a link, since the bot cannot write first to a member who has never opened it.
    """
    if event.rules.id not in turn.group_event_ids:
        return []
    code = await groups.code_of(turn.app, event)
    if code is None:
        return []
    return [[link_button(turn.t("button-take-part"), turn.request.link_to_bot(code))]]
