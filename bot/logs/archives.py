"""Unpacks an upload into its plain files, each as a stream of chunks.

An upload may be a zip bomb. So nothing is unpacked into memory, and every byte that comes out is counted
against the limits.
"""

import codecs
import gzip
import io
import struct
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from itertools import chain
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple, cast

from bot.encoding import decode_narrow, wide_encoding
from bot.logs import limits
from bot.logs.formats import OLE_SIGNATURE, container_format
from bot.logs.report import UnreadableError

_CHUNK_SIZE = 256 * 1024
_READ_ERRORS = (
    zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError, struct.error, ValueError,
    OverflowError,
)  # fmt: skip
"""What reading from a damaged archive can raise."""
_OPEN_ERRORS = (*_READ_ERRORS, NotImplementedError, OSError)
"""What opening a damaged zip, or a member of it, can raise."""
_ENCRYPTED_FLAG = 0x1
_UTF8_NAME_FLAG = 0x800
_DIRECTORY_ENTRY = b"PK\x01\x02"
_ENTRIES_PER_MEMBER = 20
"""A zip's directory also lists folders and the litter of macOS, which do not count as members."""
_OFFICE_MEMBERS = frozenset({"[Content_Types].xml", "mimetype"})
"""A zip with one of these is a document, such as xlsx, docx or ods."""
_WORKBOOK = "xl/workbook.xml"
"""A zip with this member is an .xlsx file, which may hold a log."""


class PlainFile(NamedTuple):
    """A file that is no archive. One that starts like a zip is an .xlsx file."""

    name: str
    """Its name inside a zip. It is empty for a file that was not in one."""
    chunks: Iterator[bytes]


