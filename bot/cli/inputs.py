"""Events, rosters and logs named on the command line."""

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
from bot.service.events.library import glance_at
from bot.service.scores import unstored
from bot.service.scores.unstored import Applicant
from bot.wording.files import problem_line, refusal, report_lines, skipped_roster_lines
from bot.wording.names import Names
from bot.wording.texts import Texts, plain


class Inputs:
    """Sees the same events and shared rosters as the bot, and writes nothing."""

    def __init__(self, args: Namespace) -> None:
        self._args, self.now, self.t = args, int(time.time()), Texts(args.lang or "en")

    @cached_property
    def catalogue(self) -> Catalogue:
        settings = load_settings()
        library = asyncio.run(glance_at(settings.qsobot_data_dir, events_folder(settings)))
        for name, problems in library.broken.items():
            warn(f"{name}: {plain(problem_line(self.t, problems[0]))}")
        return library.catalogue

    @cached_property
    def names(self) -> Names:
        return Names(self.t, self.catalogue.sources)

    def event(self, name: str) -> Event:
        found = self.catalogue.find(name, self.now)
        if len(found) != 1:
            ids = ", ".join(event.id for event in found or self.catalogue.ordered(self.now))
            raise CommandError(
                f"{'several events match' if found else 'no event is called'} {name!r}; choose from: {ids}"
            )
        return found[0]

    @property
    def events(self) -> list[Event]:
        return [self.event(self._args.event)] if self._args.event else self.catalogue.ordered(self.now)

    @cached_property
    def given_rosters(self) -> dict[str, Roster]:
        rosters = {}
        for option in self._args.roster:
            name, _, file = option.partition("=")
            if not file or name not in self.catalogue.roster_names:
                known = ", ".join(self.catalogue.roster_names)
                raise CommandError(f"--roster takes NAME=FILE, where NAME is one of: {known}")
            path = Path(file).expanduser()
            try:
                rosters[name] = roster = read_roster(path.read_bytes(), int(path.stat().st_mtime))
            except FileProblemsError as error:
                raise CommandError(f"{file}: {plain(problem_line(self.t, error.problems[0]))}") from None
            if skipped := skipped_roster_lines(self.t, roster):
                warn(f"{file}: {plain(skipped)}")
        return rosters

    @cached_property
    def claimed_call(self) -> str:
        text = getattr(self._args, "call", None)
        if text is not None and not typed_call(text):
            raise CommandError(f"--call {text!r} is not a callsign")
        return typed_call(text or "")

    def _read(self, path: Path) -> tuple[list[tuple[Origin, list[Qso]]], Report]:
        try:
            return read_sources(path)
        except UnreadableError as error:
            raise CommandError(f"{path}: {plain(refusal(self.t, error.kind))}") from None

    def read(self, path: Path) -> tuple[list[Qso], Report]:
        files, report = self._read(path)
        return [qso for _, qsos in files for qso in qsos], report

    def files(self, paths: Sequence[Path]) -> list[tuple[Origin, list[Qso]]]:
        """What was skipped or repaired goes to standard error."""
        found = []
        for path in paths:
            files, report = self._read(path)
            remarks = plain(report_lines(self.t, report)).splitlines()
            if not report.read:
                raise CommandError(
                    f"{path}: {plain(self.t('nothing-read', n=report.skips.total()))} {remarks[0]}"
                )
            warn("\n".join(f"{path}: {line}" for line in remarks))
            found += files
        return found

    def qsos(self, paths: Sequence[Path]) -> list[Qso]:
        return unstored.joined_qsos(self.files(paths))

    @property
    def rosters(self) -> dict[str, Roster]:
        return self.catalogue.rosters | self.given_rosters

    def applicant(self, paths: Sequence[Path]) -> Applicant:
        """The owner of the logs, with their QSOs. `--call` claims every QSO."""
        who, others = unstored.owner_of(self.qsos(paths), self.claimed_call, self.rosters)
        if others:
            calls = ", ".join(call for call, _ in others.most_common(5))
            warn(plain(self.t("cli-other-calls", n=others.total(), calls=calls, own=who.knowledge.callsign)))
        return who
