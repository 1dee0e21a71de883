"""Follows a log that has been copied to a second computer, and has grown apart there.

The QSOs that the computers share stay in the log's source. Those of one computer go into a source of their
own, a branch. A file is from the computer whose branch it repeats, and says nothing about the other's:

    the log   R3LT  RY3LAD      one branch   RA9CZZ      the other   RA4PZZ
    a file    R3LT  RY3LAD                   RA9CZZ  RA3AZZ                     RA4PZZ is not missing

The first file from the second computer looks just like a version with deletions, so the user is asked, and
keeps the QSOs. The log branches when a later file has those QSOs again: they were never deleted.
"""

from collections.abc import Callable

from bot.matching.comparing import Comparison, Revision
from bot.matching.pairing import pair_redated
from bot.matching.sources import Kind, State


def _repeated_branches(comparisons: list[Comparison], continued: Comparison | None) -> list[Comparison]:
    """Returns the branches that a whole version of their log repeats, and judges each branch by that.

    A branch may be a few QSOs, which is too little to be judged alone.
    """
    repeated = []
    for comparison in comparisons:
        earlier = comparison.earlier
        if earlier.kind != Kind.BRANCH:
            continue
        comparison.is_whole = False
        if continued is not None and comparison.repeats:
            comparison.is_version = True
            comparison.is_whole = True
            comparison.repeats_elsewhere = continued.repeats
            comparison.redated = pair_redated(earlier.outside, comparison.pairing.unpaired_new)
            repeated.append(comparison)
    return repeated


def _parted_at(comparisons: list[Comparison]) -> int | None:
    """Returns the id of the upload that lacked the kept QSOs, if the file has some of them again."""
    for comparison in comparisons:
        kept_after = comparison.earlier.kept_after
        if kept_after and comparison.pairing.same:
            return min(kept_after[pair.old.changed_by] for pair in comparison.pairing.same)
    return None


def _set_aside(revision: Revision, log: Comparison, parted_at: int, new_branch: Callable[[], int]) -> None:
    """Moves what the other computer has added to the log into a branch, so that the file does not lack it."""
    theirs = [copy for copy in log.missing + log.earlier.outside if copy.changed_by >= parted_at]
    if not theirs:
        return
    branch = new_branch()
    revision.dropped += theirs
    revision.put += [copy._replace(source=branch, state=State.LIVE) for copy in theirs]
    moved = {copy.key for copy in theirs}
    log.pairing.unpaired_old = [copy for copy in log.pairing.unpaired_old if copy.key not in moved]
    log.earlier.outside = [copy for copy in log.earlier.outside if copy.key not in moved]
    log.redated = [pair for pair in log.redated if pair.old.key not in moved]


def place_on_a_branch(
    revision: Revision,
    comparisons: list[Comparison],
    continued: Comparison | None,
    new_branch: Callable[[], int],
) -> int | None:
    """Returns the branch that is to take the file's new QSOs, or None if it is on no branch.

    `continued` is the log that the file carries on. A file that repeats several branches has the computers'
    logs merged, so it is on none, and the log takes them over.
    """
    repeated = _repeated_branches(comparisons, continued)
    if continued is None or len(repeated) > 1:
        return None
    if repeated:
        return repeated[0].earlier.source
    parted_at = _parted_at(comparisons)
    if parted_at is None:
        return None
    _set_aside(revision, continued, parted_at, new_branch)
    return new_branch()
