"""Reads a stored draft. Earlier releases stored an outline, which held the answers to six questions."""

import json
from typing import Any

from bot.rules.draft.draft import Draft, Line
from bot.rules.draft.terms import (
    AnyTerm,
    Dates,
    Days,
    Need,
    Rate,
    Setting,
    Stations,
    Target,
    Title,
    When,
    Who,
)

REPEATS = {"both": ("band", "mode"), "band": ("band",), "day": ("band", "mode", "day"), "never": ()}
"""The usual rules on repeats, under the names that buttons and outlines have for them."""
DOUBLED = {"160m": When(band=("160m",)), "vhf": When(band=("vhf",)), "cw": When(mode=("cw",))}
"""The conditions under which an outline could double the points."""


def _terms_of(outline: dict[str, Any]) -> list[AnyTerm]:
    terms: list[AnyTerm] = []
    if title := outline.get("title"):
        terms.append(Title(text=title))
    if period := outline.get("period"):
        days = Days(start=period.get("from", ""), end=period.get("to", ""), timezone=outline["timezone"])
        terms.append(Dates(days=days))
    for rule in outline.get("points", ()):
        station = Who(among=Stations(keys=rule["group"]))
        terms.append(Rate(when=When(station=station), value=rule["value"]))
    for name in outline.get("doubled") or ():
        terms.append(Rate(kind="multiplier", when=DOUBLED[name], value=2))
    if repeats := outline.get("repeats"):
        terms.append(Setting(kind="repeats", items=REPEATS[repeats]))
    if target := outline.get("target"):
        terms.append(Target(need=Need(amount=target)))
    return terms


def stored_draft(body: str | bytes) -> Draft:
    """Returns the draft in the JSON of a draft or of an outline."""
    stored = json.loads(body)
    if "lines" in stored:
        return Draft.model_validate(stored)
    draft = Draft(id=stored["id"], lines=[])
    for term in _terms_of(stored):
        draft.append(Line(text="", term=term))
    return draft
