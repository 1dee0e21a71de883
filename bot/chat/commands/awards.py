"""Answers /awards with a list of the awards. Each one's own screen follows or hides it."""

from markupsafe import Markup

from bot.chat.commands.choosing import page_buttons, page_number, paged
from bot.chat.commands.following import choice_in, choose_button
from bot.chat.context import Turn
from bot.chat.exchange import Reply, button, in_rows
from bot.scoring.results.progress import Progress
from bot.service.events.catalogue import key_of
from bot.service.scores import awards
from bot.wording.progress import brief
from bot.wording.texts import blocks, lines

_AWARDS_A_PAGE = 9

_MARK_BY_CHOICE = {True: "⭐", False: "🚫", None: ""}


def _award_line(turn: Turn, progress: Progress) -> Markup:
    mark = _MARK_BY_CHOICE[turn.chasing.choice_for(progress.event)]
    return brief(turn.names, progress, turn.now, mark=mark)


async def awards_page(turn: Turn, number: str = "") -> Reply:
    """Answers the button `awards [PAGE]` with that page of the awards and the user's progress in each."""
    t = turn.t
    page = page_number(number)
    progresses = await awards.year_round_progress(turn)
    shown = paged(progresses, page, _AWARDS_A_PAGE)

    award_lines = [_award_line(turn, progress) for progress in shown.items]
    text = blocks(t("awards-title", n=len(progresses)), lines(*award_lines))
    events = [progress.event for progress in shown.items]
    rows = in_rows([button(event.title(t.lang), "progress", key_of(event)) for event in events], 2)
    if turn.request.private:
        text = blocks(text, t("awards-how-chosen" if turn.chasing.has_answered else "awards-how"))
        rows.append([choose_button(turn)])
    rows += page_buttons(turn, page, shown.has_more, "awards")
    return Reply(text, rows, in_place=bool(number))


async def list_awards(turn: Turn, _: str) -> Reply:
    """Answers /awards with the first page of the awards."""
    return await awards_page(turn)


async def follow(turn: Turn, key: str, choice: str, page: str) -> Reply:
    """Answers the button `follow KEY CHOICE PAGE`, and shows that page of the awards again.

    `choice` is "1" to follow the award, "0" to hide it, and empty for neither. Only older messages have it.
    """
    await awards.follow(turn, turn.event(key), choice_in(choice))
    return await awards_page(turn, page)
