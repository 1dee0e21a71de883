"""Released names that took a station's QSOs as a plain list, where the bot now has a `StationLog`."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from bot.matching.station_log import StationLog
from bot.radio.qso import Qso
from bot.rules.event import Event
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally
from bot.scoring.results.doubts import Doubt
from bot.scoring.what_if import advice
from bot.scoring.what_if import worth as pricing
from bot.scoring.what_if.question import Question
from bot.service.jobs import asking


class Asked(NamedTuple):
    """One page of the events in which a station gives points, and whether another page follows."""

    worths: list[tuple[Scorer, pricing.Worth]]
    more: bool


class Planner(advice.Planner):
    """A planner whose `history` returns a station's QSOs as a plain list."""

    def __init__(
        self,
        scorer: Scorer,
        tally: Tally,
        history: Callable[[str], Sequence[Qso]],
        habits: advice.Habits,
        now: int,
        others: Sequence[Scorer] = (),
    ) -> None:
        super().__init__(scorer, tally, lambda call: StationLog.of_file(history(call)), habits, now, others)


def worth(scorer: Scorer, question: Question, now: int, history: Sequence[Qso]) -> pricing.Worth:
    return pricing.worth(scorer, question, now, StationLog.of_file(history))


def ask_events(
    events: Sequence[Event],
    knowledge: Knowledge,
    question: Question,
    now: int,
    history: list[Qso],
    first: int,
    count: int,
) -> Asked:
    """Prices a QSO in `count` of the events in which the station takes part, from the `first` on."""
    page = asking.Page(first, count)
    worths, more = asking.worth_in_events(events, knowledge, question, now, StationLog.of_file(history), page)
    return Asked(worths, more)


def doubts_of_call(
    event: Event, knowledge: Knowledge, call: str, history: list[Qso], now: int
) -> list[Doubt]:
    return asking.doubts_of_call(event, knowledge, call, StationLog.of_file(history), now)
