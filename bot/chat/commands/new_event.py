"""Answers /newevent, which makes an event from the answers to six questions.

The answers gather in an `Outline`, which is stored after each one, so the dialogue outlives a restart or a
talk about something else. There is no other state: the next question is the first that has no answer. When
all have one, the user sees the event, and may change any answer before saving it.
"""

import re
from dataclasses import replace

from markupsafe import Markup

from bot.chat.commands import own_events
from bot.chat.commands.choosing import chosen
from bot.chat.commands.outline_answers import LONGEST_TITLE, STEPS, open_step, with_answer
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.parsing.intents import asks_for_something, guess
from bot.parsing.remarks import is_a_question
from bot.parsing.short_replies import is_done
from bot.parsing.terms import NotUnderstoodError
from bot.rules.outline import DOUBLED, MOST_LINES, MOST_NAMED, REPEATS, Outline
from bot.rules.problems import FileProblemsError
from bot.service.events import user_events
from bot.service.events.describing import rules_in_words
from bot.service.events.publishing import load_checked
from bot.service.events.user_events import RefusedError
from bot.service.runtime.context import OutOfDateError
from bot.service.user import prompts
from bot.wording.files import problem_line
from bot.wording.progress import summary
from bot.wording.rules import rule_line
from bot.wording.texts import Texts, blocks, bullets, lines

_SECONDS_TO_ANSWER = 3600
"""This is longer than for other questions, because the user may have to look up the regulation."""
_STEPS_WITH_FIXED_CHOICES = ("doubled", "repeats")
_STEPS_THAT_TAKE_CALLSIGNS = ("title", "points")
_INTENTS_THAT_ARE_NO_TITLE = ("help", "menu", "overview")
_NEARLY_EXACT_SCORE = 0.9
_QUOTED = re.compile(r'["«“„]([^"«»“”„]+)["»”“]')


def _action_button(label: str, outline: Outline, action: str, value: str = "") -> Button:
    """Returns a button for `pressed`, which lists the actions."""
    return button(label, "new", outline.id, action, value)


def _cancel_button(t: Texts, outline: Outline) -> Button:
    return button(t("button-cancel"), "cancel", "outline", outline.id)


def _multiplier_buttons(t: Texts, outline: Outline) -> list[Button]:
    """Returns a switch for each of the usual multipliers, and the button that ends the step."""
    ticked = outline.doubled or []
    buttons = []
    for name in DOUBLED:
        label = t(f"double-{name}")
        if name in ticked:
            label = Markup("✅ ") + label
        buttons.append(_action_button(label, outline, "double", name))
    end_label = t("button-done" if ticked else "button-no-multipliers")
    return [*buttons, _action_button(end_label, outline, "double")]


def _step_buttons(t: Texts, outline: Outline, step: str) -> list[Button]:
    """Returns the buttons that answer a step. A step whose answer has to be typed has none."""
    if step == "points" and outline.points:
        return [
            _action_button(t("button-done"), outline, "go"),
            _action_button(t("button-clear"), outline, "clear"),
        ]
    if step == "doubled":
        return _multiplier_buttons(t, outline)
    if step == "repeats":
        return [_action_button(t(f"repeats-{name}"), outline, "repeats", name) for name in REPEATS]
    return []


async def _question(turn: Turn, outline: Outline, step: str) -> Markup:
    """Words a step's question. Once there are lines of points, it lists them and asks for more."""
    if step == "points" and outline.points:
        event = await load_checked(turn, outline.file())
        so_far = bullets(rule_line(turn.names, event, rule) for rule in event.rules.points)
        return lines(so_far, turn.t("new-more-points"))
    return turn.t(f"new-{step}")


async def _expect_answer(turn: Turn, event_id: str, step: str) -> None:
    """Makes the user's next message go to `typed`."""
    await prompts.expect(turn, "outline", event_id, step, seconds=_SECONDS_TO_ANSWER)


