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
    "bot.chat.commands.answers:remember": "bot.released.chat:remember",
    "bot.chat.commands.documents:everything_stored": "bot.service.documents:everything_stored",
    "bot.chat.commands.earned:announce": "bot.released.chat:announce",
    "bot.chat.commands.importing:import_qsos": "bot.released.chat:import_qsos",
    "bot.chat.commands.progress:list_dates": "bot.released.chat:list_dates",
    "bot.chat.commands.publishing:preview": "bot.released.chat:preview",
    "bot.chat.commands.rosters:offer": "bot.released.chat:offer",
    "bot.chat.turn:StaleButtonError": "bot.service.visit:OutOfDateError",
    "bot.cli.inputs:Entrant": "bot.service.unstored:Applicant",
    "bot.cli.inputs:Inputs.entrant": "bot.released.cli:entrant",
    "bot.scoring.appraisal:Standing": "bot.scoring.appraisal:Classification",
    "bot.scoring.rulebook:Rulebook.standing": "classify",
    "bot.scoring.scorer:Scorer.book": "rulebook",
    "bot.scoring.scorer:Scorer.plainly": "bot.released.scoring:plainly",
}
