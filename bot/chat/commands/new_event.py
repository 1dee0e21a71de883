"""Answers /newevent and a pasted regulation, which both begin a draft, and what is then typed for that draft.

The draft is stored after every change, so the dialogue outlives a restart or a talk about something else.
"""

import re
from dataclasses import replace

from markupsafe import Markup

from bot.chat.commands import draft_answers, draft_buttons, draft_view, own_events
from bot.chat.commands.choosing import chosen
from bot.chat.commands.draft_answers import NotTakenError, name_with_code, question_about_name
from bot.chat.context import Turn
from bot.chat.exchange import Answer, Reply, button
from bot.parsing.intents import asks_for_something, guess
from bot.parsing.regulation.recognising import has_an_amount, is_regulation
from bot.parsing.remarks import is_a_question
from bot.parsing.short_replies import is_done, yes_or_no
from bot.rules.draft.draft import LONGEST_TITLE, Draft, Line
from bot.rules.draft.file import NO_TITLE, title_of
from bot.rules.draft.stored import REPEATS
from bot.rules.draft.terms import Rate, Target
from bot.rules.problems import FileProblemsError
from bot.scoring.what_if.question import Question
from bot.service.events import drafts
from bot.service.events.roster_names import sources_of
from bot.service.events.user_events import RefusedError
from bot.service.user import prompts
from bot.wording.draft import trial_line
from bot.wording.names import Names
from bot.wording.texts import lines

_INTENTS_THAT_ARE_NO_TITLE = ("help", "menu", "overview")
_NEARLY_EXACT_SCORE = 0.9
_MOST_CALLS_TRIED = 5
_SAVE = re.compile(r"сохрани(ть)?|save( it)?", re.I)


def _with_way_back(turn: Turn, reply: Reply, earlier: Draft | None) -> Reply:
    """Adds the button that returns to the draft which the new one has put aside."""
    if earlier is None:
        return reply
    back = draft_view.action_button(turn.t("button-earlier-draft", title=title_of(earlier)), earlier, "view")
    return replace(reply, buttons=[*reply.buttons, [back]])


async def _refused(turn: Turn, error: RefusedError) -> Reply:
    refusal = own_events.refusal(turn, error)
    if error.kind == "too-many":  # they get the list from which to delete one
        return await own_events.listing(turn, above=refusal)
    return Reply(refusal)


async def _begin_with(turn: Turn, draft: Draft) -> list[Reply]:
    """Takes the draft of a regulation in hand, shows it, and asks its first open question."""
    t = turn.t
    begun = await drafts.in_hand(turn)
    if begun and _is_being_drafted(turn) and not begun.terms(Rate) and not begun.terms(Target):
        # The user has answered the first questions, and has then pasted the rest.
        draft.id = begun.id
        draft.meanings |= begun.meanings
        for line in begun.shown:
            draft.put(line)
    earlier = await drafts.take_in_hand(turn, draft)
    intro = t("draft-intro" if draft.shown else "draft-nothing-understood")
    replies = [_with_way_back(turn, await draft_view.view(turn, draft, intro), earlier)]
    if draft.open_questions():
        replies.append(await draft_view.go_on(turn, draft))
    return replies


async def from_regulation(turn: Turn, text: str) -> Answer:
    """Answers the text of a regulation with its draft."""
    try:
        draft = await drafts.drafted(turn, text)
    except RefusedError as error:
        return await _refused(turn, error)
    return await _begin_with(turn, draft)


def _is_being_drafted(turn: Turn) -> bool:
    return prompts.expected(turn)[:1] == [draft_view.PROMPT]


def _has_rules(text: str) -> bool:
    """Returns whether a text is more than a title."""
    return "\n" in text or has_an_amount(text) or is_regulation(text)


async def new_event(turn: Turn, text: str = "") -> Answer:
    """Answers `/newevent [TITLE or REGULATION]`. With no text it takes up an unfinished draft, if any."""
    if _has_rules(text):
        return await from_regulation(turn, text)
    draft = await drafts.in_hand(turn)
    if text or not draft or not draft.shown:
        return await begin(turn, text)
    reply = await draft_view.view(turn, draft, turn.t("new-resumed"))
    last_row = [button(turn.t("button-start-again"), "new!")]
    if turn.profile.events:
        last_row.append(button(turn.t("button-my-events"), "mine"))
    return replace(reply, buttons=[*reply.buttons, last_row])


