"""Words a user's progress in an event, at three lengths.

`brief` is one line for an event, `summary` is a few, and `award_line` gives one award with its further
conditions. The leading award is the one that `Progress.lead` picks. A quota is an award for a number of QSOs,
such as one for the activators.
"""

from collections.abc import Sequence

from markupsafe import Markup

from bot.radio.fact import Fact
from bot.radio.qso import DAY, HOUR, MINUTE, moment
from bot.radio.units import Unit
from bot.rules.event import NO_END, Event
from bot.rules.scalars import Number
from bot.scoring.core.counting import BY_TODAYS_PREFIX, LACKING, OLD_BEFORE
from bot.scoring.core.facts import UNKNOWN_APPLICANT, VANISHED
from bot.scoring.core.tallying import ON_ANSWERS, UNKNOWN_PLACE, exclusion_note
from bot.scoring.results.activators import Activity
from bot.scoring.results.progress import AwardProgress, GoalProgress, Progress
from bot.wording.authors import own_words
from bot.wording.figures import fraction, out_of, phrase, second_figure
from bot.wording.held import held_mark, held_remark
from bot.wording.made_from import made_from_remarks
from bot.wording.names import Names
from bot.wording.texts import Texts, blocks, bold, clipped, joined, lines

ICONS = {"running": "🟢", "coming": "🔜", "ended": "🏁"}
_BAR_LENGTH = 10
INDENT = "\u00a0\u00a0"
_MOST_QUOTAS = 2
_LONGEST_CONDITIONS = 3000
_DAYS_FROM = 3 * DAY
_HOURS_FROM = 2 * HOUR


def icon(event: Event, now: int) -> str:
    """Returns the icon for an event's state. A standing award that is open has one of its own."""
    if event.standing and event.period.holds(now):
        return "🎖"
    return ICONS[event.state(now)]


def titled(t: Texts, event: Event, now: int) -> Markup:
    """Returns an event's icon and its title in bold."""
    return joined([icon(event, now), bold(event.title(t.lang))], " ")


def _countdown(t: Texts, state: str, seconds: int) -> Markup:
    """Says how soon an event starts or ends, to the nearest day, hour or minute.

    A day or an hour is too coarse when there are few of them, so 44 hours are given as hours.
    """
    if seconds >= _DAYS_FROM:
        return t(f"{state}-days", n=round(seconds / DAY))
    if seconds >= _HOURS_FROM:
        return t(f"{state}-hours", n=round(seconds / HOUR))
    return t(f"{state}-minutes", n=max(1, round(seconds / MINUTE)))


def _timing(t: Texts, event: Event, now: int) -> Markup | None:
    state = event.state(now)
    if state == "ended":
        return t("ended")
    if state == "coming":
        return _countdown(t, state, event.period.start - now)
    if event.period.end != NO_END:
        return _countdown(t, state, event.period.end - now)
    # That a standing award has no end goes without saying.
    return None if event.standing else t("no-end")


def heading(t: Texts, event: Event, now: int) -> Markup:
    """Returns an event's icon and title, with how soon it starts or ends."""
    return joined([titled(t, event, now), _timing(t, event, now)], " · ")


def _bar(goal: GoalProgress) -> str:
    """Draws a progress bar. It is empty for a goal with no threshold."""
    if not goal.target:
        return ""
    filled = min(_BAR_LENGTH, int(_BAR_LENGTH * goal.valid / goal.target))
    return "▰" * filled + "▱" * (_BAR_LENGTH - filled)


def _checkbox(is_met: bool) -> str:
    return "✅" if is_met else "▫️"


def _outcome(names: Names, progress: Progress, award: AwardProgress, now: int) -> Markup | None:
    """Says that an award is earned, or what it still lacks. Returns None if `fraction` tells enough."""
    t = names.t
    goal = award.goal
    if not goal.need:
        return None
    if award.earned and goal.target > goal.need:
        return t("earned-step", n=goal.reached)
    if award.earned:
        return t("earned")
    if goal.met:
        return t("met-if-applies")
    if not goal.to_go:
        return t("extras-missing")
    if goal.confirmed is not None or goal.measure is None:
        return None
    if progress.event.state(now) == "ended":
        return t("short-by", n=goal.to_go)
    return t("to-go", n=goal.to_go)


