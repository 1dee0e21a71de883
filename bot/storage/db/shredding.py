"""Deletes files so that their contents do not stay on the disk."""

import os
from contextlib import suppress
from pathlib import Path

_BLOCK_BYTES = 1024 * 1024


def shred(path: Path) -> None:
    """Overwrites a file with zeros and then deletes it. A missing file is no error."""
    with suppress(FileNotFoundError):
        with path.open("r+b") as file:
            size = os.fstat(file.fileno()).st_size
            for offset in range(0, size, _BLOCK_BYTES):
                length = min(_BLOCK_BYTES, size - offset)
                file.write(bytes(length))
            file.flush()
            os.fsync(file.fileno())
        path.unlink()
