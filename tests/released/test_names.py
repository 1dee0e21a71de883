"""Every public name of release 1.0 imports from its old path and takes its old arguments."""

import ast
import inspect
import re
from importlib import import_module
from operator import attrgetter
from pkgutil import resolve_name
from typing import NamedTuple

import pytest

from bot.released.keywords import class_with_old_keywords, function_with_old_keywords
from bot.released.moved import MEMBERS, NAMES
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


@pytest.mark.parametrize(("old", "new"), NAMES.items())
def test_an_old_name_gives_what_its_row_says(old, new):
    """A present name of the same spelling would hide the row."""
    assert resolve_name(old) is resolve_name(new)


@pytest.mark.parametrize("member", MEMBERS)
def test_an_old_member_is_on_the_present_class(member):
    owner, _, name = member.rpartition(".")
    assert name in vars(resolve_name(owner))


def test_an_old_package_leaves_the_present_one_alone():
    old = import_module("bot.chat.jobs.totals")
    assert old.tally_changes.__module__ == "bot.released.importing"
    assert import_module("bot.service.jobs").totals.__name__ == "bot.service.jobs.totals"


def test_a_star_import_from_an_old_path_gives_moved_and_adapted_names():
    found = {}
    exec("from bot.chat.jobs.totals import *", found)
    assert {"tally_changes", "progress_of"} <= found.keys()


async def test_renamed_arguments_are_taken_by_their_old_names():
    class Contact(NamedTuple):
        call: str
        band: str = "20m"

    async def describe(call, band):
        return f"{call} {band}"

    old_class = class_with_old_keywords(Contact, wave="band")
    assert old_class("R3LT", wave="40m") == Contact("R3LT", "40m")
    assert isinstance(Contact("R3LT"), old_class)
    assert await function_with_old_keywords(describe, wave="band")("R3LT", wave="40m") == "R3LT 40m"
