import pytest

from bot.radio.bands import BAND_CLASSES, BANDS
from bot.wording.names import Names
from bot.wording.progress import award_line
from bot.wording.texts import Texts
from tests.support.samples import event, event_text, score

CHOICE = "either: [{qsos: 1, station: club}, {points: 5, station: russia}]"


@pytest.mark.parametrize(
    ("bands", "expected"),
    [
        (["160m", *BAND_CLASSES["vhf"]], "160 м и УКВ"),
        (BANDS[BANDS.index("160m") :], "160–10 м и УКВ"),
        (BANDS[BANDS.index("2m") :], "2 м и выше"),
    ],
)
def test_open_ranges_of_bands_are_named_as_regulations_name_them(bands, expected):
    assert Names(Texts("ru"), {}).bands(bands).replace("\u00a0", " ") == expected


def lines_of(award):
    progress = score(event(awards=f"{{diploma: {{{award}}}}}"), [])
    text = award_line(Names(Texts("ru"), {}), progress, progress.awards["diploma"], 0)
    return text.replace("\u00a0", " ").splitlines()


def test_a_choice_is_worded_as_one():
    assert lines_of(CHOICE) == [
        "▫️ диплом: нужно одно из условий",
        "  ▫️ 0 QSO из 1 · RA3AZZ, RA3BZZ",
        "  ▫️ или 0 очков из 5 · Россия",
    ]
    assert lines_of(f"points: 9, {CHOICE}")[1:3] == [
        "  ▫️ и нужно одно из условий:",
        "    ▫️ 0 QSO из 1 · RA3AZZ, RA3BZZ",
    ]
    assert lines_of("also: [{qsos: 1}, {bands: 2}]")[0] == "▫️ диплом: выполнено условий: 0 из 2"


async def test_a_sent_file_gets_a_warning_and_can_still_be_kept(me):
    awards = "{diploma: {states: 47, station: japan}}"
    answer = await me.send(
        event_text(stations="{japan: {countries: JA}}", points="", awards=awards), "e.yaml"
    )
    assert "Nobody can earn “diploma”. It needs 47 states (Japan)." in answer.text
    assert "Test Days" in (await me.press("Keep for me")).text


async def test_no_state_is_advised_that_the_awards_stations_cannot_give(me):
    text = event_text(
        stations="{japan: {countries: JA}}", points="", awards="{diploma: {states: 47, station: japan}}"
    )
    await me.send(text, "e.yaml")
    await me.press("Keep for me")
    advice = (await me.say("/next test days")).text
    assert "Alabama" not in advice
    assert "I see no QSO that would help." in advice
