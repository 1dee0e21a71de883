"""An ADI stream is cut only at an <EOR> that no value can contain."""

import pytest

from bot.logs.adi.segments import segments
from tests.support.samples import record

RECORDS = (record("RA4PZZ") * 1000).encode()
"""These are over 68 KB, which is the least that must come before a cut in its chunk."""


def _segments(*chunks):
    return [b"".join(segment) for segment in segments(iter(chunks))]


def test_each_large_chunk_is_cut_once_after_an_eor():
    first, second, third = _segments(RECORDS, RECORDS)
    assert first + second + third == RECORDS * 2
    assert first.endswith(b"<EOR>")
    assert second.endswith(b"<EOR>")


def test_a_small_chunk_is_not_cut():
    assert _segments(RECORDS[:60_000]) == [RECORDS[:60_000]]


@pytest.mark.parametrize("before_eor", ["x" * 500, "я" * 500, "x" * 20_000])
def test_there_is_no_cut_inside_a_comment(before_eor):
    # The blanks leave the <EOR> in the comment as the first one in the chunk's last 8 KB.
    chunk = RECORDS + b" " * 9000 + record("RA3AZZ", comment=before_eor + "<EOR> 73").encode()
    assert _segments(chunk) == [chunk]
