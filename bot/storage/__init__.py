"""Keeps the bot's data in SQLite. All its SQL and all its migrations are in this package."""
