"""`qsobot export` writes an application or all QSOs, from the named logs or from the bot's database."""

import asyncio
import tempfile
from argparse import Namespace
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from dataclasses import replace
from pathlib import Path

from bot.cli.errors import CommandError
from bot.cli.inputs import Inputs
from bot.cli.output import save
from bot.cli.settings import load_settings
from bot.documents.application import targets
from bot.documents.attachment import Attachment
from bot.service.runtime.context import profile_of
from bot.service.runtime.services import Services, open_services
from bot.service.scores import unstored
from bot.service.scores.scoring_input import ScoringInput
from bot.service.scores.unstored import Applicant
from bot.service.user.documents import everything_stored
from bot.storage.db.database import FILE_NAME
from bot.wording.texts import plain


@asynccontextmanager
async def _stored_log(user: int, inputs: Inputs) -> AsyncIterator[tuple[Services, ScoringInput]]:
    """Opens the bot's database for as long as a user's log is read. Raises CommandError if there is none."""
    folder = load_settings().qsobot_data_dir
    nothing_stored = CommandError(f"no QSOs are stored for user {user}: name a LOG, or another --user")
    if not (folder / FILE_NAME).is_file():
        raise nothing_stored
    async with open_services(folder) as app:
        profile = await profile_of(app, user, inputs.claimed_call or None)
        scoring_input = await app.scores.input_for(profile)
        if not scoring_input.profile.summaries:
            raise nothing_stored
        yield app, scoring_input


async def _all_stored(user: int, inputs: Inputs, scratch: Path) -> list[Attachment]:
    async with _stored_log(user, inputs) as (app, scoring_input):
        return await everything_stored(app, scoring_input, scratch)


async def _stored_applicant(user: int, inputs: Inputs) -> Applicant:
    """Returns a user of the bot as an applicant. A list given with --roster replaces the stored one."""
    async with _stored_log(user, inputs) as (_, scoring_input):
        rosters = {**scoring_input.knowledge.rosters, **inputs.given_rosters}
        knowledge = replace(scoring_input.knowledge, rosters=rosters)
        return Applicant(knowledge, list(scoring_input.log.by_time()))


def _application(
    args: Namespace, inputs: Inputs, applicant: Applicant, scratch: Path
) -> Sequence[Attachment]:
    """Prints how to apply and returns the files to send. Raises CommandError if there is nothing to send."""
    event = inputs.event(args.event)
    if not applicant.knowledge.callsign:
        raise CommandError("the log does not say whose it is: add --call")
    if args.award and args.award not in targets(event):
        raise CommandError(f"--award must be one of: {', '.join(targets(event))}")
    application = unstored.application(applicant, event, args.award, inputs.names, scratch, inputs.now)
    text = plain(application.text)
    if not application.files:
        with_title_joined = text.replace("\n", ": ", 1)
        raise CommandError(" ".join(with_title_joined.splitlines()))
    print(text)
    return application.files


def _exported_files(args: Namespace, inputs: Inputs, scratch: Path) -> Sequence[Attachment]:
    if args.event == "all":
        if args.logs:
            return [unstored.joined_log(inputs.qsos(args.logs), scratch)]
        return asyncio.run(_all_stored(args.user, inputs, scratch))
    if args.logs:
        return _application(args, inputs, inputs.applicant(args.logs), scratch)
    applicant = asyncio.run(_stored_applicant(args.user, inputs))
    return _application(args, inputs, applicant, scratch)


def export(args: Namespace) -> None:
    inputs = Inputs(args)
    _ = inputs.catalogue  # Loading it runs an event loop, so it must not be first asked for inside one.
    with tempfile.TemporaryDirectory() as scratch:
        files = _exported_files(args, inputs, Path(scratch))
    for file in files:
        print(save(file, args.out))
