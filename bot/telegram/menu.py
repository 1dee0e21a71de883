"""The command menu, in both languages."""

from functools import partial

from telegram import Bot, BotCommand, BotCommandScopeAllGroupChats

from bot.chat.routes import COMMANDS
from bot.telegram.retrying import retried
from bot.wording.texts import LANGUAGES, Texts, plain


async def register_menu(bot: Bot) -> None:
    for lang in LANGUAGES:
        t, code = Texts(lang), None if lang == "en" else lang  # English serves every other language too
        for scopes, where in (
            (("anywhere", "private"), None),
            (("anywhere",), BotCommandScopeAllGroupChats()),
        ):
            menu = [
                BotCommand(name, plain(t(f"menu-{name}")))
                for name, route in COMMANDS.items()
                if route.scope in scopes
            ]
            await retried(partial(bot.set_my_commands, menu, where, code))
