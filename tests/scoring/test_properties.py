from hypothesis import given
from hypothesis import strategies as st

from bot.matching.copies import fold
from bot.matching.station_log import StationLog
from bot.radio.callsigns import parse_call
from bot.radio.qso import Qso, Setup, Site
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally
from bot.scoring.results.progress import award_progress, deciding_qsos
from bot.scoring.results.verdicts import verdicts
from bot.scoring.what_if.advice import Habits, Planner
from bot.scoring.what_if.question import Question
from bot.scoring.what_if.worth import worth
from tests.scoring.test_shapes import AWARDS, POINTS, STATIONS
from tests.support.samples import invented_call, knowing, score, shipped

SHIPPED = "ward-2023 ward-2024 navy-325 peter-350 tatarstan-100 smolensk-430 kdr-pushkin".split()
EVENTS = st.sampled_from([*map(shipped, SHIPPED), STATIONS, POINTS, AWARDS])
CALLS = st.sampled_from(
    "RY3LAD R325FR R350SP R100RT R100ZZ RA3AZZ RA3AZZ/P RA1OZZ RA4PZZ RA6LZZ UA3ZZZ/9 DL1ZZZ".split()
)
BANDS, MODES = ["160m", "40m", "20m", "2m"], ["CW", "SSB", "FM", "FT4", "MFSK"]
KNOWLEDGE = st.builds(
    lambda call, rosters: knowing(call, **rosters),
    st.sampled_from(["DL5ZZZ", "K0ZZZ", "UA0SZZ", "R3LT", "RA4RZZ"]),
    st.sampled_from(
        [
            {},
            {
                "srr": ["RA3AZZ", "RA1OZZ", *map(invented_call, range(8))],
                "kdr": ["RA3AZZ", "RA4RZZ"],
                "kdr_honorary": ["RA1OZZ"],
            },
        ]
    ),
)
OFFSETS = st.sampled_from([-60, 0, 30, 60, 86_400, 200_000])


def logs(event):
    """Few stations, slots and minutes, so that repeats and copies are common."""
    one = st.builds(
        lambda call, offset, band, mode, district, contest: Qso(
            parse_call(call).base,
            event.activity.start + offset,
            band,
            mode,
            call,
            there=Site(district=district),
            setup=Setup(contest=contest),
        ),
        *(CALLS, OFFSETS, st.sampled_from([*BANDS, ""]), st.sampled_from([*MODES, ""])),
        *(st.sampled_from(["", "", "AR-02", "RO-22"]), st.sampled_from(["", "", "RDXC"])),
    )
    return st.lists(one, max_size=25)


CASES = EVENTS.flatmap(lambda event: st.tuples(st.just(event), logs(event), KNOWLEDGE))


@given(CASES, st.randoms(use_true_random=False))
def test_order_and_repetition_change_nothing(case, random):
    event, log, knowledge = case
    jumbled = random.sample(log * 2, len(log) * 2)
    assert score(event, jumbled, knowledge) == score(event, log, knowledge)


@given(CASES)
def test_a_log_is_the_sum_of_its_stations_and_of_its_verdicts(case):
    event, log, knowledge = case
    scorer, log = Scorer(event, knowledge, everything=True), fold(log)
    whole = scorer.tally(log)
    summed = Tally()
    for station in {q.station for q in log}:
        summed.include(scorer.tally(q for q in log if q.station == station))
    assert summed == whole
    each, found = verdicts(scorer, log), score(event, log, knowledge)
    assert len(each) == len(log)
    assert (sum(v.points for v in each), sum(v.possible_points for v in each)) == (
        found.points,
        found.possible_points,
    )


@given(CASES, CALLS, st.sampled_from(BANDS), st.sampled_from(MODES), OFFSETS)
def test_a_quotes_gain_tally_and_verdict_agree(case, call, band, mode, offset):
    """tests/service/test_one_more.py holds the gain to really logging the QSO."""
    event, log, knowledge = case
    when = event.activity.start + offset
    history = StationLog.of_file([qso for qso in fold(log) if qso.station == parse_call(call).base])
    scorer = Scorer(event, knowledge)
    answer = worth(scorer, Question(call, band, mode, time=when), when, history)
    before = scorer.tally(history.qsos).amount(0)
    for offer in answer.offers:
        assert offer.gain == scorer.tally(history.with_typed(offer.qso).qsos).amount(0) - before
    assert answer.after.amount(0) - answer.before.amount(0) == answer.best.gain
    assert (answer.verdict.possible_points > 0) == (answer.best.possible_gain > 0)


@given(CASES, st.integers(0, 20), st.booleans())
def test_making_the_advised_qsos_earns_the_award(case, choice, with_habits):
    event, log, knowledge = case
    scorer, log, now = Scorer(event, knowledge, everything=True), fold(log), event.activity.start + 201_000
    prize, habits = event.prizes[choice % len(event.prizes)].id, Habits()
    habits.bands.update(qso.band for qso in log if with_habits)
    habits.modes.update(qso.mode for qso in log if with_habits)
    plan = Planner(
        scorer,
        scorer.tally(log),
        lambda call: StationLog.of_file([q for q in log if q.station == call]),
        habits,
        now,
    ).plan(prize)
    made = [step.qso for step in plan.steps]
    assert plan.complete
    assert all(qso.time >= now for qso in made)
    assert award_progress(scorer, scorer.tally([*log, *made]), prize).goal.met
    if made:
        assert not award_progress(scorer, scorer.tally([*log, *made[:-1]]), prize).goal.met
        in_order = sorted([*log, *made], key=lambda qso: qso.time)
        assert deciding_qsos(scorer, iter(in_order), [prize])[prize] in made
