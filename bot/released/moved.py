"""Where each released name is now."""

MOVED = {
    # A module, or a package with all its modules.
    "bot.chat.documents": "bot.documents",
    "bot.chat.jobs": "bot.service.jobs",
    "bot.chat.library": "bot.service.library",
    "bot.chat.limits": "bot.service.limits",
    "bot.chat.roster_downloads": "bot.service.roster_downloads",
    "bot.chat.scores": "bot.service.scores",
    "bot.chat.services": "bot.service.services",
    "bot.chat.shelf": "bot.service.shelf",
    "bot.chat.texts": "bot.wording.texts",
    "bot.chat.typed_question": "bot.wording.typed_question",
    "bot.chat.wording": "bot.wording",
    "bot.chat.workers": "bot.service.workers",
    # A name in a module, or a member of a class. A bare target is the member's new name.
    "bot.scoring.appraisal:Standing": "bot.scoring.appraisal:Classification",
    "bot.scoring.rulebook:Rulebook.standing": "classify",
    "bot.scoring.scorer:Scorer.book": "rulebook",
    "bot.scoring.scorer:Scorer.plainly": "bot.released.scoring:plainly",
}
