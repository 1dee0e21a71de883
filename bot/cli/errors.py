"""How a command fails."""


class CommandError(Exception):
    """One line that names the cause and, where there is one, the next step."""
