"""Where the released names of logs are now."""

MODULES = {
    "bot.logs.adi_repair": "bot.logs.adi.repair",
    "bot.logs.segments": "bot.logs.adi.segments",
    "bot.logs.writer": "bot.logs.adi.writer",
}

NAMES = {
    "bot.logs.adi:AdiReader": "bot.logs.adi.reader:AdiReader",
    "bot.logs.reader:LogReader": "bot.released.shares:LogReader",
}
