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
    "bot.scoring.facts:Word": "bot.scoring.core.facts:UserAnswers",
    "bot.scoring.facts:parse_word": "bot.scoring.core.facts:parse_answers",
    "bot.scoring.facts:format_word": "bot.released.scoring:format_word",
    "bot.scoring.facts:Knowledge": "bot.released.scoring:Knowledge",
    "bot.scoring.facts:Subject": "bot.released.scoring:Subject",
    "bot.scoring.scorer:word_about": "bot.scoring.core.scorer:answers_about",
    "bot.scoring.worth:Question": "bot.released.questions:Question",
    "bot.scoring.worth:likely_time": "bot.scoring.what_if.question:likely_time",
    "bot.scoring.worth:planned_qso": "bot.scoring.what_if.question:planned_qso",
    "bot.scoring.scorer:overlaps": "bot.scoring.core.slots:overlaps",
    "bot.scoring.worth:worth": "bot.released.one_more:worth",
    "bot.scoring.advice:Planner": "bot.released.one_more:Planner",
}

MEMBERS = {
    "bot.scoring.core.rulebook:Rulebook.standing": "classify",
    "bot.scoring.core.scorer:Scorer.book": "rulebook",
    "bot.scoring.core.scorer:Scorer.plainly": "bot.released.scoring:plainly",
    "bot.scoring.core.scorer:Scorer.thing": "bot.released.scoring:thing",
    "bot.scoring.core.facts:Knowledge.words": "answers",
    "bot.scoring.core.facts:Subject.word": "answers",
}
