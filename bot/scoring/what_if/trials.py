"""Works out a few QSOs in an event, so that its author can check them against the regulation."""

from typing import NamedTuple

from bot.radio.units import Unit
from bot.rules.event import Event
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.scorer import Scorer
from bot.scoring.what_if.prospects import prospects
from bot.scoring.what_if.question import Question
from bot.scoring.what_if.worth import Offer, first_offers

_MOST_WORKED = 4


class Trial(NamedTuple):
    """What a station gives on each band and mode."""

    call: str
    """It is empty for a station that only stands for its group."""
    group: str
    offers: list[Offer]


def try_call(event: Event, knowledge: Knowledge, question: Question, now: int) -> Trial:
    return Trial(question.call, group="", offers=first_offers(Scorer(event, knowledge), question, now))


def worked_examples(event: Event, knowledge: Knowledge, now: int) -> list[Trial]:
    """Tries one station of each of the first few groups that give points."""
    scorer = Scorer(event, knowledge)
    trials: dict[str, Trial] = {}
    for prospect in prospects(scorer, Unit.POINTS, set(), []):
        if prospect.group in trials or len(trials) == _MOST_WORKED:
            continue
        offers = first_offers(scorer, Question(prospect.stand_in(0)), now, prospect.site)
        if any(offer.possible_gain for offer in offers):
            call = prospect.call if prospect.named else ""
            trials[prospect.group] = Trial(call, prospect.group, offers)
    return list(trials.values())
