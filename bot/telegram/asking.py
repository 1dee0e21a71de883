"""What Telegram says about the bot itself. Nothing is changed there, so a running bot is not disturbed."""

from typing import NamedTuple

from telegram.error import InvalidToken, TelegramError

from bot.telegram.serving import CannotServeError, Connection, make_bot

_SECONDS = 20


class WrongTokenError(Exception):
    pass


class About(NamedTuple):
    username: str
    inline: bool
    joins_groups: bool
    reads_groups: bool
    webhook: str
    webhook_error: str
    waiting: int


async def about_the_bot(connection: Connection) -> About:
    """Raises WrongTokenError and CannotServeError."""
    bot = make_bot(connection)
    try:
        me, hook = await bot.get_me(read_timeout=_SECONDS), await bot.get_webhook_info(read_timeout=_SECONDS)
    except InvalidToken:
        raise WrongTokenError from None
    except TelegramError as error:
        raise CannotServeError(str(error)) from None
    finally:
        await bot.request.shutdown()
    return About(
        me.username or "",
        bool(me.supports_inline_queries),
        me.can_join_groups is not False,
        bool(me.can_read_all_group_messages),
        hook.url,
        hook.last_error_message or "",
        hook.pending_update_count,
    )
