"""Where the released names of parsing are now."""

MODULES = {
    "bot.chat.typed_place": "bot.parsing.typed_place",
    "bot.chat.typed_question": "bot.parsing.typed_question",
}

NAMES = {
    "bot.chat.typed_question:parse_question": "bot.released.questions:parse_question",
}
