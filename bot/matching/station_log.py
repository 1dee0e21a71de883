"""A user's QSOs with one station, and what logging one more in the chat would make of them.

A typed QSO is not always a new one: it may be taken for another copy of a QSO that is there. That depends on
which sources the stored copies came from, so they are kept here beside the QSOs. The answer comes from
`join`, which storage uses too.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

from bot.matching.copies import join, restated
from bot.matching.sources import ANY_LOGGER, Copy, Kind, Origin
from bot.radio.qso import DAY, Qso

_REACH = 2 * DAY
"""A typed QSO can only be joined to copies within a day of it, and those to others nearby."""


class QsoChange(NamedTuple):
    """A change to a list of QSOs. One that is altered is in both lists, in its old form and its new one."""

    removed: list[Qso]
    added: list[Qso]


def typed_origin(*, date_only: bool) -> Origin:
    """Returns the origin of a QSO that is logged in the chat."""
    return Origin(Kind.DATED if date_only else Kind.TYPED)


def _counted(copies: list[Copy]) -> list[Qso]:
    return [joined.qso for joined in join(copies) if not joined.deleted]


def _with_copy(copies: Sequence[Copy], new: Copy) -> list[Copy]:
    """Returns the copies with a new one, which replaces any that has its key."""
    key = new.key
    others = [copy for copy in copies if copy.key != key]
    return [*others, new]


@dataclass(frozen=True)
class StationLog:
    """A user's QSOs with one station, and the copies that a typed QSO could be joined to."""

    qsos: Sequence[Qso] = ()
    """The QSOs that count, under all the user's own calls."""
    copies: Sequence[Copy] = ()
    """What the sources say under the own call that a typed QSO is filed under, deleted QSOs included."""
    sources: Mapping[int, Origin] = field(default_factory=dict)
    """The origin of each source of `copies`."""
    own: str = ""
    """The own call of `copies`."""

    @classmethod
    def of_file(cls, qsos: Sequence[Qso]) -> Self:
        """Returns the log of distinct QSOs that are not stored, and so are taken to be from one file."""
        return cls(qsos, [Copy(qso, source=1) for qso in qsos], {1: ANY_LOGGER})

    def _source_of(self, origin: Origin) -> int:
        """Returns the number of the source with that origin, or one that is later than all of them."""
        for number, known in self.sources.items():
            if known == origin:
                return number
        return max(self.sources, default=0) + 1

    def _typed_copy(self, qso: Qso, origin: Origin) -> Copy:
        """Returns the copy that typing the QSO would store. It restates one typed for the same minute."""
        copy = Copy(qso, source=self._source_of(origin), kind=origin.kind, own=self.own)
        for earlier in self._copies_near(qso):
            if earlier.key == copy.key:
                return restated(earlier, copy)
        return copy

    def _copies_near(self, qso: Qso) -> list[Copy]:
        return [copy for copy in self.copies if abs(copy.qso.time - qso.time) <= _REACH]

    def change_by(self, qso: Qso, *, date_only: bool = False) -> QsoChange:
        """Returns what logging a QSO in the chat would do to `qsos`."""
        near = self._copies_near(qso)
        if not near:
            return QsoChange(removed=[], added=[qso])
        typed = self._typed_copy(qso, typed_origin(date_only=date_only))
        before = _counted(near)
        after = _counted(_with_copy(near, typed))
        return QsoChange(
            removed=[old for old in before if old not in after],
            added=[new for new in after if new not in before],
        )

    def with_typed(self, qso: Qso) -> Self:
        """Returns the log as it would be after a QSO is logged in the chat, with its time."""
        change = self.change_by(qso)
        origin = typed_origin(date_only=False)
        typed = self._typed_copy(qso, origin)
        unchanged = [old for old in self.qsos if old not in change.removed]
        return replace(
            self,
            qsos=unchanged + change.added,
            copies=_with_copy(self.copies, typed),
            sources={**self.sources, typed.source: origin},
        )
