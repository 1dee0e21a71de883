"""Where the released names of scoring are now."""

MODULES = {
    "bot.scoring.appraisal": "bot.scoring.core.appraisal",
    "bot.scoring.facts": "bot.scoring.core.facts",
    "bot.scoring.rulebook": "bot.scoring.core.rulebook",
    "bot.scoring.scorer": "bot.scoring.core.scorer",
    "bot.scoring.tally": "bot.scoring.core.tally",
    "bot.scoring.progress": "bot.scoring.results.progress",
    "bot.scoring.verdicts": "bot.scoring.results.verdicts",
    "bot.scoring.ranking": "bot.scoring.results.ranking",
    "bot.scoring.questions": "bot.scoring.results.doubts",
    "bot.scoring.examples": "bot.scoring.results.examples",
    "bot.scoring.worth": "bot.scoring.what_if.worth",
    "bot.scoring.advice": "bot.scoring.what_if.advice",
    "bot.scoring.prospects": "bot.scoring.what_if.prospects",
}

NAMES = {
    "bot.scoring.appraisal:Standing": "bot.scoring.core.appraisal:Classification",
}

MEMBERS = {
    "bot.scoring.core.rulebook:Rulebook.standing": "classify",
    "bot.scoring.core.scorer:Scorer.book": "rulebook",
    "bot.scoring.core.scorer:Scorer.plainly": "bot.released.scoring:plainly",
    "bot.scoring.core.scorer:Scorer.thing": "credit",
}
