"""`qsobot backup` and `qsobot restore`."""

from argparse import Namespace

from bot.cli.errors import CommandError
from bot.cli.locking import sole_use
from bot.cli.settings import load_settings
from bot.storage.db import upkeep
from bot.storage.db.database import FILE_NAME


def backup(args: Namespace) -> None:
    """Copies the database to a file. The bot may be running meanwhile."""
    live = load_settings().qsobot_data_dir / FILE_NAME
    if not live.is_file():
        raise CommandError(f"there is no database at {live}: check QSOBOT_DATA_DIR")
    upkeep.back_up(live, args.file)
    print(f"Saved {args.file}")


def restore(args: Namespace) -> None:
    """Puts a backup in place of the database, which is kept under another name. The bot must be stopped."""
    folder = load_settings().qsobot_data_dir
    if not args.file.is_file():
        raise CommandError(f"{args.file}: no such file")
    aside = upkeep.set_aside_path(folder / FILE_NAME)
    with sole_use(folder):
        upkeep.restore(args.file, folder / FILE_NAME, aside)
    message = f"Restored {args.file}"
    if aside.exists():
        message += f"; the previous database is now {aside}"
    print(message)
