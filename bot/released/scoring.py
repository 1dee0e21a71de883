"""Released names of the scoring core."""

from bot.radio.units import Unit
from bot.released.keywords import class_with_old_keywords, function_with_old_keywords
from bot.scoring.core import facts
from bot.scoring.core.appraisal import Classification
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.slots import Entry

Knowledge = class_with_old_keywords(facts.Knowledge, words="answers")
Subject = class_with_old_keywords(facts.Subject, word="answers")
format_word = function_with_old_keywords(facts.format_answers, word="answers")


def plainly(self: Scorer, standing: Classification) -> Classification:
    return self.decided(standing)


def thing(self: Scorer, unit: str, entry: Entry) -> str:
    return self.credit(Unit(unit), entry)
