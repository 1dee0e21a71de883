"""/top ranks the users who have asked to be in an event's standings."""

from tests.support.bots import ADMIN
from tests.support.samples import adif, invented_call, record


async def enter(world, user, call, event, *records):
    """Sends the records as the log of `call`, enters the standings, and returns the bot's answer."""
    person = world.person(user)
    await person.send(adif(*records, own=call))
    await person.say(f"/top {event}")
    return await person.press("Show my callsign")


async def test_navy_ranks_members_by_qsos_and_the_rest_by_points(world):
    admin = world.person(ADMIN)
    day = "2021-10-28"
    await admin.send("RA3AZZ\n")
    await admin.press("KDR members, for everyone")
    members_log = [record("DL1ZZZ", day), record("DL2ZZZ", day), record("DL3ZZZ", "2021-11-02")]
    await enter(world, 1, "RA3AZZ", "navy", *members_log)
    await enter(world, 2, "DL5ZZZ", "navy", record("R325FR", day), record("R325FR", "2021-11-02", "40m"))
    await world.person(3).send(adif(record("R325FR", day), record("RA3AZZ", day), own="K0ZZZ"))
    text = (await world.person(3).say("/top navy")).text
    assert "unofficial" in text
    assert (
        "KDR members\n1. RA3AZZ — 2 QSOs\n\nEveryone else\n1. DL5ZZZ — 30 points\nWith 40 points "
        "you would be number 1" in text
    )
    assert "K0ZZZ" not in (await admin.say("/top navy")).text
    await world.person(2).send(adif(record("R325WMF", day)))
    assert "DL5ZZZ — 60 points" in (await admin.say("/top navy")).text


async def test_tatarstan_ranks_its_teams_operators(world):
    day = "2020-06-15"
    team = [
        record(invented_call(n), day, operator=operator)
        for n, operator in enumerate(["RA4PZZ", "RA4RZZ", "RA4RZZ"])
    ]
    await enter(world, 1, "R100RT", "tatar", *team)
    await enter(world, 2, "RA4PZZ", "tatar", record("DL1ZZZ", day))
    hunters_log = [record("R100RT", day), record("RA4PZZ", day), record("K1ZZZ", day)]
    text = (await enter(world, 3, "DL5ZZZ", "tatar", *hunters_log)).text
    assert "Outside Tatarstan\n1. DL5ZZZ — 2 QSOs\n\nTatarstan stations\n1. RA4PZZ — 1 QSO\n" in text
    assert "R100RT operators\n1. RA4RZZ — 2 QSOs\n2. RA4PZZ — 1 QSO" in text


async def test_an_entry_cannot_be_taken_over_and_an_admin_can_remove_it(world):
    await enter(world, 1, "DL5ZZZ", "smolensk", record("RY3LAD"))
    rival = await enter(world, 2, "DL5ZZZ", "smolensk", record("R3LT"))
    assert "Another user is already listed" in rival.text
    assert "1. DL5ZZZ — 100 points" in rival.text
    assert "Only this bot's admins" in (await world.person(2).say("/unlist smolensk DL5ZZZ")).text
    await world.person(ADMIN).say("/unlist smolensk DL5ZZZ")
    assert "An admin removed" in (await enter(world, 1, "DL5ZZZ", "smolensk", record("RY3LAD"))).text
    second = world.person(2)
    assert "1. DL5ZZZ — 50 points" in (await second.press("Show my callsign", rival)).text
    assert "Nobody yet" in (await second.press("Take me out")).text
