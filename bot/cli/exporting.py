"""`qsobot export`."""

import asyncio
import tempfile
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from bot.cli.errors import CommandError
from bot.cli.inputs import Inputs
from bot.cli.output import save
from bot.cli.settings import load_settings
from bot.documents.application import targets
from bot.documents.attachment import Attachment
from bot.service.runtime.context import profile_of
from bot.service.runtime.services import open_services
from bot.service.scores import unstored
from bot.service.scores.unstored import Applicant
from bot.service.user.documents import everything_stored
from bot.storage.db.database import FILE_NAME
from bot.wording.texts import plain


async def _stored(args: Namespace, inputs: Inputs, scratch: Path) -> Applicant | list[Attachment]:
    folder = load_settings().qsobot_data_dir
    nothing = CommandError(f"no QSOs are stored for user {args.user}: name a LOG, or another --user")
    if not (folder / FILE_NAME).is_file():
        raise nothing
    async with open_services(folder) as app:
        scoring_input = await app.scores.input_for(
            await profile_of(app, args.user, inputs.claimed_call or None)
        )
        if not scoring_input.profile.summaries:
            raise nothing
        if args.event == "all":
            return await everything_stored(app, scoring_input, scratch)
        knowledge = replace(
            scoring_input.knowledge, rosters={**scoring_input.knowledge.rosters, **inputs.given_rosters}
        )
        return Applicant(knowledge, list(scoring_input.log.by_time()))


def _application(args: Namespace, inputs: Inputs, who: Applicant, scratch: Path) -> Sequence[Attachment]:
    event = inputs.event(args.event)
    if not who.knowledge.callsign:
        raise CommandError("the log does not say whose it is: add --call")
    if args.award and args.award not in targets(event):
        raise CommandError(f"--award must be one of: {', '.join(targets(event))}")
    made = unstored.application(who, event, args.award, inputs.names, scratch, inputs.now)
    if not made.files:
        raise CommandError(" ".join(plain(made.text).replace("\n", ": ", 1).splitlines()))
    print(plain(made.text))
    return made.files


def export(args: Namespace) -> None:
    inputs = Inputs(args)
    _ = inputs.catalogue  # loaded now: it needs an event loop of its own
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        files: Sequence[Attachment]
        if args.event == "all" and args.logs:
            files = [unstored.joined_log(inputs.qsos(args.logs), scratch)]
        else:
            source = inputs.applicant(args.logs) if args.logs else asyncio.run(_stored(args, inputs, scratch))
            files = source if isinstance(source, list) else _application(args, inputs, source, scratch)
    for file in files:
        print(save(file, args.out))
