"""Carries a log's corrections and deletions over to the other sources that have the same QSO.

An echo is another source's copy of a QSO that the newest log has corrected or dropped. Left alone, it would
keep the old QSO counting:

    the log    RY3LAF, corrected to RY3LAD
    Cabrillo   RY3LAF                          is overruled, so that only RY3LAD counts

A dropped QSO may be rightly in the other log, so it still counts, and its removal is offered. An echo in a
LoTW or eQSL report is a confirmation of the old QSO, and `copies` leaves that undecided.
"""

from collections.abc import Container, Sequence

from bot.matching.copies import grouped
from bot.matching.sources import COUNTING_STATES, REPORT_KINDS, Copy, CopyKey, Kind, State

LEAVING_STATES = (State.VANISHED, State.SUPERSEDED)
"""The states that a copy is given when its log has dropped or corrected it."""


def settle_echoes(
    copies: Sequence[Copy], leaving: Container[CopyKey], current_sources: set[int]
) -> list[Copy]:
    """Returns those of one station's copies that must change their state, in the new one.

    `leaving` has the keys of the copies that the newest file has just dropped or corrected. The live copies
    of `current_sources` are in that file, and so are no echoes.
    """
    changed = []
    for group in grouped(copies):
        gone = [copy for copy in group if copy.key in leaving]
        echoes = [copy for copy in group if copy.state in COUNTING_STATES and copy.kind not in REPORT_KINDS]
        if not (gone and echoes):
            continue
        own_sources = current_sources | {copy.source for copy in gone}
        if any(copy.source in own_sources or copy.kind == Kind.EDIT for copy in echoes):
            continue  # the file has the QSO after all, or the user has vouched for it in the chat
        if any(copy.state == State.SUPERSEDED for copy in gone):
            changed += [copy._replace(state=State.OVERRULED) for copy in echoes]
        else:
            changed += [copy._replace(state=State.OUTSIDE) for copy in gone]
    return changed


def removed_echoes(copies: Sequence[Copy], removed: Container[CopyKey]) -> list[Copy]:
    """Returns, struck out, those of one station's copies that would keep the `removed` ones counting."""
    echoes = []
    for group in grouped(copies):
        remaining = [copy for copy in group if copy.key not in removed]
        if len(remaining) == len(group):
            continue
        for copy in remaining:
            if copy.state in COUNTING_STATES:
                state = State.DELETED if copy.kind in REPORT_KINDS else State.OVERRULED
                echoes.append(copy._replace(state=state))
    return echoes
