"""Drafts an event from the text of a regulation, by plain rules.

`layout` cuts the text into clauses, and `tokens` gives every word of a clause a kind. `clauses` hands the
tokens to the reader that fits:

- `rates` reads points, multipliers and bonuses.
- `targets` reads what earns an award, with `amounts` for the figures and `needs` for the words around them.
- `settings` passes the rest to `dates`, `modes`, `repeats` or `exclusions`.

A reader must account for every token, and those that it cannot place make its line a doubtful one. `linking`
then settles what one clause says of another, and `meanings` who the names stand for. Last, `checks`
doubts what the rest of the text contradicts.
"""
