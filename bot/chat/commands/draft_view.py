"""Shows a draft: its lines, what was not used, the next open question, and a few worked QSOs.

Every reply here also notes what the user's next message is for, as a prompt that `new_event.typed` gets back.
Its step is `view`, `add`, `line ID`, `name CODE`, or the kind of line that the draft still lacks.
"""

import re
import zlib

from markupsafe import Markup

from bot.chat.commands.publishing import warning_lines
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.parsing.regulation.places import region_around
from bot.rules.draft.draft import Draft, Line, OpenQuestion
from bot.rules.draft.stored import REPEATS
from bot.rules.draft.terms import UNSAID, Rate, Usual
from bot.rules.problems import FileProblemsError
from bot.service.events import drafts
from bot.service.events.roster_names import sources_of
from bot.service.scores.progress import progress_in
from bot.service.user import prompts
from bot.wording.draft import question_in_words, quote, trial_line, unused_texts
from bot.wording.files import problem_line
from bot.wording.names import Names
from bot.wording.progress import summary
from bot.wording.texts import Texts, blocks, bold, bullets, lines

PROMPT = "outline"
_SECONDS_TO_ANSWER = 3600
"""This is longer than for other questions, because the user may have to look up the regulation."""
_MOST_UNUSED_SHOWN = 5
_LONGEST_UNUSED = 110
_ROOM_FOR_UNUSED = 10_000
_MOST_KNOWN_LISTS = 6
_NUMBERS_A_ROW = 8
_NAMES_A_CLUB = re.compile(r"(?i:член|клуб|member|club)|^«?[A-ZА-Я]{3,}»?$")


def code_of(name: str) -> str:
    """Returns a stand-in for the key of a name that is short enough for button data."""
    return f"{zlib.crc32(name.encode()):x}"


def action_button(label: str, draft: Draft, action: str, value: object = "") -> Button:
    """Returns a button for `draft_buttons.pressed`, which lists the actions."""
    return button(label, "new", draft.id, action, value)


def _back_button(t: Texts, draft: Draft) -> Button:
    return action_button(t("button-to-draft"), draft, "view")


async def expect(turn: Turn, draft_id: str, step: str) -> None:
    await prompts.expect(turn, PROMPT, draft_id, step, seconds=_SECONDS_TO_ANSWER)


def step_of(question: OpenQuestion) -> str:
    if question.kind == "name":
        return f"name {code_of(question.name)}"
    return f"line {question.line.id}" if question.line else question.kind


def _lists_to_choose(turn: Turn, draft: Draft, key: str) -> dict[str, Markup]:
    """Returns the clubs that the draft has already, and the known lists, which are of Russian clubs."""
    t = turn.t
    choices = {}
    for other, words in draft.names.items():
        if other != key and other in draft.meanings and _NAMES_A_CLUB.search(words):
            choices[f"~{code_of(other)}"] = t("button-same-as", name=words)
    if t.lang == "ru" or not draft.words_of(key).isascii():
        for name in turn.app.library.catalogue.sources:
            choices[f"={name}"] = t("button-known-list", roster=turn.names.roster(name))
    return dict(list(choices.items())[:_MOST_KNOWN_LISTS])


def _name_choices(turn: Turn, draft: Draft, key: str) -> list[Button]:
    """Returns the answers to "who are they?" that need no typing."""
    t = turn.t
    words = draft.words_of(key)
    choices = {}
    if key == UNSAID:
        rates = draft.terms(Rate, "points")
        if any(rate.when.station.among and UNSAID not in rate.when.names for rate in rates):
            choices["others"] = t("button-same-stations")
        choices["anyone"] = t("button-any-station")
    elif _NAMES_A_CLUB.search(words):
        choices |= _lists_to_choose(turn, draft, key)
        choices["later"] = t("button-list-later")
    elif region := region_around(words):
        choices[f"@{region}"] = t("button-whole-region", region=turn.names.region(region))
    choices["nobody"] = t("button-leave-out")
    return [
        action_button(label, draft, "who", f"{code_of(key)}:{choice}") for choice, label in choices.items()
    ]