async def begin(turn: Turn, title: str = "") -> Reply:
    """Answers the button `new!` by starting an empty draft. A `title` answers its first question."""
    try:
        draft = await drafts.drafted(turn, "")
    except RefusedError as error:
        return await _refused(turn, error)
    earlier = await drafts.take_in_hand(turn, draft)
    if title:
        return _with_way_back(turn, await _take(turn, draft, "title", title), earlier)
    reply = _with_way_back(turn, await draft_view.go_on(turn, draft, turn.t("new-intro")), earlier)
    if not turn.profile.events:
        return reply
    return replace(reply, buttons=[[button(turn.t("button-my-events"), "mine")], *reply.buttons])


async def change(turn: Turn, event_id: str) -> Reply:
    """Answers the button `change ID` by reopening the draft from which the user's event was made."""
    draft = await drafts.of_saved_event(turn, event_id)
    earlier = await drafts.take_in_hand(turn, draft)
    return _with_way_back(turn, await draft_view.view(turn, draft), earlier)


async def cancel(turn: Turn, _: str = "") -> Reply:
    """Answers /cancel. The bot stops waiting for an answer, as after any command, and a draft is kept."""
    draft = await drafts.in_hand(turn) if _is_being_drafted(turn) else None
    if draft:
        return draft_view.stopped(turn.t, draft)
    return Reply(turn.t("cancelled" if prompts.expected(turn) else "nothing-to-cancel"))


def _line_of_step(draft: Draft, step: str) -> Line | None:
    return next((line for line in draft.shown if step == f"line {line.id}"), None)


async def _ask_again(turn: Turn, draft: Draft, step: str, why: Markup) -> Reply:
    kind, _, code = step.partition(" ")
    if line := _line_of_step(draft, step):
        return await draft_view.line_page(turn, draft, line, why)
    if kind == "name" and (key := name_with_code(draft, code)):
        return await draft_view.ask(turn, draft, question_about_name(draft, key), why)
    if kind in ("view", "add"):
        return await draft_view.adding(turn, draft, why)
    return await draft_view.go_on(turn, draft, why)


async def _take(turn: Turn, draft: Draft, step: str, text: str) -> Reply:
    """Takes a message as the answer at a step, or asks again with the reason why it cannot."""
    kind, _, code = step.partition(" ")
    line = _line_of_step(draft, step)
    try:
        if kind != "title" and (removed := await draft_answers.take_removal(turn, draft, text)):
            return removed
        if kind == "name" and (key := name_with_code(draft, code)):
            return await draft_answers.take_stations(turn, draft, key, text)
        return await draft_answers.take_lines(
            turn, draft, line.term.kind if line and line.term else kind, text, line
        )
    except NotTakenError as error:
        return await _ask_again(turn, draft, step, error.why)
    except RefusedError as error:
        return await _ask_again(turn, draft, step, own_events.refusal(turn, error))


async def _press_for(turn: Turn, draft: Draft, step: str, text: str) -> Reply | None:
    """Presses the button that a short reply stands for, if it stands for one."""
    line = _line_of_step(draft, step)
    agrees = yes_or_no(text)
    if line and line.doubt and agrees is not None:
        return await draft_buttons.pressed(turn, draft.id, "yes" if agrees else "drop", str(line.id))
    if step != "title" and _SAVE.fullmatch(text):
        return await draft_buttons.pressed(turn, draft.id, "save", "")
    if step in ("view", "add", "doubled") and is_done(text):
        return await draft_view.go_on(turn, draft)
    if step == "repeats" and agrees is None:
        name = chosen(turn, text, {turn.t(f"repeats-{name}"): name for name in REPEATS})
        return await draft_buttons.pressed(turn, draft.id, "repeats", name) if name else None
    return None


def _calls_to_try(turn: Turn, text: str) -> list[Question]:
    """Returns the questions of a message that only asks about stations, and gives no points."""
    if has_an_amount(text):
        return []
    asked = turn.parser.questions(text)
    is_only_asked = all(not each.doubtful and not each.unused for each in asked)
    return [each.question for each in asked] if is_only_asked else []


