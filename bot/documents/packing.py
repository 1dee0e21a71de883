"""Packs QSOs into an ADIF attachment that the user can also send back to the bot."""

import re
import zipfile
from collections.abc import Iterable
from pathlib import Path

from bot.documents.attachment import Attachment
from bot.logs.adi.writer import write_adi
from bot.logs.limits import MB
from bot.radio.qso import Qso

_ZIP_ABOVE = 19 * MB
"""A larger file is zipped, because a bot cannot download more than 20 MB."""
_UNSAFE_IN_A_NAME = re.compile(r"[^A-Za-z0-9_-]+")


def file_stem(*parts: str) -> str:
    """Joins the parts that are not empty into a safe file name: "EA8/DL5ZZZ", "wac" gives EA8-DL5ZZZ_wac."""
    stem = "_".join(part for part in parts if part)
    return _UNSAFE_IN_A_NAME.sub("-", stem)


def packed_adi(stem: str, qsos: Iterable[Qso], scratch: Path) -> Attachment:
    """Returns the QSOs as `stem.adi`, or as `stem.zip` if that is large. It writes them in `scratch`."""
    adi_path = scratch / f"{stem}.adi"
    with adi_path.open("wb") as file:
        file.writelines(write_adi(qsos, export=True))
    if adi_path.stat().st_size <= _ZIP_ABOVE:
        return Attachment(adi_path.name, adi_path.read_bytes())

    zip_path = adi_path.with_suffix(".zip")
    with zipfile.ZipFile(zip_path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(adi_path, adi_path.name)
    return Attachment(zip_path.name, zip_path.read_bytes())
