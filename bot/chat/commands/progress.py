"""/progress: all events at a glance, one event's awards, and its QSOs page by page."""

from collections.abc import Iterable

from markupsafe import Markup

from bot.chat.commands.choosing import PAGE, AboutEvent, event_button, page_buttons
from bot.chat.commands.events import open_now
from bot.chat.exchange import Answer, Button, Reply, button, in_rows
from bot.chat.turn import Turn, button_number
from bot.rules.event import Event
from bot.scoring.progress import Progress
from bot.service.jobs.reviewing import verdict_page
from bot.service.scores import Hunter
from bot.service.shelf import key_of
from bot.wording import progress as words
from bot.wording.texts import blocks, lines
from bot.wording.verdicts import verdict_lines

_EVENTS_A_PAGE = 8


def list_dates(turn: Turn, hunter: Hunter, events: Iterable[Event]) -> Markup:
    """The date of each member list that the figures for `events` rest on."""
    t, rosters = turn.t, hunter.knowledge.rosters
    used = dict.fromkeys(name for event in events for name in event.rosters if name in rosters)
    return lines(
        *(
            t(
                "roster-own-date" if name in hunter.profile.rosters else "roster-date",
                roster=turn.names.roster(name),
                date=t.day(rosters[name].loaded),
            )
            for name in used
        )
    )


def settle_button(turn: Turn, progresses: Iterable[Progress]) -> Button | None:
    """For the first event in which an answer could change something."""
    for progress in progresses:
        undecided = progress.possible_points > progress.points
        if turn.request.private and (
            undecided or any(a.applies is None and a.goal.have for a in progress.open_awards)
        ):
            return button(turn.t("button-settle"), "ask", key_of(progress.event))
    return None


async def show_progress(turn: Turn, text: str) -> Answer:
    return await PROGRESS.command(turn, text) if text else await overview(turn)


async def overview(turn: Turn, number: str = "") -> Reply:
    t, page, hunter = turn.t, button_number(number or "0"), await turn.hunter()
    if not hunter.profile.qsos:
        return Reply(blocks(t("no-qsos"), open_now(turn)), [[button(t("button-next"), "next?")]])
    events = [event for event in turn.shelf.ordered(turn.now) if hunter.has_qsos_in(event)]
    begun = [progress for progress in await turn.app.scores.progress(hunter, events) if progress.begun]
    shown = begun[page * _EVENTS_A_PAGE : (page + 1) * _EVENTS_A_PAGE]
    text = blocks(
        t("progress-title", call=hunter.profile.callsign or "?", n=hunter.profile.qsos),
        *(words.summary(turn.names, progress, turn.now) for progress in shown),
        list_dates(turn, hunter, (progress.event for progress in shown)),
        None if begun else blocks(t("no-points-yet"), open_now(turn)),
    )
    rows = [[event_button(turn, "progress", progress.event)] for progress in shown]
    rows += page_buttons(turn, page, len(begun) > (page + 1) * _EVENTS_A_PAGE, "overview")
    return Reply(text, rows or [[button(t("button-next"), "next?")]], in_place=bool(number))


async def _show_event(turn: Turn, event: Event) -> Reply:
    t, names, key, hunter = turn.t, turn.names, key_of(event), await turn.hunter()
    [progress] = await turn.app.scores.progress(hunter, [event])
    text = blocks(
        lines(
            words.heading(t, event, turn.now),
            t("your-points", call=hunter.profile.callsign or "?", n=progress.points),
            words.remarks(names, progress),
        ),
        lines(*(words.award_line(names, progress, award, turn.now) for award in progress.open_awards)),
        list_dates(turn, hunter, [event]),
    )
    mine = turn.request.private and hunter.profile.qsos
    buttons = [
        button(t("button-qsos"), "qsos", key) if mine else None,
        button(t("button-next"), "next", key) if event.period.end > turn.now else None,
        settle_button(turn, [progress]),
        button(t("button-card"), "card", key),
        button(t("button-application"), "export", key) if mine else None,
        button(t("button-top"), "top", key),
        button(t("button-rules"), "rules", key),
    ]
    return Reply(text, in_rows(buttons, 2))


PROGRESS = AboutEvent("progress", _show_event)


async def qsos_page(turn: Turn, key: str, number: str = "") -> Reply:
    t, event, hunter = turn.t, turn.event(key), await turn.hunter()
    total = hunter.profile.qsos
    if not total:
        return Reply(t("no-qsos"))
    page = min(button_number(number or "0"), (total - 1) // PAGE)
    verdicts = await turn.app.workers.run(
        total, verdict_page, hunter.log, hunter.knowledge, event, page * PAGE, PAGE
    )
    title = t(
        "qsos-title",
        event=words.titled(t, event, turn.now),
        first=page * PAGE + 1,
        last=page * PAGE + len(verdicts),
        total=total,
    )
    text = blocks(title, *(verdict_lines(turn.names, event, verdict) for verdict in verdicts))
    return Reply(
        text, page_buttons(turn, page, (page + 1) * PAGE < total, "qsos", key), in_place=bool(number)
    )
