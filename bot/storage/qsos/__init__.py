"""A user's QSOs: storing, changing and reading them."""