async def _ask(turn: Turn, outline: Outline, step: str, above: Markup | None = None) -> Reply:
    """Asks the question of one step, under the text `above`."""
    t = turn.t
    await _expect_answer(turn, outline.id, step)
    counter = t("new-step", at=STEPS.index(step) + 1, n=len(STEPS))
    text = blocks(above, lines(counter, await _question(turn, outline, step)))

    buttons_a_row = 1 if step == "repeats" else 2
    rows = in_rows(_step_buttons(t, outline, step), buttons_a_row)
    if open_step(outline):
        rows.append([_cancel_button(t, outline)])
    else:
        # The user is changing one answer of a complete outline, and can go back to its preview.
        rows.append([_action_button(t("button-previous"), outline, "go")])
    return Reply(text, rows)


async def _preview(turn: Turn, outline: Outline) -> Reply:
    """Shows a complete outline as an event, with the user's score in it, and asks whether to save it."""
    t = turn.t
    progress = await user_events.preview(turn, outline)
    parts = [await rules_in_words(turn, turn.names, progress.event, {})]
    if turn.profile.qsos:
        parts.append(lines(t("new-your-score"), summary(turn.names, progress, turn.now)))
    parts.append(t("new-confirm"))

    changes = [_action_button(t(f"change-{step}"), outline, "ask", step) for step in STEPS]
    last_row = [_action_button(t("button-save"), outline, "save"), _cancel_button(t, outline)]
    return Reply(blocks(*parts), [*in_rows(changes, 3), last_row], asks=True)


async def _go_on(turn: Turn, outline: Outline, above: Markup | None = None) -> Reply:
    """Asks the first open question, under `above`. With none left it shows the preview, without `above`."""
    step = open_step(outline)
    if step:
        return await _ask(turn, outline, step, above)
    return await _preview(turn, outline)


async def new_event(turn: Turn, text: str = "") -> Reply:
    """Answers `/newevent [TITLE]`. Without a title it takes up an unfinished outline, if there is one."""
    outline = await user_events.outline_in_hand(turn)
    if text or not outline or not outline.title:
        return await begin(turn, text)
    reply = await _go_on(turn, outline, turn.t("new-resumed", title=outline.title))
    start_again = button(turn.t("button-start-again"), "new!")
    return replace(reply, buttons=[*reply.buttons, [start_again]])


async def begin(turn: Turn, title: str = "") -> Reply:
    """Answers the button `new!` by starting an empty outline. A `title` answers its first question."""
    try:
        outline = await user_events.begin_outline(turn)
    except RefusedError as error:
        # The user has too many events, so they get the list from which to delete one.
        return await own_events.listing(turn, above=own_events.refusal(turn, error))
    if title:
        return await _take_text(turn, outline, "title", title)
    reply = await _ask(turn, outline, "title", turn.t("new-intro"))
    if not turn.profile.events:
        return reply
    my_events = button(turn.t("button-my-events"), "mine")
    return replace(reply, buttons=[[my_events], *reply.buttons])


async def change(turn: Turn, event_id: str) -> Reply:
    """Answers the button `change ID` by reopening the outline from which the user's event was made."""
    held = await user_events.find(turn, event_id, owned=True)
    if not held.stored.answers:
        raise OutOfDateError
    outline = Outline.model_validate_json(held.stored.answers)
    await user_events.keep_outline(turn, outline)
    return await _go_on(turn, outline)


async def _take_text(turn: Turn, outline: Outline, step: str, text: str) -> Reply:
    """Takes a message as the answer to a step. It may stand for one of the step's buttons."""
    if step == "points" and outline.points and is_done(text):
        return await _go_on(turn, outline)
    if step in _STEPS_WITH_FIXED_CHOICES:
        data_by_label = {choice.label: choice.data for choice in _step_buttons(turn.t, outline, step)}
        if data := chosen(turn, text, data_by_label):
            _verb, event_id, action, value = data.split()
            # Button data spells an empty argument as a dash.
            return await pressed(turn, event_id, action, "" if value == "-" else value)
    return await _store_answer(turn, outline, step, text)


