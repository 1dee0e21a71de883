"""Which country file is in use: the shipped one, or the newest download."""

import hashlib
from pathlib import Path

from bot.radio.countries import choose_country_file, country_file, shipped_country_file

_PATTERN = "derived/cty-*.csv"


def use_country_file(path: Path) -> None:
    """In this process."""
    if path != country_file():
        choose_country_file(path)


def downloaded(data_dir: Path) -> list[Path]:
    """The newest last."""
    return sorted(data_dir.glob(_PATTERN), key=lambda path: path.stat().st_mtime)


def path_for(data_dir: Path, raw: bytes) -> Path:
    return data_dir / _PATTERN.replace("*", hashlib.blake2s(raw, digest_size=8).hexdigest())


def use_newest_country_file(data_dir: Path) -> None:
    """A file's name holds its digest, so a damaged one is passed over."""
    whole = [path for path in downloaded(data_dir) if path == path_for(data_dir, path.read_bytes())]
    use_country_file(whole[-1] if whole else shipped_country_file())