def _further_conditions(names: Names, event: Event, goal: GoalProgress, depth: int = 1) -> Markup:
    """Returns an indented line for a goal's figures by band, and one for each of its further conditions."""
    t = names.t
    indent = INDENT * depth

    def condition_lines(conjunction: Markup | None, part: GoalProgress, depth: int) -> Markup:
        figures = phrase(names, part)
        if part.unit == Unit.POINTS and part.confirmed is None:
            figures = out_of(names, part)  # a bare fraction would not say what it counts
        state = joined([figures, names.condition(event, part.goal)], " · ")
        line = joined([INDENT * depth + _checkbox(part.met), conjunction, state], " ")
        return lines(line, _further_conditions(names, event, part, depth + 1))

    shown = []
    if any(goal.bands.values()):
        bands = joined(t("count-on-band", n=have, band=names.band(band)) for band, have in goal.bands.items())
        shown.append(indent + t("worked-by-band", bands=bands))
    # Nothing comes before the first condition of a goal that has no figure of its own.
    conjunction = None if goal.measure is None else t("goal-also")
    for part in goal.also:
        shown.append(condition_lines(conjunction, part, depth))
        conjunction = t("goal-also")
    if conjunction and len(goal.either) > 1:
        # "And A, or B" could mean that B alone is enough, so a choice is set apart under a line of its own.
        is_met = any(option.met for option in goal.either)
        choice = t("choice-met" if is_met else "choice-open")
        shown.append(joined([indent + _checkbox(is_met), conjunction, choice + ":"], " "))
        conjunction = None
        depth += 1
    for option in goal.either:
        shown.append(condition_lines(conjunction, option, depth))
        conjunction = t("goal-either")
    return clipped(lines(*shown), _LONGEST_CONDITIONS)


def award_line(names: Names, progress: Progress, award: AwardProgress, now: int) -> Markup:
    """Says how one award stands, in a line with its further conditions under it."""
    t = names.t
    count = phrase(names, award.goal)
    if award.goal.bands:
        count = joined([count, t("on-weakest-band")], " ")
    # With nothing counted yet, what is left would only repeat the threshold.
    outcome = _outcome(names, progress, award, now) if award.goal.have else None
    figures = joined([count, outcome], " · ")
    line = t("award-line", mark=_checkbox(award.earned), award=names.award(award.prize), figures=figures)
    # If the goal is met, the outcome has told of this doubt.
    if award.applies is None and not award.goal.met:
        line = joined([line, t("if-applies")], " ")
    return lines(line, _further_conditions(names, progress.event, award.goal))


def _causes_of_doubt(names: Names, progress: Progress) -> Markup:
    """Lists what keeps some points undecided."""
    t = names.t
    notes = progress.notes
    facts = [Fact(note) for note in sorted(notes)]
    rosters = [names.roster(fact.value, progress.event) for fact in facts if fact.is_membership]
    causes = []
    if rosters:
        causes.append(t("cause-rosters", n=len(rosters), rosters=joined(rosters)))
    if VANISHED in notes:
        causes.append(t("cause-vanished", n=notes[VANISHED]))
    if UNKNOWN_PLACE in notes:
        causes.append(t("cause-places"))
    if UNKNOWN_APPLICANT in notes:
        causes.append(t("cause-applicant"))
    return joined(causes, "; ")


def _may_reach_its_points(goal: GoalProgress) -> bool:
    """Returns whether a goal is for points, and would reach its target with all those that are undecided."""
    return goal.unit == Unit.POINTS and 0 < goal.target <= goal.possible


def undecided(names: Names, progress: Progress) -> Markup | None:
    """Says what the points could rise to, and what would settle it. Returns None if nothing is undecided."""
    if progress.possible_points == progress.points:
        return None
    t = names.t
    causes = _causes_of_doubt(names, progress)
    lead = progress.lead
    if lead and _may_reach_its_points(lead.goal):
        return t("could-be-more" if lead.goal.met else "could-be-enough", causes=causes)
    if UNKNOWN_APPLICANT in progress.notes:
        # While the applicant's own place is not known, the highest figure tells nothing.
        return t("could-be-more", causes=causes)
    return t("could-be", n=progress.possible_points - progress.points, causes=causes)