async def _store_answer(turn: Turn, outline: Outline, step: str, text: str) -> Reply:
    """Stores a typed answer and goes on, or asks again if the answer does not make a valid event."""
    t = turn.t
    try:
        answered = with_answer(outline, step, text, turn.now)
        event = await load_checked(turn, answered.file())
    except NotUnderstoodError as error:
        limits = {"longest": LONGEST_TITLE, "lines": MOST_LINES, "named": MOST_NAMED}
        return await _ask(turn, outline, step, t(f"new-not-{error.kind}", text=error.text, **limits))
    except FileProblemsError as error:
        # The user never sees the file, so its line and key would mean nothing to them.
        problem = error.problems[0]._replace(line=0, key="")
        return await _ask(turn, outline, step, problem_line(t, problem))

    await user_events.keep_outline(turn, answered)
    if step == "points":
        # Points come in as many messages as the user likes, until they say that they are done.
        return await _ask(turn, answered, step)
    if step == "period":
        dates = turn.names.dates(event, event.period)
        return await _go_on(turn, answered, t("new-dates-are", dates=dates))
    return await _go_on(turn, answered)


async def _current_outline(turn: Turn, event_id: str) -> Outline:
    """Returns the outline that the user is working on. Raises OutOfDateError unless it has that id."""
    outline = await user_events.outline_in_hand(turn)
    if outline is None or outline.id != event_id:
        raise OutOfDateError
    return outline


def _is_about_something_else(turn: Turn, text: str, step: str) -> bool:
    """Says whether a message is a question or a request, and no answer to the step."""
    if text.endswith("?") or (step != "title" and is_a_question(text)):
        return True
    if step == "target" and not text[:1].isdigit() and asks_for_something(text):  # dxcc on 20
        return True
    stations = [asked.question for asked in turn.parser.questions(text) if not asked.doubtful]
    if step == "title":
        return any(station.band and station.mode for station in stations)
    return bool(stations) and step not in _STEPS_THAT_TAKE_CALLSIGNS


def _reads_like_a_request(title: str) -> bool:
    """Says whether a title may be a request. Titles share words with requests, so it must be close."""
    guesses = guess(title, _INTENTS_THAT_ARE_NO_TITLE)
    return is_a_question(title) or any(each.score >= _NEARLY_EXACT_SCORE for each in guesses)


async def typed(turn: Turn, text: str, event_id: str, step: str) -> Reply | None:
    """Takes `text` as the answer to `step` of the outline `event_id`, which the bot has asked for.

    A question may come in between. For that it returns None, and goes on waiting. A title in quotation
    marks is taken whatever it says.
    """
    quoted = _QUOTED.fullmatch(text) if step == "title" else None
    if not quoted and _is_about_something_else(turn, text, step):
        await _expect_answer(turn, event_id, step)
        return None
    outline = await _current_outline(turn, event_id)
    if turn.request.corrects:  # its first version may have answered the step before this one
        return await _ask(turn, outline, step, turn.t("new-edit-ignored"))
    if quoted:
        return await _take_text(turn, outline, step, quoted[1])
    if step == "title" and _reads_like_a_request(text):
        return await _ask(turn, outline, step, turn.t("new-title-or-request", title=text[:LONGEST_TITLE]))
    return await _take_text(turn, outline, step, text)


async def _save(turn: Turn, outline: Outline) -> Reply:
    try:
        held = await user_events.save_outline(turn, outline, turn.t.lang)
    except RefusedError as error:
        return Reply(own_events.refusal(turn, error))
    return await own_events.saved(turn, held)


async def pressed(turn: Turn, event_id: str, action: str, value: str) -> Reply:
    """Answers the button `new ID ACTION VALUE`, where `event_id` names the outline. The actions are:

    - `save` saves the outline as an event, if it is complete.
    - `ask` asks the step `value` again.
    - `clear` drops the lines of points.
    - `double` switches the multiplier `value` on or off. With no value it ends that step.
    - `repeats` sets the repeat rule `value`.
    - `go` goes on to the next open question, or to the preview.
    """
    outline = await _current_outline(turn, event_id)
    if action == "save" and not open_step(outline):
        return await _save(turn, outline)
    if action == "ask" and value in STEPS:
        return await _ask(turn, outline, value)

    if action == "clear":
        outline.points = []
    elif action == "double":
        ticked = set(outline.doubled or ()) ^ {value}
        outline.doubled = [name for name in DOUBLED if name in ticked]
    elif action == "repeats" and value in REPEATS:
        outline.repeats = value
    await user_events.keep_outline(turn, outline)

    if action == "double" and value:
        return replace(await _ask(turn, outline, "doubled"), in_place=True)
    return await _go_on(turn, outline)
