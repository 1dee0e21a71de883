"""Takes what the user types or sends for a draft: a title, dates, a figure, stations, or any sentence."""

import re
from functools import partial
from itertools import count

from markupsafe import Markup

from bot.chat.commands import draft_view
from bot.chat.context import Turn
from bot.chat.exchange import Reply
from bot.parsing.periods import NotAPeriodError, period_in
from bot.parsing.short_replies import yes_or_no
from bot.radio.qso import moment
from bot.rules.draft.draft import LONGEST_TITLE, MOST_LINES, Draft, Line, Meaning, OpenQuestion
from bot.rules.draft.terms import (
    UNSAID,
    AnyTerm,
    Applying,
    Dates,
    Growth,
    Mandatory,
    Need,
    Rate,
    Setting,
    Stations,
    Target,
    Title,
    Usual,
    Who,
)
from bot.rules.visible import visible
from bot.service.events import drafts, event_rosters
from bot.service.events.event_rosters import MOST_ATTACHED, TooManyListsError
from bot.service.events.rosters import BrokenRoster, RosterDraft, check_roster
from bot.service.user import prompts
from bot.wording.draft import quote
from bot.wording.files import skipped_lines
from bot.wording.texts import joined, lines

_MOST_CALLS_IN_A_FILE = 60
"""More calls than this are kept as a member list, so that the event's file stays small."""
_LONGEST_WAY_TO_APPLY = 400
_YEARS = range(1950, 2100)
_REMOVAL = re.compile(
    r"(?:удали|убери|убрать|remove|delete)(?:ть)? (?:строку |пункт |line )?(?P<what>.{1,200})", re.I
)
_QUOTED = re.compile(r'["«“„]([^"«»“”„]+)["»”“]')


class NotTakenError(Exception):
    """An answer cannot be used. `why` tells the user, who is then asked again."""

    def __init__(self, why: Markup) -> None:
        super().__init__(why)
        self.why = why


def is_a_removal(text: str) -> bool:
    return _REMOVAL.fullmatch(text) is not None


def is_quoted(text: str) -> bool:
    return _QUOTED.fullmatch(text) is not None


def name_with_code(draft: Draft, code: str) -> str | None:
    """Returns the key of the name that a button or a prompt speaks of, unless it is gone."""
    unsaid = draft.meanings.get(UNSAID, Meaning())
    keys = [*draft.names, *unsaid.who.names]
    return next((key for key in keys if draft_view.code_of(key) == code), None)


def _title(turn: Turn, text: str) -> Title:
    quoted = _QUOTED.fullmatch(text)
    title = visible(quoted[1] if quoted else text)
    if len(title) > LONGEST_TITLE or title == "?":
        raise NotTakenError(turn.t("new-not-title", longest=LONGEST_TITLE))
    return Title(text=title)


def _dates(turn: Turn, draft: Draft, text: str, *, is_activity: bool) -> Dates:
    today = moment(turn.now).date()
    try:
        days = period_in(text, today)
    except NotAPeriodError as error:
        raise NotTakenError(turn.t(f"new-not-{error.kind}", text=quote(error.text, LONGEST_TITLE))) from None
    if not days.start and days.end > str(today) and not draft.days("period"):
        days = days.model_copy(update={"start": str(today)})
    return Dates(kind="activity" if is_activity else "period", days=days)


def _with_figure(term: AnyTerm | None, figure: float) -> AnyTerm | None:
    """Returns a term with another figure, or None if it has none to change."""
    if isinstance(term, Rate):
        return term.model_copy(update={"value": figure})
    if isinstance(term, Target | Mandatory):
        return term.model_copy(update={"need": term.need.model_copy(update={"amount": figure})})
    if isinstance(term, Growth) and int(figure) in _YEARS:
        return Growth(year=int(figure))
    return None


async def sentences(turn: Turn, draft: Draft, text: str) -> list[Line]:
    return await drafts.read(turn, text, partial(drafts.drafter_for(turn).lines_in, draft=draft))