def _lacking_remark(t: Texts, progress: Progress) -> Markup | None:
    """Says how many QSOs do not show what the event counts, such as their district."""
    count = progress.notes.get(LACKING)
    if not count:
        return None
    goal = progress.event.ranked_goal
    if goal is None:
        return None
    key = f"lacking-{goal.unit}"
    return t(key, n=count) if t.has(key) else None


def remarks(names: Names, progress: Progress) -> Markup:
    """Returns a line for each caveat to the figures: what is undecided, taken on trust or not counted."""
    t = names.t
    rules = progress.event.rules
    notes = progress.notes
    shown = [undecided(names, progress), _lacking_remark(t, progress)]
    shown.append(held_remark(t, progress))
    # In an event with points, `undecided` tells of the vanished QSOs.
    if VANISHED in notes and not rules.points:
        shown.append(t("vanished-remark", n=notes[VANISHED]))
    if points_on_trust := notes.get(ON_ANSWERS):
        shown.append(t("on-your-word", n=points_on_trust))
    for index, exclusion in enumerate(rules.exclude):
        count = notes.get(exclusion_note(index))
        if count and exclusion.note:
            shown.append(t("excluded-remark", n=count, note=own_words(t, progress.event, exclusion.note)))
    if rules.made_from:
        shown += made_from_remarks(names, rules.made_from, notes)
    if old_qsos := notes.get(BY_TODAYS_PREFIX):
        shown.append(t("old-prefixes-remark", n=old_qsos, year=str(moment(OLD_BEFORE).year)))
    return lines(*shown)


def _gain_to_show(progress: Progress, gain: Number) -> Number:
    """Returns the gain, or 0 if it is a loss or would only repeat the total."""
    return gain if 0 < gain < progress.count else 0


def _brief_figures(names: Names, award: AwardProgress, gain: Number) -> Markup:
    """Gives an award's main figure, and that of the first further condition that is still open."""
    goal = award.goal
    if goal.measure is None:
        return phrase(names, goal)
    if award.earned and goal.target == 1 and goal.confirmed is None:
        figures = names.figure(goal.goal, goal.have)  # "8 stations" reads better than "8 stations (1 needed)"
    else:
        figures = phrase(names, goal, gain)
    for part in goal.also:
        if part.goal.units and not part.met:
            return names.t("and-also", first=figures, second=second_figure(names, part))
    if not goal.to_go and not goal.met and goal.need:
        return joined([figures, names.t("extras-missing")], " · ")
    return figures


def _activity_lines(names: Names, activity: Activity | None) -> Markup:
    t = names.t
    if activity is None:
        return t("activator-plain")
    if not activity.qsos:
        return t("activator-idle")
    shown = [t("activator-done", qsos=names.amount(Unit.QSOS, activity.qsos), n=activity.calls)]
    if activity.bands:
        shown.append(t("activator-bands", bands=names.bands(activity.bands)))
    if activity.activators > 1:
        shown.append(t("activator-place", place=activity.place, n=activity.activators))
    else:
        shown.append(t("activator-alone"))
    return lines(*shown)


def activator_summary(names: Names, progress: Progress, now: int) -> Markup:
    """Says what an activator has done and how their norm stands, with no word of the hunters' points."""
    norms = [award_line(names, progress, norm, now) for norm in progress.norms[:_MOST_QUOTAS]]
    return lines(heading(names.t, progress.event, now), _activity_lines(names, progress.activity), *norms)


def _activator_brief(names: Names, progress: Progress, now: int) -> Markup:
    """Says in one line how an activator's norm stands, or else how many QSOs they have made."""
    figures = None
    if progress.norms:
        figures = _brief_figures(names, progress.norms[0], gain=0)
    elif progress.activity:
        figures = names.amount(Unit.QSOS, progress.activity.qsos)
    return joined([titled(names.t, progress.event, now), joined(["📡", figures], " ")], ": ")


