"""Changes to a user's log: uploads, typed QSOs, corrections and undoing."""
