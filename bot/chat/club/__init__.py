"""The conversation about an event that a club runs here: with its owner, operators, hunters and groups."""
