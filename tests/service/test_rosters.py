"""Rosters are looked up on disk, so their size costs a request nothing."""

import pickle
import shutil

from hypothesis import given
from hypothesis import strategies as st

from bot.rules.rosters import read_roster
from bot.service.runtime.context import profile_of
from bot.storage.roster_index import IndexedRoster, write_index
from tests.support.bots import ADMIN
from tests.support.samples import adif, invented_call, record

WARD = adif(record("RA9CZZ", "2024-04-18"), record("RA4PZZ", "2024-04-18"))
LONG = "\n".join(["RA9CZZ", *map(invented_call, range(10_000))])


def indexes(world):
    return sorted((world.data / "derived" / "rosters").iterdir())


@given(
    st.lists(
        st.tuples(st.integers(0, 9), st.sampled_from(["", "2020-01-01"]), st.sampled_from(["", "2021"])),
        min_size=1,
    )
)
def test_an_index_answers_as_the_list_does(tmp_path, rows):
    text = "call,from,to\n" + "".join(f"{invented_call(n)},{start},{end}\n" for n, start, end in rows)
    roster = read_roster(text.encode())
    calls = [invented_call(n) for n in range(12)]
    write_index(tmp_path / "index", roster.text)
    indexed = pickle.loads(pickle.dumps(IndexedRoster(tmp_path / "index", roster.digest, 0)))
    assert dict(indexed.members) == roster.members
    assert indexed.text == roster.text
    assert len(indexed.members) == len(roster.members)
    assert indexed.among(calls) == roster.among(calls)


async def test_a_job_is_not_sent_the_list(world, me):
    admin = world.person(ADMIN)
    assert "10,001" in (await admin.send(LONG, "srr.txt")).text
    await admin.press("SRR members, for everyone")
    assert "100 / 2024" in (await me.send(WARD)).text
    scoring_input = await world.app.scores.input_for(await profile_of(world.app, me.id))
    assert len(pickle.dumps(scoring_input.knowledge)) < 2000


async def test_a_replaced_or_removed_list_leaves_no_index(world, me):
    for text in (LONG, "RA9CZZ\nRA4PZZ"):
        await me.send(text, "srr.txt")
        await me.press("SRR")
    assert len(indexes(world)) == 1
    await me.say("/rosters")
    await me.press("Remove my list")
    assert indexes(world) == []


async def test_a_lost_or_damaged_index_is_built_again(world, me):
    await me.send(LONG, "srr.txt")
    await me.press("SRR")
    await world.stop()
    shutil.rmtree(world.data / "derived")
    await world.start()
    assert "100 / 2024" in (await me.send(WARD)).text
    indexes(world)[0].write_bytes(b"damaged" * 1000)
    assert "100 → 200" in (await me.say("RA9CZZ 40 cw 2024-04-18")).text
