"""Looks up the bot's messages in the Fluent files under `locales/`, and joins pieces of text.

Text is escaped by type. A message is `Markup`, which is Telegram's HTML, and any plain string that is put
into one is escaped. The joining functions leave out empty parts, so a caller passes None for a part that it
has nothing to say in.
"""

from collections.abc import Iterable, Sequence
from datetime import date, timedelta, timezone, tzinfo
from functools import cache
from importlib.resources import files
from typing import Any
from zoneinfo import ZoneInfo

from babel import Locale
from fluent.runtime import FluentBundle, FluentResource
from markupsafe import Markup, escape

from bot.radio.qso import moment
from bot.rules.scalars import Number
from bot.wording.numbers import for_fluent, number_text

LANGUAGES = ("en", "ru")
_MOSCOW = "Europe/Moscow"
_MOSCOW_OFFSET = "UTC+03:00"
_LONGEST_ARGUMENT = 300
"""Fluent refuses a part of a message that is over 2,500 characters, and a part may hold several arguments."""


def language_of(code: str) -> str:
    """Returns the one of `LANGUAGES` that serves a client's language code, such as `ru-RU`."""
    return "ru" if code.lower().startswith("ru") else "en"


def zone_of(name: str) -> tzinfo:
    """Returns the time zone for an IANA name or an offset such as `UTC+03:00`. An empty name means UTC."""
    if not name.startswith(("UTC+", "UTC-")):
        return ZoneInfo(name or "UTC")
    hours, minutes = name[len("UTC+") :].split(":")
    offset = timedelta(hours=int(hours), minutes=int(minutes))
    if name.startswith("UTC-"):
        return timezone(-offset)
    return timezone(offset)


def joined(parts: Iterable[str | None], separator: str = ", ") -> Markup:
    """Joins the parts that are not empty, and escapes those that are plain strings."""
    escaped = [escape(part) for part in parts if part]
    return Markup(str(escape(separator)).join(escaped))


def lines(*parts: str | None) -> Markup:
    """Puts each part that is not empty on a line of its own."""
    return joined(parts, "\n")


def blocks(*parts: str | None) -> Markup:
    """Puts a blank line between the parts that are not empty."""
    return joined(parts, "\n\n")


def bold(text: str) -> Markup:
    return Markup(f"<b>{escape(text)}</b>")


def bullets(items: Iterable[str]) -> Markup:
    return lines(*(Markup(f"• {escape(item)}") for item in items))


def first_few(items: Sequence[str], most: int) -> str:
    """Lists up to `most` items, and ends with an ellipsis if there are more."""
    listed = ", ".join(items[:most])
    if len(items) > most:
        return f"{listed}…"
    return listed


def plain(text: Markup) -> str:
    """Returns the text without tags and escapes. Its line breaks are kept."""
    return "\n".join(Markup(line).striptags() for line in text.split("\n"))


def clipped(text: Markup, longest: int) -> Markup:
    """Returns a text as it is, or if it is too long, its start with no tags and with an ellipsis."""
    if len(text) <= longest:
        return text
    whole = plain(text)
    if len(whole) <= longest:
        return text
    return escape(f"{whole[:longest]}…")


@cache
def _bundle(lang: str) -> FluentBundle:
    """Returns all the messages of a language."""
    bundle = FluentBundle([lang], use_isolating=False)
    for file in (files("bot.wording") / "locales" / lang).iterdir():
        bundle.add_resource(FluentResource(file.read_text(encoding="utf-8")))
    return bundle


@cache
def _months(lang: str) -> dict[int, str]:
    """Returns the names of the months as they stand in a date: `Jun`, but `июня`."""
    width = "abbreviated" if lang == "en" else "wide"
    return dict(Locale(lang).months["format"][width])


def _as_argument(value: str | Number, lang: str) -> Any:
    if isinstance(value, str):
        return str(escape(value))
    return for_fluent(value, lang)


