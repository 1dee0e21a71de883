"""What the docs show is what the bot says."""

import re

import pytest

from bot import api
from bot.logs.reader import read_log
from bot.matching.copies import fold
from tests.support.bots import ROOT
from tests.support.samples import at, record, shipped
from tests.support.transcripts import BLOCK, replay


@pytest.mark.parametrize(
    ("page", "lang"), [("README.md", "en"), ("docs/guide.en.md", "en"), ("docs/guide.ru.md", "ru")]
)
async def test_the_exchanges_are_real(world, page, lang):
    me, blocks = world.person(lang=lang), BLOCK.findall((ROOT / page).read_text(encoding="utf-8"))
    assert blocks
    for block in blocks:
        assert await replay(me, block) == block


def test_links_lead_to_files():
    for page in (*ROOT.glob("*.md"), *(ROOT / "docs").glob("*.md")):
        targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
        assert [target for target in targets if not (page.parent / target).exists()] == [], page.name


def test_the_example_of_a_file_is_read_as_described():
    page = (ROOT / "docs" / "files.md").read_text(encoding="utf-8")
    qsos, report = read_log(re.search(r"```adif\n(.*?)```", page, re.S)[1].encode())

    assert [(qso.call, qso.time, qso.band, qso.mode, qso.cards) for qso in fold(qsos)] == [
        ("R3LT", at("2026-06-05 09:30"), "40m", "CW", "p"),
        ("RA4PZZ", at("2026-06-06 12:00"), "20m", "FT8", ""),
    ]
    assert [(note.record, note.fault) for note in report.warnings] == [(3, "wrong length")]
    assert [(note.record, note.fault) for note in report.skipped] == [(4, "ambiguous date")]


def test_the_example_of_scoring_gives_its_points():
    page = (ROOT / "docs" / "scoring.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| (\S+) \| (2026\S+) \| (\S+) \| (\S+) \| (\d+) \|", page, re.M)
    log, _ = read_log("".join(record(*row[:4]) for row in rows).encode())

    result = api.score(shipped("smolensk-430"), log, callsign="DL5ZZZ")
    by_date = sorted(rows, key=lambda row: row[1])
    assert [each.points for each in result.qsos] == [int(row[4]) for row in by_date]
    assert f"That makes {result.points} of" in page


@pytest.mark.parametrize(("page", "folder"), [("docs/architecture.md", "bot"), ("CONTRIBUTING.md", "")])
def test_the_paths_that_a_developer_is_sent_to_exist(page, folder):
    paths = re.findall(r"`((?:\w+/)+[\w.]*)`", (ROOT / page).read_text(encoding="utf-8"))
    assert paths
    assert [path for path in paths if not ((ROOT / folder / path).exists() or (ROOT / path).exists())] == []
