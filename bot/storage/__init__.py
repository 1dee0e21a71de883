"""SQLite: migrations and all SQL."""
