"""Turns the targets of a draft into the awards of an event file."""

from typing import Any

from bot.radio.units import Unit
from bot.rules.draft.draft import Draft
from bot.rules.draft.groups import Groups
from bot.rules.draft.terms import Growth, Mandatory, Need, Target

_TITLES = {
    "diploma": {"ru": "диплом", "en": "diploma"},
    "plaque": {"ru": "плакетка", "en": "plaque"},
    "activator": {"ru": "диплом активатора", "en": "activator's diploma"},
}
"""A second award of a kind has a numbered key, which cannot serve as its name."""
CLASS_TITLES = {
    "1": {"ru": "I степень", "en": "First class"},
    "2": {"ru": "II степень", "en": "Second class"},
    "3": {"ru": "III степень", "en": "Third class"},
}
_AWARD_BY_MODE = {"cw": "cw", "ssb": "phone", "phone": "phone", "digi": "digi"}


def number_of(value: float | str) -> float | str:
    """Makes the file say 10 rather than 10.0."""
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return value


def _goal(groups: Groups, need: Need) -> dict[str, Any]:
    goal = {need.unit: number_of(need.amount)} | groups.condition(need.when)
    if need.each == "band":
        goal["each_band"] = goal.pop("band")
    if need.each == "station":
        goal.pop("station", None)
        goal["each_of"] = groups.one_for_each(need.when.station)
    return goal


def _figure(draft: Draft, need: Need) -> float | str:
    """Returns a target's figure as the file has it. One that grows is the years since some year."""
    growth = next((each for each in draft.terms(Growth) if each.year), None)
    if growth and need.unit == Unit.POINTS and isinstance(need.amount, float):
        return f"years since {growth.year - int(need.amount)}"
    return number_of(need.amount)


def _are_tiers(first: Target, second: Target) -> bool:
    """Returns whether two targets differ only in their tier and their figure."""
    if first.award != second.award or first.tier == second.tier or first.also != second.also:
        return False
    return first.need.unit == second.need.unit and first.need.when == second.need.when


def _by_award(targets: list[Target]) -> list[list[Target]]:
    """Puts together the targets that are tiers of one award. The hunters' diplomas come first."""
    awards: list[list[Target]] = []
    for target in targets:
        if same := next((tiers for tiers in awards if _are_tiers(tiers[0], target)), None):
            same.append(target)
        else:
            awards.append([target])
    return sorted(awards, key=lambda tiers: list(_TITLES).index(tiers[0].award))


def _further_goals(draft: Draft, groups: Groups, target: Target) -> list[dict[str, Any]]:
    """Returns an award's `also`: the target's further needs, and the mandatory ones."""
    choices = [[need] for need in target.also]
    for mandatory in draft.terms(Mandatory):
        if target.award != "activator" and mandatory.award in ("", target.award):
            choices.append([mandatory.need, *mandatory.instead])
    further: list[dict[str, Any]] = []
    for needs in choices:
        goals = [_goal(groups, need) for need in needs if not draft.is_about_nobody(need.when)]
        further += [{"either": goals}] if len(goals) > 1 else goals
    return further


def _those_with_their_own_terms(draft: Draft, groups: Groups, target: Target) -> list[str]:
    """Returns the groups of applicants who have a target of their own in place of this general one."""
    names = []
    for other in draft.terms(Target):
        if (other.award, other.tier) == (target.award, target.tier):
            names += groups.names_of(other.need.when.applicant)
    return list(dict.fromkeys(names))


def _award(draft: Draft, groups: Groups, tiers: list[Target]) -> dict[str, Any]:
    first = tiers[0]
    award = _goal(groups, first.need)
    figures = {each.tier or each.award: _figure(draft, each.need) for each in tiers}
    award[first.need.unit] = figures if len(tiers) > 1 or first.tier else figures[first.award]
    if titles := {each.tier: CLASS_TITLES[each.tier] for each in tiers if each.tier in CLASS_TITLES}:
        award["tiers"] = titles
    if "applicant" not in award and (others := _those_with_their_own_terms(draft, groups, first)):
        award["applicant"] = [groups.everyone_but(others)]
    if goals := _further_goals(draft, groups, first):
        award["also"] = goals
    return award


def _by_mode(draft: Draft, diploma: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """Returns the diploma once more for each mode in which it is issued separately."""
    setting = draft.setting("by-mode")
    modes = setting.items if setting else ()
    return {mode: diploma | {"mode": [_AWARD_BY_MODE.get(mode, mode)]} for mode in modes}


def awards_of(draft: Draft, groups: Groups) -> dict[str, dict[str, Any]]:
    """Returns the file's `awards`."""
    awards: dict[str, dict[str, Any]] = {}
    for tiers in _by_award(draft.terms(Target)):
        kind = tiers[0].award
        award = _award(draft, groups, tiers)
        if kind in awards:
            awards[f"{kind}-{len(awards) + 1}"] = {"title": _TITLES[kind]} | award
            continue
        awards[kind] = award
        if kind == "diploma":
            awards |= _by_mode(draft, award)
    return awards
