"""A program written against release 1.0 answers a request by hand."""

from bot.chat.commands.progress import show_progress
from bot.chat.exchange import Request, replies_of
from bot.wording.texts import Texts
from tests.support.samples import adif, record


async def test_a_turn_takes_a_status_and_a_folder(world, me, tmp_path):
    from bot.chat.turn import Turn

    from bot.storage.users import load_profile

    await me.send(adif(record("RY3LAD")))
    request = Request("key", me.id, me.chat, "text", world.now)
    profile = await load_profile(world.app.db, me.id)
    turn = Turn(
        world.app, request, None, profile, Texts("en"), world.now, status=lambda: "busy", folder=tmp_path
    )

    assert turn.status() == "busy"
    assert turn.scratch == tmp_path
    assert "100 / 430" in replies_of(await show_progress(turn, "smolensk"))[0].text

    hunter = await turn.hunter()
    smolensk = turn.shelf.events["smolensk-430"]
    [progress] = await world.app.scores.progress(hunter=hunter, events=[smolensk])
    assert progress.points == 100
    assert hunter.profile.books[0].qsos == 1
