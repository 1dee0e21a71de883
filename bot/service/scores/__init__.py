"""A user's figures: kept tallies, progress, standings and the worth of a QSO."""
