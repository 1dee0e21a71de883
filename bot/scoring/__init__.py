"""The pure core: an event, QSOs and known facts give verdicts, progress, worth, advice and rankings."""