def _choices(turn: Turn, draft: Draft, question: OpenQuestion) -> list[list[Button]]:
    t = turn.t
    if question.kind == "name":
        return in_rows(_name_choices(turn, draft, question.name), 1)
    if question.line:
        leave_out = action_button(t("button-leave-out"), draft, "drop", question.line.id)
        confirm = action_button(t("button-reading-is-right"), draft, "yes", question.line.id)
        return [[confirm, leave_out] if question.kind == "doubt" else [leave_out]]
    if question.kind == "repeats":
        return [[action_button(t(f"repeats-{name}"), draft, "repeats", name)] for name in REPEATS]
    if question.kind == "period":
        return [[action_button(t("button-any-dates"), draft, "always")]]
    return []


def _question_text(t: Texts, draft: Draft, question: OpenQuestion, worded: dict[int, Markup]) -> Markup:
    """Words a question with how to answer it. A doubtful line is shown as it was read, with its rivals."""
    text = question_in_words(t, draft, question)
    line = question.line
    if line and question.kind == "doubt":
        rivals = [
            t("draft-instead-of", line=worded[rival.id])
            for rival in draft.rivals_of(line)
            if rival.id in worded
        ]
        return lines(text, t("draft-read-as", line=worded[line.id]), *rivals, t("draft-confirm-how"))
    if question.kind == "name":
        return lines(text, t("draft-with-whom-how" if question.name == UNSAID else "draft-who-how"))
    return text


async def ask(turn: Turn, draft: Draft, question: OpenQuestion, above: Markup | None = None) -> Reply:
    """Asks one question about the draft, under the text `above`."""
    t = turn.t
    await expect(turn, draft.id, step_of(question))
    worded = await drafts.worded_lines(turn, turn.names, draft) if question.kind == "doubt" else {}
    open_count = len(draft.open_questions())
    counter = t("draft-questions-left", n=open_count) if open_count > 1 else None
    last_row = [_back_button(t, draft)] if draft.shown else []
    last_row.append(action_button(t("button-cancel"), draft, "stop"))
    return Reply(
        blocks(above, lines(counter, _question_text(t, draft, question, worded))),
        [*_choices(turn, draft, question), last_row],
        takes_a_number=question.kind in ("target", "year", "period") or question.line is not None,
    )


def _numbered(draft: Draft, worded: dict[int, Markup]) -> list[Markup]:
    numbered = []
    for number, line in enumerate(draft.shown, start=1):
        mark = "❔ " if draft.questions_about(line) else ""
        numbered.append(Markup("{}. {}{}").format(number, mark, worded[line.id]))
    return numbered


def _not_used(t: Texts, draft: Draft) -> Markup | None:
    """Quotes the unused clauses that look like rules, and counts the others."""
    all_texts = unused_texts(draft.unused)
    if not all_texts:
        return None
    like_rules = unused_texts(line for line in draft.unused if line.looks_like_a_rule or line.term)
    shown = (like_rules if len(all_texts) > _MOST_UNUSED_SHOWN else all_texts)[:_MOST_UNUSED_SHOWN]
    quoted = bullets(t("draft-quoted", text=quote(text, _LONGEST_UNUSED)) for text in shown)
    others = len(all_texts) - len(shown)
    if not shown:
        return t("draft-unused-count", n=others)
    return lines(t("draft-unused"), quoted, t("draft-unused-more", n=others) if others else None)


async def _trial_run(turn: Turn, draft: Draft) -> tuple[Markup, bool]:
    """Returns what a complete draft comes to, and whether it makes a valid event."""
    t = turn.t
    try:
        event = await drafts.event_of(turn, draft)
    except FileProblemsError as error:
        # The user never sees the file, so its line and key would mean nothing to them.
        problem = error.problems[0]._replace(line=0, key="")
        return t("draft-not-valid", problem=problem_line(t, problem)), False
    names = Names(t, sources_of([event]) | dict(turn.catalogue.sources))
    parts = []
    if trials := await drafts.examples(turn, event):
        parts.append(
            lines(bold(t("draft-examples")), bullets(trial_line(names, event, trial) for trial in trials))
        )
    if turn.profile.qsos:
        parts.append(lines(t("new-your-score"), summary(names, await progress_in(turn, event), turn.now)))
    return blocks(*parts, await warning_lines(turn, event), t("draft-confirm")), True


