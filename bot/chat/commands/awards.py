"""/awards: the catalogue, with switches; and the lists of what an award still lacks."""

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.commands.choosing import page_buttons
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
_NAMED, _NAMES_A_PAGE = 12, 80
_TOO_MANY = 400
"""Of so many, the first few in the alphabet tell nothing."""
_CHOICES = {"1": True, "0": False, "": None}
_KINDS = ("missing", "unconfirmed")
_HOLDINGS = {How.NEW: "thing-new", How.UNCONFIRMED: "thing-worked", None: "thing-held"}


def _switches(turn: Turn, event: Event, page: int) -> list[Button]:
    key, state = key_of(event), turn.follows(event)
    row = [button(event.title(turn.t.lang), "progress", key)]
    if turn.request.private:
        row.append(
            button(
                turn.t("button-followed" if state else "button-follow"),
                "follow",
                key,
                "" if state else 1,
                page,
            )
        )
        hidden = state is False
        row.append(
            button(
                turn.t("button-hidden" if hidden else "button-hide"), "follow", key, "" if hidden else 0, page
            )
        )
    return row


def _line(turn: Turn, progress: Progress) -> Markup:
    mark = {True: "⭐", False: "🚫", None: ""}[turn.follows(progress.event)]
    return brief(turn.names, progress, turn.now, mark=mark)


async def catalogue_page(turn: Turn, number: str = "") -> Reply:
    t, page, every = turn.t, button_number(number or "0"), await awards.year_round_progress(turn)
    shown = every[page * _AWARDS_A_PAGE : (page + 1) * _AWARDS_A_PAGE]
    text = blocks(
        t("awards-title", n=len(every)),
        lines(*(_line(turn, progress) for progress in shown)),
        t("awards-how") if turn.request.private else None,
    )
    rows = [_switches(turn, progress.event, page) for progress in shown]
    rows += page_buttons(turn, page, len(every) > (page + 1) * _AWARDS_A_PAGE, "awards")
    return Reply(text, rows, in_place=bool(number))


async def list_awards(turn: Turn, _: str) -> Reply:
    return await catalogue_page(turn)


async def follow(turn: Turn, key: str, choice: str, page: str) -> Reply:
    if choice not in _CHOICES:
        raise OutOfDateError
    await awards.follow(turn, turn.event(key), _CHOICES[choice])
    return await catalogue_page(turn, page)


def lacking(turn: Turn, event: Event, credits: Collection) -> tuple[Markup, list[Button]]:
    """The first of the missing and the unconfirmed things, and buttons for the rest."""
    t, found, buttons = turn.t, [], []
    for kind, some in zip(_KINDS, credits, strict=True):
        count = len(listed(turn.names, some))
        shown = count if count <= _NAMED + 2 else _NAMED
        more = t("and-more", n=count - shown) if count > shown else None
        first = list(dict.fromkeys((credit.unit, credit.name) for credit in some))[:shown]
        named = listed(turn.names, [credit for credit in some if (credit.unit, credit.name) in first])
        worth_naming = 0 < count <= _TOO_MANY
        found += [t(f"things-{kind}", credits=joined([joined(named), more], " "))] if worth_naming else []
        buttons += [button(t(f"button-{kind}", n=count), "things", key_of(event), kind, "")] if more else []
    return blocks(*found), buttons


async def credits_page(turn: Turn, key: str, kind: str, number: str) -> Reply:
    if kind not in _KINDS:
        raise OutOfDateError
    t, event, page = turn.t, turn.event(key), button_number(number or "0")
    found = listed(turn.names, (await awards.collected(turn, event)).credits[_KINDS.index(kind)])
    text = lines(
        joined([titled(t, event, turn.now), bold(t(f"button-{kind}", n=len(found)))], " · "),
        joined(found[page * _NAMES_A_PAGE : (page + 1) * _NAMES_A_PAGE]),
    )
    rows = page_buttons(turn, page, len(found) > (page + 1) * _NAMES_A_PAGE, "things", key, kind)
    return Reply(text, rows, in_place=bool(number))


async def district(turn: Turn, code: str) -> Reply | None:
    """Whether the user needs it. None if no award counts districts."""
    code, t = successor(code), turn.t
    held = await awards.holdings(turn, Credit(Unit.DISTRICTS, code))
    region = turn.names.region(code[:2]) if code[:2] in REGIONS else None
    states = [t(_HOLDINGS[how], event=event.title(t.lang)) for event, how in held.items()]
    return Reply(lines(joined([bold(code), region], " · "), *states)) if states else None
