"""The answers that /newevent collects about a simple event, and the event file that they make."""

from typing import Any, Literal

import yaml
from pydantic import BaseModel

MOST_LINES = 20
"""The most points rules that an outline may have."""
MOST_NAMED = 300
"""The most calls and places that its rules may name in all."""

Repeats = Literal["both", "band", "never", "day"]
REPEATS: dict[Repeats, Any] = {
    "both": ["band", "mode"],
    "band": "band",
    "day": ["band", "mode", "day"],
    "never": "never",
}
"""The value of the file's `repeats` key for each answer."""

DOUBLED: dict[str, dict[str, str]] = {"160m": {"band": "160m"}, "vhf": {"band": "vhf"}, "cw": {"mode": "cw"}}
"""The conditions under which regulations usually double the points."""


class PointsRule(BaseModel):
    """One points rule: the stations of a group give so many points."""

    group: dict[str, list[str]]
    """The group's keys, as an event file has them. It is empty if any station gives the points."""
    value: float


class Outline(BaseModel):
    """The answers so far. A field is None, or empty, until its question has been answered."""

    id: str
    title: str = ""
    period: dict[str, str] = {}
    timezone: str = "UTC"
    points: list[PointsRule] = []
    doubled: list[str] | None = None
    """The chosen keys of `DOUBLED`."""
    repeats: Repeats | None = None
    target: float | None = None
    """The points that earn the diploma."""

    def file(self) -> bytes:
        """Writes the event file. It loads at every stage, because a missing answer has a stand-in."""
        event: dict[str, Any] = {
            "format": 1,
            "id": self.id,
            "title": self.title,
            "timezone": self.timezone,
            "period": self.period,
        }
        event |= self._stations_and_points()
        if self.doubled:
            event["multipliers"] = [DOUBLED[name] | {"value": 2} for name in self.doubled]
        event["repeats"] = REPEATS[self.repeats or "both"]
        event["awards"] = {"diploma": {"points": _int_if_whole(self.target or 1)}}
        text = yaml.safe_dump(event, allow_unicode=True, sort_keys=False, default_flow_style=None, width=100)
        return text.encode()

    def _stations_and_points(self) -> dict[str, Any]:
        """Returns the file's `points` key, and its `stations` key if any rule needs a group."""
        stations = {}
        points: list[dict[str, Any]] = []
        for number, giving in enumerate(self.points, 1):
            value = _int_if_whole(giving.value)
            if giving.group:
                group_name = f"group-{number}"
                stations[group_name] = giving.group
                points.append({"station": group_name, "value": value})
            else:
                points.append({"value": value})
        if not points:
            points.append({"value": 1})
        if stations:
            return {"stations": stations, "points": points}
        return {"points": points}


def _int_if_whole(number: float) -> float:
    """Makes the file say 10 rather than 10.0."""
    return int(number) if number == int(number) else number
