"""Event files load, or are refused with the line and the key of each mistake."""

import json
import re
from fractions import Fraction

import jsonschema
import pytest
import yaml

from bot.rules.loading import event_paths, json_schema, load_event, shipped_folder
from bot.rules.problems import FileProblemsError
from bot.service.events.event_files import checked_event
from bot.wording.files import problem_line
from bot.wording.texts import Texts
from tests.support.bots import ROOT
from tests.support.samples import at, event, event_text

FILES = [*event_paths(shipped_folder()), *event_paths(ROOT / "docs" / "examples")]


def problems(text):
    """Returns the problems for which a file is refused, having checked that each can be worded."""
    with pytest.raises(FileProblemsError) as caught:
        checked_event(text.encode() if isinstance(text, str) else text)
    for problem in caught.value.problems:
        assert problem_line(Texts("en"), problem)
        assert problem_line(Texts("ru"), problem)
    return caught.value.problems


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_shipped_and_documented_events_pass_their_examples_and_the_schema(path):
    assert checked_event(path.read_bytes()).rules.examples
    # PyYAML reads the region code NO as false and a date as a date, where editors read both as text.
    data = yaml.safe_load(path.read_text().replace("[NO,", "['NO',"))
    as_editors_read_it = json.loads(json.dumps(data, default=str))
    jsonschema.validate(as_editors_read_it, json_schema())


def test_the_published_schema_is_current():
    assert json.loads((ROOT / "docs" / "event.schema.json").read_text()) == json_schema(), (
        "run: qsobot schema"
    )


@pytest.mark.parametrize("path", event_paths(shipped_folder()), ids=lambda path: path.stem)
def test_shipped_events_say_where_they_come_from_and_activity_days_how_to_apply(path):
    rules = load_event(path.read_bytes()).rules
    assert rules.id == path.stem
    assert rules.readings and (rules.source or rules.organiser)
    assert rules.apply or rules.standing or rules.yearly


def test_yaml_does_not_turn_codes_and_times_into_other_things():
    found = event(
        stations="{club: {regions: [NO]}, russia: {countries: ON}}",
        period="{from: 2027-01-10 12:30, to: 20.01.2027}",
    )
    assert found.rules.stations["club"].regions == ("NO",)
    assert found.rules.stations["russia"].countries == (209,)
    assert found.period == (at("2027-01-10 12:30"), at("2027-01-21 00:00"))
    assert event(multipliers="[{value: 1.1}]").rules.multipliers[0].value == Fraction(11, 10)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_a_file_from_notepad(encoding):
    assert load_event(event_text().replace("\n", "\r\n").encode(encoding)).title("ru") == "Пробные дни"


@pytest.mark.parametrize(
    ("keys", "kind", "line", "key"),
    [
        ({"format": "2"}, "format", 1, "format"),
        ({"id": "My Event"}, "id", 2, "id"),
        ({"title": ""}, "missing", 1, "title"),
        ({"period": "{from: 2027-01-20, to: 2027-01-10}"}, "backwards", 4, "period"),
        ({"period": "{from: 01/02/2027}"}, "date", 4, "period.from"),
        ({"period": "{from: 2027-01-10", "stations": ""}, "syntax", 5, ""),
        ({"stations": "\n\tclub: {}"}, "tab", 6, ""),
        ({"stations": "\n  club: {calls: [RA3AZZ, hello]}"}, "call", 6, "stations.club.calls"),
        ({"stations": "\n  club: {regions: XX}"}, "region", 6, "stations.club.regions"),
        ({"stations": "\n  club: {cities: atlantis}"}, "city", 6, "stations.club.cities"),
        ({"stations": "\n  club: {patterns: '(a+)+$'}"}, "pattern", 6, "stations.club.patterns"),
        ({"stations": "\n  club: {patterns: '*A*A*A*A*'}"}, "pattern", 6, "stations.club.patterns"),
        ({"stations": "\n  club: {}\n  russia: {calls: R3LT}"}, "empty", 6, "stations.club"),
        ({"points": "\n  - {value: 1}\n  - {station: clubs, value: 1}"}, "group", 8, "points[2].station"),
        ({"points": "\n  - {band: 41m, value: 1}"}, "band", 7, "points[1].band"),
        ({"points": "\n  - {mode: morse, value: 1}"}, "mode", 7, "points[1].mode"),
        ({"points": "\n  - {value: ten}"}, "number", 7, "points[1].value"),
        ({"points": "\n  - {value: 1, during: 2026-01-01}"}, "outside-period", 7, "points[1].during"),
        ({"awards": "\n  diploma: {mode: cw}"}, "no-need", 8, "awards.diploma"),
        ({"awards": "\n  diploma: {points: 1, qsos: 1}"}, "two-needs", 8, "awards.diploma"),
        ({"awards": "\n  diploma: {points: many}"}, "number", 8, "awards.diploma.points"),
        ({"awards": "\n  a: {points: 1}\n  a: {points: 2}"}, "twice", 9, "awards.a"),
        ({"multiplier": "[]"}, "unknown-key", 8, "multiplier"),
        ({"title": "{en: Days, and nights}"}, "comma", 3, "title.and nights"),
        ({"timezone": "Mars/Olympus"}, "timezone", 8, "timezone"),
        ({"examples": "\n  - {call: RA3AZZ, points: 11}"}, "example", 9, "examples[1]"),
        ({"examples": "\n  - {call: RA3AZZ, band: 41m, points: 10}"}, "band", 9, "examples[1].band"),
    ],
)
def test_a_mistake_is_reported_by_line_and_key(keys, kind, line, key):
    [problem] = problems(event_text(**keys))
    assert (problem.kind, problem.line, problem.key) == (kind, line, key)


def test_a_stray_byte_or_a_code_fence_spoils_nothing():
    assert load_event(f"```yaml\n{event_text()}```\n".encode() + b"# caf\xe9").title("ru") == "Пробные дни"


def test_a_misspelling_gets_a_hint():
    assert problems(event_text(multiplier="[]"))[0].hint == "multipliers"


def test_size_aliases_and_depth_are_bounded():
    # Each line lists the one before it nine times, so the last expands to billions of items.
    laughs = "a0: &a0 [x, x]\n"
    for n in range(1, 12):
        aliases = ", ".join([f"*a{n - 1}"] * 9)
        laughs += f"a{n}: &a{n} [{aliases}]\n"
    for text in (laughs, "a: &a [*a]", "a: " + "[" * 50_000):
        assert problems(text)[0].kind == "too-complex"
    assert problems("# " + "x" * 200_000)[0].kind == "too-large"
    assert problems(b"\x89PNG\0\1\2")[0].kind == "not-text"


def test_the_page_on_events_shows_the_example_file_as_it_is():
    [shown, *_] = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs" / "events.md").read_text(), re.S)
    assert shown in (ROOT / "docs" / "examples" / "first-event.yaml").read_text()
