"""Where the released names of storage are now."""

NAMES = {
    "bot.storage.books:recount_books": "bot.released.storage:recount_books",
    "bot.storage.files:save_roster": "bot.released.storage:save_roster",
    "bot.storage.personal_data:erase": "bot.released.storage:erase",
}

MEMBERS = {
    "bot.storage.digests:NewDigests.save": "bot.released.storage:save",
    "bot.storage.imports:Import.few_stations": "bot.released.importing:few_stations",
    "bot.storage.imports:Import.qsos_with": "bot.released.importing:qsos_with",
}
