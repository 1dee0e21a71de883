"""Keeps one copy of each event file's rules in a process, and sends rules to other processes cheaply.

A `SharedFile` holds all that depends only on a file's text. It is found by the text's digest, for as long as
any of its editions is in use, or it is among those that lately came from another process.

The trick is that the rules are pickled only once. A file travels as its digest and those bytes, and a process
that knows the digest does not read the bytes. A condition travels as its file and its number in that file. So
whatever comes back from a worker refers to the very objects that were sent.
"""

import copyreg
import pickle
import threading
from collections import OrderedDict
from collections.abc import Iterator
from typing import Any
from weakref import WeakValueDictionary

from bot.rules.schema import Award, Bonus, Condition, EventFile, Exclusion, Goal, Ranking, Rule

MOST_RECEIVED_BYTES = 2 << 20
"""The pickled size of the received files that a process keeps while nothing uses them."""


def _conditions_in(value: object) -> Iterator[Condition]:
    """Yields all the conditions in a part of an event file, in the same order in every process."""
    if isinstance(value, Condition):
        yield value
    if isinstance(value, EventFile | Condition):
        for name in type(value).model_fields:
            yield from _conditions_in(getattr(value, name))
    elif isinstance(value, dict):
        yield from _conditions_in(tuple(value.values()))
    elif isinstance(value, tuple):
        for item in value:
            yield from _conditions_in(item)


class SharedFile:
    """The rules of one text, as all its editions in this process share them."""

    def __init__(self, digest: str, rules: EventFile, pickled: bytes) -> None:
        self.digest = digest
        self.rules = rules
        self.pickled = pickled
        self.conditions = tuple(_conditions_in(rules))
        self.condition_numbers = {id(condition): number for number, condition in enumerate(self.conditions)}
        self.editions: dict[tuple[int, int], Any] = {}
        """The `Event`s that have been made of it, by their `years_on` and `as_of`."""

    def __reduce__(self) -> tuple[Any, ...]:
        return _receive_file, (self.digest, self.pickled)


class _KnownFiles:
    """The files of this process. Any thread may use it."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self.by_digest: WeakValueDictionary[str, SharedFile] = WeakValueDictionary()
        self.by_condition: WeakValueDictionary[int, SharedFile] = WeakValueDictionary()
        """The file of each condition, by the condition's `id`."""
        self._received: OrderedDict[str, SharedFile] = OrderedDict()
        self._received_bytes = 0

    def add(self, file: SharedFile) -> SharedFile:
        """Returns the known file of that text, which is this one unless another thread was quicker."""
        with self._lock:
            known = self.by_digest.setdefault(file.digest, file)
            if known is file:
                self.by_condition.update(dict.fromkeys(file.condition_numbers, file))
            return known

    def keep(self, file: SharedFile) -> None:
        """Keeps a received file for the next job, and lets go of those that were received longest ago."""
        with self._lock:
            if file.digest not in self._received:
                self._received[file.digest] = file
                self._received_bytes += len(file.pickled)
            self._received.move_to_end(file.digest)
            while self._received_bytes > MOST_RECEIVED_BYTES:
                _, oldest = self._received.popitem(last=False)
                self._received_bytes -= len(oldest.pickled)


_KNOWN = _KnownFiles()


def shared_file(digest: str, rules: EventFile) -> SharedFile:
    """Returns the process's file with that digest. If it has none yet, one is made of `rules`."""
    if known := _KNOWN.by_digest.get(digest):
        return known
    pickled = pickle.dumps((rules, dict(rules.credit_counts)))
    return _KNOWN.add(SharedFile(digest, rules, pickled))


def _receive_file(digest: str, pickled: bytes) -> SharedFile:
    file = _KNOWN.by_digest.get(digest)
    if file is None:
        # The counts come with the rules because they can be slow to work out, and wording needs them.
        rules, credit_counts = pickle.loads(pickled)
        rules.credit_counts.update(credit_counts)
        file = _KNOWN.add(SharedFile(digest, rules, pickled))
    _KNOWN.keep(file)
    return file


def _receive_condition(file: SharedFile, number: int) -> Condition:
    return file.conditions[number]


def _reduce_condition(condition: Condition) -> Any:
    """Pickles a condition as its place in its file, or by its values if it belongs to no known file."""
    file = _KNOWN.by_condition.get(id(condition))
    if file is None:
        return condition.__reduce_ex__(pickle.DEFAULT_PROTOCOL)
    return _receive_condition, (file, file.condition_numbers[id(condition)])


for _kind in (Condition, Rule, Bonus, Exclusion, Goal, Award, Ranking):
    copyreg.pickle(_kind, _reduce_condition)
