"""Reads YAML into plain strings, lists and dicts, and remembers the line of every key.

No scalar is interpreted here, because YAML would read the region code NO as false and 12:30 as a number.
Anyone may send a file, so its size, its depth and what its aliases expand to are all limited.
"""

import re
from typing import Any

import yaml

from bot.encoding import decode_text, in_asian_code_page
from bot.rules.problems import FileProblemsError, KeyPath, Problem, dotted, too_large

MAX_BYTES = 128 * 1024
MAX_NODES = 20_000
"""The most nodes that a file may have once every alias is expanded."""
MAX_DEPTH = 16
_CHARACTERS_PER_NODE = 20
_MAX_QUOTED_KEY = 120
_MAX_QUOTED_VALUE = 60
_NULLS = ("", "~", "null")

# A code fence and no-break spaces come along when a file is copied from a chat or a web page.
_CODE_FENCE = re.compile(r"^```\w*$", re.M)
_NO_BREAK_SPACE = "\u00a0"


class _ShallowLoader(yaml.BaseLoader):
    """Refuses deep nesting while it parses, before PyYAML's recursion can exhaust the stack."""

    _depth = 0

    def compose_node(self, parent: Any, index: Any) -> Any:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise FileProblemsError(Problem("too-complex", line=self.line + 1))
        node = super().compose_node(parent, index)
        self._depth -= 1
        return node


def _syntax_problem(error: yaml.MarkedYAMLError) -> Problem:
    """Describes PyYAML's error. A tab is a common mistake, and has a message of its own."""
    position = error.problem_mark or error.context_mark
    line = position.line + 1 if position else 1
    description = error.problem or ""
    kind = "tab" if "\\t" in description else "syntax"
    return Problem(kind, line=line, value=description)


def _parse(text: str) -> yaml.Node | None:
    """Returns the root node, or None for an empty file. Raises FileProblemsError."""
    try:
        root: yaml.Node | None = yaml.compose(text, _ShallowLoader)
    except yaml.MarkedYAMLError as error:
        raise FileProblemsError(_syntax_problem(error)) from error
    except (yaml.YAMLError, ValueError, OverflowError) as error:
        raise FileProblemsError(Problem("not-text")) from error
    return root


def _encodable(text: str) -> str:
    """Replaces lone surrogates, which YAML's escapes can spell and UTF-8 cannot store."""
    return text.encode(errors="replace").decode()


def _scalar(node: yaml.ScalarNode) -> str | None:
    text = _encodable(node.value).strip()
    is_quoted = node.style is not None
    if text in _NULLS and not is_quoted:
        return None
    return text


def _key(node: yaml.Node) -> str:
    """Returns the text of a key. YAML allows a list or a mapping as a key, and that is read as `?`."""
    if isinstance(node, yaml.ScalarNode):
        return _encodable(node.value)
    return "?"


class Tree:
    """A parsed file, with its decoded `text` and its plain `data`. Making one may raise FileProblemsError."""

    def __init__(self, raw: bytes) -> None:
        if len(raw) > MAX_BYTES:
            raise too_large(MAX_BYTES)
        if in_asian_code_page(raw):
            raise FileProblemsError(Problem("code-page"))
        text = decode_text(raw).replace(_NO_BREAK_SPACE, " ")
        self.text = _CODE_FENCE.sub("", text)
        self._lines: dict[KeyPath, int] = {}
        self._node_count = 0
        root = _parse(self.text)
        self.data = {} if root is None else self._convert(root, ())

    def line(self, path: KeyPath) -> int:
        """Returns the line of `path`, or of the nearest key above it that the file has."""
        while path:
            if path in self._lines:
                return self._lines[path]
            path = path[:-1]
        return 1

    def problem(self, kind: str, path: KeyPath, value: str = "", hint: str = "") -> Problem:
        """Returns a problem at the line of `path`, with its key and value cut short enough for a message."""
        return Problem(
            kind=kind,
            line=self.line(path),
            key=dotted(path)[:_MAX_QUOTED_KEY],
            value=value[:_MAX_QUOTED_VALUE],
            hint=hint,
        )

    def _convert(self, node: yaml.Node, path: KeyPath) -> Any:
        """Turns a node into plain data, and records the lines of all that is in it."""
        self._lines.setdefault(path, node.start_mark.line + 1)
        self._check_limits(node, path)
        if isinstance(node, yaml.ScalarNode):
            return _scalar(node)
        if isinstance(node, yaml.SequenceNode):
            return [self._convert(item, (*path, index)) for index, item in enumerate(node.value)]
        return self._convert_mapping(node, path)

    def _convert_mapping(self, node: yaml.Node, path: KeyPath) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        for key_node, value_node in node.value:
            key = _key(key_node)
            key_path = (*path, key)
            # The line is recorded first, so that a repeated key is reported where it is repeated.
            self._lines[key_path] = key_node.start_mark.line + 1
            if key in mapping:
                raise FileProblemsError(self.problem("twice", key_path))
            mapping[key] = self._convert(value_node, key_path)
        return mapping

    def _check_limits(self, node: yaml.Node, path: KeyPath) -> None:
        """Counts the node, and refuses the file once it has expanded to too many nodes or levels."""
        self._node_count += 1
        if isinstance(node, yaml.ScalarNode):
            # A long text counts as many nodes, or aliases of it would multiply the file's size.
            self._node_count += len(node.value) // _CHARACTERS_PER_NODE
        if self._node_count > MAX_NODES or len(path) > MAX_DEPTH:
            # The section and its item are enough to find the place by.
            raise FileProblemsError(self.problem("too-complex", path[:2]))
