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
}
