"""Loads the events, rosters and logs that are named on the command line."""

import asyncio
import time
from argparse import Namespace
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

from bot.cli.errors import CommandError
from bot.cli.output import warn
from bot.cli.settings import events_folder, load_settings
from bot.logs.reader import read_sources
from bot.logs.report import Report, UnreadableError
from bot.matching.sources import Origin
from bot.parsing.typed_question import typed_call
from bot.radio.qso import Qso
from bot.rules.event import Event
from bot.rules.problems import FileProblemsError
from bot.rules.rosters import Roster, read_roster
from bot.service.events.catalogue import Catalogue
from bot.service.events.event_files import checked_event
from bot.service.events.library import read_only_library
from bot.service.scores import unstored
from bot.service.scores.unstored import Applicant
from bot.wording.files import problem_line, refusal, report_lines, skipped_roster_lines
from bot.wording.names import Names
from bot.wording.texts import Texts, plain

_MOST_OTHER_CALLS = 5


class Inputs:
    """A command's inputs. It sees the same events and shared rosters as the bot, and writes nothing.

    An input that cannot be used raises CommandError, and a lesser fault goes to standard error.
    """

    def __init__(self, args: Namespace) -> None:
        self._args = args
        self.now = int(time.time())
        self.t = Texts(args.lang or "en")
        self.event_from_file: Event | None = None

    @cached_property
    def catalogue(self) -> Catalogue:
        settings = load_settings()
        library = asyncio.run(read_only_library(settings.qsobot_data_dir, events_folder(settings)))
        for name, problems in library.broken.items():
            warn(f"{name}: {plain(problem_line(self.t, problems[0]))}")
        return library.catalogue

    @cached_property
    def names(self) -> Names:
        return Names(self.t, self.catalogue.sources)

    def event(self, name: str) -> Event:
        """Returns the one event that an id, or a part of a title, names."""
        matching = self.catalogue.find(name, self.now)
        if len(matching) == 1:
            return matching[0]
        fault = "several events match" if matching else "no event is called"
        ids = ", ".join(event.id for event in matching or self.catalogue.ordered(self.now))
        raise CommandError(f"{fault} {name!r}; choose from: {ids}")

    def event_or_file(self, name: str) -> Event:
        """Returns the event in a file whose name ends in .yaml or .yml, or else what `event` does.

        Of a yearly event's file, it returns the last edition that has begun.
        """
        path = Path(name)
        if path.suffix.lower() not in (".yaml", ".yml"):
            return self.event(name)
        try:
            editions = checked_event(path.read_bytes()).editions(self.now)
        except FileProblemsError as error:
            raise CommandError(f"{path}: {plain(problem_line(self.t, error.problems[0]))}") from None
        begun = [edition for edition in editions if edition.period.start <= self.now]
        self.event_from_file = begun[-1] if begun else editions[0]
        return self.event_from_file

    @property
    def _roster_names(self) -> Sequence[str]:
        if self.event_from_file:
            return self.event_from_file.rosters
        return self.catalogue.roster_names

    @property
    def events(self) -> list[Event]:
        """The event given with --event, or else all of them."""
        if self._args.event:
            return [self.event(self._args.event)]
        return self.catalogue.ordered(self.now)

    @cached_property
    def given_rosters(self) -> dict[str, Roster]:
        """The member lists given with --roster, by name."""
        rosters = {}
        for option in self._args.roster:
            name, _, file = option.partition("=")
            if not file or name not in self._roster_names:
                known = ", ".join(self._roster_names) or "(the event uses none)"
                raise CommandError(f"--roster takes NAME=FILE, where NAME is one of: {known}")
            rosters[name] = self._read_roster(file)
        return rosters

    def _read_roster(self, file: str) -> Roster:
        path = Path(file).expanduser()
        try:
            roster = read_roster(path.read_bytes(), int(path.stat().st_mtime))
        except FileProblemsError as error:
            raise CommandError(f"{file}: {plain(problem_line(self.t, error.problems[0]))}") from None
        if skipped := skipped_roster_lines(self.t, roster):
            warn(f"{file}: {plain(skipped)}")
        return roster

    @property
    def rosters(self) -> dict[str, Roster]:
        """The bot's shared member lists, with those given with --roster in their place."""
        return self.catalogue.rosters | self.given_rosters

    @cached_property
    def claimed_call(self) -> str:
        """The callsign given with --call, or an empty string."""
        text = getattr(self._args, "call", None)  # not every command has the flag
        if text is None:
            return ""
        call = typed_call(text)
        if not call:
            raise CommandError(f"--call {text!r} is not a callsign")
        return call

    def _read_sources(self, path: Path) -> tuple[list[tuple[Origin, list[Qso]]], Report]:
        """Returns the QSOs of each log in a file, which may be an archive of several."""
        try:
            return read_sources(path)
        except UnreadableError as error:
            raise CommandError(f"{path}: {plain(refusal(self.t, error.kind))}") from None

    def read(self, path: Path) -> tuple[list[Qso], Report]:
        """Returns a file's QSOs as they were read, with no copies joined, and the reader's report."""
        sources, report = self._read_sources(path)
        qsos = []
        for _, source_qsos in sources:
            qsos += source_qsos
        return qsos, report

    def qsos(self, paths: Sequence[Path]) -> list[Qso]:
        """Returns the QSOs of some files with their copies joined. It warns of skips and repairs."""
        all_sources = []
        for path in paths:
            sources, report = self._read_sources(path)
            remarks = plain(report_lines(self.t, report)).splitlines()
            if not report.read:
                nothing_read = plain(self.t("nothing-read", n=report.skips.total()))
                raise CommandError(f"{path}: {nothing_read} {remarks[0]}")
            for remark in remarks:
                warn(f"{path}: {remark}")
            all_sources += sources
        return unstored.joined_qsos(all_sources)

    def applicant(self, paths: Sequence[Path]) -> Applicant:
        """Returns the owner of the logs, with their QSOs. `--call` claims every QSO."""
        applicant, other_calls = unstored.owner_of(self.qsos(paths), self.claimed_call, self.rosters)
        if other_calls:
            calls = ", ".join(call for call, _ in other_calls.most_common(_MOST_OTHER_CALLS))
            own = applicant.knowledge.callsign
            warn(plain(self.t("cli-other-calls", n=other_calls.total(), calls=calls, own=own)))
        return applicant
