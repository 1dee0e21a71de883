"""Answers /progress: all events at a glance, one event's awards, and its QSOs page by page.

A standing award, such as DXCC, can be chased at any time. The other events are called dated.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from markupsafe import Markup

from bot.chat.club.found import events_with_logs, lookup_buttons, lookup_text
from bot.chat.commands.choosing import PAGE, AboutEvent, event_button, page_buttons, page_number, paged
from bot.chat.commands.credit_lists import lacking
from bot.chat.commands.events import open_now
from bot.chat.commands.following import choose_button, follow_buttons
from bot.chat.context import Turn
from bot.chat.exchange import Answer, Button, Reply, button, in_rows
from bot.rules.event import Event
from bot.scoring.core.facts import VANISHED
from bot.scoring.results.progress import Progress
from bot.service.club.found import Lookup, look_up
from bot.service.events.catalogue import key_of
from bot.service.scores.activity import with_activity
from bot.service.scores.awards import suited
from bot.service.scores.credits import Collected, collected
from bot.service.scores.progress import begun_events, progress_in, verdicts_on
from bot.wording.award_list import award_list
from bot.wording.progress import activator_summary, brief, heading, remarks, summaries, titled
from bot.wording.texts import blocks, lines
from bot.wording.verdicts import verdict_lines

_EVENTS_A_PAGE = 8
_STANDING_AWARDS_SHOWN = 3
_CHECKS_SHOWN = 3


def _has_open_questions(progress: Progress) -> bool:
    """Tells whether some points are undecided, or whether a begun award is for this user at all."""
    if progress.possible_points > progress.points:
        return True
    return any(award.applies is None and award.goal.have for award in progress.open_awards)


def settle_button(turn: Turn, progresses: Iterable[Progress]) -> Button | None:
    """Returns the button that starts the bot's questions, for the first event that an answer could change.

    Returns None if there is no such event, and always in a group.
    """
    if not turn.request.private:
        return None
    for progress in progresses:
        if VANISHED in progress.notes:
            return button(turn.t("button-settle"), "missing?")
        if _has_open_questions(progress):
            return button(turn.t("button-settle"), "ask", key_of(progress.event))
    return None


async def show_progress(turn: Turn, text: str) -> Answer:
    """Answers /progress with the event that `text` names, or with the overview if `text` is empty."""
    if text:
        return await PROGRESS.command(turn, text)
    return await overview(turn)


async def overview(turn: Turn, number: str = "") -> Reply:
    """Answers the button `overview [PAGE]` with that page of the events that the user has begun."""
    page = page_number(number)
    # One event beyond this page tells whether another page follows.
    begun = await begun_events(turn, (page + 1) * _EVENTS_A_PAGE + 1)
    reply = overview_reply(turn, begun, page)
    if page == 0:
        reply = await _with_checks(turn, reply, begun)
    return replace(reply, in_place=bool(number))


async def _as_activator(turn: Turn, progress: Progress) -> Progress:
    """Adds the user's activity. A call whose log the event has is an activator, even if no rule lists it."""
    return await with_activity(turn, replace(progress, is_activator=True))


async def _with_checks(turn: Turn, reply: Reply, begun: Sequence[Progress]) -> Reply:
    """Adds to the overview what the stations' logs hold for a hunter, who may have sent no log at all."""
    activated = {progress.event for progress in begun if progress.is_activator}
    chased = turn.chased(turn.catalogue.ordered(turn.now))
    events = await events_with_logs(turn, [event for event in chased if event not in activated])
    texts = []
    rows = []
    for event in events[:_CHECKS_SHOWN]:
        lookup = await look_up(turn, event)
        found = lookup.found
        if found and found.is_activator:
            progress = await _as_activator(turn, await progress_in(turn, event))
            texts.append(activator_summary(turn.names, progress, turn.now))
            rows.append([event_button(turn, "progress", event)])
            continue
        has_qsos = found is not None and bool(found.outcomes or found.unclaimed)
        if has_qsos or turn.follows(event) or event.rules.id in turn.profile.held_ids:
            texts.append(lines(titled(turn.t, event, turn.now), lookup_text(turn, lookup)))
            rows += in_rows(lookup_buttons(turn, event, lookup), 2)
    if not texts:
        return reply
    if not turn.profile.qsos:
        return Reply(blocks(*texts, turn.t("no-qsos")), [*rows, *reply.buttons])
    return Reply(blocks(reply.text, *texts), [*reply.buttons, *rows])


