"""Turns the stations and conditions of a draft's lines into the groups and conditions of an event file."""

from typing import Any

from bot.radio.cities import city_id
from bot.rules.draft.draft import LONGEST_TITLE, Draft
from bot.rules.draft.terms import LISTED, OWN_REGION, SPECIAL, UNSAID, Days, Rate, Stations, When, Who

_LISTED_CONDITIONS = ("band", "mode", "via", "satellite", "signing")
_WHOLE_DAY = {"from": "00:00", "to": "23:59"}
_OFFSETS = {"UTC": "Z", "Europe/Moscow": "+03:00"}


def span_of(days: Days, timezone: str) -> dict[str, str]:
    """Returns some days as a file in that zone writes them. Days in another zone get their offset."""
    span = {key: end for key, end in (("from", days.start), ("to", days.end)) if end}
    if days.timezone in ("", timezone):
        return span
    for key, end in span.items():
        with_time = end if " " in end else f"{end} {_WHOLE_DAY[key]}"
        span[key] = with_time + _OFFSETS[days.timezone]
    return span


def _title(words: str) -> str:
    if len(words) <= LONGEST_TITLE:
        return words
    return words[: LONGEST_TITLE - 1] + "…"


class Groups:
    """Collects the file's `stations`. Each different group is made once, above those that refer to it."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self.by_name: dict[str, dict[str, Any]] = {}

    def _group(self, keys: dict[str, Any]) -> str:
        for name, group in self.by_name.items():
            if group == keys:
                return name
        name = f"group-{len(self.by_name) + 1}"
        self.by_name[name] = keys
        return name

    def _named_by_other_lines(self) -> list[dict[str, Any]]:
        """Returns the groups of the lines of points that do name their stations."""
        groups = []
        for rate in self._draft.terms(Rate, "points"):
            if UNSAID not in rate.when.station.among.names:
                groups += self._groups_of(rate.when.station)
        return groups

    def _groups_of_name(self, key: str, words: str) -> list[dict[str, Any]]:
        meaning = self._draft.meanings.get(key)
        if meaning is None and key != UNSAID:
            # Until the user says who they are, they are a member list that nobody has sent.
            return [{"title": _title(words), "roster": city_id(key).strip("-") or "list"}]
        if meaning is None or meaning.kind == "anyone":
            return [{}]
        if meaning.kind == "others":
            return self._named_by_other_lines()
        if meaning.kind == "nobody":
            return []
        groups = self._groups_of(meaning.who)
        if len(groups) == 1 and self._is_called_by_its_name(key, meaning.who.among):
            return [{"title": _title(words)} | groups[0]]
        return groups

    def _is_called_by_its_name(self, key: str, stations: Stations) -> bool:
        """Returns whether the regulation's words make a better title than the stations themselves do."""
        if key in (UNSAID, LISTED, OWN_REGION):
            return False
        if rosters := stations.keys.get("roster"):
            return bool(rosters[0].startswith(self._draft.id))  # a known list has a title of its own
        return key != SPECIAL and not stations.keys.keys().isdisjoint(("calls", "districts"))

    def _groups_among(self, stations: Stations) -> list[dict[str, Any]]:
        """Returns the keys of each group that the stations make. A group with no keys is everyone."""
        groups = []
        if stations.keys or not stations.names:
            groups.append(dict(stations.keys))
        for key, words in stations.names.items():
            groups += self._groups_of_name(key, words)
        return groups

    def _groups_of(self, who: Who) -> list[dict[str, Any]]:
        groups = self._groups_among(who.among)
        if not who.without:
            return groups
        left_out = [self._group(keys) for keys in self._groups_among(who.without) if keys]
        if not left_out:
            return groups
        return [keys | {"except": [*keys.get("except", ()), *left_out]} for keys in groups]

    def names_of(self, who: Who) -> list[str]:
        """Returns the names of the groups that hold these stations. There are none if it is everyone."""
        groups = self._groups_of(who)
        if not all(groups):
            return []
        return list(dict.fromkeys(self._group(keys) for keys in groups))

    def one_for_each(self, who: Who) -> list[str]:
        """Returns a group for each of the calls, places and names that make up these stations."""
        each = [Stations(keys={key: [item]}) for key, items in who.among.keys.items() for item in items]
        each += [Stations(names={key: words}) for key, words in who.among.names.items()]
        return [name for stations in each for name in self.names_of(Who(among=stations, without=who.without))]

    def everyone_but(self, names: list[str]) -> str:
        return self._group({"except": names})

    def condition(self, when: When) -> dict[str, Any]:
        """Returns the keys of the condition that some QSOs meet."""
        keys: dict[str, Any] = {
            "station": self.names_of(when.station),
            "applicant": self.names_of(when.applicant),
        }
        for key in _LISTED_CONDITIONS:
            keys[key] = list(getattr(when, key))
        keys["contest"] = when.contest
        keys["during"] = (
            span_of(when.during, self._draft.timezone) if isinstance(when.during, Days) else when.during
        )
        return {key: value for key, value in keys.items() if value}
