"""Words what the stations' logs say of a hunter's QSOs."""

from collections.abc import Sequence
from itertools import groupby

from markupsafe import Markup

from bot.matching.cross_check import Finding
from bot.scoring.results.found import Found, Held, Outcome
from bot.wording.names import Names
from bot.wording.texts import Texts, blocks, bullets, joined, lines

_MOST_IN_SUMMARY = 3
_PROBLEMS = (Finding.MISCOPIED, Finding.DIFFERS, Finding.MISSING)


def points_lines(t: Texts, found: Found, call: str) -> Markup:
    """Gives the points by the hunter's own log and those found, or without a log those that are held."""
    if not found.outcomes and not found.unclaimed:
        return t("found-nothing", call=call)
    other_calls = None
    if found.other_calls:
        other_calls = t("found-other-calls", others=", ".join(found.other_calls), call=call)
    if not found.outcomes:
        held = t(f"unit-{found.unit}", n=found.held_points)
        return lines(t("found-held", call=call, points=held, n=len(found.unclaimed)), other_calls)
    shown = [t("found-points", own=t(f"unit-{found.unit}", n=found.own_points), found=found.found_points)]
    if found.unclaimed:
        shown.append(t("found-unclaimed", n=len(found.unclaimed)))
    if found.held_points != found.found_points:
        shown.append(t("found-in-all", points=t(f"unit-{found.unit}", n=found.held_points)))
    return lines(*shown, other_calls)


def _held_line(names: Names, held: Held) -> Markup:
    return joined([held.station, names.slot(held.band, held.mode), names.t.day(held.day)])


def _problem(names: Names, outcome: Outcome) -> Markup:
    """Says in a few words what is wrong with a QSO that is miscopied, differs or is missing."""
    if outcome.differs_in == "band":
        return names.t("found-other-band", band=names.band(outcome.theirs))
    if outcome.differs_in == "mode":
        return names.t("found-other-mode", mode=outcome.theirs.upper())
    if outcome.differs_in == "hours":
        return names.t("found-other-hours")
    return names.t(f"found-is-{outcome.finding}")


def _awaited_line(t: Texts, outcomes: Sequence[Outcome]) -> Markup | None:
    awaited = [outcome.qso for outcome in outcomes if outcome.finding == Finding.AWAITING]
    stations = sorted({qso.station for qso in awaited})
    if not stations:
        return None
    named = joined([joined(stations[:_MOST_IN_SUMMARY]), t.and_more(len(stations) - _MOST_IN_SUMMARY)], " ")
    return t("found-awaited", stations=named, n=len(awaited))


def found_summary(names: Names, found: Found, call: str) -> Markup:
    """Gives the points, the logs that are awaited, and the first few QSOs that need a look."""
    t = names.t
    open_outcomes = [outcome for outcome in found.outcomes if not outcome.accepted]
    shown = [points_lines(t, found, call), _awaited_line(t, open_outcomes)]
    if accepted := len(found.outcomes) - len(open_outcomes):
        shown.append(t("found-accepted", n=accepted))
    problems = [outcome for outcome in open_outcomes if outcome.finding in _PROBLEMS]
    for outcome in problems[:_MOST_IN_SUMMARY]:
        shown.append(t("found-problem", qso=names.qso(outcome.qso), problem=_problem(names, outcome)))
    shown.append(t.and_more(len(problems) - _MOST_IN_SUMMARY))
    if not found.outcomes:
        shown.append(bullets(_held_line(names, held) for held in found.unclaimed[:_MOST_IN_SUMMARY]))
        shown.append(t.and_more(len(found.unclaimed) - _MOST_IN_SUMMARY))
    return lines(*shown)


def _section_of(item: Outcome | Held) -> str:
    if isinstance(item, Held):
        return "held"
    if item.accepted is None:
        return item.finding.value
    return "accepted" if item.accepted else "refused"


def _item_line(names: Names, item: Outcome | Held) -> Markup:
    if isinstance(item, Held):
        return _held_line(names, item)
    if item.differs_in:
        return joined([names.qso(item.qso), _problem(names, item)], ": ")
    return names.qso(item.qso)


def page_text(names: Names, items: Sequence[Outcome | Held]) -> Markup:
    """Lists QSOs under a line that says what was found of them, and what to do next."""
    sections = []
    for section, alike in groupby(items, key=_section_of):
        listed = bullets(_item_line(names, item) for item in alike)
        sections.append(lines(names.t(f"found-section-{section}"), listed))
    return blocks(*sections)
