"""A user's needs are derived without reading more of their log than it takes."""

from pathlib import Path

from bot.scoring.core.scorer import Scorer
from bot.service.jobs.needing import needs_of
from bot.storage.profiles import Profile
from bot.storage.qsos.logbook import Logbook
from tests.support.samples import event, knowing, qsos, record


class UnreadLogbook(Logbook):
    def has_a_file(self):
        return False

    def batches_with(self, *_):
        raise AssertionError("the QSOs were read")


def test_an_event_that_lists_no_calls_has_no_worked_slots_to_look_up():
    rules = event(stations="{russia: {countries: Russia}}", points="[{station: russia, value: 1}]")
    tally = Scorer(rules, knowing()).tally(qsos(record("RA9CZZ", "2027-01-11")))
    profile = Profile(1, "", "DL5ZZZ", "", "revision", ("DL5ZZZ",), (), {}, {})
    log = UnreadLogbook(Path(), 1, ("DL5ZZZ",))

    needs = needs_of(log, knowing(), profile, {rules: tally}, {rules.id})

    assert needs.has == {rules.id: []}
