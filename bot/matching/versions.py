"""Works out what a file corrects or lacks in the user's earlier sources.

One rule lies behind it: if a QSO would still count though the newest log has corrected or dropped it, the
user is told, and can remove it. How far the bot goes by itself depends on how sure it can be:

    the source is                      a QSO that the file corrects   one that the file lacks
    the same log (`comparing`)         is corrected                   vanishes, or is offered for removal
    another computer's (`branches`)    -                              stays
    a logger's pushes                  is corrected                   is offered for removal
    another program's (`other_logs`)   is offered for removal         is offered, if there are few

`echoes` then carries a correction or a deletion over to the other sources that have the same QSO.

Each decision is one function:

- `accepted_pairs`, `updated_copy` and `is_correction`: which copies does the file replace, and with what?
- `perhaps_corrected`, `vanishing`, `cut_off` and `lost_pushes`: which QSOs is the user asked about?

`revise` turns these into a `Revision`: the copies to drop and to put. Nothing here touches storage.
"""

from collections.abc import Callable

from bot.matching.branches import place_on_a_branch
from bot.matching.comparing import (
    Comparison,
    Correction,
    EarlierSource,
    NewFile,
    Revision,
    compare,
    continued_log,
    share_a_qso,
)
from bot.matching.fields import band_and_mode_agree, contradicts, filled
from bot.matching.other_logs import disputes
from bot.matching.pairing import Pair, is_same_qso
from bot.matching.sources import Copy, Kind, State
from bot.radio.qso import DAY, Qso, all_cards

__all__ = ["Correction", "revise"]
_FEW = 3
"""So many missing QSOs are more likely deleted than left out of an export."""
_REPEATS_PER_OUTSIDE = 20
_REPEATS_PER_LATEST = 2


# What is corrected?


def accepted_pairs(comparison: Comparison) -> list[Pair]:
    """Returns the pairs in which the file's copy takes the place of the source's."""
    pairing = comparison.pairing
    if comparison.is_whole:
        return pairing.same + pairing.corrected + pairing.doubtful + comparison.redated
    if comparison.is_version:
        return pairing.same + pairing.corrected
    return comparison.identical


def has_the_same_fields(comparison: Comparison) -> bool:
    """Returns whether the file seems to be exported with the same fields as the source.

    It does if at least half of the repeated records are unchanged. Only then does a value that a record
    lacks mean that the user removed it.
    """
    if not (comparison.is_whole and comparison.earlier.same_program):
        return False
    unchanged = comparison.earlier.recognised + len(comparison.identical)
    return 2 * unchanged >= comparison.repeats


def _updated_qso(pair: Pair, file: NewFile, *, same_fields: bool) -> Qso:
    """Returns what the source is to say of a QSO after the file has said it again."""
    old = pair.old.qso
    new = pair.new.qso
    if pair.old.digest and pair.old.digest == pair.new.digest:
        return old  # it is the very same record
    if old.station != new.station or not band_and_mode_agree(old, new):
        return new  # the old place and cards belong to another QSO
    qso = new if same_fields else filled(new, old)
    unstated_cards = "".join(card for card in old.cards if card not in file.cards_stated)
    return qso._replace(cards=all_cards(new.cards, unstated_cards))


def _updated_state(old: Copy, qso: Qso) -> State:
    """Returns the state of a copy that is updated to `qso`. What the user has decided stands."""
    if old.state == State.EDITED:
        return State.EDITED
    if old.state in (State.DELETED, State.OVERRULED, State.DISPUTED) and is_same_qso(old.qso, qso):
        return old.state
    return State.LIVE


def updated_copy(pair: Pair, file: NewFile, source: int, *, same_fields: bool) -> Copy:
    """Returns the copy that takes the place of `pair.old`, filed under `source`."""
    qso = _updated_qso(pair, file, same_fields=same_fields)
    return pair.new._replace(qso=qso, source=source, state=_updated_state(pair.old, qso))


def is_superseded(old: Copy, new: Copy) -> bool:
    """Returns whether a copy that the user has not struck out is corrected into another QSO."""
    return not old.state.struck_out and not is_same_qso(old.qso, new.qso)


def is_correction(old: Copy, updated: Copy) -> bool:
    """Returns whether the user is to be told that the file has corrected this copy."""
    return not updated.state.struck_out and contradicts(old.qso, updated.qso)


def perhaps_corrected(comparison: Comparison) -> list[Copy]:
    """Returns the copies that a file seems to correct, though it has too little in common to be a version.

    That is how one corrected QSO looks if it is exported alone. They count, and their removal is offered.
    """
    pairs = [pair for pair in comparison.pairing.corrected if pair.is_of_one_minute]
    return [pair.old for pair in pairs if pair.old.state == State.LIVE and is_superseded(pair.old, pair.new)]


# What vanishes?


def vanishing(comparison: Comparison) -> list[Copy]:
    """Returns the copies that have left the log. They do not count until the user has decided on them."""
    if not comparison.is_whole:
        return []
    return comparison.missing


