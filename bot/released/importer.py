"""Makes the names in `MOVED` import from their old paths.

An old path gives the very object that the new one does, and nothing is imported before it is asked for.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

from bot.released.moved import MOVED


def _module_now(name: str) -> str:
    parts = name.split(".")
    for length in range(len(parts), 0, -1):
        if package := MOVED.get(".".join(parts[:length])):
            return ".".join([package, *parts[length:]])
    return name


def _names_by_module() -> dict[str, dict[str, str]]:
    found: dict[str, dict[str, str]] = {}
    for old, new in MOVED.items():
        module, _, name = old.partition(":")
        if name:
            found.setdefault(_module_now(module), {})[name] = new
    return found


class _OldMember:
    """Stands in a class for a renamed attribute, or for a method that is now a function elsewhere."""

    def __init__(self, new: str) -> None:
        self._new = new

    def __get__(self, instance: object, owner: type) -> Any:
        if ":" in self._new:
            return resolve_name(self._new).__get__(instance, owner)
        return getattr(owner if instance is None else instance, self._new)


def _restore(module: ModuleType, names: dict[str, str]) -> None:
    def missing(name: str) -> Any:
        if name not in names:
            raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
        return resolve_name(names[name])

    vars(module)["__getattr__"] = missing
    for name, new in names.items():
        owner, _, member = name.partition(".")
        if member:
            setattr(getattr(module, owner), member, _OldMember(new))


class _AliasLoader:
    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(_module_now(module.__name__))


class _RestoringLoader:
    """A module's own loader, after which the module gets back the names that have left it."""

    def __init__(self, loader: Any, names: dict[str, str]) -> None:
        self._loader, self._names = loader, names

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)

    def exec_module(self, module: ModuleType) -> None:
        self._loader.exec_module(module)
        _restore(module, self._names)


class _Finder:
    def __init__(self) -> None:
        self._names = _names_by_module()

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not name.startswith("bot."):
            return None
        loader: Any = _AliasLoader()
        if _module_now(name) != name:
            return ModuleSpec(name, loader)
        spec = PathFinder.find_spec(name, path, target) if name in self._names else None
        if spec:
            loader = _RestoringLoader(spec.loader, self._names[name])
            spec.loader = loader
        return spec


def install() -> None:
    sys.meta_path.insert(0, _Finder())
