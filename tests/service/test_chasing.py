"""The rule that says whether a user chases an event."""

import pytest

from bot.service.events.subscribing import ALL, Subscriber, Subscribers
from bot.service.scores.chasing import Chasing
from tests.chat.test_chasing import chase


def event_named(world, name):
    [event] = world.app.library.catalogue.find(name, world.now)
    return event


@pytest.mark.parametrize(
    ("name", "has_answered", "activity_days", "is_held", "choice", "expected"),
    [
        ("dxcc", False, False, False, None, None),
        ("smolensk-430", False, False, False, None, None),
        ("dxcc", True, True, False, None, False),
        ("dxcc", True, False, False, True, True),
        ("smolensk-430", True, True, False, None, None),
        ("smolensk-430", True, False, False, None, False),
        ("smolensk-430", True, True, False, False, False),
        ("smolensk-430", True, False, True, None, True),
        ("smolensk-430", True, False, True, False, False),
        ("kdr-pushkin", True, True, False, None, False),  # it has no end, so it has its own tick
    ],
)
async def test_what_is_followed(world, name, has_answered, activity_days, is_held, choice, expected):
    chasing = Chasing(
        choices={} if choice is None else {name: choice},
        has_answered=has_answered,
        activity_days=activity_days,
        held_ids=frozenset([name] if is_held else []),
    )
    assert chasing.follows(event_named(world, name)) is expected


async def test_reminders_keep_to_the_answer_unless_one_is_asked_for_by_name(world, me):
    subscribers = Subscribers(world.app)
    who = Subscriber(me.id, "en", "")
    event = event_named(world, "smolensk-430")
    await subscribers.switch(who, ALL, enabled=True)
    assert await subscribers.wants(me.id, event)
    await chase(me, "DXCC")
    assert not await subscribers.wants(me.id, event)
    await subscribers.switch(who, event.rules.id, enabled=True)
    assert await subscribers.wants(me.id, event)