async def _lines_of(turn: Turn, draft: Draft, kind: str, text: str, old: Line | None) -> list[Line]:
    """Reads a message that was asked for as a line of some `kind`, or in place of the line `old`."""
    if kind == "title":
        return [Line(text="", term=_title(turn, text))]
    if old and isinstance(old.term, Applying):
        ways = [
            line.term
            for line in await sentences(turn, draft, f"Apply: {text}")
            if isinstance(line.term, Applying)
        ]
        by = next((way.by for way in ways if way.by), old.term.by)
        return [Line(text="", term=Applying(how=visible(text)[:_LONGEST_WAY_TO_APPLY], by=by))]
    if kind == "repeats" and yes_or_no(text) is False:
        return [Line(text=text, term=Setting(kind="repeats"))]
    if figure := await drafts.read(turn, text, drafts.drafter_for(turn).figure_in):
        if old and (changed := _with_figure(old.term, figure)):
            return [Line(text="", term=changed)]
        if kind in ("target", "view", "add"):
            return [Line(text="", term=Target(need=Need(amount=figure)))]
        if kind == "points":
            return await sentences(turn, draft, f"{figure:g} points")
    if kind not in ("period", "activity"):
        return await sentences(turn, draft, text)
    try:
        return [Line(text=text, term=_dates(turn, draft, text, is_activity=kind == "activity"))]
    except NotTakenError:
        read = await sentences(turn, draft, text)
        if not any(line.term and not isinstance(line.term, Usual) for line in read):
            raise
        return read


def _keeping_the_start(draft: Draft, line: Line) -> Line:
    """Makes "until 20 January" move only the end of the period."""
    period = draft.days("period")
    if (
        period is None
        or not isinstance(line.term, Dates)
        or line.term.days.start
        or line.term.kind != "period"
    ):
        return line
    days = period.days.model_copy(update={"end": line.term.days.end})
    return line.model_copy(update={"term": Dates(days=days)})


async def take_removal(turn: Turn, draft: Draft, text: str) -> Reply | None:
    """Carries out "remove line 4" or "remove R1ZZ". Returns None for any other text. Raises NotTakenError."""
    order = _REMOVAL.fullmatch(text)
    if order is None:
        return None
    named = await drafts.read(turn, order["what"], drafts.drafter_for(turn).stations_in)
    calls = named.who.among.keys.get("calls", [])
    numbered = {str(number): line for number, line in enumerate(draft.shown, start=1)}
    if line := numbered.get(order["what"]):
        removed = (await drafts.worded_lines(turn, turn.names, draft))[line.id]
        draft.leave_out(line)
    elif calls and not named.unplaced and not named.who.names and draft.take_calls_from_points(set(calls)):
        removed = joined(calls)
    else:
        raise NotTakenError(turn.t("draft-no-such"))
    await drafts.keep(turn, draft)
    return await draft_view.go_on(turn, draft, turn.t("draft-removed", what=removed))


async def take_lines(turn: Turn, draft: Draft, kind: str, text: str, old: Line | None = None) -> Reply:
    """Puts what a message says into the draft, and goes on. Raises NotTakenError."""
    t = turn.t
    read = await _lines_of(turn, draft, kind, text, old)
    telling = [line for line in read if line.term and not isinstance(line.term, Usual)]
    unread = [line for line in read if line.term is None]
    if not telling:
        raise NotTakenError(
            t("draft-not-understood", text=quote(text)) if unread or not read else t("draft-already-so")
        )
    if len(draft.shown) + len(telling) - bool(old) > MOST_LINES:
        raise NotTakenError(t("new-not-too-many", lines=MOST_LINES))

    added = [draft.put(_keeping_the_start(draft, line), before=old) for line in telling]
    if old and (old.doubt or not all(line.doubt for line in added)):
        draft.remove(old)
    for line in added:
        if isinstance(line.term, Rate) and line.term.kind == "points" and not line.doubt:
            draft.take_calls_from_points(set(line.term.when.station.among.keys.get("calls", ())), but=line)
    for line in unread:
        draft.append(line.model_copy(update={"looks_like_a_rule": True}))
    drafts.drafter_for(turn).name_known_lists(draft)
    await drafts.keep(turn, draft)
    notes = [t("draft-not-understood", text=quote(line.text)) for line in unread[:1]]
    return await draft_view.go_on(turn, draft, lines(await draft_view.understood(turn, draft, added), *notes))


