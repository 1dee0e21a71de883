"""Answers /awards with the awards to follow or hide, and lists the credits that an award still lacks."""

from markupsafe import Markup

from bot.chat.commands.choosing import page_buttons, page_number, paged
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button
from bot.radio.lists import successor
from bot.radio.regions import REGIONS
from bot.radio.units import Unit
from bot.rules.event import Event
from bot.scoring.core.counting import Credit
from bot.scoring.results.collection import Collection
from bot.scoring.results.progress import Progress
from bot.scoring.what_if.novelty import How
from bot.service.events.catalogue import key_of
from bot.service.runtime.context import OutOfDateError
from bot.service.scores import awards
from bot.wording.credits import listed
from bot.wording.progress import brief, titled
from bot.wording.texts import blocks, bold, joined, lines

_AWARDS_A_PAGE = 9
_CREDITS_A_PAGE = 80
_CREDITS_IN_PREVIEW = 12
_MOST_SHOWN_WHOLE = _CREDITS_IN_PREVIEW + 2
"""A list this short is not cut: "and 2 more" would take as much room as the names."""
_MOST_TO_PREVIEW = 400
"""A longer list gets only its button, because its first few names would tell nothing."""

# The choices that a `follow` button carries. With neither, the bot decides when to mention the award.
_FOLLOW = "1"
_HIDE = "0"
_NEITHER = ""
_FOLLOWED_BY_CHOICE = {_FOLLOW: True, _HIDE: False, _NEITHER: None}
_MARK_BY_FOLLOWED = {True: "⭐", False: "🚫", None: ""}

_KINDS = ("missing", "unconfirmed")
"""The two lists of credits that an award lacks, as buttons and message keys name them."""
_MESSAGE_BY_NOVELTY = {How.NEW: "thing-new", How.UNCONFIRMED: "thing-worked", None: "thing-held"}


def _award_row(turn: Turn, event: Event, page: int) -> list[Button]:
    """Returns the award's own button, and in a private chat its switches to follow and to hide it."""
    t = turn.t
    key = key_of(event)
    row = [button(event.title(t.lang), "progress", key)]
    if not turn.request.private:
        return row

    followed = turn.follows(event)
    if followed:
        row.append(button(t("button-followed"), "follow", key, _NEITHER, page))
    else:
        row.append(button(t("button-follow"), "follow", key, _FOLLOW, page))
    if followed is False:
        row.append(button(t("button-hidden"), "follow", key, _NEITHER, page))
    else:
        row.append(button(t("button-hide"), "follow", key, _HIDE, page))
    return row


def _award_line(turn: Turn, progress: Progress) -> Markup:
    mark = _MARK_BY_FOLLOWED[turn.follows(progress.event)]
    return brief(turn.names, progress, turn.now, mark=mark)


async def awards_page(turn: Turn, number: str = "") -> Reply:
    """Answers the button `awards [PAGE]` with that page of the awards and the user's progress in each."""
    t = turn.t
    page = page_number(number)
    progresses = await awards.year_round_progress(turn)
    shown = paged(progresses, page, _AWARDS_A_PAGE)

    award_lines = [_award_line(turn, progress) for progress in shown.items]
    text = blocks(t("awards-title", n=len(progresses)), lines(*award_lines))
    if turn.request.private:
        text = blocks(text, t("awards-how"))
    rows = [_award_row(turn, progress.event, page) for progress in shown.items]
    rows += page_buttons(turn, page, shown.has_more, "awards")
    return Reply(text, rows, in_place=bool(number))


async def list_awards(turn: Turn, _: str) -> Reply:
    """Answers /awards with the first page of the awards."""
    return await awards_page(turn)


async def follow(turn: Turn, key: str, choice: str, page: str) -> Reply:
    """Answers the button `follow KEY CHOICE PAGE`, and shows that page of the awards again.

    `choice` is "1" to follow the award, "0" to hide it, and empty for neither.
    """
    if choice not in _FOLLOWED_BY_CHOICE:
        raise OutOfDateError
    await awards.follow(turn, turn.event(key), _FOLLOWED_BY_CHOICE[choice])
    return await awards_page(turn, page)


def _credits_of_kind(collection: Collection, kind: str) -> list[Credit]:
    return collection.missing if kind == "missing" else collection.unconfirmed


def _preview(turn: Turn, credits: list[Credit], count: int) -> Markup:
    """Names the first few of `credits`, and says how many are left out.

    A name that is lacking on several bands has a credit for each, and is listed once. `count` is the number
    of names.
    """
    if count <= _MOST_SHOWN_WHOLE:
        return joined(listed(turn.names, credits))
    in_order = list(dict.fromkeys((credit.unit, credit.name) for credit in credits))
    first_names = in_order[:_CREDITS_IN_PREVIEW]
    first_credits = [credit for credit in credits if (credit.unit, credit.name) in first_names]
    more = turn.t("and-more", n=count - _CREDITS_IN_PREVIEW)
    return joined([joined(listed(turn.names, first_credits)), more], " ")


def lacking(turn: Turn, event: Event, collection: Collection) -> tuple[Markup, list[Button]]:
    """Returns the first missing and unconfirmed credits as text, and a button for each list that is cut."""
    t = turn.t
    previews = []
    buttons = []
    for kind in _KINDS:
        credits = _credits_of_kind(collection, kind)
        count = len(listed(turn.names, credits))
        if 0 < count <= _MOST_TO_PREVIEW:
            previews.append(t(f"things-{kind}", credits=_preview(turn, credits, count)))
        if count > _MOST_SHOWN_WHOLE:
            buttons.append(button(t(f"button-{kind}", n=count), "things", key_of(event), kind, ""))
    return blocks(*previews), buttons


async def credits_page(turn: Turn, key: str, kind: str, number: str) -> Reply:
    """Answers the button `things KEY KIND PAGE` with a page of the credits that the leading award lacks.

    `kind` is "missing" or "unconfirmed".
    """
    if kind not in _KINDS:
        raise OutOfDateError
    t = turn.t
    event = turn.event(key)
    page = page_number(number)
    collected = await awards.collected(turn, event)
    credit_names = listed(turn.names, _credits_of_kind(collected.credits, kind))
    shown = paged(credit_names, page, _CREDITS_A_PAGE)

    list_title = bold(t(f"button-{kind}", n=len(credit_names)))
    heading = joined([titled(t, event, turn.now), list_title], " · ")
    rows = page_buttons(turn, page, shown.has_more, "things", key, kind)
    return Reply(lines(heading, joined(shown.items)), rows, in_place=bool(number))


async def district(turn: Turn, code: str) -> Reply | None:
    """Answers an RDA district that is typed alone, such as "TA-03", with whether the user needs it.

    Returns None if no award counts districts.
    """
    t = turn.t
    code = successor(code)
    novelty_by_event = await awards.holdings(turn, Credit(Unit.DISTRICTS, code))
    if not novelty_by_event:
        return None

    heading = bold(code)
    region = code[:2]
    if region in REGIONS:
        heading = joined([heading, turn.names.region(region)], " · ")
    states = [
        t(_MESSAGE_BY_NOVELTY[novelty], event=event.title(t.lang))
        for event, novelty in novelty_by_event.items()
    ]
    return Reply(lines(heading, *states))
