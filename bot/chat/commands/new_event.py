"""/newevent: an event made by answering six questions."""

import re
from dataclasses import replace

from markupsafe import Markup

from bot.chat.commands import own_events
from bot.chat.commands.choosing import chosen
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.parsing.intents import is_done, simplified, yes_or_no
from bot.parsing.terms import NotUnderstoodError, givings_in, number_in, period_in
from bot.radio.qso import moment
from bot.rules.loading import load_event
from bot.rules.outline import DOUBLED, MOST_LINES, MOST_NAMED, REPEATS, Outline
from bot.rules.problems import FileProblemsError
from bot.service.events import user_events
from bot.service.events.user_events import RefusedError
from bot.service.runtime.context import OutOfDateError
from bot.service.user import prompts
from bot.wording.files import problem_line
from bot.wording.progress import summary
from bot.wording.rules import rule_line, rules_text
from bot.wording.texts import blocks, bullets, lines

STEPS = ("title", "period", "points", "doubled", "repeats", "target")
_LONGEST_TITLE = 60
_NO_REPEATS = re.compile(r"без повторов|повторов нет|повторы не \w+|no (dupes|repeats)|never|once")
_SECONDS = 3600
"""To answer in: the regulation may have to be looked up."""


def _open_step(outline: Outline) -> str:
    """The first that has no answer; empty if all have."""
    answers = {step: getattr(outline, step) for step in STEPS} | {"doubled": outline.doubled is not None}
    return next((step for step, answer in answers.items() if not answer), "")


def _key(turn: Turn, outline: Outline, label: str, *data: str) -> Button:
    return button(turn.t(label), "new", outline.id, *data)


def _choices(turn: Turn, outline: Outline, step: str) -> list[Button]:
    if step == "points" and outline.points:
        return [
            _key(turn, outline, "button-done", "go", ""),
            _key(turn, outline, "button-clear", "clear", ""),
        ]
    if step == "doubled":
        chosen = outline.doubled or []
        switches = [
            button(
                ("✅ " if name in chosen else "") + turn.t(f"double-{name}"),
                "new",
                outline.id,
                "double",
                name,
            )
            for name in DOUBLED
        ]
        return [
            *switches,
            _key(turn, outline, "button-done" if chosen else "button-no-multipliers", "double", ""),
        ]
    if step == "repeats":
        return [_key(turn, outline, f"repeats-{name}", "repeats", name) for name in REPEATS]
    return []


def _so_far(turn: Turn, outline: Outline) -> Markup:
    event = load_event(outline.file())
    return bullets(rule_line(turn.names, event, rule) for rule in event.rules.points)


async def _ask(turn: Turn, outline: Outline, step: str, above: Markup | None = None) -> Reply:
    t = turn.t
    await prompts.expect(turn, "outline", outline.id, step, seconds=_SECONDS)
    question = t(f"new-{step}")
    if step == "points" and outline.points:
        question = lines(_so_far(turn, outline), t("new-more-points"))
    number = t("new-step", at=STEPS.index(step) + 1, n=len(STEPS))
    rows = in_rows(_choices(turn, outline, step), 1 if step == "repeats" else 2)
    cancel = button(t("button-cancel"), "cancel", "outline", outline.id)
    if not _open_step(outline):
        cancel = _key(turn, outline, "button-previous", "go", "")
    return Reply(blocks(above, lines(number, question)), [*rows, [cancel]])


async def _go_on(turn: Turn, outline: Outline, above: Markup | None = None) -> Reply:
    if step := _open_step(outline):
        return await _ask(turn, outline, step, above)
    t, progress = turn.t, await user_events.preview(turn, outline)
    text = blocks(
        rules_text(turn.names, progress.event, {}, turn.now),
        lines(t("new-your-score"), summary(turn.names, progress, turn.now)) if turn.profile.qsos else None,
        t("new-confirm"),
    )
    changes = [_key(turn, outline, f"change-{step}", "ask", step) for step in STEPS]
    ends = [
        _key(turn, outline, "button-save", "save", ""),
        button(t("button-cancel"), "cancel", "outline", outline.id),
    ]
    return Reply(text, [*in_rows(changes, 3), ends], asks=True)


async def new_event(turn: Turn, text: str = "") -> Reply:
    """It takes up an unfinished one, or else begins another."""
    outline = await user_events.outline_in_hand(turn)
    if outline and outline.title and not text:
        reply = await _go_on(turn, outline, turn.t("new-resumed", title=outline.title))
        return replace(reply, buttons=[*reply.buttons, [button(turn.t("button-start-again"), "new!")]])
    return await begin(turn, text)


