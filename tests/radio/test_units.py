"""Every unit has all its parts. A new row of `Unit` fails here until each step for it is done."""

import ast
import json
import re

import pytest

from bot.radio.credits import UNKNOWN, location_of
from bot.radio.places import locate
from bot.radio.units import PLACE_UNITS, Unit, every
from bot.rules.schema import Goal, Need
from bot.wording.texts import LANGUAGES, Texts
from tests.support.bots import ROOT
from tests.support.samples import event, qsos, record, score

LOG = qsos(
    record("RA4PZZ", "2027-01-11", cnty="TA-01", gridsquare="LO45NS"),
    record("W5ZZZ", "2027-01-12", band="40m", mode="SSB", state="TX", cqz="4", gridsquare="EM12"),
    record("IT9ZZZ", "2027-01-12", mode="FT8"),
    record("IT9ZZZ", "2027-01-12", band="15m", mode="FT8"),
)
CREDITS = {
    Unit.REGIONS: ["TA", "", ""],
    Unit.DISTRICTS: ["TA-01", "", ""],
    Unit.COUNTRIES: ["54", "291", "248"],
    Unit.CURRENT_COUNTRIES: ["54", "291", "248"],
    Unit.CQ_COUNTRIES: ["54", "291", "IT9"],
    Unit.WAE_COUNTRIES: ["54", "", "IT9"],
    Unit.ZONES: ["16", "4", "15"],
    Unit.CONTINENTS: ["EU", "NA", "EU"],
    Unit.STATES: ["", "TX", ""],
    Unit.SUBDIVISIONS: ["", "291-TX", UNKNOWN],
    Unit.PREFIXES: ["RA4", "W5", "IT9"],
    Unit.CALL_DISTRICTS: ["4", "5", "9"],
    Unit.SQUARES: ["LO45", "EM12", UNKNOWN],
}
"""What the three stations of `LOG` give."""
OTHER_COUNTS = {Unit.POINTS: 8, Unit.QSOS: 4, Unit.STATIONS: 3, Unit.BANDS: 3, Unit.MODES: 3, Unit.DAYS: 2}


@pytest.mark.parametrize("unit", PLACE_UNITS)
def test_a_qso_gives_a_credit_that_is_on_the_units_list(unit):
    given = [unit.credit_of(qso, location_of(qso, locate(qso.call, qso.there))) for qso in LOG[:3]]
    assert given == CREDITS[unit]
    if every(unit):
        assert set(given) - {"", UNKNOWN} <= set(every(unit))


@pytest.mark.parametrize("unit", [unit for unit in Unit if not unit.traits.goes_by_groups])
def test_an_award_can_count_it(unit):
    rules = event(points="[{value: 2}]", awards=f"{{diploma: {{{unit}: 50}}}}")
    expected = len(set(CREDITS[unit]) - {"", UNKNOWN}) if unit.is_place else OTHER_COUNTS[unit]
    assert score(rules, LOG).awards["diploma"].goal.have == expected


def test_a_goal_has_one_key_for_each_unit():
    keys = [name for name, field in Goal.model_fields.items() if field.annotation == Need]
    assert keys == list(Unit)


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("unit", Unit)
def test_it_has_its_messages(unit, lang):
    keys = [f"unit-{unit}"]
    if unit.is_place:
        keys.append(f"each-{unit}")
    if unit.is_place and unit != Unit.CURRENT_COUNTRIES:  # a new one of those is called a country
        keys.append(f"a-{unit}")
    if unit.traits.told_by_station:
        keys += [f"untold-{unit}", f"lacking-{unit}"]
    assert [key for key in keys if not Texts(lang).has(key)] == []


@pytest.mark.parametrize("unit", Unit)
def test_it_is_documented(unit):
    assert re.search(f"`{unit}[`:]", (ROOT / "docs" / "events.md").read_text(encoding="utf-8"))
    schema = json.loads((ROOT / "docs" / "event.schema.json").read_text(encoding="utf-8"))
    assert unit in schema["$defs"]["Award"]["properties"]


def _compares_a_unit_with_text(node):
    if not isinstance(node, ast.Compare) or not re.search(r"(\bunit|\.by)$", ast.unparse(node.left)):
        return False
    constants = [each.value for each in ast.walk(node) if isinstance(each, ast.Constant)]
    return any(value in list(Unit) for value in constants)


def test_no_code_compares_a_unit_with_its_spelling():
    found = []
    for path in (ROOT / "bot").rglob("*.py"):
        tree = ast.parse(path.read_text(encoding="utf-8"))
        found += [f"{path.name}:{node.lineno}" for node in ast.walk(tree) if _compares_a_unit_with_text(node)]
    assert found == []
