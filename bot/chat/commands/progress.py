"""/progress: all events at a glance, one event's awards, and its QSOs page by page."""

from collections.abc import Iterable
from dataclasses import replace

from bot.chat.button_data import button_number
from bot.chat.commands.awards import lacking
from bot.chat.commands.choosing import PAGE, AboutEvent, event_button, page_buttons
from bot.chat.commands.events import open_now
from bot.chat.context import Turn
from bot.chat.exchange import Answer, Button, Reply, button, in_rows
from bot.rules.event import Event
from bot.scoring.core.facts import VANISHED
from bot.scoring.results.progress import Progress
from bot.service.events.catalogue import key_of
from bot.service.scores.awards import collected, suited
from bot.service.scores.progress import begun_events, verdicts_on
from bot.wording import progress as words
from bot.wording.texts import blocks, lines
from bot.wording.verdicts import verdict_lines

_EVENTS_A_PAGE = 8
_STANDING = 3


def settle_button(turn: Turn, progresses: Iterable[Progress]) -> Button | None:
    """For the first event in which an answer could change something."""
    for progress in progresses:
        if turn.request.private and VANISHED in progress.notes:
            return button(turn.t("button-settle"), "missing?")
        undecided = progress.possible_points > progress.points
        if turn.request.private and (
            undecided or any(a.applies is None and a.goal.have for a in progress.open_awards)
        ):
            return button(turn.t("button-settle"), "ask", key_of(progress.event))
    return None


async def show_progress(turn: Turn, text: str) -> Answer:
    return await PROGRESS.command(turn, text) if text else await overview(turn)


async def overview(turn: Turn, number: str = "") -> Reply:
    page = button_number(number or "0")
    begun = await begun_events(turn, (page + 1) * _EVENTS_A_PAGE + 1)
    return replace(overview_reply(turn, begun, page), in_place=bool(number))


def overview_reply(turn: Turn, begun: list[Progress], page: int = 0) -> Reply:
    t = turn.t
    if not turn.profile.qsos:
        return Reply(blocks(t("no-qsos"), open_now(turn)), [[button(t("button-next"), "next?")]])
    standing = [] if page else suited(turn, begun, _STANDING, lambda _: 0)
    begun = [each for each in begun if not each.event.standing]
    shown = begun[page * _EVENTS_A_PAGE : (page + 1) * _EVENTS_A_PAGE]
    text = blocks(
        t("progress-title", call=turn.profile.callsign or "?", n=turn.profile.qsos),
        words.summaries(turn.names, [(progress, 0) for progress in shown], turn.now),
        lines(*(words.brief(turn.names, progress, turn.now) for progress in standing)),
        turn.roster_dates(progress.event for progress in shown),
        None if begun or standing else blocks(t("no-points-yet"), open_now(turn)),
    )
    rows = [[event_button(turn, "progress", progress.event)] for progress in shown]
    if standing:
        awards = [event_button(turn, "progress", progress.event) for progress in standing]
        rows += in_rows([*awards, button(t("button-awards"), "awards")], 2)
    rows += page_buttons(turn, page, len(begun) > (page + 1) * _EVENTS_A_PAGE, "overview")
    return Reply(text, rows or [[button(t("button-next"), "next?")]])


async def _show_event(turn: Turn, event: Event) -> Reply:
    t, names, key = turn.t, turn.names, key_of(event)
    progress, lead, credits = await collected(turn, event)
    lacks, lists = lacking(turn, event, credits)
    if lacks and lead and lead is not progress.open_awards[0]:
        lacks = lines(t("for-award", award=names.award(lead.prize)), lacks)
    call = turn.profile.callsign or "?"
    text = blocks(
        lines(
            words.heading(t, event, turn.now),
            t("your-points", call=call, n=progress.points) if event.rules.points else None,
            None if progress.awards or event.rules.points else words.brief(names, progress, turn.now),
            t("next-not-for-you") if progress.awards and not progress.open_awards else None,
            words.remarks(names, progress),
        ),
        lines(*(words.award_line(names, progress, award, turn.now) for award in progress.open_awards)),
        lacks,
        turn.roster_dates([event]),
    )
    mine = turn.request.private and turn.profile.qsos
    can_apply = mine and (progress.open_awards or event.rules.rankings)
    buttons = [
        *lists,
        button(t("button-qsos"), "qsos", key) if mine else None,
        button(t("button-next"), "next", key) if event.period.end > turn.now else None,
        settle_button(turn, [progress]),
        button(t("button-card"), "card", key),
        button(t("button-application"), "export", key) if can_apply else None,
        button(t("button-top"), "top", key),
        button(t("button-rules"), "rules", key),
    ]
    return Reply(text, in_rows(buttons, 2))


PROGRESS = AboutEvent("progress", _show_event)


async def qsos_page(turn: Turn, key: str, number: str = "") -> Reply:
    t, event = turn.t, turn.event(key)
    total = turn.profile.qsos
    if not total:
        return Reply(t("no-qsos"))
    page = min(button_number(number or "0"), (total - 1) // PAGE)
    verdicts, counted = await verdicts_on(turn, event, page * PAGE, PAGE)
    name, first = words.titled(t, event, turn.now), page * PAGE
    shown = [verdict_lines(turn.names, event, verdict) for verdict in verdicts]
    counting, rest = shown[: max(0, counted - first)], shown[max(0, counted - first) :]
    title = t("qsos-title", event=name, first=first + 1, last=first + len(counting), total=counted)
    text = blocks(
        title if counting else None, *counting, t("qsos-title-rest", event=name) if rest else None, *rest
    )
    return Reply(
        text, page_buttons(turn, page, (page + 1) * PAGE < total, "qsos", key), in_place=bool(number)
    )
