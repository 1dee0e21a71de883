"""What a tally and a log come to: progress, verdicts, open questions and rankings."""
