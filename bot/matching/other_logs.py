"""Compares a file with the logs from other programs, such as a contest's Cabrillo beside the everyday log.

Neither of two such logs is a version of the other, so the file changes nothing in them. But if it has most
of their QSOs, then one that it gives another call, or one of a few that it lacks, is probably a mistake that
the user has since mended. Such a copy is disputed: it counts, and its removal is offered once. Between a
contest log and the everyday log it is the contest's copy, whichever came first.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from bot.matching.comparing import (
    Comparison,
    EarlierSource,
    NewFile,
    holds_only_contests,
    is_a_contest_log,
    is_filtered,
    is_whole,
)
from bot.matching.pairing import Pair, is_same_qso, pair_copies
from bot.matching.sources import Copy, RecordKey, State
from bot.radio.qso import DAY

_REPEATS_PER_LACKING = 10
"""A file may lack one QSO for so many that it repeats, and at least one. With more it is a separate log."""


class Disputes(NamedTuple):
    """The copies whose removal is to be offered."""

    stored: list[Copy]
    in_the_file: set[RecordKey]


def _comparisons(file: NewFile, sources: list[EarlierSource]) -> Iterator[Comparison]:
    """Pairs the file with each of the sources that is from another program, on the days that it has."""
    others = [earlier for earlier in sources if earlier.other_program]
    if not others:
        return
    new_by_key = {copy.record_key: copy for copy in file.copies}
    new_by_day = defaultdict(list)
    for copy in file.copies:
        new_by_day[copy.qso.time // DAY].append(copy)
    for earlier in others:
        known_keys = {copy.record_key for copy in earlier.other_copies}
        unmatched = []
        for day in sorted({copy.qso.time // DAY for copy in earlier.other_copies}):
            unmatched += [copy for copy in new_by_day[day] if copy.record_key not in known_keys]
        pairing = pair_copies(earlier.other_copies, new_by_key, unmatched, recognised=0)
        comparison = Comparison(earlier, pairing)
        comparison.is_version = comparison.repeats > len(comparison.lacking)
        yield comparison


def _lacks_a_few(comparison: Comparison, file: NewFile) -> bool:
    """Returns whether the file is a whole log that has nearly all of the source's QSOs on its dates."""
    most = max(1, comparison.repeats // _REPEATS_PER_LACKING)
    if len(comparison.lacking) > most or is_a_contest_log(file):
        return False
    return is_whole(comparison, file, filtered=is_filtered(comparison, file))


def _differing_pairs(comparison: Comparison) -> list[Pair]:
    """Returns the pairs that seem to be one QSO, and yet would count as two."""
    pairing = comparison.pairing
    pairs = [pair for pair in pairing.corrected if not is_same_qso(pair.old.qso, pair.new.qso)]
    if len(pairs) == comparison.repeats and not pairing.zone_corrected:
        # With no QSO in common a likeness is chance, unless it is to the minute.
        pairs = [pair for pair in pairs if pair.is_of_one_minute]
    return [pair for pair in pairs if pair.old.state == State.LIVE]


def disputes(file: NewFile, sources: list[EarlierSource]) -> Disputes:
    """Returns what is disputed between the file and those of the sources that are from other programs."""
    found = Disputes(stored=[], in_the_file=set())
    for comparison in _comparisons(file, sources):
        pairs = _differing_pairs(comparison)
        if is_a_contest_log(file) and not holds_only_contests(comparison.earlier):
            found.in_the_file.update(pair.new.record_key for pair in pairs)
            continue
        found.stored.extend(pair.old for pair in pairs)
        if _lacks_a_few(comparison, file):
            found.stored.extend(copy for copy in comparison.lacking if copy.state == State.LIVE)
    return found
