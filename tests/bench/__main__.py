"""`make bench`: prints the table of docs/performance.md. Name parts to run only those."""

import asyncio
import os
import platform
import sys
import tempfile
from pathlib import Path

from tests.bench import (
    air,
    broadcast,
    club,
    crowd,
    doors,
    large_logs,
    neighbours,
    questions,
    scaling,
    users_events,
)
from tests.support.botapi import BotApi

PARTS = {
    "large": large_logs.run,
    "question": questions.run,
    "crowd": crowd.run,
    "catalogue": crowd.catalogue,
    "air": air.run,
    "broadcast": broadcast.run,
    "forget": neighbours.forget,
    "lists": neighbours.lists,
    "standings": neighbours.standings,
    "sprawling": neighbours.sprawling,
    "events": users_events.run,
    "club": club.run,
    "doors": doors.run,
    "json": neighbours.json_output,
}


async def main(parts):
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print("| Work | Measured | Target | |\n|---|---|---|---|")
    for name, part in PARTS.items():
        if name in parts:
            with tempfile.TemporaryDirectory() as folder:
                async with BotApi() as api:
                    await part(api, Path(folder))
    if "scaling" in parts:
        scaling.run()


if __name__ == "__main__":
    asyncio.run(main(sys.argv[1:] or [*PARTS, "scaling"]))
