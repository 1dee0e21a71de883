"""The bot's messages, from the Fluent files in `locales/`. Whatever is put into one is escaped."""

from collections.abc import Iterable
from datetime import date, timedelta, timezone, tzinfo
from fractions import Fraction
from functools import cache
from importlib.resources import files
from typing import Any
from zoneinfo import ZoneInfo

from babel import Locale
from fluent.runtime import FluentBundle, FluentResource
from fluent.runtime.types import fluent_number
from markupsafe import Markup, escape

from bot.radio.qso import moment
from bot.rules.scalars import Number

LANGUAGES = ("en", "ru")
_MOSCOW = "Europe/Moscow"
_GROUPED_FROM = 10_000
_RUSSIAN_MARKS = str.maketrans(",.", "\u00a0,")


def language_of(code: str) -> str:
    return "ru" if code.lower().startswith("ru") else "en"


@cache
def _bundle(lang: str) -> FluentBundle:
    bundle = FluentBundle([lang], use_isolating=False)
    for file in (files("bot.wording") / "locales" / lang).iterdir():
        bundle.add_resource(FluentResource(file.read_text(encoding="utf-8")))
    return bundle


@cache
def _months(lang: str) -> dict[int, str]:
    return dict(Locale(lang).months["format"]["abbreviated" if lang == "en" else "wide"])


def zone_of(name: str) -> tzinfo:
    """An IANA name, or `UTC+03:00`."""
    if name[:4] not in ("UTC+", "UTC-"):
        return ZoneInfo(name or "UTC")
    offset = timedelta(hours=int(name[4:6]), minutes=int(name[7:9]))
    return timezone(-offset if name[3] == "-" else offset)


def lines(*parts: str | None) -> Markup:
    return Markup("\n").join(part for part in parts if part)


def blocks(*parts: str | None) -> Markup:
    return Markup("\n\n").join(part for part in parts if part)


def joined(parts: Iterable[str | None], separator: str = ", ") -> Markup:
    return escape(separator).join(part for part in parts if part)


def bold(text: str) -> Markup:
    return Markup("<b>{}</b>").format(text)


def bullets(items: Iterable[str]) -> Markup:
    return lines(*(Markup("• {}").format(item) for item in items))


def plain(text: Markup) -> str:
    """Without tags and escapes, line by line."""
    return "\n".join(Markup(line).striptags() for line in text.split("\n"))


class Texts:
    def __init__(self, lang: str, zone: str = "") -> None:
        self.lang, self.zone = lang, zone

    def __call__(self, key: str, /, **values: Any) -> Markup:
        bundle = _bundle(self.lang)
        arguments = {
            name: str(escape(value)) if isinstance(value, str) else _fluent_number(value)
            for name, value in values.items()
        }
        pattern = bundle.get_message(key).value
        assert pattern is not None
        text, errors = bundle.format_pattern(pattern, arguments)
        if errors:
            raise KeyError(key, errors)
        return Markup(text)

    def prepare(self) -> None:
        """Read the messages and the language's tables, which the first answer would otherwise wait for."""
        self("unit-points", n=1)
        _months(self.lang)

    def has(self, key: str) -> bool:
        return _bundle(self.lang).has_message(key)

    def number(self, value: Number) -> str:
        """As the messages write it: 2024, but 12,800."""
        text = f"{float(value):{',' if value >= _GROUPED_FROM else ''}.6f}".rstrip("0").rstrip(".")
        return text.translate(_RUSSIAN_MARKS) if self.lang == "ru" else text

    def day(self, day: date | int, *, year: bool = True) -> str:
        day = moment(day) if isinstance(day, int) else day
        return f"{day.day} {_months(self.lang)[day.month]}" + (f" {day.year}" if year else "")

    def utc(self, when: int) -> str:
        return f"{self.day(when)} {moment(when):%H:%M} UTC"

    def zone_name(self, zone: str) -> str:
        if zone == _MOSCOW or (zone == "UTC+03:00" and self.lang == "ru"):
            return "МСК" if self.lang == "ru" else "MSK"
        return zone

    def both_times(self, when: int) -> str:
        """In UTC, and in the user's zone if that differs. In Russian that is Moscow's until they choose."""
        zone = self.zone or (_MOSCOW if self.lang == "ru" else "")
        local = moment(when).astimezone(zone_of(zone))
        if not local.utcoffset():
            return self.utc(when)
        day = "" if local.date() == moment(when).date() else f"{self.day(local, year=False)} "
        return f"{self.utc(when)} ({day}{local:%H:%M} {self.zone_name(zone)})"


def _fluent_number(value: Number) -> Any:
    number = float(value) if isinstance(value, Fraction) else value
    return fluent_number(number, useGrouping=number >= _GROUPED_FROM, maximumFractionDigits=6)
