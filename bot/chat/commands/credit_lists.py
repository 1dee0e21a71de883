"""Lists the credits that an award still lacks. A long list of districts is summed up by region."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from markupsafe import Markup

from bot.chat.commands.choosing import page_buttons, page_number, paged
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.radio.regions import REGIONS
from bot.radio.units import Unit
from bot.rules.event import Event
from bot.scoring.core.counting import Credit
from bot.scoring.results.collection import Collection
from bot.service.events.catalogue import key_of
from bot.service.runtime.context import OutOfDateError
from bot.service.scores.credits import collected
from bot.wording.credits import districts_by_region, listed, uncounted_lines
from bot.wording.progress import titled
from bot.wording.texts import blocks, bold, joined, lines

_CREDITS_A_PAGE = 80
_REGIONS_A_PAGE = 10
_REGIONS_IN_PREVIEW = 3
_CREDITS_IN_PREVIEW = 12
_MOST_SHOWN_WHOLE = _CREDITS_IN_PREVIEW + 2
"""A list this short is not cut: "and 2 more" would take as much room as the names."""
_MOST_TO_PREVIEW = 400
"""A longer list gets only its button, because its first few names would tell nothing."""

KINDS = ("missing", "unconfirmed")
"""The two lists of credits that an award lacks, as buttons and message keys name them."""


class ListPage(NamedTuple):
    """Which page of which list is wanted."""

    kind: str
    region: str = ""
    """The region whose districts alone are to be listed."""
    page: int = 0


def list_page_of(name: str, number: str) -> ListPage:
    """Reads a button's arguments. `name` is a kind of list, perhaps with a region: `missing:TA`."""
    kind, _, region = name.partition(":")
    if kind not in KINDS or (region and not region.isalpha()):
        raise OutOfDateError
    return ListPage(kind, region, page_number(number))


def _credits_of_kind(collection: Collection, kind: str) -> list[Credit]:
    return collection.missing if kind == "missing" else collection.unconfirmed


def _regions_to_sum_by(credits: Sequence[Credit], most: int) -> dict[str, list[str]]:
    """Returns the districts of each region, the most first, if the credits are over `most` districts.

    It is empty for other credits, and for the districts of a single region.
    """
    if len(credits) <= most or credits[0].unit != Unit.DISTRICTS:
        return {}
    by_region = districts_by_region(credits)
    if len(by_region) == 1:
        return {}
    return dict(sorted(by_region.items(), key=lambda item: (-len(item[1]), item[0])))


def _region_name(turn: Turn, region: str) -> str:
    """RDA has districts in some places that are no regions of Russia, and those keep their codes."""
    return turn.names.region(region) if region in REGIONS else region


def _first_names(turn: Turn, credits: list[Credit], count: int) -> Markup:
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


def _preview(turn: Turn, kind: str, credits: list[Credit], count: int) -> Markup | None:
    if by_region := _regions_to_sum_by(credits, _MOST_SHOWN_WHOLE):
        largest = list(by_region)[:_REGIONS_IN_PREVIEW]
        regions = joined(f"{_region_name(turn, region)} ({len(by_region[region])})" for region in largest)
        return turn.t(f"things-{kind}-by-region", regions=regions)
    if 0 < count <= _MOST_TO_PREVIEW:
        return turn.t(f"things-{kind}", credits=_first_names(turn, credits, count))
    return None


def previews(
    turn: Turn, event: Event, collection: Collection, data: Sequence[object]
) -> tuple[Markup, list[Button]]:
    """Returns the start of each list as text, and a button for each that is cut. `data` starts its data."""
    texts = []
    buttons = []
    for kind in KINDS:
        credits = _credits_of_kind(collection, kind)
        count = len({(credit.unit, credit.name) for credit in credits})
        texts.append(_preview(turn, kind, credits, count))
        # The list's own page looks for the QSOs that do not count, if that has not been done here.
        may_tell_more = kind == "missing" and count > 0 and collection.uncounted is None
        if count > _MOST_SHOWN_WHOLE or may_tell_more:
            buttons.append(button(turn.t(f"button-{kind}", n=count), *data, kind, ""))
    texts.append(uncounted_lines(turn.names, event, collection.uncounted or []))
    return blocks(*texts), buttons


