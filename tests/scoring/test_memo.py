import tracemalloc

from bot.scoring.core import memo
from tests.support.samples import event, invented_call, knowing, qsos, record, score


def test_what_is_remembered_of_many_events_is_bounded(monkeypatch):
    monkeypatch.setattr(memo, "MOST_BYTES", 200_000)
    calls = [invented_call(n) for n in range(100)]
    log = qsos(*(record(call, "2027-01-11") for call in calls))
    stations = f"{{club: {{calls: {calls}}}, russia: {{countries: Russia}}}}"
    events = [event(id=f"e{n}", stations=stations) for n in range(40)]
    score(events[0], log)
    tracemalloc.start()
    assert {score(each, log).points for each in events} == {1000}
    held = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert held < 600_000


def test_one_users_word_or_list_never_reaches_another():
    log = qsos(record("RA3AZZ", "2024-04-18"))
    people = [
        knowing(words={"RA3AZZ": {"m:srr": True}}),
        knowing(),
        knowing(srr=["RA3AZZ"]),
        knowing(srr=["RA9CZZ"]),
    ]
    found = [score("ward-2024", log, each) for each in people * 2]
    assert [(each.points, each.possible_points) for each in found] == [
        (100, 100),
        (0, 100),
        (100, 100),
        (0, 0),
    ] * 2
