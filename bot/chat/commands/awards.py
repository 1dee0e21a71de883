"""Answers /awards with the awards to follow or hide."""

from markupsafe import Markup

from bot.chat.commands.choosing import page_buttons, page_number, paged
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button
from bot.rules.event import Event
from bot.scoring.results.progress import Progress
from bot.service.events.catalogue import key_of
from bot.service.runtime.context import OutOfDateError
from bot.service.scores import awards
from bot.wording.progress import brief
from bot.wording.texts import blocks, lines

_AWARDS_A_PAGE = 9

# The choices that a `follow` button carries. With neither, the bot decides when to mention the award.
_FOLLOW = "1"
_HIDE = "0"
_NEITHER = ""
_FOLLOWED_BY_CHOICE = {_FOLLOW: True, _HIDE: False, _NEITHER: None}
_MARK_BY_FOLLOWED = {True: "⭐", False: "🚫", None: ""}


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
