"""Writes the event file that a draft makes. A line in doubt is left out until it is confirmed."""

from typing import Any

import yaml

from bot.radio.modes import DEFAULT_GROUPS
from bot.rules.draft.awards import awards_of, number_of
from bot.rules.draft.draft import Draft
from bot.rules.draft.groups import Groups, span_of
from bot.rules.draft.terms import Applying, Dates, Exclusion, OnAir, Rate, Title

NO_TITLE = "?"
_SECTIONS = {"points": "points", "multiplier": "multipliers", "bonus": "bonuses"}
_LONGEST_TEXT = 1000
_WIDTH = 100


class _Dumper(yaml.SafeDumper):
    """Writes a repeated part out again, since an alias would puzzle whoever edits the file."""

    def ignore_aliases(self, data: Any) -> bool:
        return True


def as_yaml(keys: dict[str, Any]) -> str:
    """Writes each top-level key on a line of its own, and the innermost lists and tables within one."""
    parts = []
    for key, value in keys.items():
        style = None if isinstance(value, dict | list) else False
        parts.append(
            yaml.dump(
                {key: value},
                Dumper=_Dumper,
                allow_unicode=True,
                sort_keys=False,
                default_flow_style=style,
                width=_WIDTH,
            )
        )
    return "".join(parts)


def title_of(draft: Draft) -> str:
    return next((title.text for title in draft.terms(Title)), NO_TITLE)


def _dates(draft: Draft) -> dict[str, Any]:
    keys: dict[str, Any] = {"timezone": draft.timezone}
    for dates in draft.terms(Dates):
        keys[dates.kind] = span_of(dates.days, draft.timezone)
    keys["yearly"] = draft.setting("yearly") is not None
    return keys


def _mode_groups(modes: tuple[str, ...]) -> dict[str, list[str]]:
    groups = {mode: [mode] for mode in modes}
    if "digi" in groups and "phone" not in groups:
        groups["digi"].append("digitalvoice")  # it would otherwise be in no group
    return groups


def _settings(draft: Draft) -> dict[str, Any]:
    keys: dict[str, Any] = {}
    if bands := draft.setting("bands"):
        keys["bands"] = list(bands.items)
    modes = draft.setting("modes")
    if modes and set(modes.items) != set(DEFAULT_GROUPS):
        keys["modes"] = _mode_groups(modes.items)
    if cards := draft.setting("cards"):
        keys["cards"] = list(cards.items)
    if repeats := draft.setting("repeats"):
        keys["repeats"] = list(repeats.items) or "never"
    return keys


def _rates(draft: Draft, groups: Groups) -> dict[str, Any]:
    sections: dict[str, list[dict[str, Any]]] = {section: [] for section in _SECTIONS.values()}
    for rate in draft.terms(Rate):
        rule = groups.condition(rate.when) | {"value": number_of(rate.value)}
        sections[_SECTIONS[rate.kind]].append(rule)
    return sections


def _exclusions(draft: Draft, groups: Groups) -> list[dict[str, Any]]:
    exclusions = [groups.condition(exclusion.when) for exclusion in draft.terms(Exclusion)]
    for on_air in draft.terms(OnAir):
        condition = groups.condition(on_air.when)
        during = condition.pop("during")
        exclusions.append(condition | {"not": {"during": during}})
    return exclusions


def _applying(draft: Draft) -> dict[str, str]:
    ways = draft.terms(Applying)
    keys = {
        "how": " ".join(way.how for way in ways)[:_LONGEST_TEXT],
        "by": min((way.by for way in ways if way.by), default=""),
    }
    return {key: value for key, value in keys.items() if value}


def event_keys(draft: Draft) -> dict[str, Any]:
    """Returns the top-level keys of the draft's event file."""
    groups = Groups(draft)
    scoring = _rates(draft, groups)
    scoring["exclude"] = _exclusions(draft, groups)
    scoring["awards"] = awards_of(draft, groups)
    scoring["apply"] = _applying(draft)
    keys = {"format": 1, "id": draft.id, "title": title_of(draft)}
    keys |= _dates(draft) | _settings(draft) | {"stations": groups.by_name} | scoring
    return {key: value for key, value in keys.items() if value}


def file_of(draft: Draft) -> bytes:
    return as_yaml(event_keys(draft)).encode()
