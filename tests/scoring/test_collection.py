"""Which QSO stands for each credit."""

import pytest

from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import POINTS
from bot.scoring.results.collection import claims
from tests.support.samples import event, knowing, qsos, record


@pytest.mark.parametrize(("repeats", "confirmed"), [("band", [True]), ("[band, day]", [True, False])])
def test_a_qso_awaits_its_card_unless_a_confirmed_one_has_its_slot(repeats, confirmed):
    log = qsos(record("RA3AZZ", "2027-01-11", lotw_qsl_rcvd="Y"), record("RA3AZZ", "2027-01-12"))
    scorer = Scorer(event(cards="lotw", repeats=repeats), knowing())
    assert [claim.confirmed for claim in claims(scorer, [log], POINTS)] == confirmed