async def begin(turn: Turn, title: str = "") -> Reply:
    try:
        outline = await user_events.begin_outline(turn)
    except RefusedError as error:
        return await own_events.listing(turn, above=own_events.refusal(turn, error))
    if title:
        return await _answered(turn, outline, "title", title)
    reply = await _ask(turn, outline, "title", turn.t("new-intro"))
    mine = [[button(turn.t("button-my-events"), "mine")]] if turn.profile.events else []
    return replace(reply, buttons=[*mine, *reply.buttons])


async def change(turn: Turn, event_id: str) -> Reply:
    answers = (await user_events.find(turn, event_id, owned=True)).stored.answers
    if not answers:
        raise OutOfDateError
    await user_events.keep_outline(turn, outline := Outline.model_validate_json(answers))
    return await _go_on(turn, outline)


def _with_answer(turn: Turn, outline: Outline, step: str, text: str) -> Outline:
    """Raises NotUnderstoodError."""
    new = outline.model_copy(deep=True)
    if step == "title":
        new.title = " ".join("".join(c if c.isprintable() else " " for c in text).split())
        if not 0 < len(new.title) <= _LONGEST_TITLE:
            raise NotUnderstoodError("title")
    elif step == "period":
        new.period, new.timezone = period_in(text, moment(turn.now).date())
    elif step == "points":
        more = givings_in(text)
        new.points = [each for each in new.points if all(each.group != other.group for other in more)] + more
        named = sum(len(items) for each in new.points for items in each.group.values())
        if len(new.points) > MOST_LINES or named > MOST_NAMED:
            raise NotUnderstoodError("too-many")
    elif step == "doubled":
        if not (yes_or_no(text) is False or is_done(text)):
            raise NotUnderstoodError("button")
        new.doubled = (outline.doubled or []) if is_done(text) else []
    elif step == "repeats":
        new.repeats = "never" if yes_or_no(text) is False or _NO_REPEATS.fullmatch(simplified(text)) else None
    else:
        new.target = number_in(text)
    if getattr(new, step) is None:
        raise NotUnderstoodError("target" if step == "target" else "button")
    return new


async def _answered(turn: Turn, outline: Outline, step: str, text: str) -> Reply:
    t = turn.t
    if step == "points" and outline.points and is_done(text):
        return await _go_on(turn, outline)
    labels = {each.label: each.data for each in _choices(turn, outline, step)}
    if step in ("doubled", "repeats") and (data := chosen(turn, text, labels)):
        return await pressed(turn, *("" if word == "-" else word for word in data.split()[1:]))
    try:
        new = _with_answer(turn, outline, step, text)
        event = load_event(new.file())
    except NotUnderstoodError as error:
        limits = {"longest": _LONGEST_TITLE, "lines": MOST_LINES, "named": MOST_NAMED}
        return await _ask(turn, outline, step, t(f"new-not-{error.kind}", text=error.text, **limits))
    except FileProblemsError as error:
        return await _ask(turn, outline, step, problem_line(t, error.problems[0]._replace(line=0, key="")))
    await user_events.keep_outline(turn, new)
    if step == "points":
        return await _ask(turn, new, step)
    dates = turn.names.dates(event, event.period)
    return await _go_on(
        turn, new, t("new-dates-are", dates=dates) if step == "period" and _open_step(new) else None
    )


async def _in_hand(turn: Turn, event_id: str) -> Outline:
    outline = await user_events.outline_in_hand(turn)
    if outline is None or outline.id != event_id:
        raise OutOfDateError
    return outline


async def typed(turn: Turn, text: str, event_id: str, step: str) -> Reply | None:
    """A question about a station may come in between."""
    if step not in ("title", "points") and any(not asked.doubtful for asked in turn.parser.questions(text)):
        await prompts.expect(turn, "outline", event_id, step, seconds=_SECONDS)
        return None
    return await _answered(turn, await _in_hand(turn, event_id), step, text)


async def pressed(turn: Turn, event_id: str, action: str, value: str) -> Reply:
    outline = await _in_hand(turn, event_id)
    if action == "save" and not _open_step(outline):
        try:
            return await own_events.saved(turn, await user_events.save_outline(turn, outline, turn.t.lang))
        except RefusedError as error:
            return Reply(own_events.refusal(turn, error))
    if action == "ask" and value in STEPS:
        return await _ask(turn, outline, value)
    if action == "clear":
        outline.points = []
    elif action == "double":
        outline.doubled = [name for name in DOUBLED if (name in (outline.doubled or ())) != (name == value)]
    elif action == "repeats" and value in REPEATS:
        outline.repeats = value
    await user_events.keep_outline(turn, outline)
    if action == "double" and value:
        return replace(await _ask(turn, outline, "doubled"), in_place=True)
    return await _go_on(turn, outline)
