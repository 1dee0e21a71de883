"""Where the released names of rules are now."""

MEMBERS = {
    "bot.rules.rosters:Roster.dated": "bot.released.storage:dated",
}
