"""`make bench`: prints the table of docs/performance.md. Name parts to run only those."""

import asyncio
import os
import platform
import sys
import tempfile
from pathlib import Path

from tests.bench import broadcast, crowd, large_logs, scaling
from tests.support.botapi import BotApi


async def main(parts):
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print("| Work | Measured | Target | |\n|---|---|---|---|")
    for name, part in (("large", large_logs.run), ("crowd", crowd.run), ("broadcast", broadcast.run)):
        if name in parts:
            with tempfile.TemporaryDirectory() as folder:
                async with BotApi() as api:
                    await part(api, Path(folder))
    if "scaling" in parts:
        scaling.run()


if __name__ == "__main__":
    asyncio.run(main(sys.argv[1:] or ["large", "crowd", "broadcast", "scaling"]))