class Unpacker:
    """Walks one upload. Its limits hold for all members together. Inner archives go to `scratch`."""

    def __init__(self, scratch: Path | None = None) -> None:
        self._scratch = scratch
        self._bytes_so_far = 0
        self._members_so_far = 0

    def files(self, source: IO[bytes]) -> Iterator[PlainFile]:
        """Yields each plain file, with UTF-16 and UTF-32 recoded as UTF-8. Raises UnreadableError.

        A file's chunks can be read only until the next file is asked for.
        """
        _check_size(source.seek(0, io.SEEK_END))
        source.seek(0)
        yield from self._files_in(source, name="", depth=0)

    def _files_in(self, source: IO[bytes], name: str, depth: int) -> Iterator[PlainFile]:
        """Yields `source` itself, or its files if it is an archive. It lies within `depth` archives."""
        head = _read_chunk(source)
        file_format = container_format(head)
        chunks = self._counted(chain([head], _chunks_of(source)))
        if file_format not in ("zip", "gzip"):
            yield PlainFile(name=name, chunks=_without_wide_encoding(head, chunks))
            return
        if depth >= limits.MAX_NESTING:
            raise UnreadableError("too-deep")
        unpack = self._files_in_zip if file_format == "zip" else self._files_in_gzip
        if depth == 0:
            yield from unpack(source, name, depth)
            return
        # An inner archive goes to disk first, because a zip is read from its end and a gzip is read twice.
        with tempfile.TemporaryFile(dir=self._scratch) as copy:
            copy.writelines(chunks)
            yield from unpack(copy, name, depth)

    def _files_in_gzip(self, source: IO[bytes], name: str, depth: int) -> Iterator[PlainFile]:
        # The size that a gzip states cannot be trusted, so it is measured before any time goes into parsing.
        size = self._bytes_so_far
        with _open_gzip(source) as stream:
            for chunk in _chunks_of(stream):
                size += len(chunk)
                _check_size(size)
        with _open_gzip(source) as stream:
            yield from self._files_in(stream, name, depth + 1)

    def _files_in_zip(self, source: IO[bytes], name: str, depth: int) -> Iterator[PlainFile]:
        _check_directory_size(source)
        try:
            archive = zipfile.ZipFile(source)
        except _OPEN_ERRORS as error:
            raise UnreadableError("damaged") from error
        with archive:
            if _WORKBOOK in archive.namelist():
                yield self._workbook(archive, source, name)
                return
            if not _OFFICE_MEMBERS.isdisjoint(archive.namelist()):
                if depth == 0:
                    raise UnreadableError("office")
                # Beside logs, a document is one file that is no log. This signature makes it read as such.
                yield PlainFile(name=name, chunks=iter([OLE_SIGNATURE]))
                return
            for member in self._checked_members(archive):
                try:
                    opened = archive.open(member)
                except _OPEN_ERRORS as error:
                    raise UnreadableError("damaged") from error
                with opened:
                    yield from self._files_in(opened, _member_name(member), depth + 1)

    def _workbook(self, archive: zipfile.ZipFile, source: IO[bytes], name: str) -> PlainFile:
        """Returns an .xlsx file as it is, and counts what it unpacks to against the limit."""
        self._bytes_so_far += sum(member.file_size for member in archive.infolist())
        _check_size(self._bytes_so_far)
        source.seek(0)
        return PlainFile(name=name, chunks=_chunks_of(source))

    def _checked_members(self, archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
        """Returns the files of a zip. Raises UnreadableError if they break a limit or cannot be unpacked."""
        members = [member for member in archive.infolist() if _is_real_file(member.filename)]
        self._members_so_far += len(members)
        if self._members_so_far > limits.MAX_MEMBERS:
            raise UnreadableError("too-many-files")
        _check_size(self._bytes_so_far + sum(member.file_size for member in members))
        if any(member.flag_bits & _ENCRYPTED_FLAG for member in members):
            raise UnreadableError("encrypted")
        # zipfile bounds the output of one read for deflate only; bzip2 and LZMA could fill the memory.
        if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
            raise UnreadableError("archive")
        return members

    def _counted(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        """Passes the chunks on, and counts them against the limit on the upload's size."""
        for chunk in chunks:
            self._bytes_so_far += len(chunk)
            _check_size(self._bytes_so_far)
            yield chunk


def _check_size(size: int) -> None:
    if size > limits.MAX_UNPACKED:
        raise UnreadableError("too-large")


def _read_chunk(source: IO[bytes]) -> bytes:
    try:
        return source.read(_CHUNK_SIZE)
    except _READ_ERRORS as error:
        raise UnreadableError("damaged") from error


def _chunks_of(source: IO[bytes]) -> Iterator[bytes]:
    while chunk := _read_chunk(source):
        yield chunk


def _open_gzip(source: IO[bytes]) -> IO[bytes]:
    """Returns the content of a gzip from its start. Closing that leaves `source` open."""
    source.seek(0)
    return cast(IO[bytes], gzip.GzipFile(fileobj=source, mode="rb"))


def _check_directory_size(source: IO[bytes]) -> None:
    """Counts a zip's directory entries before zipfile builds an object for each of, perhaps, a million."""
    source.seek(0)
    entries = sum(chunk.count(_DIRECTORY_ENTRY) for chunk in _chunks_of(source))
    if entries > limits.MAX_MEMBERS * _ENTRIES_PER_MEMBER:
        raise UnreadableError("too-many-files")


def _is_real_file(path: str) -> bool:
    """Says whether a zip's entry is neither a folder nor something that macOS has added."""
    return not path.endswith(("/", ".DS_Store")) and "__MACOSX/" not in path


def _member_name(member: zipfile.ZipInfo) -> str:
    """Returns the member's name without its folders. It is never empty."""
    name = member.filename
    if not member.flag_bits & _UTF8_NAME_FLAG:
        # zipfile has decoded it as cp437, but Russian Windows writes names in cp866.
        name = decode_narrow(name.encode("cp437", "replace"), "cp866")
    return PurePosixPath(name).name or "?"


def _without_wide_encoding(head: bytes, chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Recodes a file in UTF-16 or UTF-32 as UTF-8, and leaves any other as it is."""
    encoding = wide_encoding(head)
    if not encoding:
        return chunks
    return (text.encode() for text in codecs.iterdecode(chunks, encoding, "replace"))
