"""Reads what a message asks for, when that is not the worth of a QSO."""
# ruff: noqa: E501 - a row of the table is easier to read whole

import re
from typing import NamedTuple

from bot.parsing.words import simplified
from bot.radio.typed_calls import readings

_OFF = r"(выключ|отключ|убер|убра|не надо|не нужн|хватит|stop|off|no more|disable|don'?t)"
# Each row has a command, its argument as in `Intent`, and a pattern. The first row that matches wins.
_INTENTS = (
    ("forget", "", r"(удали|сотри|стере|забудь|erase|delete|forget)\w* (все|мои данные|меня|me|all|everything|my data)"),
    ("undo", "", r"^(отмени\w*|откат\w*|undo)( |$)"),
    ("log", "", r"ошиб|опечат|(удали|исправ)\w* (\w+ )?(связь|qso|запись)|oops|wrong (band|mode|call|time|date)|mistake|(delete|remove|correct|fix) (\w+ ){0,2}qso"),
    ("help", "", r"(как|how) .*(lotw|eqsl|adif|лог|\blog\b)|[эе]ксел|excel|наблюдател|\bswl\b"),
    ("settings", "", r"^(я (из|живу)|i'?m (in|from)|i am (in|from)|i live)\b"),
    ("newevent", "", r"(добав|созда|завест|нов)\w* (\w+ )?(диплом|мероприят|дни активн|событи)|(add|create|new) (\S+ ){0,3}(event|award)"),
    ("alerts", "off", rf"{_OFF}.*(спот|оповещ|alert|spots)|(спот|оповещ|alert).*{_OFF}"),
    ("alerts", "on", r"(включ|enable|turn on|switch on).*(спот|оповещ|alert|spots)|alerts on"),
    ("now", "", r"кто (\w+ ){0,2}(в эфире|работает|активен)|who.?s (on|active)|who is (on|active)|on the air|^now$"),
    ("alerts", "", r"спот|оповещ|кластер|alert|\bspots\b|cluster"),
    ("remind", "off", rf"{_OFF}.*(напомин|remind)|(напомин|remind).*{_OFF}"),
    ("remind", "on", r"(включ|enable|turn on|switch on).*(напомин|remind)|напоминай|remind me|reminders on"),
    ("remind", "", r"напом[ин]|remind"),
    ("lang", "ru", r"по-русски|на русском|^русский|russian$"),
    ("lang", "en", r"по-английски|на английском|english"),
    ("lang", "", r"\bязык|language"),
    ("rules", None, r"правил|повтор|в зачет|засчит|платн|до какого|когда (конч|заканч|начин|нач)|\bdupes?\b|\bcounts?\b|\bqsl|\bfree\b|when does|deadline|положени|услови|как (получить|выполнить)|\brules?\b|regulation|requirement|how (do i|to) (get|earn|win)"),
    ("next", None, r"с кем|кого (еще|искать|сработ|взять|ловить|нужно|надо)|что дальше|кто да[её]т|\bплан|\bnext\b|wh(o|at) (else|sh\w*d|to work|do i need|gives)"),
    ("card", None, r"карточк|картинк|\bcard\b|picture"),
    ("export", None, r"заявк|выписк|экспорт|выгруз[ик]|appl(y|ication)|export|claim"),
    ("top", None, r"таблиц|рейтинг|\bтоп\b|лидер|мое место|standings|leader|ranking|\btop\b"),
    ("calendar", "", r"календар|calendar"),
    ("progress", None, r"остал[оа]с|скол?ь?к[оа]|прогресс|результат|статист|мои (очки|балл)|не хватает|^очки|progress|how (many|much|far|close|am i)|\bleft\b|to go|remain|score|points|status|missing"),
    ("events", "", r"мероприят|дни активн|(что|че|чо) (\w+ )?(идет|проходит)|событи|\bevents?\b|activity days|what.?s (on|running)|what is (on|running)"),
    ("awards", "", r"диплом|наград|awards?\b|diploma"),
    ("log", "", r"мо[йи] (лог|журнал|связи|qso)|^(лог|журнал|log)$|my (log|qsos)"),
    ("settings", "", r"настройк|часовой пояс|settings|time ?zone"),
    ("call", "", r"(мой|сменить|поменять) позывной|my call"),
    ("help", "", r"помо[щгч]|справк|команд|умеешь|как (пользов|работает|загруз|отправ)|инструкц|^меню|^\?+$|help|commands|what can you|how (does|do i|to)|^menu"),
    ("thanks", "", r"спасибо|^спс|благодар|thank|\b(tnx|thx|tks|tu)\b"),
    ("bye", "", r"\b(73|88)\b|^пока|до (свидания|связи|встречи)|\bbye|see you"),
    ("start", "", r"привет|здравств|добр(ый|ое|ого)|^старт|^начать|^(hi|hello|hey|start|gm|ge|ga)\b|good (morning|evening|afternoon|day)"),
)  # fmt: skip
_COMPILED = [(command, argument, re.compile(pattern)) for command, argument, pattern in _INTENTS]
_OWN_CALL = re.compile(
    r"(?:мой позывной|позывной мой|my call(?: ?sign)?(?: is)?|(?:смени|поменяй)\w* позывной на)[\s:—=-]*([\w/-]+)"
    r"|^(?:я|это|i am|i'm|im|this is|it'?s|it is)[\s:—-]+([\w/-]+)[.!]?$"
)
_EDITING = re.compile(r"\b(удали|исправ|delete|remove|correct|fix|edit)")


class Intent(NamedTuple):
    """The command that a message asks for. `thanks` and `bye` are no commands, and only get a reply."""

    command: str
    argument: str | None
    """It is None if the command takes an event, which the message may name."""


class OwnCall(NamedTuple):
    """The call that the writer says is theirs, or an empty string, and the rest of the message."""

    call: str
    rest: str


def intent_in(text: str) -> Intent | None:
    """Returns what a message asks for, if it matches any row of the table."""
    text = simplified(text)
    for command, argument, pattern in _COMPILED:
        if pattern.search(text):
            return Intent(command, argument)
    return None


def own_call_in(text: str) -> OwnCall:
    """Finds a statement such as "my call is R6ZZ". The rest of the message comes back simplified."""
    text = simplified(text)
    match = _OWN_CALL.search(text)
    if match and (calls := readings(match[1] or match[2])):
        return OwnCall(call=calls[0], rest=text[: match.start()] + text[match.end() :])
    return OwnCall(call="", rest=text)


def wants_editing(text: str) -> bool:
    """Says whether a message speaks of deleting or correcting something."""
    return _EDITING.search(simplified(text)) is not None
