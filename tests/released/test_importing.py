"""The released ways to stage an upload and to join copies still run."""

from collections import Counter
from importlib import import_module

from bot.radio.qso import DAY, Setup
from tests.matching.samples import qso

SIGNED = qso("R3LT", setup=Setup(own="DL5ZZZ/P"))
BATCH = [(SIGNED, b""), (SIGNED._replace(band="40m"), b"")]
MARKS = Counter({("DL5ZZZ/P", SIGNED.time // DAY): 2})


def test_a_stage_gives_its_counts_as_new_digests(tmp_path):
    with import_module("bot.storage.staging").open_stage(tmp_path / "stage", "DL5ZZZ") as stage:
        stage.add(BATCH)
    assert stage.staged.digests.marks == MARKS


def test_a_share_is_made_from_the_old_parts(tmp_path):
    digests = import_module("bot.storage.digests").NewDigests()
    digests.add(BATCH)
    staged = import_module("bot.storage.staging").Staged(tmp_path / "stage", digests=digests)
    share = import_module("bot.chat.jobs.importing").Share(staged, [], marks=staged.digests.marks)
    assert share.marks == MARKS


def test_a_vaguer_copy_of_one_minute_is_hidden_and_lends_its_fields():
    exact = qso("R3LT", mode="FT4")
    vague = qso("R3LT", mode="MFSK", rst_sent="-10")
    folded = import_module("bot.radio.copies").fold_minute([exact, vague])
    assert folded == [(exact._replace(rst_sent="-10"), False), (vague, True)]
