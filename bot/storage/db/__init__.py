"""The database file: opening it, its migrations and its backups."""
