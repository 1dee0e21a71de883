"""Reads the short replies that mean the same after any question: yes, no, done and cancel."""

import re

from bot.parsing.words import simplified

# The arguments that a command such as /remind takes to switch something on or off.
SWITCH_ON = ("on", "вкл", "да", "yes")
SWITCH_OFF = ("off", "выкл", "нет", "no")

_YES = re.compile(r"да|ага|угу|конечно|верно|yes|yep|yeah|y|sure|ok|ок")
_OK = re.compile(r"ok|ок")
_NO = re.compile(r"нет|неа|не|no|nope|n")
_DONE = re.compile(r"готово|все|это все|дальше|далее|done|next|that's all|that is all|ok|ок")
_CANCEL = re.compile(r"отмена|отменить|стоп|хватит|не надо|cancel|stop|never ?mind")


def _is_just(pattern: re.Pattern[str], text: str) -> bool:
    return pattern.fullmatch(simplified(text).strip(".!")) is not None


def yes_or_no(text: str) -> bool | None:
    """Returns True for a plain yes, False for a plain no, and None for anything else."""
    if _is_just(_YES, text):
        return True
    if _is_just(_NO, text):
        return False
    return None


def only_acknowledges(text: str) -> bool:
    """Says whether a message is an "ok", which agrees to a proposal but does not say that a fact is true."""
    return _is_just(_OK, text)


def is_done(text: str) -> bool:
    """Says whether a message only says that there is nothing more to add."""
    return _is_just(_DONE, text)


def cancels(text: str) -> bool:
    """Says whether a message only calls off what the bot has asked about."""
    return _is_just(_CANCEL, text)
