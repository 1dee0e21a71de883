"""Chooses the country file that is in use: the newest download, or else the shipped one."""

import hashlib
from pathlib import Path

from bot.radio.countries import choose_country_file, country_file, shipped_country_file

_PATTERN = "derived/cty-*.csv"
"""Where downloads are kept in the data folder. The star stands for the digest of a file's content."""


def use_country_file(path: Path) -> None:
    """Makes this process use that country file. If it does already, the loaded table is kept."""
    if path != country_file():
        choose_country_file(path)


def downloaded(data_dir: Path) -> list[Path]:
    """Returns the downloaded country files, the newest last."""
    return sorted(data_dir.glob(_PATTERN), key=lambda path: path.stat().st_mtime)


def path_for(data_dir: Path, raw: bytes) -> Path:
    """Returns where a download with that content is kept."""
    digest = hashlib.blake2s(raw, digest_size=8).hexdigest()
    return data_dir / _PATTERN.replace("*", digest)


def use_newest_country_file(data_dir: Path) -> None:
    """Makes this process use the newest download whose content still matches the digest in its name."""
    intact = [path for path in downloaded(data_dir) if path == path_for(data_dir, path.read_bytes())]
    use_country_file(intact[-1] if intact else shipped_country_file())
