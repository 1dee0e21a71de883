"""Registers the menu of commands with Telegram."""

from functools import partial

from telegram import Bot, BotCommand, BotCommandScopeAllGroupChats

from bot.chat.routes import COMMANDS
from bot.telegram.retrying import retried
from bot.wording.texts import LANGUAGES, Texts, plain

_NOT_IN_THE_MENU = ("unlist",)
"""Only an event's owner has a use for it, and their panel names it."""


def _menu(t: Texts, *scopes: str) -> list[BotCommand]:
    """Returns the commands whose routes have one of these scopes, each with its description."""
    return [
        BotCommand(command=name, description=plain(t(f"menu-{name}")))
        for name, route in COMMANDS.items()
        if route.scope in scopes and name not in _NOT_IN_THE_MENU
    ]


async def register_menu(bot: Bot) -> None:
    """Registers a full menu, and a shorter one for groups, in each language."""
    for lang in LANGUAGES:
        t = Texts(lang)
        # With no code, the English menu serves every other language too.
        language_code = None if lang == "en" else lang
        register = partial(bot.set_my_commands, language_code=language_code)
        await retried(partial(register, _menu(t, "anywhere", "private")))
        await retried(partial(register, _menu(t, "anywhere"), scope=BotCommandScopeAllGroupChats()))
