"""Standings: each entrant's figures, and tables of them."""

from collections.abc import Iterable
from typing import NamedTuple

from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.scoring.core.counting import amount
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally


class Figure(NamedTuple):
    ranking: str
    call: str
    amount: Number
    undecided: bool = False
    """Whether it is undecided that the entrant belongs in this table."""


class Row(NamedTuple):
    place: int
    figure: Figure


def figures(scorer: Scorer, tally: Tally) -> list[Figure]:
    """An entrant's lines. As for points, an undecided fact about them is taken as false."""
    found, plain = [], scorer.decided(scorer.applicant)
    for name, ranking in scorer.event.rankings.items():
        if plain.among(ranking.applicant):
            measure, undecided = (
                scorer.rulebook.measure_of(ranking),
                not scorer.applicant.among(ranking.applicant),
            )
            team = ranking.per == "operator"
            own = amount(tally, measure, scorer.rulebook.measures[measure])
            amounts = tally.items(measure) if team else {scorer.knowledge.callsign: own}
            found += [Figure(name, call, each, undecided) for call, each in amounts.items()]
    return found


def tables(event: Event, entries: Iterable[Figure]) -> dict[str, list[Row]]:
    """Every ranking of the event. Equal figures share a place."""
    result: dict[str, list[Row]] = {name: [] for name in event.rankings}
    for figure in sorted(entries, key=lambda figure: (-figure.amount, figure.call)):
        if figure.amount and (rows := result.get(figure.ranking)) is not None:
            tied = rows and rows[-1].figure.amount == figure.amount
            rows.append(Row(rows[-1].place if tied else len(rows) + 1, figure))
    return result