def overview_reply(turn: Turn, begun: list[Progress], page: int = 0) -> Reply:
    """Words one page of the dated events in `begun`. The first page adds a few of its standing awards."""
    t = turn.t
    what_next = [[button(t("button-next"), "next?")]]
    if not turn.profile.qsos and not turn.profile.held_lists:
        return Reply(blocks(t("no-qsos"), open_now(turn)), what_next)

    dated = [progress for progress in begun if not progress.event.standing]
    shown = paged(dated, page, _EVENTS_A_PAGE)
    standing = []
    if page == 0:
        standing = suited(turn, begun, _STANDING_AWARDS_SHOWN, lambda _: 0)

    text = _overview_text(turn, shown.items, standing)
    if not dated and not standing:
        message = "no-points-in-chased" if turn.chasing.has_answered else "no-points-yet"
        text = blocks(text, t(message), open_now(turn))

    rows = [[event_button(turn, "progress", progress.event)] for progress in shown.items]
    if standing:
        award_buttons = [event_button(turn, "progress", progress.event) for progress in standing]
        rows += in_rows([*award_buttons, button(t("button-awards"), "awards")], 2)
    rows += page_buttons(turn, page, shown.has_more, "overview")
    if not rows and turn.chasing.has_answered and turn.request.private:
        rows = [[choose_button(turn), button(t("button-awards"), "awards")]]
    return Reply(text, rows or what_next)


def _overview_text(turn: Turn, dated: Sequence[Progress], standing: Sequence[Progress]) -> Markup:
    without_gains = [(progress, 0) for progress in dated]
    standing_lines = [brief(turn.names, progress, turn.now) for progress in standing]
    return blocks(
        turn.t("progress-title", call=turn.profile.callsign or turn.t("you"), n=turn.profile.qsos),
        summaries(turn.names, without_gains, turn.now),
        lines(*standing_lines),
        turn.roster_dates(progress.event for progress in dated),
    )


def _event_head(turn: Turn, progress: Progress) -> Markup:
    """Words the event's title, the user's points (or count, if there are no awards), and any remarks."""
    t = turn.t
    event = progress.event
    parts = [heading(t, event, turn.now)]
    if event.rules.points:
        parts.append(t("your-points", call=turn.profile.callsign or turn.t("you"), n=progress.points))
    elif not progress.awards:
        parts.append(brief(turn.names, progress, turn.now))
    if progress.awards and not progress.open_awards:
        parts.append(t("next-not-for-you"))
    return lines(*parts, remarks(turn.names, progress))


def _event_buttons(turn: Turn, progress: Progress) -> list[Button]:
    """Returns the buttons that lead on from one event's progress."""
    t = turn.t
    event = progress.event
    key = key_of(event)
    may_show_log = turn.request.private and turn.profile.qsos > 0

    buttons = []
    if may_show_log:
        buttons.append(button(t("button-qsos"), "qsos", key))
    if event.period.end > turn.now:
        buttons.append(button(t("button-next"), "next", key))
    if settle := settle_button(turn, [progress]):
        buttons.append(settle)
    buttons.append(button(t("button-card"), "card", key))
    if may_show_log and (progress.open_awards or event.rules.rankings):
        buttons.append(button(t("button-application"), "export", key))
    buttons.append(button(t("button-top"), "top", key))
    buttons.append(button(t("button-rules"), "rules", key))
    return buttons


