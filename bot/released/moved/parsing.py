"""Where the released names of parsing are now."""

MODULES = {
    "bot.chat.typed_place": "bot.parsing.typed_place",
}
