"""Files that are overwritten before they are removed."""

import os
from contextlib import suppress
from pathlib import Path

_BLOCK = 1 << 20


def shred(path: Path) -> None:
    with suppress(FileNotFoundError):
        with path.open("r+b") as file:
            size = os.fstat(file.fileno()).st_size
            for at in range(0, size, _BLOCK):
                file.write(bytes(min(_BLOCK, size - at)))
            file.flush()
            os.fsync(file.fileno())
        path.unlink()