async def _activator_reply(turn: Turn, progress: Progress) -> Reply:
    """Shows an activator what they have done. Their points as a hunter are behind a button."""
    t = turn.t
    event = progress.event
    key = key_of(event)
    progress = await _as_activator(turn, progress)
    buttons = [button(t("button-as-hunter"), "as-hunter", key)]
    if any(norm.earned for norm in progress.norms) and await events_with_logs(turn, [event]):
        buttons.append(button(t("button-found-diploma"), "diploma", key))
    buttons += _event_buttons(turn, progress)
    text = blocks(activator_summary(turn.names, progress, turn.now), turn.roster_dates([event]))
    return Reply(text, in_rows(buttons, 2) + in_rows(follow_buttons(turn, event), 2))


async def _lookup_in(turn: Turn, event: Event) -> Lookup | None:
    """Looks for the user in the event's stations' logs. Returns None if it has none, and in a group."""
    if not await events_with_logs(turn, [event]):
        return None
    return await look_up(turn, event)


async def _show_event(turn: Turn, event: Event) -> Reply:
    """Answers `/progress EVENT`, for an activator or for a hunter."""
    result = await collected(turn, event)
    if result.progress.is_activator:
        return await _activator_reply(turn, result.progress)
    lookup = await _lookup_in(turn, event)
    if lookup and lookup.found and lookup.found.is_activator:
        return await _activator_reply(turn, result.progress)
    return _hunter_reply(turn, result, lookup)


async def show_as_hunter(turn: Turn, key: str) -> Reply:
    """Answers the button `as-hunter KEY` with the progress that an activator has as a hunter."""
    event = turn.event(key)
    return _hunter_reply(turn, await collected(turn, event), await _lookup_in(turn, event))


def _hunter_reply(turn: Turn, result: Collected, lookup: Lookup | None) -> Reply:
    """Gives a line for each award, what the leading award still lacks, and what the stations' logs say."""
    names = turn.names
    progress = result.progress
    event = progress.event
    leading = result.award

    lacks, list_buttons = lacking(turn, event, result.credits)
    # A reader takes the lists to be about the first award, so any other is named.
    if lacks and leading and leading is not progress.open_awards[0]:
        lacks = lines(turn.t("for-award", award=names.award(leading.prize)), lacks)

    award_lines = award_list(names, progress, turn.now)
    parts = [_event_head(turn, progress), award_lines, lacks]
    buttons = list_buttons + _event_buttons(turn, progress)
    if lookup:
        if lookup.found and lookup.found.unclaimed and not progress.begun:
            # The zeros of a log that was never sent would only hide the answer.
            parts = [heading(turn.t, event, turn.now)]
        parts.insert(1, lookup_text(turn, lookup))
        buttons = lookup_buttons(turn, event, lookup) + buttons
    text = blocks(*parts, turn.roster_dates([event]))
    rows = in_rows(buttons, 2)
    return Reply(text, rows + in_rows(follow_buttons(turn, event), 2))


PROGRESS = AboutEvent("progress", _show_event)


async def qsos_page(turn: Turn, key: str, number: str = "") -> Reply:
    """Answers the button `qsos KEY [PAGE]` with the event's verdict on each QSO of that page.

    The pages go through the whole log. The QSOs that count come first, and the rest under their own title.
    """
    t = turn.t
    event = turn.event(key)
    total = turn.profile.qsos
    if not total:
        return Reply(t("no-qsos"))
    last_page = (total - 1) // PAGE
    page = min(page_number(number), last_page)
    first = page * PAGE
    verdict_page = await verdicts_on(turn, event, first, PAGE)

    entries = [verdict_lines(turn.names, event, verdict) for verdict in verdict_page.verdicts]
    total_counted = verdict_page.counted
    boundary = max(0, total_counted - first)
    counted = entries[:boundary]
    uncounted = entries[boundary:]
    title = titled(t, event, turn.now)
    parts = []
    if counted:
        last = first + len(counted)
        parts += [t("qsos-title", event=title, first=first + 1, last=last, total=total_counted), *counted]
    if uncounted:
        parts += [t("qsos-title-rest", event=title), *uncounted]
    rows = page_buttons(turn, page, page < last_page, "qsos", key)
    return Reply(blocks(*parts), rows, in_place=bool(number))


async def _show_verdicts(turn: Turn, event: Event) -> Reply:
    return await qsos_page(turn, key_of(event))


VERDICTS = AboutEvent("qsos", _show_verdicts)
