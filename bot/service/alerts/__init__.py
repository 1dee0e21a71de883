"""Finds out who is on the air, and which users need them.

A spot from the DX cluster goes onto the `board`. The `index` says which users may need that station,
`choosing` picks whom to look at next, `chances` scores the station for that one user, and `hourly_cap` has
the last word. `watching` keeps the index up with each user's log and settings.
"""
