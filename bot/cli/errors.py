"""Defines how a command fails."""


class CommandError(Exception):
    """Ends a command with one line that names the cause and, where there is one, the next step."""
