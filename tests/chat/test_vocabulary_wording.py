"""The rules and the advice for subdivisions, groups, words and member lists, as a user reads them."""

import pytest

from bot.matching.station_log import StationLog
from bot.scoring.core.scorer import Scorer
from bot.scoring.results.unearnable import unearnable_awards
from bot.scoring.what_if.advice import Habits, Planner
from bot.scoring.what_if.spot_value import SpotValuer
from bot.wording.advice import plan_text
from bot.wording.names import Names
from bot.wording.rules import rules_text
from bot.wording.texts import Texts, plain
from tests.support.samples import adif, at, event, event_text, knowing, record

NOW = at("2027-01-11")
STATIONS = (
    "{mogilev: {subdivisions: {country: Belarus, codes: MA}}, taraz: {signs: 'UN7T*'},"
    " special: {calls: R100ZZ}}"
)


def with_award(award):
    return event(stations=STATIONS, points="", awards=f"{{diploma: {{{award}}}}}")


def rules_of(made, lang="en"):
    return plain(rules_text(Names(Texts(lang), {}), made, {}, NOW)).replace("\u00a0", " ")


def advice_on(award):
    made = with_award(award)
    scorer = Scorer(made, knowing())
    plan = Planner(scorer, scorer.tally([]), lambda _: StationLog(), Habits(), NOW).plan("diploma")
    return plan, plain(plan_text(Names(Texts("en"), {}), made, plan, {made.id: made}, NOW))


@pytest.mark.parametrize(
    ("award", "lang", "expected"),
    [
        ("qsos: 2, each_of: [mogilev, special]", "en", "2 QSOs (with each of: Mogilev (Belarus), R100ZZ)\n"),
        ("groups: 2, of: [taraz, special]", "ru", "2 группы (работающие как UN7T…, R100ZZ)"),
        ("qsos: 2, signing: [P, M], satellite: SO-50", "en", "2 QSOs (via SO-50 · signing /P or /M)"),
        ("spell: {word: RADIO}", "ru", "5 букв (слово RADIO; каждая станция даёт последнюю букву суффикса)"),
    ],
)
def test_the_rules_say_what_is_needed(award, lang, expected):
    assert expected in rules_of(with_award(award), lang)


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_a_member_list_is_named_by_its_groups_title(lang):
    made = event(stations="{club: {title: Old Timers, roster: xyz}}", points="[{station: club, value: 1}]")
    text = rules_of(made, lang)
    assert "xyz" not in text
    assert text.splitlines()[-1].startswith("• Old Timers: ")


@pytest.mark.parametrize(
    ("award", "steps", "words"),
    [
        ("qsos: 2, each_of: [mogilev, taraz]", 4, ["Mogilev (Belarus)", "UN7T…"]),
        ("groups: 3, of: [mogilev, taraz, special]", 3, ["Mogilev (Belarus)", "UN7T…", "R100ZZ"]),
        ("qsos: 1, station: taraz, signing: P", 1, ["UN7T…", "signing /P"]),
        ("qsos: 1, satellite: SO-50", 1, ["via SO-50"]),
        ("station: taraz, spell: {word: AHA, letter: any}", 3, ["a suffix with A", "a suffix with H"]),
    ],
)
def test_a_plan_reaches_the_award_and_says_whom_to_work(award, steps, words):
    plan, text = advice_on(award)
    assert (plan.complete, len(plan.steps)) == (True, steps)
    assert [word for word in words if word not in text] == []


def test_a_plan_ends_if_one_group_has_too_few_stations():
    plan, _ = advice_on("stations: 2, each_of: [taraz, special]")
    assert (plan.complete, len(plan.steps)) == (False, 3)


def test_a_spot_has_a_value_only_if_it_can_give_a_letter():
    valuer = SpotValuer([with_award("station: taraz, spell: {word: AHA}")], {})
    calls = ["UN7TZA", "UN7TZZ", "DL/UN7TZA"]
    assert [call for call in calls if valuer.of(call, "20m", "CW", NOW)] == ["UN7TZA"]


@pytest.mark.parametrize(("need", "warnings"), [(4, 0), (5, 1)])
def test_the_check_knows_that_a_slot_opens_again_each_year(need, warnings):
    made = event(
        period="{from: 2026-12-01, to: 2027-01-31}",
        repeats="year",
        awards=f"{{diploma: {{qsos: {need}, station: club}}}}",
    )
    assert len(unearnable_awards(made)) == warnings


async def test_the_user_settles_a_subdivision_that_the_log_lacks(me):
    text = event_text(
        title="Dnieper Days",
        period="{from: 2026-01-01, to: '2027-12-31 24:00'}",
        stations=STATIONS,
        points="[{station: mogilev, value: 7}]",
    )
    await me.send(text, "e.yaml")
    await me.press("Keep for me")
    await me.send(adif(record("EW7ZZ", state="MA"), record("EV100ZZ")))
    await me.press("My own log")
    progress = await me.say("/progress Dnieper")
    assert "7 / 50" in progress.text
    question = await me.press(next(label for label in progress.labels if "❔" in label))
    assert "Is EV100ZZ in Mogilev (Belarus)?" in question.text
    await me.press("Yes")
    assert "14 / 50" in (await me.say("/progress Dnieper")).text
