"""Rewrites the everyday ways to tell the time, such as "11 at night", in the form that `days.CLOCK` finds."""

import re

from bot.radio.qso import HOUR, MINUTE, moment

_NUMBER_WORDS = (
    "one|an?|один|одну", "two|a couple of|два|две|пару", "three|три", "four|четыре", "five|пять", "six|шесть",
    "seven|семь", "eight|восемь", "nine|девять", "ten|десять", "eleven|одиннадцать", "twelve|двенадцать",
)  # fmt: skip
_NUMBER_WORD = "|".join(_NUMBER_WORDS)
_TIME = r"(?P<hour>1[0-2]|0?[1-9])(?:[:.](?P<minutes>[0-5][0-9]))?(?: ?час\w*| o'?clock)?"
_NIGHT = "night|ноч"
_AFTERNOON = r"^p|afternoon|дн[яеё]"
_EVENING = "evening|вечер"
_FIRST_EVENING_HOUR = 7
"""From this hour on, "at night" is before midnight."""
_PART_OF_DAY = (
    r"(?:this|yesterday|tomorrow) (?:morning|afternoon|evening)|last night|tonight"
    r"|(?:прошлой )?ночью|утром|дн[её]м|вечером"
)
_LAST_NIGHT = re.compile("last night|прошлой ночью", re.I)

_HOUR_IN_WORDS = re.compile(
    rf"\b(?P<at>в|at) (?P<number>{_NUMBER_WORD}|час)"
    r"(?= (?:час|утра|дня|вечера|ночи|[ap]m\b|o'?clock|at night|in the))",
    re.I,
)
# AM in capitals is left out, because it is a mode. In "on 10 in the morning", 10 is a band.
_WITH_HALF_OF_DAY = re.compile(
    rf"(?<![\w.:])(?<!\bon ){_TIME} ?"
    r"(?P<part>(?-i:am)|pm|[ap]\.m|утра|вечера|ночи|дня(?! назад)"
    r"|at night|in the (?:morning|afternoon|evening))\b",
    re.I,
)
_WITH_PART_OF_DAY = (
    re.compile(rf"\b(?:at|в) {_TIME} (?P<part>{_PART_OF_DAY})\b", re.I),
    re.compile(rf"\b(?P<part>{_PART_OF_DAY}),? (?:at|в) {_TIME}(?![\w:]|[.,][0-9]| ?[ap]m\b)", re.I),
)
_PLAIN_FORMS = (
    (re.compile(r"\b(в|at) ([01]?[0-9]|2[0-3])[.-]([0-5][0-9])\b(?![.0-9])", re.I), r"\1 \2:\3"),
    (re.compile(r"\b(в|at) ([01]?[0-9]|2[0-3]) ?(?:час(?:а|ов)?|ч|o'?clock)\b", re.I), r"\1 \2:00"),
    (re.compile(r"\b(в|at) ([01]?[0-9]|2[0-3]) (?=(?:мск|msk|utc)\b)", re.I), r"\1 \2:00 "),
    (re.compile(r"(?<![\w.,])([01]?[0-9]|2[0-3])\.([0-5][0-9]) ?(?=(?:мск|msk|utc)\b)", re.I), r"\1:\2 "),
    # With a leading zero it is no frequency, and with over 12 minutes no date.
    (re.compile(r"(?<![\w.,])(0[0-9])\.(1[3-9]|[2-5][0-9])\b(?![.,][0-9])"), r"\1:\2"),
    # From 1800 on, four digits may be kilohertz on 160 m.
    (re.compile(r"\b(at) (0[0-9]|1[0-7])([0-5][0-9])\b(?![.,][0-9])", re.I), r"\1 \2:\3"),
    (re.compile(r"\b(в|at) (?:полдень|noon|midday)\b", re.I), r"\1 12:00"),
    (re.compile(r"\b(в|at) (?:полночь|midnight)\b", re.I), r"\1 0:00"),
)

_SECONDS_BY_PHRASE = {
    "half an hour|полчаса": 30 * MINUTE,
    "an hour and a half|полтора часа": 90 * MINUTE,
    "(?:1 )?(?:hour|час)": HOUR,
    "минуту": MINUTE,
}
_AGO = re.compile(
    rf"\b(?:(?P<phrase>{'|'.join(_SECONDS_BY_PHRASE)})|(?P<number>[0-9]{{1,3}}|{_NUMBER_WORD}) ?"
    r"(?:(?P<hours>hours|(?<=[ne] )hour|hrs?|h|часа|часов|ч)|minutes?|mins?|минут[уы]?|мин))"
    r" (?:ago|назад)\b",
    re.I,
)


def _number(word: str) -> int:
    """Reads digits, or a number up to twelve in words. Any other word, as in «в час ночи», is one."""
    if word.isdigit():
        return int(word)
    for number, pattern in enumerate(_NUMBER_WORDS, start=1):
        if re.fullmatch(pattern, word, re.I):
            return number
    return 1


def _is_after_noon(hour: int, part_of_day: str) -> bool:
    """Says whether an hour from 0 to 11 is in the second half of the day, when it is said with that part."""
    if re.search(_NIGHT, part_of_day, re.I):
        return hour >= _FIRST_EVENING_HOUR
    if re.search(_EVENING, part_of_day, re.I):
        return hour != 0
    if re.fullmatch("дн[яеё]м?", part_of_day, re.I):
        return hour < 10  # «в 11 дня» is before noon
    return re.search(_AFTERNOON, part_of_day, re.I) is not None


def _on_the_24_hour_clock(match: re.Match[str]) -> str:
    hour = int(match["hour"]) % 12
    if _is_after_noon(hour, match["part"]):
        hour += 12
    minutes = match["minutes"] or "00"
    return f"{hour}:{minutes}"


def _with_its_day(match: re.Match[str]) -> str:
    """Rewrites the time, and keeps the words for the day. The small hours of last night are today's."""
    clock = _on_the_24_hour_clock(match)
    if _LAST_NIGHT.fullmatch(match["part"]) and not _is_after_noon(int(match["hour"]) % 12, match["part"]):
        return f"this morning {clock}"
    return f"{match['part']} {clock}"


def with_plain_clocks(text: str) -> str:
    """Rewrites `8pm` and `в 8 вечера` with `20:00`, and `в 20.15` with `20:15`."""
    text = _HOUR_IN_WORDS.sub(lambda match: f"{match['at']} {_number(match['number'])}", text)
    text = _WITH_HALF_OF_DAY.sub(_on_the_24_hour_clock, text)
    for pattern in _WITH_PART_OF_DAY:
        text = pattern.sub(_with_its_day, text)
    for pattern, replacement in _PLAIN_FORMS:
        text = pattern.sub(replacement, text)
    return text


def _seconds_ago(match: re.Match[str]) -> int:
    for pattern, seconds in _SECONDS_BY_PHRASE.items():
        if re.fullmatch(pattern, match["phrase"] or "", re.I):
            return seconds
    unit = HOUR if match["hours"] else MINUTE
    return _number(match["number"]) * unit


def with_plain_times(text: str, now: int) -> str:
    """Does what `with_plain_clocks` does, and also rewrites "an hour ago" with its date and time."""
    text = _AGO.sub(lambda match: f"{moment(now - _seconds_ago(match)):%Y-%m-%d %H:%M}", text)
    return with_plain_clocks(text)