def _take_long_texts(arguments: dict[str, Any]) -> dict[str, str]:
    """Replaces each long argument with a stand-in, and returns the texts by their stand-ins."""
    long_texts = {}
    for name, value in arguments.items():
        if isinstance(value, str) and len(value) > _LONGEST_ARGUMENT:
            stand_in = f"<<{name}>>"  # no escaped text and no tag can spell this
            long_texts[stand_in] = value
            arguments[name] = stand_in
    return long_texts


class Texts:
    """The translator for one user, which is called `t` everywhere: `t("to-go", n=5)` gives `5 to go`.

    `zone` is the user's time zone, or empty if they have not chosen one.
    """

    def __init__(self, lang: str, zone: str = "") -> None:
        self.lang = lang
        self.zone = zone

    def __call__(self, key: str, /, **values: Any) -> Markup:
        """Returns a message with its values filled in. Raises KeyError if it or a value is missing."""
        bundle = _bundle(self.lang)
        pattern = bundle.get_message(key).value
        assert pattern is not None
        arguments = {name: _as_argument(value, self.lang) for name, value in values.items()}
        long_texts = _take_long_texts(arguments)
        text, errors = bundle.format_pattern(pattern, arguments)
        if errors:
            raise KeyError(key, errors)
        for stand_in, long_text in long_texts.items():
            text = str(text).replace(stand_in, long_text)
        return Markup(text)

    def prepare(self) -> None:
        """Reads the messages and the language's tables, which the first answer would otherwise wait for."""
        self("unit-points", n=1)
        _months(self.lang)

    def has(self, key: str) -> bool:
        """Returns whether there is a message with this key."""
        return _bundle(self.lang).has_message(key)

    def either(self, options: Iterable[str | None]) -> Markup:
        """Joins the options with "or"."""
        return joined(options, f" {self('goal-either')} ")

    def and_more(self, count: int) -> Markup | None:
        """Says how many items a list leaves out. Returns None unless `count` is above zero."""
        return self("and-more", n=count) if count > 0 else None

    def as_many_as_fit(self, items: Iterable[str], count: int, room: int) -> list[str]:
        """Takes from `count` items until they fill `room` characters, and then says how many are left."""
        taken = []
        for item in items:
            taken.append(item)
            room -= len(item)
            if room <= 0:
                break
        if more := self.and_more(count - len(taken)):
            taken.append(more)
        return taken

    def number(self, value: Number) -> str:
        """Writes a number as the messages do."""
        return number_text(value, self.lang)

    def day(self, day: date | int, *, year: bool = True) -> str:
        """Writes a date, or the UTC date of a Unix time: `1 Jun 2026`."""
        if isinstance(day, int):
            day = moment(day)
        text = f"{day.day} {_months(self.lang)[day.month]}"
        return f"{text} {day.year}" if year else text

    def utc(self, when: int) -> str:
        """Writes a Unix time: `1 Jun 2026 12:00 UTC`."""
        return f"{self.day(when)} {moment(when):%H:%M} UTC"

    def zone_name(self, zone: str) -> str:
        """Returns the name to show for a time zone. Only Moscow's has a short one."""
        if self.lang == "ru" and zone in (_MOSCOW, _MOSCOW_OFFSET):
            return "МСК"
        if zone == _MOSCOW:
            return "MSK"
        return zone

    def both_times(self, when: int) -> str:
        """Writes a time in UTC, and also in the user's zone if that differs.

        A user who reads Russian is shown Moscow time until they choose a zone.
        """
        zone = self.zone
        if not zone and self.lang == "ru":
            zone = _MOSCOW
        local = moment(when).astimezone(zone_of(zone))
        if not local.utcoffset():
            return self.utc(when)
        local_time = f"{local:%H:%M} {self.zone_name(zone)}"
        if local.date() != moment(when).date():
            local_time = f"{self.day(local, year=False)} {local_time}"
        return f"{self.utc(when)} ({local_time})"
