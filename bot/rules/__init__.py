"""Turns event files and member lists into checked data. `loading` and `rosters` are the ways in."""
