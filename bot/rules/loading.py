"""Loads event files and rosters.yaml from bytes, and reports every mistake with its line and key.

An event file passes three stages: `yaml_tree` parses it, pydantic validates each key against `schema`, and
`checks` compares the keys with one another. The first stage that finds mistakes refuses the file.
"""

import hashlib
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from bot.rules import schema
from bot.rules.checks import find_excesses, find_mistakes, nearest
from bot.rules.event import Event
from bot.rules.extents import extent_size
from bot.rules.needs import has_rung
from bot.rules.problems import FileProblemsError, KeyPath, Problem
from bot.rules.scalars import MISTAKE_PREFIX, Name
from bot.rules.schema import EventFile, RosterSource
from bot.rules.yaml_tree import Tree

ROSTERS_FILE = "rosters.yaml"
_T = TypeVar("_T")
_MAX_PROBLEMS = 12
_KIND_OF_PYDANTIC_ERROR = {
    "missing": "missing",
    "extra_forbidden": "unknown-key",
    "too_short": "empty",
    "too_long": "too-many",
    "string_too_long": "too-many",
    "tuple_type": "not-list",
    "dict_type": "not-mapping",
    "model_type": "not-mapping",
    "bool_parsing": "yes-no",
    "bool_type": "yes-no",
}


def shipped_folder() -> Path:
    """Returns the shipped events' folder, which is in the package in a wheel and beside it in a checkout."""
    package = Path(__file__).resolve().parent.parent
    if (package / "events").is_dir():
        return package / "events"
    return package.parent / "events"


def _is_event_file(name: str) -> bool:
    # Hidden files and editors' temporary files start with these characters.
    if name == ROSTERS_FILE or name.startswith((".", "~")):
        return False
    # Notepad likes to save event.yaml as event.yaml.txt.
    return name.lower().removesuffix(".txt").endswith((".yaml", ".yml"))


def event_paths(folder: Path) -> list[Path]:
    """Returns the event files in a folder, sorted by name. A missing folder has none."""
    if not folder.is_dir():
        return []
    return [path for path in sorted(folder.iterdir()) if _is_event_file(path.name)]


@cache
def _known_keys() -> set[str]:
    """Returns the keys of all parts of the schema, as a file spells them."""
    keys: set[str] = set()
    for model in vars(schema).values():
        if isinstance(model, type) and issubclass(model, schema.Part):
            keys.update(field.alias or name for name, field in model.model_fields.items())
    return keys


def _path_in_file(data: Any, error: ErrorDetails) -> KeyPath:
    """Returns the path of an error. pydantic's own also names the members of unions, which are no keys."""
    path: list[str | int] = []
    for part in error["loc"]:
        is_key = isinstance(data, dict) and part in data
        is_index = isinstance(data, list) and isinstance(part, int)
        if is_key or is_index:
            data = data[part]
            path.append(part)
    if error["type"] == "missing":
        path.append(error["loc"][-1])
    return tuple(path)


def _kind_of(error: ErrorDetails) -> str:
    """Returns the kind of problem that stands for one of pydantic's errors."""
    if error["type"].startswith(MISTAKE_PREFIX):
        return error["type"].removeprefix(MISTAKE_PREFIX)
    kind = _KIND_OF_PYDANTIC_ERROR.get(error["type"], "value")
    if error["input"] is not None:
        return kind
    if kind == "unknown-key":
        # In {a: x, y} YAML reads y as a key with no value, where the author meant the text "x, y".
        return "comma"
    return "empty"


def _wrong_value(error: ErrorDetails) -> str:
    """Returns the value to quote in the message about an error."""
    if error["type"].startswith(MISTAKE_PREFIX):
        return error["msg"]
    if "max_length" in error.get("ctx", {}):
        return str(error["ctx"]["max_length"])
    if isinstance(error["input"], str):
        return error["input"]
    return ""


def _problem_of(tree: Tree, path: KeyPath, error: ErrorDetails) -> Problem:
    kind = _kind_of(error)
    hint = ""
    if kind == "unknown-key":
        key = str(path[-1])
        # The key may be a known one in the wrong place, and then it is no use as a hint.
        hint = nearest(key, _known_keys() - {key})
    elif path == ("format",) and kind != "missing":
        kind = "format"
    return tree.problem(kind, path, _wrong_value(error), hint)


def _problems_of(tree: Tree, failure: ValidationError) -> list[Problem]:
    """Returns one problem for each wrong key, in the order of the file's lines."""
    by_path: dict[KeyPath, Problem] = {}
    for error in failure.errors():
        path = _path_in_file(tree.data, error)
        if path not in by_path:
            by_path[path] = _problem_of(tree, path, error)
    # A wrong item also makes the list or union around it fail, which tells the author nothing more.
    enclosing: set[KeyPath] = set()
    for path in by_path:
        enclosing.update(path[:length] for length in range(len(path)))
    problems = [problem for path, problem in by_path.items() if path not in enclosing]
    return sorted(problems, key=lambda problem: problem.line)


def _validate(tree: Tree, adapter: TypeAdapter[_T]) -> _T:
    try:
        return adapter.validate_python(tree.data)
    except ValidationError as failure:
        problems = _problems_of(tree, failure)
        raise FileProblemsError(*problems[:_MAX_PROBLEMS]) from None


@cache
def _event_adapter() -> TypeAdapter[EventFile]:
    return TypeAdapter(EventFile)


def _check(tree: Tree, event: Event, *, stored: bool) -> None:
    """Raises FileProblemsError if the keys of a file do not agree with one another."""
    mistakes = list(find_mistakes(event))
    if not stored:
        mistakes += find_excesses(event)
    problems: list[Problem] = []
    for mistake in mistakes:
        problem = tree.problem(mistake.kind, mistake.path, mistake.value, mistake.hint)
        if problem not in problems and len(problems) < _MAX_PROBLEMS:
            problems.append(problem)
    if problems:
        raise FileProblemsError(*problems)


def _count_credits_for_thresholds(rules: EventFile) -> None:
    """Works out what `all` stands for in thresholds, as the check does for needs, to spare the wording."""
    for award in rules.awards.values():
        if any(has_rung(threshold.need, "all") for threshold in award.thresholds):
            extent_size(rules, award)


def load_event(raw: bytes, *, stored: bool = False) -> Event:
    """Loads and checks an event file. Raises FileProblemsError.

    A `stored` file has been accepted once, so it is not held to limits that later releases added.
    """
    tree = Tree(raw)
    rules = _validate(tree, _event_adapter())
    event = Event(
        digest=hashlib.sha256(tree.text.encode()).hexdigest(),
        rules=rules,
        example_lines=tuple(tree.line(("examples", index)) for index in range(len(rules.examples))),
    )
    _check(tree, event, stored=stored)
    _count_credits_for_thresholds(rules)
    return event.shared()


def load_roster_sources(raw: bytes) -> dict[str, RosterSource]:
    """Loads rosters.yaml, which describes each member list under its name. Raises FileProblemsError."""
    return _validate(Tree(raw), TypeAdapter(dict[Name, RosterSource]))


def json_schema() -> dict[str, Any]:
    """Returns the JSON Schema with which editors complete and check an event file."""
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **EventFile.model_json_schema()}
