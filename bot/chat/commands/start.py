"""Answers /start, /help and /lang."""

from bot.chat.club import in_group
from bot.chat.commands.events import open_now
from bot.chat.commands.menu import intent_button, menu_button, top_rows
from bot.chat.commands.own_events import LINK_PREFIX, open_link
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button
from bot.service.club.groups import PUBLIC_PREFIX
from bot.service.runtime.context import OutOfDateError
from bot.service.user import account
from bot.wording.texts import LANGUAGES, Texts, blocks

_LANGUAGE_NAMES = {"en": "English", "ru": "Русский"}
_LANGUAGE_BY_FIRST_LETTERS = {"en": "en", "ан": "en", "ru": "ru", "ру": "ru"}
"""The first two letters of each language's name, in English and in Russian."""


def language_button(lang: str, *then: str) -> Button:
    return button(_LANGUAGE_NAMES[lang], "lang", lang, *then)


async def started(turn: Turn, payload: str) -> Reply:
    """Answers /start. `payload` is what a link to the bot carries, which may be a user's shared event."""
    if turn.request.private and payload.startswith(LINK_PREFIX):
        return await open_link(turn, payload)
    if not turn.request.private and payload.startswith((LINK_PREFIX, PUBLIC_PREFIX)):
        return await in_group.add(turn, payload)
    return await start(turn)


async def start(turn: Turn, _: str = "") -> Reply:
    """Greets a user, and lists the events that are open. A group gets its help instead."""
    t = turn.t
    if not turn.request.private:
        return await show_help(turn)
    other_lang = next(lang for lang in LANGUAGES if lang != t.lang)
    rows = [
        [intent_button(t, "about-adif"), button(t("button-events"), "events")],
        [button(t("button-remind-me"), "remind-all")],
        [menu_button(t), language_button(other_lang, "start")],
    ]
    return Reply(blocks(t("start"), open_now(turn), t("start-estimate")), rows)


async def show_help(turn: Turn, _: str = "") -> Reply:
    """Answers /help with the commands that work in this chat for this user."""
    t = turn.t
    if not turn.request.private:
        return Reply(t("help-group"))
    if turn.is_admin:
        return Reply(blocks(t("help"), t("help-admin")), top_rows(t))
    return Reply(t("help"), top_rows(t))


async def language(turn: Turn, text: str) -> Reply:
    """Answers /lang. It sets the language that `text` names, or else offers the languages."""
    named = _LANGUAGE_BY_FIRST_LETTERS.get(text[:2].lower())
    if named:
        return await choose_language(turn, named)
    buttons = [language_button(lang) for lang in _LANGUAGE_NAMES]
    return Reply(turn.t("which-language"), [buttons], asks=True)


async def choose_language(turn: Turn, lang: str, then: str = "") -> Reply:
    """Answers the button `lang LANG [THEN]` by storing the language with the code `lang`.

    The button under the greeting sets `then`, so that the greeting is repeated in the new language.
    """
    if lang not in LANGUAGES:
        raise OutOfDateError
    await account.prefer(turn, "lang", lang)
    turn.t = Texts(lang, turn.profile.zone)
    if then:
        return await start(turn)
    return Reply(turn.t("language-set"), in_place=True)
