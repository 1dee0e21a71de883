"""Each stamp changes with every input of its data, and with nothing else."""

import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from bot.radio.qso import Site
from bot.service.scores import stamps
from bot.service.scores.scoring_input import ScoringInput
from bot.storage.profiles import Profile
from bot.storage.qsos.logbook import Logbook
from tests.support.samples import adif, event, invented_call, knowing, record

CLUB_DAYS = event(stations="{club: {roster: srr}, russia: {countries: Russia}}")


def user(knowledge=None, **profile):
    blank = Profile(1, "", "DL5ZZZ", "", "first revision", ("DL5ZZZ",), (), {}, {})
    return ScoringInput(replace(blank, **profile), knowledge or knowing(), Logbook(Path(), 1, ("DL5ZZZ",)))


def all_stamps(scoring_input, rules=CLUB_DAYS):
    rosters = scoring_input.knowledge.rosters
    return {
        "tally": stamps.tally_stamp(scoring_input, rules),
        "entry": stamps.entry_stamp(scoring_input.profile.revision, stamps.rules_stamp(rules, rosters)),
        "needs": stamps.needs_stamp(scoring_input, [rules]),
        "spots": stamps.events_stamp([rules], rosters),
    }


def stale(*changed):
    before = all_stamps(user())
    return {name for name, stamp in all_stamps(*changed).items() if stamp != before[name]}


EVERYTHING = {"tally", "entry", "needs", "spots"}


def test_a_change_to_the_users_data_stales_all_that_is_theirs():
    assert stale(user(revision="second revision")) == {"tally", "entry", "needs"}


def test_following_an_award_or_moving_the_clock_stales_the_needs_alone():
    assert stale(user(follows={"dxcc": True})) == {"needs"}
    assert stale(user(zone="Europe/Moscow")) == {"needs"}


def test_the_language_and_a_list_that_the_event_does_not_use_stale_nothing():
    assert stale(user(knowing(kdr=["RA3AZZ"]), lang="ru")) == set()


def test_the_events_text_its_year_and_its_list_stale_everything():
    assert stale(user(), replace(CLUB_DAYS, digest="another text")) == EVERYTHING
    assert stale(user(), replace(CLUB_DAYS, years_on=1)) == EVERYTHING
    assert stale(user(knowing(srr=["RA3AZZ"]))) == EVERYTHING


def test_another_country_file_changes_the_code_stamp(monkeypatch, tmp_path):
    before = stamps.code_stamp()
    (tmp_path / "cty.csv").write_text("newer")
    monkeypatch.setattr(stamps, "country_file", lambda: tmp_path / "cty.csv")
    assert stamps.code_stamp() != before


@pytest.mark.parametrize(
    ("edited", "reads_anew"),
    [("logs/values.py", True), ("radio/data/rda.tsv", True), ("encoding.py", True), ("api.py", False)],
)
def test_any_edit_to_the_code_is_noticed_with_no_number_to_raise(monkeypatch, tmp_path, edited, reads_anew):
    code = stamps.code_stamp()
    reader = stamps.reader_stamp()
    copy = shutil.copytree(stamps.PACKAGE, tmp_path / "bot", ignore=shutil.ignore_patterns("__pycache__"))
    with (copy / edited).open("a") as file:
        file.write("\n")
    monkeypatch.setattr(stamps, "PACKAGE", copy)

    assert stamps.code_stamp() != code
    assert (stamps.reader_stamp() != reader) == reads_anew


async def test_stored_digests_rest_on_the_readers_stamp(world, me, monkeypatch):
    digests = "SELECT digest FROM qsos WHERE user = ?"
    log = adif(record(invented_call(1)))
    await me.send(log)
    await world.person(2).send(log)
    monkeypatch.setattr(stamps, "_READING", ("logs",))
    await world.person(3).send(log)

    first, second, third = [await world.app.db.rows(digests, number) for number in (1, 2, 3)]
    assert first == second != third


@pytest.mark.parametrize(
    ("knowledge", "carries_over"),
    [
        (knowing(words={"RA3AZZ": {"m:srr": True}}), True),
        (knowing(kdr=["RA3AZZ"]), True),
        (knowing(words={"DL5ZZZ": {"k:NA": True}}), False),
        (knowing(srr=["RA3AZZ"]), False),
        (knowing("EA8/DL5ZZZ"), False),
        (replace(knowing(), home=Site(cq_zone=15)), False),
    ],
)
def test_a_tally_carries_over_a_change_to_single_stations_only(knowledge, carries_over):
    assert stamps.can_carry_over(user(), user(knowledge), CLUB_DAYS) == carries_over