def _view_buttons(t: Texts, draft: Draft, last: Button | None) -> list[list[Button]]:
    numbers = [action_button(str(at), draft, "line", line.id) for at, line in enumerate(draft.shown, start=1)]
    has_more_text = any(not draft.is_used(line) or isinstance(line.term, Usual) for line in draft.lines)
    rest = action_button(t("button-rest-of-text"), draft, "rest") if has_more_text else None
    cancel = action_button(t("button-cancel"), draft, "stop")
    others = [action_button(t("button-add-line"), draft, "add"), rest]
    return [*in_rows(numbers, _NUMBERS_A_ROW), *in_rows(others, 2), *in_rows([last, cancel], 2)]


async def view(turn: Turn, draft: Draft, above: Markup | None = None) -> Reply:
    """Shows the whole draft. If nothing is left to ask, it can be tried and saved."""
    t = turn.t
    await expect(turn, draft.id, "view")
    worded = await drafts.worded_lines(turn, turn.names, draft)
    parts = [above, lines(*_numbered(draft, worded)), _not_used(t, draft)]
    if open_count := len(draft.open_questions()):
        last: Button | None = action_button(t("button-answer-questions", n=open_count), draft, "go")
    else:
        outcome, is_valid = await _trial_run(turn, draft)
        parts.append(outcome)
        last = action_button(t("button-save"), draft, "save") if is_valid else None
    return Reply(blocks(*parts), _view_buttons(t, draft, last))


async def go_on(turn: Turn, draft: Draft, above: Markup | None = None) -> Reply:
    """Asks the first open question, or with none left shows the whole draft."""
    if questions := draft.open_questions():
        return await ask(turn, draft, questions[0], above)
    return await view(turn, draft, above)


async def understood(turn: Turn, draft: Draft, added: list[Line]) -> Markup:
    """Says how the new lines that are settled were read. The others are asked about instead."""
    worded = await drafts.worded_lines(turn, turn.names, draft)
    sure = [line for line in added if line.id in worded and not draft.questions_about(line)]
    return lines(*(Markup("✅ {}").format(worded[line.id]) for line in sure))


async def line_page(turn: Turn, draft: Draft, line: Line, above: Markup | None = None) -> Reply:
    """Shows one line with the words that it came from, and waits for a sentence to put in its place."""
    t = turn.t
    if questions := draft.questions_about(line):
        return await ask(turn, draft, questions[0], above)
    await expect(turn, draft.id, f"line {line.id}")
    worded = await drafts.worded_lines(turn, turn.names, draft)
    source = t("draft-from-text", text=quote(line.text)) if line.text else None
    rows = []
    for key, words in line.names.items():
        label = t("button-who-again", name=words) if words else t("button-with-whom-again")
        rows.append([action_button(label, draft, "who?", code_of(key))])
    rows.append([action_button(t("button-remove-line"), draft, "drop", line.id), _back_button(t, draft)])
    return Reply(
        blocks(above, lines(worded[line.id], source), t("draft-change-how")), rows, takes_a_number=True
    )


def stopped(t: Texts, draft: Draft) -> Reply:
    """Ends the dialogue. A draft with any line in it is kept until the user deletes it."""
    if not draft.shown:
        return Reply(t("cancelled"))
    delete = button(t("button-delete-draft"), "cancel", drafts.IN_HAND, draft.id)
    return Reply(t("draft-kept"), [[_back_button(t, draft), delete]])


async def adding(turn: Turn, draft: Draft, above: Markup | None = None) -> Reply:
    await expect(turn, draft.id, "add")
    return Reply(blocks(above, turn.t("draft-add-how")), [[_back_button(turn.t, draft)]])


async def rest_of_text(turn: Turn, draft: Draft) -> Reply:
    """Lists every clause that is not used, and then those that are understood but change nothing."""
    t = turn.t
    await expect(turn, draft.id, "add")
    shown_texts = {line.text for line in draft.shown}
    usual = [line for line in draft.lines if isinstance(line.term, Usual) and line.text not in shown_texts]
    sections = []
    for heading, some in (("draft-unused", draft.unused), ("draft-usual", usual)):
        texts = unused_texts(some)
        items = t.as_many_as_fit(map(quote, texts), len(texts), _ROOM_FOR_UNUSED)
        sections.append(lines(t(heading), bullets(items)) if texts else None)
    return Reply(blocks(*sections, t("draft-rest-how")), [[_back_button(t, draft)]])
