"""Stores what a club needs to run its event: the stations' logs, its groups, decisions and diplomas."""
