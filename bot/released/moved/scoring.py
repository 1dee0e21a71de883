"""Where the released names of scoring are now."""

NAMES = {
    "bot.scoring.appraisal:Standing": "bot.scoring.appraisal:Classification",
}

MEMBERS = {
    "bot.scoring.rulebook:Rulebook.standing": "classify",
    "bot.scoring.scorer:Scorer.book": "rulebook",
    "bot.scoring.scorer:Scorer.plainly": "bot.released.scoring:plainly",
}
