"""From an event's rules and a log to a tally."""
