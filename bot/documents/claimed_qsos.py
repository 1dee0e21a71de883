"""Chooses the QSOs that an application lists, in one pass over a log.

An award may count several measures, such as points and a mandatory number of special stations. A measure is
named by its index in the rulebook, and is of one of two kinds:

- Most count the best QSO of each slot. A batch holds all the QSOs of its stations, so it decides them alone.
- Places, in an event without points, need one QSO for each credit, and any batch may have a better one. So
  the best QSOs so far are carried along, and compete with each new batch.
"""

from collections.abc import Iterable
from typing import NamedTuple

from bot.radio.qso import Qso
from bot.rules.scalars import Number
from bot.scoring.core.counting import Credit
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally
from bot.scoring.results.collection import Claim, claims
from bot.scoring.results.verdicts import counted_qsos


class ClaimedQsos(NamedTuple):
    """The QSOs of an application, and the tally of the whole log."""

    tally: Tally
    amounts: dict[Qso, Number]
    """The QSOs in order of time, each with what it adds to the main measure, which may be 0."""
    credits: dict[Qso, list[Credit]]
    """What each QSO is claimed for, where places are counted."""


def claimed_qsos(scorer: Scorer, batches: Iterable[list[Qso]], measures: list[int]) -> ClaimedQsos:
    """Returns the QSOs that any of `measures` counts, of which the first is the main one.

    Where a measure needs cards, it takes only confirmed QSOs.
    """
    by_slot = [measure for measure in measures if not scorer.ignores_repeats(measure)]
    best_for_places: dict[int, list[Qso]] = {measure: [] for measure in measures if measure not in by_slot}
    tally = Tally()
    amounts: dict[Qso, Number] = {}
    for batch in batches:
        tally.include(scorer.tally(batch))
        for measure, best in best_for_places.items():
            winners = {claim.qso for claim in claims(scorer, [best, batch], measure)}
            best_for_places[measure] = list(winners)
        if by_slot:
            amounts.update(counted_qsos(scorer, batch, by_slot))

    main_measure = measures[0]
    if main_measure in best_for_places:
        # The amounts so far belong to another measure.
        amounts = dict.fromkeys(amounts, 0)
    credits: dict[Qso, list[Credit]] = {}
    for measure, best in best_for_places.items():
        for claim in _valid_claims(scorer, best, measure):
            claimed_for = credits.setdefault(claim.qso, [])
            if claim.credit not in claimed_for:
                claimed_for.append(claim.credit)
            amounts.setdefault(claim.qso, 0)
            if measure == main_measure:
                amounts[claim.qso] += 1

    in_order = sorted(amounts, key=lambda qso: (qso.time, qso.call, qso))
    return ClaimedQsos(tally=tally, amounts={qso: amounts[qso] for qso in in_order}, credits=credits)


def _valid_claims(scorer: Scorer, qsos: list[Qso], measure: int) -> list[Claim]:
    """Returns a claim for each credit that `qsos` give, without those that still need a card."""
    needs_cards = scorer.rulebook.measures[measure].cards
    return [claim for claim in claims(scorer, [qsos], measure) if claim.confirmed or not needs_cards]
