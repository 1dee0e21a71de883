"""What a QSO that is not yet made would do: its worth, its novelty, and advice."""
