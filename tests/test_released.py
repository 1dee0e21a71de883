"""Every public name of release 1.0 imports from its old path and takes its old arguments."""

import ast
import inspect
import re
from importlib import import_module
from operator import attrgetter

import pytest

from tests.support.samples import FIXTURES

_LINE = re.compile(r"    (async )?([\w.]+)(\(.*\))?")


def frozen():
    """The list is frozen: it is never regenerated. A module's names are indented under it."""
    modules, names = {}, []
    for line in (FIXTURES / "released" / "1.0.txt").read_text().splitlines():
        if match := _LINE.fullmatch(line):
            names.append(match.groups())
        else:
            names = modules[line] = []
    return modules


def calls_of(parameters):
    """The ways in which a program could call it: as few or as many arguments, by place or by name."""
    spec = ast.parse(f"def f{parameters}: pass").body[0].args
    by_place = [each.arg for each in spec.posonlyargs]
    either = [each.arg for each in spec.args]
    by_name = {each.arg: each.arg for each in spec.kwonlyargs}
    needed = {
        each.arg: each.arg
        for each, default in zip(spec.kwonlyargs, spec.kw_defaults, strict=True)
        if not default
    }
    every = [*by_place, *either]
    yield every, by_name
    yield every[: len(every) - len(spec.defaults)], needed
    yield by_place, {name: name for name in either} | by_name
    yield [*every, *["more"] * bool(spec.vararg)], by_name | ({"more": "more"} if spec.kwarg else {})


@pytest.mark.parametrize(
    ("module", "names"), frozen().items(), ids=lambda value: value if isinstance(value, str) else ""
)
def test_a_released_module(module, names):
    found = import_module(module)
    for awaited, name, parameters in names:
        thing = attrgetter(name)(found)
        if parameters is None:
            continue
        assert inspect.iscoroutinefunction(thing) == bool(awaited), name
        signature = inspect.signature(thing)
        for args, keywords in calls_of(parameters):
            bound = signature.bind(*args, **keywords).arguments
            misplaced = [key for key, value in bound.items() if isinstance(value, str) and key != value]
            assert misplaced == [], name
