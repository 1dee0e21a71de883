"""Released names of the scoring core.

A function here whose first argument is `self` stands in for a method that has left its class.
"""

from bot.radio.qso import Qso, Setup
from bot.radio.units import Unit
from bot.released.keywords import class_with_old_keywords, function_with_old_keywords
from bot.rules.schema import Condition
from bot.scoring.core import appraisal, facts
from bot.scoring.core.appraisal import Case, Classification
from bot.scoring.core.rulebook import Rulebook
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.slots import Entry

Appraisal = class_with_old_keywords(appraisal.Appraisal, hoped="possible", on_word="rests_on_answers")
Knowledge = class_with_old_keywords(facts.Knowledge, words="answers")
Subject = class_with_old_keywords(facts.Subject, word="answers")
format_word = function_with_old_keywords(facts.format_answers, word="answers")


def stretch(self: Rulebook, when: int) -> int:
    return self.conditions.stretch(when)


def holds(self: Rulebook, condition: Condition, case: Case) -> facts.Truth:
    return self.conditions.holds(condition, case)


def standing(self: Rulebook, findings: dict[str, facts.Finding], valid: bool = True) -> Classification:
    return self.groups.classification(findings, valid)


def _stranger(self: Scorer) -> Classification:
    return self.rulebook.groups.unknown_applicant()


stranger = property(_stranger)


def plainly(self: Scorer, standing: Classification) -> Classification:
    return self.rulebook.groups.decided(standing)


def applicant_in(self: Scorer, setup: Setup) -> Classification:
    return self.classifier.applicant_in(setup)


def subject(self: Scorer, qso: Qso) -> facts.Subject:
    return facts.subject_of(qso, self.knowledge)


def thing(self: Scorer, unit: str, entry: Entry) -> str:
    return self.picker.credit(Unit(unit), entry)
