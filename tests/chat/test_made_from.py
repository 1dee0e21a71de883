"""The bot says what it has left out for where the user was, and when a count of countries may be low."""

from tests.support.samples import adif, invented_call, record

HOME = [record("JA1ZZZ", "2024-01-02"), record("F5ZZZ", "2024-01-03"), record("G4ZZZ", "2024-01-03")]
HOLIDAY = [record(call, "2024-02-02", station_callsign="EA8/DL5ZZZ") for call in ("VK2ZZZ", "ZS6ZZZ")]


async def test_a_holiday_is_left_out_of_dxcc_and_can_be_counted_by_itself(me):
    await me.send(adif(*HOME))
    assert "elsewhere" not in (await me.say("/progress dxcc")).text
    await me.send(adif(*HOME, *HOLIDAY))
    text = (await me.say("/progress dxcc")).text
    assert "(3 worked)" in text
    assert "2 QSOs do not count, because you made them from elsewhere: Canary Islands." in text
    assert "from one DXCC country" in (await me.say("/rules dxcc")).text
    assert "you made the QSO from another country" in (await me.say("VK2ZZZ 20 cw")).text

    await me.say("/call EA8/DL5ZZZ")
    text = (await me.say("/progress dxcc")).text
    assert "(2 worked)" in text
    assert "yours is Canary Islands" in text


async def test_the_warning_about_old_prefixes_goes_once_the_countries_are_given(me):
    await me.send(adif(*HOME))
    assert "may be low" not in (await me.say("/progress dxcc")).text
    await me.send(adif(*HOME, record("UB5ZZZ", "1985-01-02")))
    text = (await me.say("/progress dxcc")).text
    assert "may be low. 1 QSO from before 2018 has no DXCC field" in text
    assert "LoTW report" in text
    await me.send(adif(*HOME, record("UB5ZZZ", "1985-01-02", dxcc=288)))
    assert "may be low" not in (await me.say("/progress dxcc")).text


def on_6m(locator, numbers):
    """Returns QSOs from one place, each with a square of its own."""
    return [
        record(invented_call(number), "2024-06-01", "6m", gridsquare=f"KN{number:02}", my_gridsquare=locator)
        for number in numbers
    ]


async def test_vucc_follows_the_place_with_the_most_qsos(me):
    berlin = on_6m("JO62QM", range(3))
    await me.send(adif(*berlin, *on_6m("", [3])))
    await me.send(adif(*berlin, *on_6m("", [3]), *on_6m("KO85TS", range(10, 12))))
    text = (await me.say("/progress vucc")).text
    assert "(4 worked)" in text
    assert "2 QSOs do not count, because you made them from too far away: KO85." in text
    assert "within 200 km of each other" in (await me.say("/rules vucc")).text

    await me.send(adif(*berlin, *on_6m("", [3]), *on_6m("KO85TS", range(10, 15))))
    text = (await me.say("/progress vucc")).text
    assert "(6 worked)" in text
    assert "3 QSOs do not count, because you made them from too far away: JO62." in text
    await me.say("/undo")
    assert "(4 worked)" in (await me.say("/progress vucc")).text


async def test_a_corrected_locator_counts(me):
    berlin = on_6m("JO62QM", range(3))
    await me.send(adif(*berlin, *on_6m("KO62QM", [3])))
    await me.send(adif(*berlin, *on_6m("JO62QM", [3])))
    assert "(4 worked)" in (await me.say("/progress vucc")).text


async def test_a_rover_with_hundreds_of_locators_keeps_their_home(me):
    roving = [
        record(invented_call(number), "2024-07-01", "6m", gridsquare="AA00", my_gridsquare=locator)
        for number, locator in enumerate(
            f"{field}{square:02}" for field in ("FN", "EM", "DM") for square in range(99)
        )
    ]
    await me.send(adif(*on_6m("JO62QM", range(3)), *roving))
    text = (await me.say("/progress vucc")).text
    assert "(3 worked)" in text
    assert "297 QSOs do not count" in text