def brief(names: Names, progress: Progress, now: int, gain: Number = 0, mark: str = "") -> Markup:
    """Says in one line how an event's leading award stands.

    `gain` is what was just added. `mark` takes the place of the event's icon.
    """
    t = names.t
    event = progress.event
    lead = progress.lead
    head = joined([mark or icon(event, now), bold(event.title(t.lang))], " ")
    if lead is None:
        if progress.awards:
            return joined([head, t("not-for-you")], ": ")
        if not progress.count:
            return head
        first_ranking = next(iter(event.rankings.values()))
        return joined([head, names.amount(first_ranking.by, progress.count)], ": ")
    if not progress.count and not lead.goal.have:
        return head
    # The event's title stands for its first award, so only another one is named.
    if lead.prize.name != event.prizes[0].name:
        head = joined([head, names.award(lead.prize)], " · ")
    figures = _brief_figures(names, lead, _gain_to_show(progress, gain))
    if lead.earned:
        figures = joined([figures, "✅"], " ")
    figures = joined([figures, held_mark(t, progress)], " ")
    return joined([head, figures], ": ")


def _bar_line(names: Names, progress: Progress, lead: AwardProgress, now: int, gain: Number) -> Markup:
    """Returns the main line of a summary: `▰▰▰▱▱▱▱▱▱▱ 150 / 430 · 280 to go (+50 just now)`."""
    t = names.t
    parts = [_bar(lead.goal), fraction(names, lead.goal)]
    if lead.earned:
        parts += ["·", t("award-earned", award=names.award(lead.prize))]
    else:
        if outcome := _outcome(names, progress, lead, now):
            parts += ["·", outcome]
        if lead.prize.tier:
            parts.append(t("toward", award=names.award(lead.prize)))
    if _gain_to_show(progress, gain):
        parts.append(t("gained", n=gain))
    return joined(parts, " ")


def is_own_quota(award: AwardProgress) -> bool:
    """Returns whether an award is for a number of QSOs, and is surely open to this applicant."""
    return bool(award.applies) and award.goal.unit == Unit.QSOS


def summary(names: Names, progress: Progress, now: int, gain: Number = 0) -> Markup:
    """Says in a few lines how an event stands: the leading award, the user's quotas, and what is in doubt.

    A standing award, and an event that has no awards, get just the line of `brief`.
    """
    t = names.t
    event = progress.event
    if progress.is_activator:
        return activator_summary(names, progress, now)
    if event.standing or not progress.awards:
        return brief(names, progress, now, gain)
    lead = progress.lead
    if lead is None:
        return lines(heading(t, event, now), t("no-award-for-you", n=progress.points))

    shown = [heading(t, event, now)]
    last_line = []
    if progress.possible_points and not progress.points:
        # An empty bar would pass for a plain zero, so the figure goes beside the doubts instead.
        last_line.append(fraction(names, lead.goal))
    else:
        shown.append(_bar_line(names, progress, lead, now, gain))
    if not lead.goal.met:
        shown.append(_further_conditions(names, event, lead.goal))
    quotas = [award for award in progress.open_awards if award is not lead and is_own_quota(award)]
    shown += [award_line(names, progress, award, now) for award in quotas[:_MOST_QUOTAS]]
    # Once the award is earned, doubts matter only if it may rest on the user's own answers.
    if not lead.earned or ON_ANSWERS in progress.notes:
        last_line.append(remarks(names, progress))
    return lines(*shown, joined(last_line, " · "))


def _ended_line(names: Names, progress: Progress, now: int, gain: Number) -> Markup:
    """Returns the line of `brief`, with a question mark if some points are undecided."""
    if progress.is_activator:
        return _activator_brief(names, progress, now)
    parts = [brief(names, progress, now, gain)]
    if undecided(names, progress):
        parts.append(Markup("❔"))
        if not progress.count:
            parts.append(names.t("no-figure-yet"))
    return joined(parts, " ")


def summaries(names: Names, gains: Sequence[tuple[Progress, Number]], now: int) -> Markup:
    """Sums up several events, each given with what was just added to it. The ended ones must come last.

    Beside an event that is still open, an ended one gets a single line.
    """
    open_count = sum(progress.event.period.end > now for progress, _ in gains)
    if not open_count:
        return blocks(*(summary(names, progress, now, gain) for progress, gain in gains))
    in_full = [summary(names, progress, now, gain) for progress, gain in gains[:open_count]]
    ended = [
        _ended_line(names, progress, now, gain)
        for progress, gain in gains
        if progress.event.period.end <= now
    ]
    return blocks(*in_full, lines(*ended))
