"""qsobot: award points for radio amateurs, in Telegram. `bot.api` is the interface for programs."""

from bot.released.importer import install

__version__ = "1.1.0"

install()
