"""The files inside an upload, as streams of bytes, unpacked within the limits."""

import codecs
import gzip
import struct
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from itertools import chain
from pathlib import Path, PurePosixPath
from typing import IO, cast

from bot.encoding import decode_narrow, wide_encoding
from bot.logs import limits
from bot.logs.formats import container_format
from bot.logs.report import UnreadableError

_CHUNK = 256 * 1024
_DAMAGE = (
    zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError, struct.error, ValueError,
    OverflowError,
)  # fmt: skip
_UTF8_NAME, _ENCRYPTED = 0x800, 0x1


class Unpacker:
    """Walks one upload. Its limits hold for all members together."""

    def __init__(self, scratch: Path | None = None) -> None:
        self._scratch = scratch
        self._bytes = 0
        self._members = 0

    def files(self, source: IO[bytes]) -> Iterator[tuple[str, Iterator[bytes]]]:
        """(name, chunks) of each plain file; UTF-16 and UTF-32 come out as UTF-8."""
        if source.seek(0, 2) > limits.MAX_UNPACKED:
            raise UnreadableError("too-large")
        source.seek(0)
        yield from self._open(source, "", 0)

    def _open(self, source: IO[bytes], name: str, depth: int) -> Iterator[tuple[str, Iterator[bytes]]]:
        head = _read(source)
        kind = container_format(head)
        rest = iter(lambda: _read(source), b"")
        if kind not in ("zip", "gzip"):
            yield name, _narrow(head, self._metered(chain([head], rest)))
        elif depth >= limits.MAX_NESTING:
            raise UnreadableError("too-deep")
        elif depth == 0:
            yield from self._unpack(source, kind, name, depth)
        else:  # an inner archive goes to disk first: a zip is read from its end
            with tempfile.TemporaryFile(dir=self._scratch) as copy:
                copy.writelines(self._metered(chain([head], rest)))
                yield from self._unpack(copy, kind, name, depth)

    def _unpack(
        self, source: IO[bytes], kind: str, name: str, depth: int
    ) -> Iterator[tuple[str, Iterator[bytes]]]:
        if kind == "gzip":
            self._measure(source)
            with gzip.GzipFile(fileobj=source, mode="rb") as stream:
                yield from self._open(cast(IO[bytes], stream), name, depth + 1)
            return
        _refuse_crowded(source)
        try:
            archive = zipfile.ZipFile(source)
        except (*_DAMAGE, NotImplementedError, OSError) as error:
            raise UnreadableError("damaged") from error
        with archive:
            if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):  # xlsx, docx, ods
                if depth == 0:
                    raise UnreadableError("office")
                yield name, iter([b"\xd0\xcf\x11\xe0"])
                return
            for member in self._chosen(archive):
                try:
                    opened = archive.open(member)
                except (*_DAMAGE, NotImplementedError, OSError) as error:
                    raise UnreadableError("damaged") from error
                with opened:
                    yield from self._open(opened, _member_name(member), depth + 1)

    def _measure(self, source: IO[bytes]) -> None:
        """Refuse an oversized gzip before any parsing. The size that it states cannot be trusted."""
        size = self._bytes
        source.seek(0)
        with gzip.GzipFile(fileobj=source, mode="rb") as stream:
            while chunk := _read(cast(IO[bytes], stream)):
                size += len(chunk)
                if size > limits.MAX_UNPACKED:
                    raise UnreadableError("too-large")
        source.seek(0)

    def _chosen(self, archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
        members = [
            member
            for member in archive.infolist()
            if not member.filename.endswith(("/", ".DS_Store")) and "__MACOSX/" not in member.filename
        ]
        self._members += len(members)
        if self._members > limits.MAX_MEMBERS:
            raise UnreadableError("too-many-files")
        if self._bytes + sum(member.file_size for member in members) > limits.MAX_UNPACKED:
            raise UnreadableError("too-large")
        if any(member.flag_bits & _ENCRYPTED for member in members):
            raise UnreadableError("encrypted")
        # zipfile bounds the output of one read for deflate only; bzip2 and LZMA could fill the memory.
        if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
            raise UnreadableError("archive")
        return members

    def _metered(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        for chunk in chunks:
            self._bytes += len(chunk)
            if self._bytes > limits.MAX_UNPACKED:
                raise UnreadableError("too-large")
            yield chunk


def _read(source: IO[bytes]) -> bytes:
    try:
        return source.read(_CHUNK)
    except _DAMAGE as error:
        raise UnreadableError("damaged") from error


def _refuse_crowded(source: IO[bytes]) -> None:
    """Count directory entries before zipfile builds an object for each of, perhaps, a million."""
    source.seek(0)
    entries = sum(chunk.count(b"PK\x01\x02") for chunk in iter(lambda: source.read(_CHUNK), b""))
    if entries > limits.MAX_MEMBERS * 20:
        raise UnreadableError("too-many-files")


def _member_name(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & _UTF8_NAME:  # Russian Windows writes names in cp866
        name = decode_narrow(name.encode("cp437", "replace"), "cp866")
    return PurePosixPath(name).name or "?"


def _narrow(head: bytes, chunks: Iterator[bytes]) -> Iterator[bytes]:
    wide = wide_encoding(head)
    return (text.encode() for text in codecs.iterdecode(chunks, wide, "replace")) if wide else chunks
