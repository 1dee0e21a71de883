"""Works out a user's figures: their tallies and progress, the standings, and the worth of a QSO."""
