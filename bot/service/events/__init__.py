"""Keeps the events and the rosters (clubs' member lists): those that everyone shares, and users' own."""
