"""Where the released names of logs are now."""

MEMBERS = {
    "bot.logs.adi:AdiReader.read": "bot.released.logs:read",
}