async def _says_a_rule(turn: Turn, draft: Draft, text: str, question: Question) -> bool:
    """Returns whether a message with a call is a rule. "R100ZZ 40" is one, but "R100ZZ 40 cw" is a QSO."""
    terms = [line.term for line in await draft_answers.sentences(turn, draft, text) if line.term]
    return any(term.kind != "points" or not (question.band and question.mode) for term in terms)


async def _try_calls(turn: Turn, draft: Draft, questions: list[Question]) -> Reply:
    t = turn.t
    try:
        event = await drafts.event_of(turn, draft)
    except FileProblemsError:
        return await draft_view.go_on(turn, draft, t("draft-not-ready"))
    names = Names(t, sources_of([event]) | dict(turn.catalogue.sources))
    trials = [await drafts.tried(turn, event, question) for question in questions[:_MOST_CALLS_TRIED]]
    await draft_view.expect(turn, draft.id, "view")
    buttons = [draft_view.action_button(t("button-to-draft"), draft, "view")]
    if not draft.open_questions():
        buttons.append(draft_view.action_button(t("button-save"), draft, "save"))
    text = lines(
        t("draft-tried"), *(trial_line(names, event, trial) for trial in trials), t("draft-tried-how")
    )
    return Reply(text, [buttons])


def _is_about_something_else(turn: Turn, text: str, step: str) -> bool:
    """Says whether a message is a question or a request, and nothing for the draft."""
    if text.endswith("?") or (step != "title" and is_a_question(text) and not has_an_amount(text)):
        return True
    if step == "target" and not text[:1].isdigit() and not has_an_amount(text) and asks_for_something(text):
        return True  # dxcc on 20
    stations = _calls_to_try(turn, text)
    if step in ("period", "activity", "target", "repeats"):
        return bool(stations)
    return step == "title" and any(station.band and station.mode for station in stations)


def _reads_like_a_request(title: str) -> bool:
    """Says whether a title may be a request. Titles share words with requests, so it must be close."""
    guesses = guess(title, _INTENTS_THAT_ARE_NO_TITLE)
    return is_a_question(title) or any(each.score >= _NEARLY_EXACT_SCORE for each in guesses)


async def _as_whole_regulation(turn: Turn, draft: Draft, step: str, text: str) -> Answer | None:
    """Drafts a message afresh if it is a whole regulation, and not some more lines for this draft."""
    if step == "title" and not draft.shown and _has_rules(text):
        return await from_regulation(turn, text)
    if not is_regulation(text):
        return None
    try:
        other = await drafts.drafted(turn, text)
    except RefusedError:
        return None
    has_more_than_rules = (
        other.days("period") is not None or bool(other.unused) or title_of(other) != NO_TITLE
    )
    is_whole = has_more_than_rules and bool(other.terms(Target))
    return await _begin_with(turn, other) if is_whole else None


async def typed(turn: Turn, text: str, draft_id: str, step: str) -> Answer | None:
    """Takes `text` for the step of a draft at which the bot waits. `draft_view` lists the steps.

    A question may come in between. For that it returns None, and goes on waiting. A title in quotation
    marks is taken whatever it says.
    """
    t = turn.t
    draft = await drafts.current(turn, draft_id)
    if whole := await _as_whole_regulation(turn, draft, step, text):
        return whole
    is_an_order = draft_answers.is_a_removal(text)
    may_try = step == "view" or step.startswith("line")
    questions = _calls_to_try(turn, text) if may_try and not is_an_order else []
    if questions and not await _says_a_rule(turn, draft, text, questions[0]):
        return await _try_calls(turn, draft, questions)
    is_plain_title = step == "title" and draft_answers.is_quoted(text)
    if not is_plain_title and not is_an_order and _is_about_something_else(turn, text, step):
        await draft_view.expect(turn, draft_id, step)
        return None
    if turn.request.corrects:  # its first version may have answered the step before this one
        return await _ask_again(turn, draft, step, t("new-edit-ignored"))
    if step == "title" and not is_plain_title and _reads_like_a_request(text):
        return await _ask_again(turn, draft, step, t("new-title-or-request", title=text[:LONGEST_TITLE]))
    return await _press_for(turn, draft, step, text) or await _take(turn, draft, step, text)
