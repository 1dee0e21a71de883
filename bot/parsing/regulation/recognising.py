"""Tells a regulation from other messages. It is tried on every long one, so it only looks for a few words."""

import re

from bot.parsing.regulation.drafter import LONGEST_TEXT

_UNITS = (
    r"очк|оч\.|балл|(?:радио)?связ|(?:радио)?станци|субъект|член|район|стран"
    r"|qso|(?:points?|pts?|contacts?|stations|members|countries)\b"
)
_AMOUNT = re.compile(rf"[0-9]\W{{0,4}}(?:\(\w{{3,15}}\) )?(?:\w{{3,20}} ){{0,3}}?(?:{_UNITS})")
_SIGNS = [
    re.compile(words)
    for words in (
        r"диплом|положение|дн\w{1,3} активности|award|diploma|certificate|\brules\b",
        r"необходимо|нужно|надо|набрать|требуется|выда[её]тся|присужда"
        r"|\bmust\b|\bneeds?\b|required|to (?:get|obtain|earn)|issued",
        r"начисля|\bда[её]т\b|\bдают\b|засчитыва|за (?:каждую )?(?:qso|связ|радиосвяз)"
        r"|worth|\bcounts?\b|\bgives?\b|\bvalid\b",
        r"повтор|удваива|dupes|repeat|different bands|doubled",
    )
]
"""Each finds the words for one thing: an award, what it needs, what counts, and repeats or multipliers."""
_ABOUT_ONESELF = re.compile(r"\b(?:мне|меня|мо[йяеи]|я(?<!/я)|my|me|i(?= (?:have|need|am|want|worked)))\b")
_SHORTEST = 60
_SHORTEST_WITH_ONE_AMOUNT = 160
_LONGEST_REMARK = 400
"""A user's own message about an award is seldom longer."""


def has_an_amount(text: str) -> bool:
    """Returns whether a text has a figure with a unit, such as "50 points"."""
    return _AMOUNT.search(text[:LONGEST_TEXT].lower()) is not None


def is_regulation(text: str) -> bool:
    if len(text) < _SHORTEST:
        return False
    start = text[:LONGEST_TEXT].lower()
    if len(text) < _LONGEST_REMARK and ("?" in start.replace("/?", "") or _ABOUT_ONESELF.search(start)):
        return False
    fewest_amounts = 1 if len(text) >= _SHORTEST_WITH_ONE_AMOUNT else 2
    signs = sum(sign.search(start) is not None for sign in _SIGNS)
    return signs >= 2 and len(_AMOUNT.findall(start)) >= fewest_amounts
