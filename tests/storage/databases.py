"""A database for the tests that call storage directly."""

import asyncio

from bot.storage.db.database import open_database


def empty_database(folder):
    """Makes a database with all the migrations applied, and returns its path."""
    path = folder / "db"

    async def create():
        async with open_database(path):
            pass

    asyncio.run(create())
    return path
