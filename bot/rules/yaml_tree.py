"""YAML as plain strings, lists and dicts, with the line of every key.

No scalar is interpreted here: YAML would read the region code NO as false and 12:30 as a number.
"""

import re
from typing import Any

import yaml

from bot.encoding import decode_text, in_asian_code_page
from bot.rules.problems import FileProblemsError, KeyPath, Problem, dotted

MAX_BYTES = 128 * 1024
MAX_NODES = 20_000
"""With every alias expanded."""
MAX_DEPTH = 16
_FENCE = re.compile(r"^```\w*$", re.M)  # copied along from a chat or a web page


class _ShallowLoader(yaml.BaseLoader):
    _depth = 0

    def compose_node(self, parent: Any, index: Any) -> Any:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise FileProblemsError(Problem("too-complex", self.line + 1))
        node = super().compose_node(parent, index)
        self._depth -= 1
        return node


class Tree:
    def __init__(self, raw: bytes) -> None:
        if len(raw) > MAX_BYTES:
            raise FileProblemsError(Problem("too-large", value=str(MAX_BYTES // 1024)))
        if in_asian_code_page(raw):
            raise FileProblemsError(Problem("code-page"))
        self.text = _FENCE.sub("", decode_text(raw).replace("\u00a0", " "))
        self._lines: dict[KeyPath, int] = {}
        self._nodes = 0
        try:
            root = yaml.compose(self.text, _ShallowLoader)
        except yaml.MarkedYAMLError as error:
            mark = error.problem_mark or error.context_mark
            kind = "tab" if "\\t" in str(error.problem) else "syntax"
            problem = Problem(kind, mark.line + 1 if mark else 1, value=error.problem or "")
            raise FileProblemsError(problem) from error
        except (yaml.YAMLError, ValueError, OverflowError) as error:
            raise FileProblemsError(Problem("not-text")) from error
        self.data = {} if root is None else self._plain(root, ())

    def line(self, path: KeyPath) -> int:
        """The line of `path`, or of the nearest key above it that the file has."""
        return next((self._lines[path[:n]] for n in range(len(path), 0, -1) if path[:n] in self._lines), 1)

    def problem(self, kind: str, path: KeyPath, value: str = "", hint: str = "") -> Problem:
        return Problem(kind, self.line(path), dotted(path)[:120], value[:60], hint)

    def _plain(self, node: yaml.Node, path: KeyPath) -> Any:
        self._lines.setdefault(path, node.start_mark.line + 1)
        # A long text counts as many nodes, or aliases of it would multiply the file's size.
        self._nodes += 1 + (len(node.value) // 20 if isinstance(node, yaml.ScalarNode) else 0)
        if self._nodes > MAX_NODES or len(path) > MAX_DEPTH:
            raise FileProblemsError(self.problem("too-complex", path[:2]))
        if isinstance(node, yaml.ScalarNode):
            text = node.value.encode(errors="replace").decode().strip()  # "\ud800" is legal YAML
            return None if node.style is None and text in ("", "~", "null") else text
        if isinstance(node, yaml.SequenceNode):
            return [self._plain(item, (*path, at)) for at, item in enumerate(node.value)]
        mapping: dict[str, Any] = {}
        for key_node, value in node.value:
            key = key_node.value.encode(errors="replace").decode() if key_node.id == "scalar" else "?"
            repeated = (*path, key) in self._lines
            self._lines[*path, key] = key_node.start_mark.line + 1
            if repeated:
                raise FileProblemsError(self.problem("twice", (*path, key)))
            mapping[key] = self._plain(value, (*path, key))
        return mapping
