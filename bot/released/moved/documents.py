"""Where the released names of documents are now."""

MODULES = {
    "bot.chat.documents": "bot.documents",
}
