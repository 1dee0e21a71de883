"""QSOs as an attachment that can be sent, and sent back."""

import re
import zipfile
from collections.abc import Iterable
from pathlib import Path

from bot.documents.attachment import Attachment
from bot.logs.adi.writer import write_adi
from bot.logs.limits import MB
from bot.radio.qso import Qso

_ZIP_ABOVE = 19 * MB  # a bot cannot download more than 20


def file_stem(*parts: str) -> str:
    return re.sub(r"[^A-Za-z0-9_-]+", "-", "_".join(filter(None, parts)))


def packed_adi(stem: str, qsos: Iterable[Qso], scratch: Path) -> Attachment:
    path = scratch / f"{stem}.adi"
    with path.open("wb") as file:
        file.writelines(write_adi(qsos, export=True))
    if path.stat().st_size > _ZIP_ABOVE:
        plain, path = path, path.with_suffix(".zip")
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.write(plain, plain.name)
    return Attachment(path.name, path.read_bytes())
