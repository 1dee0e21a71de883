"""Makes released names import from their old paths, by the tables in `moved`.

A finder at the front of `sys.meta_path` handles two kinds of module:

- An old path that no longer has a file. If the module has only moved, the path gives that very module.
  Otherwise it gives a facade, which looks a name up in the tables first and in the new module second.
- A present module that has lost names, or whose classes have lost members. It is loaded as usual, and then
  gets them back.

Nothing is imported before it is asked for, so the bot never loads an adapter.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

from bot.released.moved import MEMBERS, MODULES, NAMES


def present_path(module: str) -> str:
    """Returns the path that a module has now. It is the same one if the module has not moved."""
    parts = module.split(".")
    for length in range(len(parts), 0, -1):
        new_start = MODULES.get(".".join(parts[:length]))
        if new_start:
            return ".".join([new_start, *parts[length:]])
    return module


def _rows_of(table: dict[str, str], module: str) -> dict[str, str]:
    """Returns a table's rows for one module, without the module's path in their keys."""
    start = f"{module}:"
    return {key.removeprefix(start): target for key, target in table.items() if key.startswith(start)}


class _OldMember:
    """Stands in a class for a renamed attribute, or for a method that is now a function elsewhere."""

    def __init__(self, target: str) -> None:
        self._target = target

    def __get__(self, instance: object, owner: type) -> Any:
        if ":" in self._target:
            return resolve_name(self._target).__get__(instance, owner)
        if instance is None:
            return getattr(owner, self._target, self)
        return getattr(instance, self._target)


def _restore_members(module: ModuleType) -> None:
    for name, target in _rows_of(MEMBERS, module.__name__).items():
        class_name, _, member = name.partition(".")
        setattr(getattr(module, class_name), member, _OldMember(target))


def _restore_names(module: ModuleType, successor: ModuleType | None = None) -> None:
    """Makes `module` find a name that it lacks in the table, or else in its `successor`."""
    names = _rows_of(NAMES, module.__name__)

    def find(name: str) -> Any:
        if name in names:
            return resolve_name(names[name])
        if successor is None:
            raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
        if name == "__all__":  # for `from module import *`
            return [each for each in {*vars(successor), *names} if not each.startswith("_")]
        return getattr(successor, name)

    vars(module)["__getattr__"] = find


class _OldPathLoader:
    """Loads a path that no longer has a file."""

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        successor = import_module(present_path(module.__name__))
        # Python sets a package's modules as its attributes, so an old package must not be the present one.
        is_package = hasattr(successor, "__path__")
        if is_package or _rows_of(NAMES, module.__name__):
            _restore_names(module, successor)
        else:
            sys.modules[module.__name__] = successor


class _RestoringLoader:
    """Wraps a module's own loader, and gives the module back the names and members that have left it."""

    def __init__(self, loader: Any) -> None:
        self._loader = loader

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)

    def exec_module(self, module: ModuleType) -> None:
        self._loader.exec_module(module)
        _restore_names(module)
        _restore_members(module)


class _Finder:
    def __init__(self) -> None:
        self._modules_to_restore = {key.partition(":")[0] for key in (*NAMES, *MEMBERS)}

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not name.startswith("bot."):
            return None
        loader: Any
        if present_path(name) != name:
            loader = _OldPathLoader()
            return ModuleSpec(name, loader)
        if name not in self._modules_to_restore:
            return None
        spec = PathFinder.find_spec(name, path, target)
        if spec:
            loader = _RestoringLoader(spec.loader)
            spec.loader = loader
        return spec


def install() -> None:
    sys.meta_path.insert(0, _Finder())
