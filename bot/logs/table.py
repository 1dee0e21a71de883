"""A batch of records by columns, so that a field is interpreted for all of them in one call."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import repeat

from bot.logs.fields import Record, record_of

Column = Sequence[str]
"""Empty where a record has no such field."""


@dataclass
class Table:
    numbers: list[int]
    digests: list[bytes]
    columns: dict[str, Column] = field(default_factory=dict)
    apart: dict[int, Record] = field(default_factory=dict)
    """By position, the records that were read one at a time. Their cells are empty."""

    @classmethod
    def of(cls, records: list[Record]) -> "Table":
        numbers, digests = [each.number for each in records], [each.digest for each in records]
        return cls(numbers, digests, apart=dict(enumerate(records)))

    def __len__(self) -> int:
        return len(self.numbers)

    def column(self, name: str) -> Column:
        return self.columns.get(name) or [""] * len(self)

    def cells(self, names: Sequence[str]) -> Iterator[tuple[str, ...]]:
        """Each record's values in those columns."""
        return zip(*map(self.column, names), strict=True) if names else repeat((), len(self))

    def field_names(self) -> set[str]:
        """Of all the records."""
        return set(self.columns).union(*(record.fields for record in self.apart.values()))

    def record(self, at: int) -> Record:
        if at in self.apart:
            return self.apart[at]
        fields = {name: value for name, column in self.columns.items() if (value := column[at])}
        return record_of(self.numbers[at], fields)._replace(digest=self.digests[at])
