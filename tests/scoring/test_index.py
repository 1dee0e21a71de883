from hypothesis import given, settings
from hypothesis import strategies as st

from bot.radio.qso import Qso, Site
from bot.scoring.core.event_index import EventIndex
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.scorer import Scorer
from bot.scoring.what_if.question import Question
from bot.scoring.what_if.worth import takes_part
from tests.scoring.test_properties import SHIPPED
from tests.scoring.test_shapes import AWARDS, POINTS, STATIONS
from tests.support.samples import event, knowing, shipped

GROUPS = [
    "calls: RA3AZZ", "patterns: ['R100*', '?A#PZZ', '[JK]*']", "roster: srr", "regions: TA", "cities: Azov",
    "cities: Moscow", "districts: RO-22", "countries: Japan", "continents: AF", "cq_zones: [4, 18]",
    "call_areas: 9",
]  # fmt: skip
ALONE = [
    event(id="one", stations=f"{{only: {{{group}}}}}", points="[{station: only, value: 1}]", awards=awards)
    for group in GROUPS
    for awards in ("{a: {points: 5}}", "{a: {applicant: only, qsos: 5}}")
]
EVENTS = [*ALONE, *map(shipped, SHIPPED), STATIONS, POINTS, AWARDS]
INDEX = EventIndex(EVENTS)
CALLS = st.sampled_from(
    "RA3AZZ RA4PZZ RA6LZZ R100ZZ UA3ZZZ/9 UA0SZZ K1ZZZ JA1ZZZ EA8ZZZ DL1ZZZ DL1ZZZ/MM".split()
)
SITES = st.builds(
    Site,
    cq_zone=st.sampled_from([0, 4]),
    state=st.sampled_from(["", "TA"]),
    district=st.sampled_from(["", "RO-22", "RO-09"]),
    qth=st.sampled_from(["", "Азов"]),
    said=st.sampled_from(["", "", "c:azov", "!r:RO", "m:srr", "r:TA", "z:18", "k:AF", "d:RO-22"]),
)


@settings(max_examples=300)
@given(CALLS, SITES, CALLS, SITES, st.sampled_from([{}, knowing(srr=["DL1ZZZ"]).rosters]))
def test_no_event_in_which_a_station_takes_part_is_missed(call, there, mine, home, rosters):
    knowledge = Knowledge(mine, home, rosters)
    history, found = [Qso(call, 0, "20m", "CW", call, there=there)], INDEX.concerning(call, there, knowledge)
    for each in EVENTS:
        if takes_part(Scorer(each, knowledge), Question(call), each.activity.start, history):
            assert each in found, each.rules.stations


def test_events_that_have_nothing_to_do_with_a_station_are_left_out():
    found = EventIndex(ALONE).concerning("EA8ZZZ", Site(), knowing())
    assert [each.rules.stations["only"].continents for each in found] == [("AF",), ("AF",)]
