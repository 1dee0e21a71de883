"""Progress in words."""

from collections.abc import Sequence

from markupsafe import Markup

from bot.radio.fact import Fact
from bot.radio.qso import DAY
from bot.radio.units import Unit
from bot.rules.event import NO_END, Event
from bot.rules.scalars import Number
from bot.scoring.core.counting import LACKING
from bot.scoring.core.facts import UNKNOWN_APPLICANT, VANISHED
from bot.scoring.results.progress import AwardProgress, GoalProgress, Progress
from bot.wording.names import Names
from bot.wording.texts import Texts, blocks, bold, joined, lines

ICONS = {"running": "🟢", "coming": "🔜", "ended": "🏁"}
_BAR = 10


def icon(event: Event, now: int) -> str:
    return "🎖" if event.standing and event.period.holds(now) else ICONS[event.state(now)]


def marked_title(t: Texts, event: Event) -> str:
    return event.title(t.lang) + " 👤" * event.by_a_user


def titled(t: Texts, event: Event, now: int) -> Markup:
    return joined([icon(event, now), bold(marked_title(t, event))], " ")


def heading(t: Texts, event: Event, now: int) -> Markup:
    state = event.state(now)
    left = (event.period.start if state == "coming" else event.period.end) - now
    if state == "ended":
        timing = t("ended")
    elif state == "running" and event.period.end == NO_END:
        timing = Markup() if event.standing else t("no-end")
    else:
        unit, seconds = ("days", DAY) if left >= DAY else ("hours", 3600) if left >= 3600 else ("minutes", 60)
        timing = t(f"{state}-{unit}", n=max(1, left // seconds))
    return joined([titled(t, event, now), timing], " · ")


def _bar(goal: GoalProgress) -> str:
    if not goal.target:
        return ""
    filled = min(_BAR, int(_BAR * goal.valid / goal.target))
    return "▰" * filled + "▱" * (_BAR - filled)


def fraction(names: Names, goal: GoalProgress, gain: Number = 0) -> Markup:
    t = names.t
    gained = f"(+{t.number(gain)})" if gain else None
    if not goal.need:
        return joined([names.figure(goal.goal, goal.have), gained], " ")
    have = joined([t.number(goal.have), gained], " ")
    need: str = t.number(goal.target)
    if goal.unit != Unit.POINTS:
        need = (
            names.figure(goal.goal, goal.target) if goal.goal.units else names.amount(goal.unit, goal.target)
        )
    if goal.confirmed is None or not goal.have:
        return joined([have, need], " / ")
    return t("with-cards", confirmed=goal.confirmed, need=need, worked=have)


def _outcome(names: Names, progress: Progress, award: AwardProgress, now: int) -> Markup:
    t, goal = names.t, award.goal
    if not goal.need:
        return Markup()
    if award.earned:
        return t("earned-step", n=goal.reached) if goal.target > goal.need else t("earned")
    if goal.met:
        return t("met-if-applies")
    if not goal.to_go:
        return t("extras-missing")
    if goal.confirmed is not None:
        return Markup()
    return t("short-by" if progress.event.state(now) == "ended" else "to-go", n=goal.to_go)


def _extras(names: Names, event: Event, goal: GoalProgress, depth: int = 1) -> Markup:
    """The further conditions of an award, a line each."""
    shown: list[str] = []
    if goal.bands:
        bands = joined(f"{names.band(band)}: {names.t.number(have)}" for band, have in goal.bands.items())
        shown.append("\u00a0\u00a0" * depth + names.t("worked-by-band", bands=bands))
    for word, parts in (("goal-also", goal.also), ("goal-either", goal.either)):
        for at, part in enumerate(parts):
            label = names.t("goal-also" if at == 0 else word)
            about = joined([fraction(names, part), names.condition(event, part.goal)], " · ")
            shown.append(joined(["\u00a0\u00a0" * depth + ("✅" if part.met else "▫️"), label, about], " "))
            shown.append(_extras(names, event, part, depth + 1))
    return lines(*shown)


def award_line(names: Names, progress: Progress, award: AwardProgress, now: int) -> Markup:
    t = names.t
    weakest = t("on-weakest-band") if award.goal.bands else None
    count = joined([fraction(names, award.goal), weakest], " ")
    figures = joined([count, _outcome(names, progress, award, now)], " · ")
    doubt = t("if-applies") if award.applies is None and not award.goal.met else None
    line = t(
        "award-line", mark="✅" if award.earned else "▫️", award=names.award(award.prize), figures=figures
    )
    return lines(joined([line, doubt], " "), _extras(names, progress.event, award.goal))


def undecided(names: Names, progress: Progress) -> Markup | None:
    """What the points could rise to, and what would settle it."""
    t, notes = names.t, progress.notes
    if progress.possible_points == progress.points:
        return None
    rosters = [names.roster(fact.value) for fact in map(Fact, sorted(notes)) if fact.is_membership]
    causes = [
        t("cause-rosters", n=len(rosters), rosters=joined(rosters)) if rosters else None,
        t("cause-vanished", n=notes[VANISHED]) if VANISHED in notes else None,
        t("cause-places") if "place" in notes else None,
        t("cause-applicant") if UNKNOWN_APPLICANT in notes else None,
    ]
    lead, why = progress.lead, joined(causes, "; ")
    if lead and lead.goal.unit == Unit.POINTS and lead.goal.target and lead.goal.possible >= lead.goal.target:
        return t("could-be-more" if lead.goal.met else "could-be-enough", causes=why)
    if UNKNOWN_APPLICANT in notes:
        return t("could-be-more", causes=why)
    return t("could-be", n=progress.possible_points - progress.points, causes=why)


def remarks(names: Names, progress: Progress) -> Markup:
    t, rules = names.t, progress.event.rules
    found = [undecided(names, progress)]
    if (lacking := progress.notes.get(LACKING)) and (goal := progress.event.ranked_goal):
        key = f"lacking-{goal.units[0]}"
        found.append(t(key, n=lacking) if t.has(key) else None)
    if not rules.points and VANISHED in progress.notes:
        found.append(t("vanished-remark", n=progress.notes[VANISHED]))
    if on_word := progress.notes.get("word"):
        found.append(t("on-your-word", n=on_word))
    for at, rule in enumerate(rules.exclude):
        if rule.note and (count := progress.notes.get(f"excluded:{at}")):
            found.append(t("excluded-remark", n=count, note=rule.note.say(t.lang)))
    return lines(*found)


def brief(names: Names, progress: Progress, now: int, gain: Number = 0, mark: str = "") -> Markup:
    """An award in one line."""
    t, event, lead = names.t, progress.event, progress.lead
    head = joined([mark or icon(event, now), bold(marked_title(t, event))], " ")
    if lead is None and progress.awards:
        return joined([head, t("not-for-you")], ": ")
    if not (progress.count or (lead and lead.goal.have)):
        return head
    if lead is None:
        return joined([head, names.amount(next(iter(event.rankings.values())).by, progress.count)], ": ")
    if lead.prize.name != event.prizes[0].name:
        head = joined([head, names.award(lead.prize)], " · ")
    figures = fraction(names, lead.goal, gain if 0 < gain < progress.count else 0)
    if lead.earned and lead.goal.target == 1 and lead.goal.confirmed is None and lead.goal.goal.units:
        figures = names.figure(lead.goal.goal, lead.goal.have)  # and not "8 / 1 station"
    if part := next((part for part in lead.goal.also if part.goal.units and not part.met), None):
        figures = t("and-also", first=figures, n=part.valid, need=names.figure(part.goal, part.target))
    return joined([head, joined([figures, "✅" if lead.earned else None], " ")], ": ")


def summary(names: Names, progress: Progress, now: int, gain: Number = 0) -> Markup:
    """An event in a few lines: the leading award, any quota of the user's, and what is in doubt."""
    t, lead = names.t, progress.lead
    if progress.event.standing or not progress.awards:
        return brief(names, progress, now, gain)
    if lead is None:
        return lines(heading(t, progress.event, now), t("no-award-for-you", n=progress.points))
    outcome = (
        t("award-earned", award=names.award(lead.prize))
        if lead.earned
        else _outcome(names, progress, lead, now)
    )
    toward = t("toward", award=names.award(lead.prize)) if lead.prize.tier and not lead.earned else None
    gained = t("gained", n=gain) if 0 < gain < progress.count else None
    first = joined(
        [_bar(lead.goal), fraction(names, lead.goal), "·" if outcome else None, outcome, toward, gained], " "
    )
    unknown = not progress.points and progress.possible_points  # an empty bar would pass for a plain zero
    doubts = None if lead.earned and "word" not in progress.notes else remarks(names, progress)
    quotas = [a for a in progress.open_awards if a is not lead and a.applies and a.goal.unit == Unit.QSOS]
    return lines(
        heading(t, progress.event, now),
        None if unknown else first,
        None if lead.goal.met else _extras(names, progress.event, lead.goal),
        *(award_line(names, progress, award, now) for award in quotas[:2]),
        joined([fraction(names, lead.goal) if unknown else None, doubts], " · "),
    )


def _doubt_mark(names: Names, progress: Progress) -> Markup | None:
    if not undecided(names, progress):
        return None
    return joined(["❔", None if progress.count else names.t("no-figure-yet")], " ")


def summaries(names: Names, gains: Sequence[tuple[Progress, Number]], now: int) -> Markup:
    """Beside an event that is still open, an ended one gets a single line."""
    any_open = any(each.event.period.end > now for each, _ in gains)
    ended = [(each, gain) for each, gain in gains if any_open and each.event.period.end <= now]
    return blocks(
        *(summary(names, each, now, gain) for each, gain in gains[: len(gains) - len(ended)]),
        lines(
            *(joined([brief(names, each, now, gain), _doubt_mark(names, each)], " ") for each, gain in ended)
        ),
    )
