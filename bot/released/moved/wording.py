"""Where the released names of wording are now."""

MODULES = {
    "bot.chat.texts": "bot.wording.texts",
    "bot.chat.wording": "bot.wording",
}

NAMES = {
    "bot.chat.wording.rules:goal_terms": "bot.wording.terms:goal_terms",
    "bot.chat.wording.worth:by_value": "bot.wording.offers:by_value",
    "bot.chat.wording.worth:slots": "bot.wording.offers:slots",
}
