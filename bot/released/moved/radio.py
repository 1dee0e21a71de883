"""Where the released names of radio are now."""

NAMES = {
    "bot.radio.copies:fold_minute": "bot.released.radio:fold_minute",
    "bot.radio.regions:read_table": "bot.radio.tables:read_table",
}
