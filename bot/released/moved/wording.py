"""Where the released names of wording are now."""

MODULES = {
    "bot.chat.texts": "bot.wording.texts",
    "bot.chat.typed_question": "bot.parsing.typed_question",
    "bot.chat.wording": "bot.wording",
}
