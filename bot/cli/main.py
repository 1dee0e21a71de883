"""The qsobot command.

A subcommand names its function as `module:function`. That module is imported only when the subcommand runs,
because worker processes import this one too and must stay small.
"""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from typing import Any, NoReturn, TypeAlias

from bot import __version__
from bot.cli.errors import CommandError

_EXIT_FAILED = 1
_EXIT_BAD_USAGE = 2
_EXIT_INTERRUPTED = 130

_SHARED_FLAGS: dict[str, dict[str, Any]] = {
    "--event": {"metavar": "ID", "help": "only this event"},
    "--call": {"metavar": "OWN", "help": "your callsign; it claims every QSO"},
    "--roster": {"metavar": "NAME=FILE", "action": "append", "default": [], "help": "a member list"},
    "--lang": {"choices": ("en", "ru"), "help": "the language of the output"},
    "--json": {"action": "store_true", "help": "print JSON"},
}


class _Parser(argparse.ArgumentParser):
    """Reports a mistake in one line, without the usage text."""

    def error(self, message: str) -> NoReturn:
        self.exit(_EXIT_BAD_USAGE, f"{self.prog}: {message} (see {self.prog} --help)\n")


_Commands: TypeAlias = "argparse._SubParsersAction[_Parser]"


def _add(commands: _Commands, name: str, action: str, about: str, flags: str = "") -> _Parser:
    """Adds a subcommand. `flags` names the shared flags that it takes, with spaces between them."""
    command = commands.add_parser(name, help=about, description=about)
    command.set_defaults(action=action)
    for flag in flags.split():
        command.add_argument(flag, **_SHARED_FLAGS[flag])
    return command


def _add_running_commands(commands: _Commands) -> None:
    _add(commands, "run", "running:run", "run the Telegram bot")
    _add(commands, "doctor", "doctor:doctor", "check the settings, the data folder, Telegram and the lists")
    _add(commands, "chat", "running:chat", "the same conversation in a terminal", "--lang")


def _add_scoring_commands(commands: _Commands) -> None:
    flags = "--event --call --roster --lang --json"
    score = _add(commands, "score", "scoring:score", "score logs; nothing is stored", flags)
    score.add_argument("logs", metavar="LOG", nargs="+", type=Path)

    worth = _add(commands, "worth", "scoring:worth", "what a QSO is worth", flags)
    worth.add_argument("words", metavar="CALL [BAND] [MODE] [DATE]", nargs="+")


def _add_listing_commands(commands: _Commands) -> None:
    about = "what is read from a log, and what is skipped"
    read = _add(commands, "read", "listing:read", about, "--lang --json")
    read.add_argument("log", metavar="LOG", type=Path)

    _add(commands, "events", "listing:events", "list the events", "--lang --json")

    check = _add(commands, "check", "listing:check", "check event files and run their examples", "--lang")
    check.add_argument("files", metavar="EVENT.yaml", nargs="+", type=Path)

    about = "draft an event file from the text of a regulation"
    draft = _add(commands, "draft", "drafting:draft", about, "--lang")
    draft.add_argument("file", metavar="FILE", type=Path, help="a .txt or a .docx")

    _add(commands, "schema", "listing:schema", "print the JSON Schema of event files")


def _add_export_command(commands: _Commands) -> None:
    about = "write an application, or all QSOs"
    export = _add(commands, "export", "exporting:export", about, "--call --roster --lang")
    export.add_argument("event", metavar="EVENT|all")
    export.add_argument("logs", metavar="LOG", nargs="*", type=Path, help="without logs: the stored QSOs")
    export.add_argument("--award", metavar="ID", help="an award or ranking of the event")
    export.add_argument(
        "--user", metavar="ID", type=int, default=0, help="whose stored QSOs; the terminal chat's by default"
    )
    export.add_argument("--out", metavar="FOLDER", type=Path, default=Path(), help="where to write")


def _add_rank_command(commands: _Commands) -> None:
    about = "standings from submitted reports"
    rank = _add(commands, "rank", "ranking:rank", about, "--roster --lang --json")
    rank.add_argument("event", metavar="EVENT", help="an event's id, or an event file")
    rank.add_argument("logs", metavar="LOG", nargs="+", type=Path, help="files or folders")
    rank.add_argument("--csv", action="store_true", help="print CSV")
    about = "the stations' logs to check the reports against: a file or a folder; may be repeated"
    rank.add_argument("--stations", metavar="PATH", action="append", type=Path, default=[], help=about)
    about = "the entrant's own log is enough for a station that sent none"
    rank.add_argument("--trust-own-log", action="store_true", help=about)
    rank.add_argument("--out", metavar="FOLDER", type=Path, help="write each entrant's check there")
    rank.add_argument("--diplomas", action="store_true", help="write the diplomas and their register too")
    rank.add_argument("--issuer", metavar="TEXT", help="who issues the diplomas")
    rank.add_argument("--background", metavar="PICTURE", type=Path, help="a JPEG or PNG for the diplomas")


def _add_backup_commands(commands: _Commands) -> None:
    backup = _add(commands, "backup", "backups:backup", "copy the database, also while the bot runs")
    backup.add_argument("file", metavar="FILE", type=Path)

    restore = _add(commands, "restore", "backups:restore", "put a backup in place of the database")
    restore.add_argument("file", metavar="FILE", type=Path)


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="qsobot",
        description="Award points for radio amateurs. Alone: the bot if a token is set, else the chat.",
    )
    parser.add_argument("--version", action="version", version=f"qsobot {__version__}")
    parser.set_defaults(action="running:default", lang=None)
    commands = parser.add_subparsers(metavar="COMMAND")
    _add_running_commands(commands)
    _add_scoring_commands(commands)
    _add_listing_commands(commands)
    _add_export_command(commands)
    _add_rank_command(commands)
    _add_backup_commands(commands)
    return parser


def _use_utf8() -> None:
    """Sets the standard streams to UTF-8. A Windows pipe would use the legacy code page."""
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and stream.encoding.lower() != "utf-8":
            stream.reconfigure(encoding="utf-8", errors="replace")


def _run_subcommand(args: argparse.Namespace) -> None:
    module_name, _, function_name = args.action.partition(":")
    function = getattr(import_module(f"bot.cli.{module_name}"), function_name)
    function(args)
    sys.stdout.flush()


def _fail(cause: str) -> int:
    print(f"qsobot: {cause}", file=sys.stderr)
    return _EXIT_FAILED


def main(argv: Sequence[str] | None = None) -> int:
    """Runs the command, and returns its exit status. A foreseen failure is one line with no traceback."""
    _use_utf8()
    args = _parser().parse_args(argv)
    from bot.storage.db.connection import StorageError

    try:
        _run_subcommand(args)
    except BrokenPipeError:
        # The reader, such as `head`, has gone. Python flushes again at exit, and that must not fail too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return _EXIT_INTERRUPTED
    except CommandError as error:
        return _fail(str(error))
    except StorageError as error:
        return _fail(f"database: {error}" if error.kind in ("full", "busy") else str(error))
    except OSError as error:
        return _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    return 0
