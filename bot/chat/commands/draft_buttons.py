"""Answers the buttons under a draft, which all have the data `new ID ACTION VALUE`."""

from collections.abc import Awaitable, Callable

from bot.chat.commands import draft_view, own_events
from bot.chat.commands.draft_answers import name_with_code, own_list, question_about_name, settle_name
from bot.chat.context import Turn
from bot.chat.exchange import Reply
from bot.radio.regions import REGIONS
from bot.rules.draft.draft import Draft, Line, Meaning
from bot.rules.draft.stored import DOUBLED, REPEATS
from bot.rules.draft.terms import Dates, Days, Rate, Setting, Stations, Who
from bot.rules.problems import FileProblemsError
from bot.service.events import drafts
from bot.service.events.user_events import RefusedError
from bot.service.runtime.context import OutOfDateError


def _line(draft: Draft, line_id: str) -> Line:
    line = next((line for line in draft.shown if str(line.id) == line_id), None)
    if line is None:
        raise OutOfDateError
    return line


def _name(draft: Draft, code: str) -> str:
    key = name_with_code(draft, code)
    if key is None:
        raise OutOfDateError
    return key


async def _changed(turn: Turn, draft: Draft) -> Reply:
    await drafts.keep(turn, draft)
    return await draft_view.go_on(turn, draft)


async def _go(turn: Turn, draft: Draft, _: str) -> Reply:
    return await draft_view.go_on(turn, draft)


async def _view(turn: Turn, draft: Draft, _: str) -> Reply:
    return await draft_view.view(turn, draft)


async def _stop(turn: Turn, draft: Draft, _: str) -> Reply:
    return draft_view.stopped(turn.t, draft)


async def _add(turn: Turn, draft: Draft, _: str) -> Reply:
    return await draft_view.adding(turn, draft)


async def _rest(turn: Turn, draft: Draft, _: str) -> Reply:
    return await draft_view.rest_of_text(turn, draft)


async def _open_line(turn: Turn, draft: Draft, line_id: str) -> Reply:
    return await draft_view.line_page(turn, draft, _line(draft, line_id))


async def _confirm_line(turn: Turn, draft: Draft, line_id: str) -> Reply:
    draft.confirm(_line(draft, line_id))
    return await _changed(turn, draft)


async def _drop_line(turn: Turn, draft: Draft, line_id: str) -> Reply:
    draft.leave_out(_line(draft, line_id))
    return await _changed(turn, draft)


async def _ask_who(turn: Turn, draft: Draft, code: str) -> Reply:
    return await draft_view.ask(turn, draft, question_about_name(draft, _name(draft, code)))


def _meaning(turn: Turn, draft: Draft, choice: str) -> Meaning:
    """Reads `anyone`, `others`, `nobody`, `later`, `~` with a name, `=` with a list, or `@` with a region."""
    if choice in ("anyone", "others", "nobody"):
        return Meaning.model_validate({"kind": choice})
    if choice.startswith("~") and (same := draft.meanings.get(_name(draft, choice[1:]))):
        return same
    if choice == "later":
        return own_list(turn, draft)[1]
    if choice.startswith("=") and choice[1:] in turn.app.library.catalogue.sources:
        return Meaning(who=Who(among=Stations(keys={"roster": [choice[1:]]})))
    if choice.startswith("@") and choice[1:] in REGIONS:
        return Meaning(who=Who(among=Stations(keys={"regions": [choice[1:]]})))
    raise OutOfDateError


async def _say_who(turn: Turn, draft: Draft, answer: str) -> Reply:
    code, _, choice = answer.partition(":")
    key = _name(draft, code)
    note = turn.t("draft-list-later") if choice == "later" else None
    return await settle_name(turn, draft, key, _meaning(turn, draft, choice), note)


async def _set_repeats(turn: Turn, draft: Draft, name: str) -> Reply:
    if name not in REPEATS:
        raise OutOfDateError
    draft.put(Line(text="", term=Setting(kind="repeats", items=REPEATS[name])))
    return await _changed(turn, draft)


async def _take_any_dates(turn: Turn, draft: Draft, _: str) -> Reply:
    draft.put(Line(text="", term=Dates(days=Days())))
    return await _changed(turn, draft)


async def _save(turn: Turn, draft: Draft, _: str) -> Reply:
    if draft.open_questions():
        return await draft_view.go_on(turn, draft)
    try:
        held = await drafts.save(turn, draft, turn.t.lang)
    except RefusedError as error:
        return await draft_view.view(turn, draft, own_events.refusal(turn, error))
    except FileProblemsError:
        return await draft_view.view(turn, draft)
    return await own_events.saved(turn, held)


async def _open_kind(turn: Turn, draft: Draft, kind: str) -> Reply:
    """Opens the first line of a kind. A kind that may have many lines is added to instead."""
    of_kind = [line for line in draft.shown if line.term and line.term.kind == kind != "points"]
    if not of_kind:
        return await draft_view.adding(turn, draft)
    return await draft_view.line_page(turn, draft, of_kind[0])


async def _clear_points(turn: Turn, draft: Draft, _: str) -> Reply:
    for line in draft.shown:
        if line.term and line.term.kind == "points":
            draft.remove(line)
    return await _changed(turn, draft)


async def _switch_doubling(turn: Turn, draft: Draft, name: str) -> Reply:
    if name in DOUBLED:
        line = Line(text="", term=Rate(kind="multiplier", when=DOUBLED[name], value=2))
        if present := draft.rivals_of(line):
            draft.remove(present[0])
        else:
            draft.put(line)
    return await _changed(turn, draft)


_ACTIONS: dict[str, Callable[[Turn, Draft, str], Awaitable[Reply]]] = {
    "go": _go,
    "view": _view,
    "stop": _stop,
    "add": _add,
    "rest": _rest,
    "line": _open_line,
    "yes": _confirm_line,
    "drop": _drop_line,
    "who?": _ask_who,
    "who": _say_who,
    "repeats": _set_repeats,
    "always": _take_any_dates,
    "save": _save,
    # Only messages from earlier releases have these.
    "ask": _open_kind,
    "clear": _clear_points,
    "double": _switch_doubling,
}


async def pressed(turn: Turn, draft_id: str, action: str, value: str) -> Reply:
    if action not in _ACTIONS:
        raise OutOfDateError
    return await _ACTIONS[action](turn, await drafts.current(turn, draft_id), value)
