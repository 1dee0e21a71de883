"""Where the released names of matching are now."""

MODULES = {
    "bot.radio.copies": "bot.matching.copies",
}