def lacking(turn: Turn, event: Event, collection: Collection) -> tuple[Markup, list[Button]]:
    """Returns the previews of what the event's leading award lacks, with their buttons."""
    return previews(turn, event, collection, ("things", key_of(event)))


def _last_page(count: int, size: int) -> int:
    return max(0, count - 1) // size


def _regions_page(
    turn: Turn, by_region: dict[str, list[str]], wanted: ListPage, data: Sequence[object]
) -> Reply:
    """Returns a page of regions, each as a button that leads to its districts."""
    page = min(wanted.page, _last_page(len(by_region), _REGIONS_A_PAGE))
    shown = paged(list(by_region), page, _REGIONS_A_PAGE)
    texts = []
    buttons = []
    for region in shown.items:
        name = _region_name(turn, region)
        texts.append(f"{name} ({region}): {len(by_region[region])}")
        buttons.append(button(name, *data, f"{wanted.kind}:{region}", 0))
    rows = in_rows(buttons, 2) + page_buttons(turn, page, shown.has_more, *data, wanted.kind)
    return Reply(lines(turn.t("things-choose-region"), *texts), rows)


def _names_page(turn: Turn, credits: list[Credit], wanted: ListPage, data: Sequence[object]) -> Reply:
    credit_names = listed(turn.names, credits)
    page = min(wanted.page, _last_page(len(credit_names), _CREDITS_A_PAGE))
    shown = paged(credit_names, page, _CREDITS_A_PAGE)
    if not wanted.region:
        return Reply(joined(shown.items), page_buttons(turn, page, shown.has_more, *data, wanted.kind))
    rows = page_buttons(turn, page, shown.has_more, *data, f"{wanted.kind}:{wanted.region}")
    rows.append([button(turn.t("button-all-regions"), *data, wanted.kind, 0)])
    return Reply(joined(shown.items), rows)


def list_page(
    turn: Turn, event: Event, title: Markup, collection: Collection, wanted: ListPage, data: Sequence[object]
) -> Reply:
    """Returns a page of one list under a title. `data` starts the data of its buttons."""
    credits = _credits_of_kind(collection, wanted.kind)
    if wanted.region:
        credits = [credit for credit in credits if credit.name.startswith(f"{wanted.region}-")]
        title = joined([title, _region_name(turn, wanted.region)])
    if by_region := _regions_to_sum_by(credits, _MOST_SHOWN_WHOLE):
        page = _regions_page(turn, by_region, wanted, data)
    else:
        page = _names_page(turn, credits, wanted, data)

    count = len({(credit.unit, credit.name) for credit in credits})
    heading = joined([title, bold(turn.t(f"button-{wanted.kind}", n=count))], " · ")
    listed_here = set(credits)
    uncounted = [each for each in collection.uncounted or [] if each.credit in listed_here]
    reasons = uncounted_lines(turn.names, event, uncounted, whole=True) if wanted.page == 0 else None
    return replace(page, text=blocks(lines(heading, page.text), reasons))


async def credits_page(turn: Turn, key: str, name: str, number: str) -> Reply:
    """Answers the button `things KEY LIST PAGE` with a page of the credits that the leading award lacks.

    `name` is as for `list_page_of`.
    """
    wanted = list_page_of(name, number)
    event = turn.event(key)
    held = await collected(turn, event, thorough=wanted.kind == "missing" and wanted.page == 0)
    page = list_page(turn, event, titled(turn.t, event, turn.now), held.credits, wanted, ("things", key))
    return replace(page, in_place=bool(number))
