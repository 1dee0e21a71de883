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
    """A QSO that is altered is in both lists, in its old form and in its new one."""

    removed: list[Qso]
    added: list[Qso]


def typed_origin(*, date_only: bool) -> Origin:
    """Returns the origin of a QSO that is logged in the chat."""
    return Origin(Kind.DATED if date_only else Kind.TYPED)


def _counted(copies: list[Copy]) -> list[Qso]:
    return [joined.qso for joined in join(copies) if not joined.deleted]


@dataclass(frozen=True)
class StationLog:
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
        for number, known in self.sources.items():
            if known == origin:
                return number
        return max(self.sources, default=0) + 1

    def _typed_copy(self, qso: Qso, origin: Origin) -> Copy:
        copy = Copy(qso, self._source_of(origin), origin.kind, own=self.own)
        key = copy.key
        earlier = next((other for other in self._copies_near(qso) if other.key == key), None)
        return restated(earlier, copy) if earlier else copy

    def _copies_near(self, qso: Qso) -> list[Copy]:
        return [copy for copy in self.copies if abs(copy.qso.time - qso.time) <= _REACH]

    def change_by(self, qso: Qso, *, date_only: bool = False) -> QsoChange:
        """Returns what logging a QSO in the chat would do to `qsos`."""
        near = self._copies_near(qso)
        if not near:
            return QsoChange(removed=[], added=[qso])
        typed = self._typed_copy(qso, typed_origin(date_only=date_only))
        before = _counted(near)
        after = _counted([*(copy for copy in near if copy.key != typed.key), typed])
        return QsoChange(
            removed=[each for each in before if each not in after],
            added=[each for each in after if each not in before],
        )

    def with_typed(self, qso: Qso) -> Self:
        """Returns the log as it would be after a QSO is logged in the chat, with its time."""
        change = self.change_by(qso)
        origin = typed_origin(date_only=False)
        typed = self._typed_copy(qso, origin)
        return replace(
            self,
            qsos=[*(each for each in self.qsos if each not in change.removed), *change.added],
            copies=[*(copy for copy in self.copies if copy.key != typed.key), typed],
            sources={**self.sources, typed.source: origin},
        )
