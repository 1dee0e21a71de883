"""What the docs show is what the bot says."""

import re

import pytest

from tests.support.bots import ROOT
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
    for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
        assert [target for target in targets if not (page.parent / target).exists()] == [], page.name
