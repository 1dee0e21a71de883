"""Lists the credits that an award still lacks."""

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
from bot.scoring.what_if.novelty import How
from bot.service.events.catalogue import key_of
from bot.service.runtime.context import OutOfDateError
from bot.service.scores import credits as held_credits
from bot.wording.credits import listed
from bot.wording.progress import titled
from bot.wording.texts import blocks, bold, joined, lines

_CREDITS_A_PAGE = 80
_CREDITS_IN_PREVIEW = 12
_MOST_SHOWN_WHOLE = _CREDITS_IN_PREVIEW + 2
"""A list this short is not cut: "and 2 more" would take as much room as the names."""
_MOST_TO_PREVIEW = 400
"""A longer list gets only its button, because its first few names would tell nothing."""
_KINDS = ("missing", "unconfirmed")
"""The two lists of credits that an award lacks, as buttons and message keys name them."""
_MESSAGE_BY_NOVELTY = {How.NEW: "thing-new", How.UNCONFIRMED: "thing-worked", None: "thing-held"}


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
    collected = await held_credits.collected(turn, event)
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
    novelty_by_event = await held_credits.holdings(turn, Credit(Unit.DISTRICTS, code))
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
