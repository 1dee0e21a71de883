"""Words the terms of an award or a ranking: what is counted, how much is needed, and whom it is for."""

from collections.abc import Sequence

from markupsafe import Markup

from bot.rules.event import Event, Prize
from bot.rules.needs import Ladder, Level
from bot.rules.schema import Goal, Spelling, at_tier
from bot.wording.names import Names
from bot.wording.texts import Texts, joined


def _first_step(names: Names, event: Event, goal: Goal, level: Level) -> Markup:
    """Words the figure that meets a goal, and where it comes from if the file gives no plain number."""
    t = names.t
    figure = names.figure(goal, next(event.steps(goal, level)))
    if not isinstance(level, Ladder):
        return figure
    rung = level.rungs[0]
    if rung.kind == "none":
        return t("no-threshold")
    if rung.kind == "years":
        return t("years-since", figure=figure, year=str(rung.value))
    if rung.kind == "all":
        return t("all-of", figure=figure)
    return figure


def _further_steps(t: Texts, level: Level) -> Markup | None:
    """Lists the endorsements, which are a ladder's steps after the first. Returns None if there are none."""
    if not isinstance(level, Ladder):
        return None
    steps: list[Markup] = []
    follows_every = False
    for rung in level.rungs[1:]:
        step = t(f"step-{rung.kind}", n=rung.value)
        if follows_every:
            # "Every 50" and the "250" after it become one item: "every 50 up to 250".
            key = "step-up-to-all" if rung.kind == "all" else "step-up-to"
            steps[-1] = t(key, every=steps[-1], step=step)
        else:
            steps.append(step)
        follows_every = rung.kind == "every"
    if not steps:
        return None
    return t("further-steps", steps=joined(steps))


def _each(t: Texts, units: Sequence[str]) -> Markup:
    """Names one credit of each of these units: `country and CQ zone`."""
    return joined([t(f"each-{unit}") for unit in units], f" {t('goal-also')} ")


def _ways_of_counting(names: Names, goal: Goal) -> list[Markup]:
    """Says what sets a goal apart from a plain count: a sum or a combination, and a cap."""
    t = names.t
    parts = []
    if goal.per or goal.plus:
        key = "one-for-each" if goal.plus else "one-for-each-combination"
        parts.append(t(key, each=_each(t, [goal.unit, *goal.plus, *goal.per])))
    if goal.at_most:
        parts.append(t(f"at-most-{goal.per[-1]}", n=goal.at_most))
    return parts


def _how_to_spell(names: Names, event: Event, spelling: Spelling) -> list[Markup]:
    """Says which letter a station gives toward a word, and which stations are jokers."""
    t = names.t
    parts = [t(f"spell-{spelling.letter}")]
    if spelling.jokers:
        parts.append(t("spell-jokers", group=names.groups(event, spelling.jokers)))
    if spelling.jokers and spelling.most_jokers:
        parts.append(t("spell-most-jokers", n=spelling.most_jokers))
    return parts


def _own_term(names: Names, event: Event, goal: Goal, tier: str, *, explained: bool) -> Markup:
    """Words what a goal itself needs, with which QSOs count and how in round brackets."""
    amount = _first_step(names, event, goal, at_tier(goal.need, tier))
    parts = _ways_of_counting(names, goal) if explained else []
    if goal.spell:
        parts += _how_to_spell(names, event, goal.spell)
    if goal.each_band:
        parts.append(names.t("on-each-band", bands=", ".join(map(names.band, goal.each_band))))
    condition = names.condition(event, goal)
    details = joined([condition, *parts] if goal.spell else [*parts, condition], "; ")
    if not details:
        return amount
    return Markup("{} ({})").format(amount, details)


def _bracketed(terms: Markup) -> Markup:
    return Markup("[{}]").format(terms)


def goal_terms(
    names: Names, event: Event, goal: Goal, tier: str = "", *, inner: bool = False, explained: bool = True
) -> Markup:
    """Words a goal with all its further conditions: `100 points and [2 QSOs or 3 bands]`.

    Several terms that are joined inside another are put in square brackets. `inner` is true for a goal that
    is itself a part of another. Unless the terms are to be `explained`, the ways of counting are left out.
    """
    t = names.t
    required = []
    if goal.units:
        required.append(_own_term(names, event, goal, tier, explained=explained))
    required += [
        goal_terms(names, event, part, tier, inner=True, explained=explained) for part in goal.written_also
    ]
    options = [
        goal_terms(names, event, option, tier, inner=True, explained=explained) for option in goal.either
    ]
    choice = t.either(options)
    if required and len(options) > 1:
        choice = _bracketed(choice)
    terms = joined([*required, choice], f" {t('goal-also')} ")
    if inner and len(required) + len(options) > 1:
        return _bracketed(terms)
    return terms


def cards_needed(names: Names, cards: str) -> Markup:
    """Says which kinds of confirmation are accepted, or that none is needed."""
    if not cards:
        return names.t("rules-no-cards")
    # The letters are sorted, so in reverse they give paper, LoTW and eQSL.
    return names.t("rules-cards", cards=names.cards(reversed(cards)))


def award_terms(names: Names, event: Event, prize: Prize) -> Markup:
    """Names an award at one tier, with what it takes to earn it. Only the first tier says how to count."""
    t = names.t
    award = prize.award
    first_tier = next(other.tier for other in event.prizes if other.name == prize.name)
    explained = prize.tier == first_tier
    terms: list[Markup | None] = [goal_terms(names, event, award, prize.tier, explained=explained)]
    if award.units:
        terms.append(_further_steps(t, at_tier(award.need, prize.tier)))
    for threshold in award.thresholds:
        need = _first_step(names, event, award, at_tier(threshold.need, prize.tier))
        terms.append(t("threshold", group=names.groups(event, threshold.applicant), need=need))
    if award.applicant:
        terms.append(t("only-for", group=names.groups(event, award.applicant)))
    line = joined([names.award(prize), joined(terms, "; ")], ": ")
    if award.cards is None:  # the event's rule on cards holds for it
        return line
    return joined([line, cards_needed(names, award.cards)], ". ")


def ranking_terms(names: Names, event: Event, name: str) -> Markup:
    """Names a ranking, with what it counts, how many prizes it has and whom it is for."""
    t = names.t
    ranking = event.rankings[name]
    if t.has(f"by-{ranking.by}") and not ranking.plus:
        counted = t(f"by-{ranking.by}")
    else:
        counted = t("one-for-each", each=_each(t, [ranking.by, *ranking.plus]))
    parts = [counted, names.condition(event, ranking)]
    if ranking.prizes:
        parts.append(t("prizes", n=ranking.prizes))
    # A title is taken to say whom the ranking is for.
    if ranking.applicant and not ranking.title:
        parts.append(t("only-for", group=names.groups(event, ranking.applicant)))
    return joined([names.ranking(event, name), joined(parts, " · ")], ": ")
