"""Standings: each entrant's figures, and tables of them."""

from collections.abc import Iterable
from typing import NamedTuple

from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.rules.schema import Ranking
from bot.scoring.core.counting import amount
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally


class Figure(NamedTuple):
    """What one entrant, or one operator of a team, has in one ranking."""

    ranking: str
    call: str
    amount: Number
    undecided: bool = False
    """Whether it is undecided that the entrant belongs in this table."""


class Row(NamedTuple):
    place: int
    figure: Figure


def _amounts_by_call(scorer: Scorer, tally: Tally, ranking: Ranking) -> dict[str, Number]:
    index = scorer.rulebook.measure_of(ranking)
    if ranking.per == "operator":
        return tally.items(index)
    return {scorer.knowledge.callsign: amount(tally, index, scorer.rulebook.measures[index])}


def figures(scorer: Scorer, tally: Tally) -> list[Figure]:
    """Returns an entrant's figures in the rankings.

    As for points, an undecided fact about them is taken as false.
    """
    entrant = scorer.rulebook.groups.decided(scorer.applicant)
    lines = []
    for name, ranking in scorer.event.rankings.items():
        if not entrant.among(ranking.applicant):
            continue
        undecided = not scorer.applicant.among(ranking.applicant)
        for call, total in _amounts_by_call(scorer, tally, ranking).items():
            lines.append(Figure(ranking=name, call=call, amount=total, undecided=undecided))
    return lines


def tables(event: Event, entries: Iterable[Figure]) -> dict[str, list[Row]]:
    """Returns the table of every ranking of the event. Equal figures share a place, and 0 has none."""
    by_ranking: dict[str, list[Row]] = {name: [] for name in event.rankings}
    for figure in sorted(entries, key=lambda figure: (-figure.amount, figure.call)):
        rows = by_ranking.get(figure.ranking)
        if rows is None or not figure.amount:
            continue
        is_tied = rows and rows[-1].figure.amount == figure.amount
        place = rows[-1].place if is_tied else len(rows) + 1
        rows.append(Row(place, figure))
    return by_ranking
