"""Where the released names of importing and storing QSOs are now."""

NAMES = {
    "bot.chat.jobs.importing:Share": "bot.released.importing:Share",
    "bot.storage.digests:Mark": "bot.storage.qsos.digests:OwnCallDay",
    "bot.storage.staging:Staged": "bot.released.importing:Staged",
    "bot.storage.digests:NewDigests": "bot.released.importing:NewDigests",
}

MEMBERS = {
    "bot.service.jobs.importing:Share.marks": "records_by_day",
    "bot.storage.qsos.staging:Staged.digests": "bot.released.importing:digests_of",
}
