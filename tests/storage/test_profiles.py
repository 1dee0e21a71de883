"""A profile is put together from many tables by one statement."""

from bot.radio.fact import Fact
from bot.storage import files, users
from bot.storage.db.database import open_database
from bot.storage.profiles import Prompt, load_profile

USER = 1
STRANGER = 2


async def test_one_statement_loads_the_parts_of_one_user_only(tmp_path, monkeypatch):
    fact = Fact("c:azov")
    async with open_database(tmp_path / "db") as db:
        await users.set_callsign(db, USER, "DL5ZZZ/P")
        await users.set_preference(db, USER, "town", "Азов")
        await users.set_alias(db, USER, "DL5ZZZ", "DK1ZZZ", counted=True)
        await users.set_answers(db, USER, "RA6LZZ", {fact: True})
        await users.set_followed(db, USER, "dxcc", followed=False)
        await files.save_draft(db, USER, "prompt", "request-1", b"callsign")
        statements = []
        run_query = db.rows

        async def counted_query(sql, *args):
            statements.append(sql)
            return await run_query(sql, *args)

        monkeypatch.setattr(db, "rows", counted_query)
        profile = await load_profile(db, USER)
        assert len(statements) == 1
        blank = await load_profile(db, STRANGER)

    assert (profile.callsign, profile.town) == ("DL5ZZZ/P", "Азов")
    assert profile.own_calls == ("DL5ZZZ", "DK1ZZZ")
    assert profile.answers == {"RA6LZZ": {fact: True}}
    assert profile.follows == {"dxcc": False}
    assert profile.prompt == Prompt(request="request-1", body="callsign")
    assert (blank.callsign, blank.answers, blank.follows, blank.prompt) == ("", {}, {}, Prompt())
