"""Has adif-io parse the records of one ADI file, a batch at a time.

adif-io believes every stated length, and raises on a field that occurs twice. So a record is taken as it is
written only if it is *in order*: it has a CALL, each length fits, and no kept field occurs twice. Any other
record is first mended by `repair`.

The trick is a cache. adif-io takes time for every field, and most fields of a log repeat: the band, the mode,
the date. The cache maps a *token*, which is the text from after one `<` up to the next, to the field that
adif-io made of it when it first occurred. So of the record

    <call:4>R3LT <band:3>20m <name:4>Ivan <time_on:4>1200 <eor>

the band comes from the cache, the name is dropped, and the batch gets `<call:4>R3LT <time_on:4>1200 <EOR>`.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import adif_io

from bot.logs.adi.repair import SPACE, is_header_field, reaches_past
from bot.logs.fields import (
    KEPT,
    NOTE_FIELDS,
    Field,
    Record,
    Remark,
    districts_in_note,
    record_of,
    recurring_in,
)
from bot.logs.limits import MAX_VALUE_KEPT
from bot.radio.dates import parse_time

_TAG = re.compile(r"(?P<name>[A-Za-z]\w{0,63}):(?P<length>[0-9]{1,5})(?::[A-Za-z])?", re.ASCII)
_NOT_CACHED = frozenset({"CALL", "TIME_ON", "TIME_OFF", "FREQ", "QTH", "SRX_STRING"})
"""These fields seldom repeat. None may be `RECURRING`, since those are needed before the batch is parsed."""
_MAY_NAME_DISTRICT = re.compile(r"[A-Za-z\x80-\xff][- ]?[0-9]{2}(?![0-9])")
"""A comment without this is not worth decoding."""
_CACHE_SIZE = 40_000
_LONGEST_DROPPED_IN_CACHE = 5
"""Of the fields that are not kept, only short ones such as the power are likely to repeat."""
_NOTHING: Field = ("", "")
"""Stands for a token that is in order but gives no field at once."""


@dataclass(frozen=True, slots=True)
class _Tag:
    """What stands between a field's angle brackets."""

    name: str
    length: int
    is_kept: bool


class BatchParser:
    """Collects the records of one file, and parses them in batches.

    Their text has one character for each of the file's bytes. `decode` turns a value into real text.
    """

    def __init__(self, decode: Callable[[str], str]) -> None:
        self._decode = decode
        self._tags: dict[str, _Tag] = {}
        self._cache: dict[str, Field] = {}
        self._records: list[Record] = []
        """The batch. `parse_batch` fills in the fields that did not come from the cache."""
        self._texts: list[str] = []
        """For each record of the batch, those fields as ADI."""

    def add(self, text: str, number: int, digest: bytes) -> bool:
        """Adds a record, given without its <EOR>, to the batch. Returns False instead if it needs repair."""
        cache = self._cache
        cached: list[Field] = []
        unparsed: dict[str, str] = {}
        for token in text.split("<")[1:]:
            field = cache.get(token) or self._take_new_token(token, unparsed)
            if field is None:
                return False
            if field is not _NOTHING:
                cached.append(field)
        fields = dict(cached)
        if "CALL" not in unparsed or len(fields) < len(cached):
            return False
        _drop_needless_end_time(unparsed)
        self._texts.append(_record_text(unparsed.values()))
        self._records.append(Record(number, fields, recurring=recurring_in(fields), digest=digest))
        return True

    def add_repaired(
        self, repaired: dict[str, str], faults: tuple[Remark, ...], number: int, digest: bytes
    ) -> None:
        """Adds a record that `repair` has mended. It is written out anew, with the right lengths."""
        fields = {name: value[:MAX_VALUE_KEPT] for name, value in repaired.items() if value}
        tokens = [_token_of(name, value) for name, value in fields.items()]
        self._texts.append(_record_text(tokens))
        self._records.append(record_of(number, fields, *faults)._replace(digest=digest))

    def parse_batch(self) -> list[Record]:
        """Returns the records that were added since the last call, with all their fields."""
        records = self._records
        if records:
            parsed_records, _ = adif_io.read_from_string("".join(self._texts))
            for record, parsed in zip(records, parsed_records, strict=True):
                for name in parsed:
                    record.fields[name] = parsed[name]
        self._records = []
        self._texts = []
        if len(self._cache) + len(self._tags) > _CACHE_SIZE:
            self._cache.clear()
            self._tags.clear()
        return records

    def _take_new_token(self, token: str, unparsed: dict[str, str]) -> Field | None:
        """Checks a token that is not in the cache, and returns None if it is not in order.

        A field that is likely to repeat is parsed, cached and returned. One that seldom repeats is put into
        `unparsed` under its name, and one that is not kept is dropped. For both the result is `_NOTHING`.
        """
        inside, bracket, raw = token.partition(">")
        tag = self._tags.get(inside) or self._parse_tag(inside)
        if tag is None or not bracket:
            return None
        if not tag.is_kept:
            if reaches_past(raw, tag.length):
                return None
            if tag.name in NOTE_FIELDS and _MAY_NAME_DISTRICT.search(raw):
                if districts := districts_in_note(self._decode(raw)):
                    unparsed.setdefault(tag.name, _token_of(tag.name, districts))
                return _NOTHING
            if len(raw) <= _LONGEST_DROPPED_IN_CACHE:
                self._cache[token] = _NOTHING
            return _NOTHING

        value = raw.strip(SPACE)
        if len(value) != tag.length or len(raw) > MAX_VALUE_KEPT or tag.name in unparsed:
            return None
        tidied = token
        if not (raw.isascii() and raw.startswith(value)):  # adif-io counts characters, and skips no spaces
            tidied = _token_of(tag.name, self._decode(value))
        if tag.name in _NOT_CACHED:
            unparsed[tag.name] = tidied
            return _NOTHING
        [parsed], _ = adif_io.read_from_string(_record_text([tidied]))
        field = (tag.name, parsed.get(tag.name, ""))
        self._cache[token] = field
        return field

    def _parse_tag(self, inside: str) -> _Tag | None:
        """Parses and remembers a tag. Returns None if it is malformed or does not belong in a record."""
        match = _TAG.fullmatch(inside)
        if not match:
            return None
        name = match["name"].upper()
        if name in ("EOR", "EOH") or is_header_field(name):
            return None
        tag = _Tag(name=name, length=int(match["length"]), is_kept=name in KEPT)
        self._tags[inside] = tag
        return tag


def _drop_needless_end_time(unparsed: dict[str, str]) -> None:
    """Spares adif-io the TIME_OFF of a record whose TIME_ON is readable. A QSO keeps only one time."""
    if "TIME_OFF" in unparsed:
        _, _, time_on = unparsed.get("TIME_ON", "").partition(">")
        if parse_time(time_on.rstrip(SPACE)) is not None:
            del unparsed["TIME_OFF"]


def _token_of(name: str, value: str) -> str:
    return f"{name}:{len(value)}>{value}"


def _record_text(tokens: Iterable[str]) -> str:
    return "<" + "<".join(tokens) + "<EOR>"
