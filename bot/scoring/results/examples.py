"""The examples that an event file carries, run against its own rules."""

from typing import NamedTuple

from bot.radio.bands import parse_band
from bot.radio.callsigns import parse_call, tidy_call
from bot.radio.fact import About, Fact
from bot.radio.locators import tidy_locator
from bot.radio.modes import parse_mode
from bot.radio.qso import Qso, Site
from bot.radio.regions import code_in, district_in, region_code_of
from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.rules.schema import Example
from bot.scoring.core.conditions import made_up_setup
from bot.scoring.core.facts import Knowledge, format_answers
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import POINTS
from bot.scoring.results.collection import all_claims


class Outcome(NamedTuple):
    """What the rules really give for an example."""

    example: Example
    points: Number
    counts: str = ""
    """The credit in the event's first count, or `nothing`. It is empty if the example does not ask."""

    @property
    def passed(self) -> bool:
        expected = self.example
        if expected.points is not None and expected.points != self.points:
            return False
        return expected.counts is None or expected.counts.upper() == self.counts.upper()


def _qso_of(event: Event, example: Example) -> Qso:
    """Returns the QSO that an example describes. Its memberships are put in as recorded answers."""
    call = tidy_call(example.call)
    memberships = {Fact.of(About.MEMBER, name): name in example.member for name in event.rosters}
    district = district_in(example.state)
    site = Site(
        state=code_in(example.state) or region_code_of(district) or example.state.upper(),
        district=district,
        qth=example.qth,
        said=format_answers(memberships),
    )
    return Qso(
        station=parse_call(call).base,
        time=event.start_of(example.time) if example.time else event.activity.start,
        band=parse_band(example.band),
        mode=parse_mode(example.mode),
        call=call,
        there=site,
        setup=made_up_setup(own="", contest=example.contest, via=example.via, satellite=example.satellite),
        grid=tidy_locator(example.square),
    )


def _run(event: Event, example: Example) -> Outcome:
    qso = _qso_of(event, example)
    scorer = Scorer(event, Knowledge(tidy_call(example.applicant)), everything=True)
    points = scorer.tally([qso]).amount(POINTS)
    if example.counts is None:
        return Outcome(example, points)
    claim = next(all_claims(scorer, [qso], scorer.rulebook.main), None)
    return Outcome(example, points, counts=claim.credit.name if claim else "nothing")


def run_examples(event: Event) -> list[Outcome]:
    return [_run(event, example) for example in event.rules.examples]
