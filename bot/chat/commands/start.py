"""/start, /help and /lang."""

from bot.chat.commands.events import open_now
from bot.chat.commands.own_events import LINK_MARK, open_link
from bot.chat.context import Turn
from bot.chat.exchange import Reply, button
from bot.service.runtime.context import OutOfDateError
from bot.service.user import account
from bot.wording.texts import LANGUAGES, Texts, blocks

_LANGUAGE_NAMES = {"en": "English", "ru": "Русский"}


async def started(turn: Turn, payload: str) -> Reply:
    """A link to the bot may carry a user's event."""
    is_link = turn.request.private and payload.startswith(LINK_MARK)
    return await (open_link(turn, payload) if is_link else start(turn))


async def start(turn: Turn, _: str = "") -> Reply:
    t = turn.t
    if not turn.request.private:
        return await show_help(turn)
    other = next(lang for lang in LANGUAGES if lang != t.lang)
    buttons = [
        [button(t("button-remind-me"), "remind-all")],
        [button(t("button-events"), "events"), button(_LANGUAGE_NAMES[other], "lang", other, "start")],
    ]
    return Reply(blocks(t("start"), open_now(turn), t("start-estimate")), buttons)


async def show_help(turn: Turn, _: str = "") -> Reply:
    if not turn.request.private:
        return Reply(turn.t("help-group"))
    return Reply(blocks(turn.t("help"), turn.t("help-admin") if turn.is_admin else None))


async def language(turn: Turn, text: str) -> Reply:
    spellings = {"en": "en", "ан": "en", "ru": "ru", "ру": "ru"}
    if lang := spellings.get(text[:2].lower()):
        return await choose_language(turn, lang)
    return Reply(
        turn.t("which-language"),
        [[button(name, "lang", lang) for lang, name in _LANGUAGE_NAMES.items()]],
        asks=True,
    )


async def choose_language(turn: Turn, lang: str, then: str = "") -> Reply:
    if lang not in LANGUAGES:
        raise OutOfDateError
    await account.prefer(turn, "lang", lang)
    turn.t = Texts(lang, turn.profile.zone)
    return await start(turn) if then else Reply(turn.t("language-set"), in_place=True)