def _looks_deleted(outside: list[Copy], comparison: Comparison) -> bool:
    """Returns whether the copies beyond a file's dates may have been deleted, and not left out by date.

    They may if they are very few, or one day's QSOs, or just the latest part of the log.
    """
    repeats = comparison.repeats + comparison.repeats_elsewhere
    if len(outside) <= max(1, min(_FEW, repeats // _REPEATS_PER_OUTSIDE)):
        return True
    days = {copy.qso.time // DAY for copy in outside}
    if len(days) == 1:
        return len(outside) <= repeats
    are_the_latest = min(days) > comparison.last_day
    return are_the_latest and len(outside) * _REPEATS_PER_LATEST <= repeats


def cut_off(comparison: Comparison) -> list[Copy]:
    """Returns the copies before or after the dates of a whole version whose removal is offered."""
    if not comparison.is_whole:
        return []
    redated = {pair.old.key for pair in comparison.redated}
    outside = [copy for copy in comparison.earlier.outside if copy.key not in redated]
    if _looks_deleted(outside, comparison):
        return outside
    return []


def lost_pushes(comparison: Comparison, *, continues_a_log: bool) -> list[Copy]:
    """Returns the pushed QSOs that the file lacks, if their removal is to be offered.

    A logger pushes no deletions, so this is how they show. If most are missing, they are more likely those
    of another program.
    """
    lost = [copy for copy in comparison.lacking if copy.kind == Kind.PUSHED and copy.state == State.LIVE]
    if comparison.is_whole:
        return lost
    if len(lost) <= _FEW and (continues_a_log or comparison.repeats >= len(lost)):
        return lost
    return []


# The revision


def _revise_stand_in(revision: Revision, comparison: Comparison) -> None:
    """Drops the copies of an export or of pushes that the file corrects into other QSOs.

    The rest need nothing: they are joined with the file's copies, and then give way to them.
    """
    if not comparison.is_version:
        return
    for pair in comparison.pairing.corrected:
        if is_superseded(pair.old, pair.new):
            revision.dropped.append(pair.old)
            revision.corrections.append(Correction(pair.old.qso, pair.new.qso))
            if pair.old.kind == Kind.PUSHED:
                revision.supersede(pair.old)


def _revise_log(revision: Revision, comparison: Comparison, file: NewFile, source: int) -> list[Copy]:
    """Updates an earlier log from the file, and returns the file's copies that were used for it.

    The log's copies that the file repeats are filed under `source`.
    """
    earlier = comparison.earlier
    same_fields = has_the_same_fields(comparison)
    pairs = accepted_pairs(comparison)
    for pair in pairs:
        updated = updated_copy(pair, file, source, same_fields=same_fields)
        revision.dropped.append(pair.old)
        revision.put.append(updated)
        if is_superseded(pair.old, updated):
            revision.supersede(pair.old)
        if is_correction(pair.old, updated):
            revision.corrections.append(Correction(pair.old.qso, updated.qso))

    if source != earlier.source:
        revision.move(earlier.recognised_copies, source)
    revision.set_state(vanishing(comparison), State.VANISHED)
    if pairs:
        revision.repeated_sources.add(earlier.source)
    if comparison.is_whole:
        revision.current_sources.add(earlier.source)
    return [pair.new for pair in pairs]


def revise(
    file: NewFile,
    sources: list[EarlierSource],
    new_source: Callable[[], int],
    new_branch: Callable[[], int] | None = None,
) -> Revision:
    """Returns what a file changes in the earlier sources, and where its own copies go.

    A whole version takes over the sources that it repeats. Any other file becomes a source of its own,
    whose number `new_source` gives. `new_branch` does the same for the part that one computer has.
    """
    revision = Revision()
    disputed = disputes(file, sources)
    revision.set_state(disputed.stored, State.DISPUTED)
    comparisons = compare(file, [earlier for earlier in sources if not earlier.other_program])
    if not share_a_qso(comparisons):
        for comparison in comparisons:
            revision.set_state(perhaps_corrected(comparison), State.DISPUTED)
        comparisons = []
    continued = continued_log(comparisons)
    target = place_on_a_branch(revision, comparisons, continued, new_branch or new_source)
    if target is None:
        target = new_source() if continued is None else continued.earlier.source
    revision.current_sources.add(target)

    used: set[int] = set()  # by identity, which is far quicker to hash than a copy
    for comparison in comparisons:
        earlier = comparison.earlier
        if earlier.is_stand_in:
            _revise_stand_in(revision, comparison)
            lost = lost_pushes(comparison, continues_a_log=continued is not None)
            revision.set_state(lost, State.OUTSIDE)
            continue
        if not comparison.is_version:
            revision.set_state(perhaps_corrected(comparison), State.DISPUTED)
        is_taken_over = comparison.is_whole and comparison is not continued
        source = target if is_taken_over else earlier.source
        used.update(map(id, _revise_log(revision, comparison, file, source)))
        if source == earlier.source:
            revision.set_state(cut_off(comparison), State.OUTSIDE)
    for copy in file.copies:
        if id(copy) not in used:
            state = State.DISPUTED if copy.record_key in disputed.in_the_file else State.LIVE
            revision.put.append(copy._replace(source=target, state=state))
    return revision
