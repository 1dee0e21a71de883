"""Which records are one QSO, and which file is a new version of an earlier log."""
