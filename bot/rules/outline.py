"""A simple event as a few answers, and the event file that they make."""

from typing import Any, Literal

import yaml
from pydantic import BaseModel

MOST_LINES, MOST_NAMED = 20, 300
Repeats = Literal["both", "band", "never", "day"]
REPEATS: dict[Repeats, Any] = {
    "both": ["band", "mode"], "band": "band", "day": ["band", "mode", "day"], "never": "never",
}  # fmt: skip
DOUBLED: dict[str, dict[str, str]] = {"160m": {"band": "160m"}, "vhf": {"band": "vhf"}, "cw": {"mode": "cw"}}
"""The usual multipliers, each of two."""


class Giving(BaseModel):
    group: dict[str, list[str]]
    """The keys of a group of stations; none for any station."""
    value: float


class Outline(BaseModel):
    """A field is None, or empty, until it has been answered."""

    id: str
    title: str = ""
    period: dict[str, str] = {}
    timezone: str = "UTC"
    points: list[Giving] = []
    doubled: list[str] | None = None
    repeats: Repeats | None = None
    target: float | None = None

    def file(self) -> bytes:
        """It loads at every stage: what is not answered yet has a stand-in."""
        stations: dict[str, Any] = {}
        points = []
        for number, giving in enumerate(self.points, 1):
            rule: dict[str, Any] = {"value": _plain(giving.value)}
            if giving.group:
                stations[f"group-{number}"] = giving.group
                rule = {"station": f"group-{number}"} | rule
            points.append(rule)
        keys = {
            "stations": stations,
            "points": points or [{"value": 1}],
            "multipliers": [DOUBLED[name] | {"value": 2} for name in self.doubled or ()],
            "repeats": REPEATS[self.repeats or "both"],
            "awards": {"diploma": {"points": _plain(self.target or 1)}},
        }
        head = {
            "format": 1,
            "id": self.id,
            "title": self.title,
            "timezone": self.timezone,
            "period": self.period,
        }
        event = head | {key: value for key, value in keys.items() if value}
        return yaml.safe_dump(
            event, allow_unicode=True, sort_keys=False, default_flow_style=None, width=100
        ).encode()


def _plain(number: float) -> float:
    return int(number) if number == int(number) else number
