"""Asks Telegram about the bot itself. Nothing is changed there, so a running bot is not disturbed."""

from typing import NamedTuple

from telegram.error import InvalidToken, TelegramError

from bot.telegram.serving import CannotServeError, Connection, make_bot

_READ_SECONDS = 20


class WrongTokenError(Exception):
    """Telegram rejects the bot's token."""


class About(NamedTuple):
    """How the bot is set up in Telegram."""

    username: str
    inline: bool
    """True if inline mode is switched on."""
    joins_groups: bool
    reads_groups: bool
    """True if privacy mode is off, so that the bot is sent every message of its groups."""
    webhook: str
    """The webhook's address, or an empty string if none is set."""
    webhook_error: str
    """Why Telegram last failed to deliver to the webhook, if it has."""
    waiting: int
    """The number of updates that Telegram holds for the bot."""


async def about_the_bot(connection: Connection) -> About:
    """Fetches the bot's settings. Raises WrongTokenError, or CannotServeError for any other failure."""
    bot = make_bot(connection)
    try:
        me = await bot.get_me(read_timeout=_READ_SECONDS)
        hook = await bot.get_webhook_info(read_timeout=_READ_SECONDS)
    except InvalidToken:
        raise WrongTokenError from None
    except TelegramError as error:
        raise CannotServeError(str(error)) from None
    finally:
        await bot.request.shutdown()
    return About(
        username=me.username or "",
        inline=bool(me.supports_inline_queries),
        joins_groups=me.can_join_groups is not False,
        reads_groups=bool(me.can_read_all_group_messages),
        webhook=hook.url,
        webhook_error=hook.last_error_message or "",
        waiting=hook.pending_update_count,
    )