async def settle_name(
    turn: Turn, draft: Draft, key: str, meaning: Meaning, note: Markup | None = None
) -> Reply:
    """Gives a name its meaning, shows the lines that this has changed, and goes on."""
    draft.meanings[key] = meaning
    drafts.drafter_for(turn).name_known_lists(draft)
    await drafts.keep(turn, draft)
    changed = [line for line in draft.shown if key in line.names]
    return await draft_view.go_on(turn, draft, lines(await draft_view.understood(turn, draft, changed), note))


def own_list(turn: Turn, draft: Draft) -> tuple[str, Meaning]:
    """Returns a free name for a member list, and that meaning. So a saved event keeps its list meanwhile."""
    taken = set(turn.profile.rosters)
    for meaning in draft.meanings.values():
        taken.update(meaning.who.among.keys.get("roster", ()))
    names = (f"{draft.id}-{number}" for number in count(1))
    name = next(name for name in names if name not in taken)
    return name, Meaning(who=Who(among=Stations(keys={"roster": [name]})))


async def _attach(turn: Turn, draft: Draft, key: str, roster: RosterDraft) -> Reply:
    name, meaning = own_list(turn, draft)
    try:
        await event_rosters.attach(turn, draft.id, name, roster.token)
    except TooManyListsError:
        return await draft_view.go_on(turn, draft, turn.t("roster-too-many", n=MOST_ATTACHED))
    return await settle_name(
        turn, draft, key, meaning, skipped_lines(turn.t, roster.skipped, roster.first_skipped)
    )


async def take_stations(turn: Turn, draft: Draft, key: str, text: str) -> Reply:
    """Takes a message as the answer to "who are they?". Raises NotTakenError."""
    if len(text.split()) > _MOST_CALLS_IN_A_FILE:
        roster = await check_roster(turn, text.encode(), least=_MOST_CALLS_IN_A_FILE)
        if isinstance(roster, RosterDraft):
            return await _attach(turn, draft, key, roster)
    named = await drafts.read(turn, text, drafts.drafter_for(turn).stations_in)
    odd_words = [token.text for token in named.unplaced]
    if key != UNSAID:
        odd_words += named.who.names.values()  # a name explained by another would be asked about for ever
    if odd_words or not (named.who or named.is_anyone):
        raise NotTakenError(turn.t("new-not-place", text=quote(" ".join(odd_words) or text, LONGEST_TITLE)))
    return await settle_name(
        turn, draft, key, Meaning(who=named.who) if named.who else Meaning(kind="anyone")
    )


async def list_sent(turn: Turn, roster: RosterDraft | BrokenRoster) -> Reply | None:
    """Attaches a member list to the draft, if the bot has just asked who some stations are."""
    expected = prompts.expected(turn)
    if expected[:1] != [draft_view.PROMPT] or not expected[2].startswith("name "):
        return None
    _prompt, draft_id, step = expected
    if isinstance(roster, BrokenRoster):
        await draft_view.expect(turn, draft_id, step)
        return None
    draft = await drafts.current(turn, draft_id)
    key = name_with_code(draft, step.removeprefix("name "))
    return await _attach(turn, draft, key, roster) if key else None


def question_about_name(draft: Draft, key: str) -> OpenQuestion:
    """Returns the question of who a name stands for, whether or not it has been answered."""
    with_it = [line for line in draft.shown if key in line.names] or [
        line for line in draft.shown if UNSAID in line.names
    ]
    return OpenQuestion("name", with_it[0], key)
