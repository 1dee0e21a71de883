"""Where the released names of wording are now."""

MODULES = {
    "bot.chat.texts": "bot.wording.texts",
    "bot.chat.wording": "bot.wording",
}
