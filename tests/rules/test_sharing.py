"""Events on their way between processes."""

import gc
import io
import multiprocessing
import pickle
import weakref
from concurrent.futures import ProcessPoolExecutor

from bot.rules import sharing
from bot.rules.schema import Goal
from tests.support.samples import at, event, qsos, record, score

NOW = at("2030-01-15")


class InterruptedPickler(pickle.Pickler):
    """Calls `interrupt` halfway through the pickling, as a switch to another thread would."""

    def __init__(self, file, interrupt, after):
        super().__init__(file)
        self._interrupt = interrupt
        self._left = after

    def persistent_id(self, _):
        self._left -= 1
        if self._left == 0:
            self._interrupt()


def pickled_with_interruption(value, interrupt, after):
    file = io.BytesIO()
    InterruptedPickler(file, interrupt, after).dump(value)
    return pickle.loads(file.getvalue())


def test_an_event_is_pickled_while_another_thread_fills_its_properties():
    for after in range(1, 30):
        loaded = event(id=f"interrupted-{after}")
        assert pickled_with_interruption(loaded, lambda e=loaded: e.deadlines, after) == loaded


def test_a_model_is_pickled_while_another_thread_fills_its_properties():
    for after in range(1, 30):
        goal = Goal.model_validate({"qsos": "5"})
        assert pickled_with_interruption(goal, lambda g=goal: g.units, after).qsos == 5


def scored_in_worker(edition):
    return score(edition, qsos(record("RA3AZZ", "2030-01-12")))


def test_what_comes_back_from_a_worker_refers_to_the_objects_that_were_sent():
    edition = event(yearly="true").editions(NOW)[-1]
    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn")) as pool:
        result = pool.submit(scored_in_worker, edition).result()
    assert result.points == 10
    assert result.event is edition
    assert result.lead.goal.goal is edition.rules.awards["diploma"]


def test_a_text_that_is_loaded_twice_has_one_copy_of_its_rules():
    assert event(id="twice").rules is event(id="twice").rules


def test_the_years_of_an_event_carry_its_rules_once():
    editions = event(yearly="true").editions(NOW)
    assert len(editions) == 4
    assert len(pickle.dumps(editions)) < 1.2 * len(pickle.dumps(editions[0]))


def test_a_changed_copy_of_a_rule_travels_with_its_change():
    rule = event().rules.points[0].model_copy(update={"band": ("40m",)})
    assert pickle.loads(pickle.dumps(rule)).band == ("40m",)


def test_received_files_are_kept_only_up_to_a_limit(monkeypatch):
    parcels = [pickle.dumps(event(id=f"parcel-{number}")) for number in range(5)]
    monkeypatch.setattr(sharing, "MOST_RECEIVED_BYTES", 2 * len(parcels[0]))
    gc.collect()
    received = [weakref.ref(pickle.loads(parcel).rules) for parcel in parcels]
    gc.collect()
    assert [rules() is not None for rules in received] == [False, False, False, True, True]
