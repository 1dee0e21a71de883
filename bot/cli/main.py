"""The qsobot command.

Each subcommand's module is imported only when it runs: worker processes import this one too.
"""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from bot import __version__
from bot.cli.errors import CommandError


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see {self.prog} --help)\n")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="qsobot",
        description="Award points for radio amateurs. Alone: the bot if a token is set, else the chat.",
    )
    parser.add_argument("--version", action="version", version=f"qsobot {__version__}")
    parser.set_defaults(action="running:default", lang=None)
    commands = parser.add_subparsers(metavar="COMMAND")

    def add(name: str, action: str, about: str, *flags: str) -> argparse.ArgumentParser:
        command = commands.add_parser(name, help=about, description=about)
        command.set_defaults(action=action)
        if "event" in flags:
            command.add_argument("--event", metavar="ID", help="only this event")
        if "call" in flags:
            command.add_argument("--call", metavar="OWN", help="your callsign; it claims every QSO")
        if "roster" in flags:
            command.add_argument(
                "--roster", metavar="NAME=FILE", action="append", default=[], help="a member list"
            )
        if "lang" in flags:
            command.add_argument("--lang", choices=("en", "ru"), help="the language of the output")
        if "json" in flags:
            command.add_argument("--json", action="store_true", help="print JSON")
        return command

    add("run", "running:run", "run the Telegram bot")
    add("doctor", "doctor:doctor", "check the settings, the data folder, Telegram and the lists")
    add("chat", "running:chat", "the same conversation in a terminal", "lang")
    score = add(
        "score", "scoring:score", "score logs; nothing is stored", "event", "call", "roster", "lang", "json"
    )
    score.add_argument("logs", metavar="LOG", nargs="+", type=Path)
    worth = add("worth", "scoring:worth", "what a QSO is worth", "event", "call", "roster", "lang", "json")
    worth.add_argument("words", metavar="CALL [BAND] [MODE] [DATE]", nargs="+")
    add("read", "listing:read", "what is read from a log, and what is skipped", "lang", "json").add_argument(
        "log", metavar="LOG", type=Path
    )
    add("events", "listing:events", "list the events", "lang", "json")
    add("check", "listing:check", "check event files and run their examples", "lang").add_argument(
        "files", metavar="EVENT.yaml", nargs="+", type=Path
    )
    add("schema", "listing:schema", "print the JSON Schema of event files")
    export = add("export", "exporting:export", "write an application, or all QSOs", "call", "roster", "lang")
    export.add_argument("event", metavar="EVENT|all")
    export.add_argument("logs", metavar="LOG", nargs="*", type=Path, help="without logs: the stored QSOs")
    export.add_argument("--award", metavar="ID", help="an award or ranking of the event")
    export.add_argument(
        "--user", metavar="ID", type=int, default=0, help="whose stored QSOs; the terminal chat's by default"
    )
    export.add_argument("--out", metavar="FOLDER", type=Path, default=Path(), help="where to write")
    rank = add("rank", "ranking:rank", "standings from submitted reports", "roster", "lang", "json")
    rank.add_argument("event", metavar="EVENT")
    rank.add_argument("logs", metavar="LOG", nargs="+", type=Path, help="files or folders")
    rank.add_argument("--csv", action="store_true", help="print CSV")
    add("backup", "backups:backup", "copy the database, also while the bot runs").add_argument(
        "file", metavar="FILE", type=Path
    )
    add("restore", "backups:restore", "put a backup in place of the database").add_argument(
        "file", metavar="FILE", type=Path
    )
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdin, sys.stdout, sys.stderr):  # a Windows pipe would use the legacy code page
        if isinstance(stream, io.TextIOWrapper) and stream.encoding.lower() != "utf-8":
            stream.reconfigure(encoding="utf-8", errors="replace")
    args = _parser().parse_args(argv)
    module, _, function = args.action.partition(":")
    from bot.storage.db.connection import StorageError

    try:
        getattr(import_module(f"bot.cli.{module}"), function)(args)
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
    except CommandError as error:
        cause = str(error)
    except StorageError as error:
        cause = f"database: {error}" if error.kind in ("full", "busy") else str(error)
    except OSError as error:
        cause = f"{error.filename}: {error.strerror}" if error.filename else str(error)
    else:
        return 0
    print(f"qsobot: {cause}", file=sys.stderr)
    return 1
