"""Where the released names of storage are now."""

MODULES = {
    "bot.storage.connection": "bot.storage.db.connection",
    "bot.storage.database": "bot.storage.db.database",
    "bot.storage.upkeep": "bot.storage.db.upkeep",
    "bot.storage.rows": "bot.storage.qsos.rows",
    "bot.storage.imports": "bot.storage.qsos.imports",
    "bot.storage.undo": "bot.storage.qsos.undo",
    "bot.storage.digests": "bot.storage.qsos.digests",
    "bot.storage.staging": "bot.storage.qsos.staging",
    "bot.storage.books": "bot.storage.qsos.summaries",
    "bot.storage.logbook": "bot.storage.qsos.logbook",
}

NAMES = {
    "bot.storage.books:recount_books": "bot.released.storage:recount_books",
    "bot.storage.files:save_roster": "bot.released.storage:save_roster",
    "bot.storage.personal_data:erase": "bot.released.storage:erase",
    "bot.storage.users:Book": "bot.storage.profiles:OwnCallSummary",
    "bot.storage.users:Profile": "bot.released.storage:Profile",
    "bot.storage.users:load_profile": "bot.storage.profiles:load_profile",
    "bot.storage.books:adjust_books": "bot.storage.qsos.summaries:adjust_summaries",
    "bot.storage.books:move_book": "bot.storage.qsos.summaries:move_own_call",
    "bot.storage.users:set_word": "bot.released.storage:set_word",
}

MEMBERS = {
    "bot.storage.qsos.imports:Import.few_stations": "bot.released.importing:few_stations",
    "bot.storage.qsos.imports:Import.qsos_with": "bot.released.importing:qsos_with",
    "bot.storage.profiles:Profile.books": "summaries",
    "bot.storage.profiles:Profile.words": "answers",
    "bot.storage.qsos.logbook:Logbook.by_station": "bot.released.shares:by_station",
}
