"""Event files and rosters.yaml from bytes. Every mistake is reported with its line and key."""

import hashlib
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError

from bot.rules import schema
from bot.rules.checks import find_excesses, find_mistakes, nearest
from bot.rules.event import Event
from bot.rules.problems import FileProblemsError, KeyPath, Problem
from bot.rules.scalars import Name
from bot.rules.schema import EventFile, RosterSource
from bot.rules.yaml_tree import Tree

ROSTERS_FILE = "rosters.yaml"
_T = TypeVar("_T")
_MAX_PROBLEMS = 12
_KINDS = {
    "missing": "missing", "extra_forbidden": "unknown-key", "too_short": "empty", "too_long": "too-many",
    "string_too_long": "too-many", "tuple_type": "not-list", "dict_type": "not-mapping",
    "model_type": "not-mapping", "bool_parsing": "yes-no", "bool_type": "yes-no",
}  # fmt: skip


def shipped_folder() -> Path:
    """Inside the package when installed from a wheel, beside it in a checkout."""
    package = Path(__file__).resolve().parent.parent
    return package / "events" if (package / "events").is_dir() else package.parent / "events"


def event_paths(folder: Path) -> list[Path]:
    paths = sorted(folder.iterdir()) if folder.is_dir() else []
    return [
        path
        for path in paths
        # Notepad likes to save event.yaml as event.yaml.txt.
        if path.name.lower().removesuffix(".txt").endswith((".yaml", ".yml"))
        and not path.name.startswith((".", "~"))
        and path.name != ROSTERS_FILE
    ]


@cache
def _known_keys() -> set[str]:
    models = [m for m in vars(schema).values() if isinstance(m, type) and issubclass(m, schema.Part)]
    return {field.alias or name for model in models for name, field in model.model_fields.items()}


def _file_path(data: Any, location: KeyPath, missing: bool) -> KeyPath:
    """A pydantic location without the names of union members, which are no keys of the file."""
    path: list[str | int] = []
    for part in location:
        if (isinstance(data, dict) and part in data) or (isinstance(data, list) and isinstance(part, int)):
            data = data[part]  # type: ignore[index]
            path.append(part)
    return (*path, location[-1]) if missing else tuple(path)


def _validate(tree: Tree, adapter: TypeAdapter[_T]) -> _T:
    try:
        return adapter.validate_python(tree.data)
    except ValidationError as error:
        found: dict[KeyPath, Problem] = {}
        for detail in error.errors():
            path = _file_path(tree.data, detail["loc"], detail["type"] == "missing")
            given = detail["input"] if isinstance(detail["input"], str) else ""
            kind, hint = _KINDS.get(detail["type"], "value"), ""
            if detail["type"].startswith("qsobot-"):
                kind, given = detail["type"].removeprefix("qsobot-"), detail["msg"]
            elif detail["input"] is None:  # in {a: x, y} YAML reads y as a key with no value
                kind = "comma" if kind == "unknown-key" else "empty"
            if kind == "unknown-key":
                hint = nearest(str(path[-1]), _known_keys() - {path[-1]})
            elif path == ("format",) and kind != "missing":
                kind = "format"
            found.setdefault(path, tree.problem(kind, path, given, hint))
        # A wrong item also makes its list or union fail, which adds nothing.
        outer = {path[:n] for path in found for n in range(len(path))}
        problems = sorted((p for path, p in found.items() if path not in outer), key=lambda p: p.line)
        raise FileProblemsError(*problems[:_MAX_PROBLEMS]) from None


@cache
def _event_adapter() -> TypeAdapter[EventFile]:
    return TypeAdapter(EventFile)


def load_event(raw: bytes, *, stored: bool = False) -> Event:
    """Raises FileProblemsError. A `stored` file was accepted once, and is not held to later limits."""
    tree = Tree(raw)
    rules = _validate(tree, _event_adapter())
    lines = tuple(tree.line(("examples", at)) for at in range(len(rules.examples)))
    event = Event(hashlib.sha256(tree.text.encode()).hexdigest(), rules, example_lines=lines)
    mistakes = [*find_mistakes(event), *([] if stored else find_excesses(event))]
    if problems := list(dict.fromkeys(tree.problem(*mistake) for mistake in mistakes)):
        raise FileProblemsError(*problems[:_MAX_PROBLEMS])
    return event


def load_roster_sources(raw: bytes) -> dict[str, RosterSource]:
    """Raises FileProblemsError."""
    return _validate(Tree(raw), TypeAdapter(dict[Name, RosterSource]))


def json_schema() -> dict[str, Any]:
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **EventFile.model_json_schema()}
