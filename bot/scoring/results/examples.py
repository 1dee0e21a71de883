"""The examples that an event file carries, run against its own rules."""

from typing import NamedTuple

from bot.radio.bands import parse_band
from bot.radio.callsigns import parse_call, tidy_call
from bot.radio.fact import About, Fact
from bot.radio.locators import tidy_locator
from bot.radio.modes import parse_mode
from bot.radio.qso import Qso, Setup, Site
from bot.radio.regions import code_in, district_in
from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.rules.schema import Example
from bot.scoring.core.facts import Knowledge, format_answers
from bot.scoring.core.rulebook import VIA_CODES
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import POINTS
from bot.scoring.results.collection import sightings


class Outcome(NamedTuple):
    example: Example
    points: Number
    counts: str = ""

    @property
    def passed(self) -> bool:
        points, counts = self.example.points, self.example.counts
        return points in (None, self.points) and (counts is None or counts.upper() == self.counts.upper())


def _run(event: Event, example: Example) -> Outcome:
    call = tidy_call(example.call)
    member = format_answers({Fact.of(About.MEMBER, name): name in example.member for name in event.rosters})
    qso = Qso(
        parse_call(call).base,
        event.start_of(example.time) if example.time else event.activity.start,
        parse_band(example.band),
        parse_mode(example.mode),
        call,
        there=Site(
            0,
            0,
            code_in(example.state) or example.state.upper()[:2],
            district_in(example.state),
            example.qth,
            member,
        ),
        setup=Setup(
            contest="CONTEST" * example.contest, via=VIA_CODES[example.via[0]] if example.via else ""
        ),
        grid=tidy_locator(example.square),
    )
    scorer = Scorer(event, Knowledge(tidy_call(example.applicant)), everything=True)
    points, counts = scorer.tally([qso]).amount(POINTS), ""
    if example.counts is not None:
        counts = next(
            (claim.credit.name for claim in sightings(scorer, [qso], scorer.rulebook.main)), "nothing"
        )
    return Outcome(example, points, counts)


def run_examples(event: Event) -> list[Outcome]:
    return [_run(event, example) for example in event.rules.examples]
