"""Spot alerts go by the member list that is attached to a user's event."""

from tests.chat.test_attached_rosters import holder
from tests.feeds.test_alerts import band

__all__ = ["band", "holder"]


async def test_a_holder_is_alerted_to_the_members_of_the_latest_list(band, me, holder):
    await holder.say("/alerts on")
    assert "Owl Days" in (await band.spots(holder, ("G4XZZ", 14025))).text
    assert "Owl Days" not in (await band.spots(holder, ("G4WZZ", 14030))).text
    await me.send("G4VZZ\nG4UZZ\nG4TZZ", "club.txt")
    await me.press("my award")
    assert "Owl Days" in (await band.spots(holder, ("G4VZZ", 14035))).text
