"""A change to a user's copies: the rows that it derives, what it counts, and what it keeps for an undo."""

import shutil
from uuid import uuid4

import pytest

from bot.matching.sources import ANY_LOGGER, LOTW, Kind, Origin, State
from bot.storage.db.connection import connect
from bot.storage.qsos.changes import Change, Counts
from bot.storage.qsos.logbook import Logbook
from bot.storage.qsos.rows import DERIVED
from bot.storage.qsos.undo import undo_last
from tests.matching.samples import copy
from tests.storage.databases import empty_database
from tests.support.samples import at

USER = 1
LOGGED = copy("R3LT", "2026-06-01 12:00")
CONFIRMED = copy("R3LT", "2026-06-01 12:03", cards="l")
OTHER = copy("RA9CZZ", "2026-06-02 12:00")


@pytest.fixture(scope="module")
def empty(tmp_path_factory):
    return empty_database(tmp_path_factory.mktemp("empty"))


@pytest.fixture
def log(empty, tmp_path):
    return Logbook(shutil.copy(empty, tmp_path / "db"), USER, ("DL5ZZZ",))


def apply(log, put=(), dropped=(), origin=ANY_LOGGER):
    """Commits a change that puts copies into the source with that origin, and returns its counts."""
    with connect(log.path) as db:
        change = Change(db, log.user)
        source = change.source_of(origin)
        change.drop(dropped)
        change.put(new._replace(source=source) for new in put)
        change.derive()
        change.write(change.record(str(uuid4()), 0, log.callsign))
        db.execute("COMMIT")
    return change.counts


def select(log, sql):
    with connect(log.path) as db:
        return db.execute(sql).fetchall()


def rows(log):
    return select(log, "SELECT source, hidden FROM qsos ORDER BY source")


def test_a_single_copy_is_its_own_qso(log):
    assert apply(log, [LOGGED]) == Counts(added=1)
    assert rows(log) == [(1, False)]


def test_two_copies_are_hidden_behind_a_derived_row(log):
    apply(log, [LOGGED])
    assert apply(log, [CONFIRMED], origin=LOTW) == Counts(changed=1, confirmed=1)
    assert rows(log) == [(DERIVED, False), (1, True), (2, True)]
    assert list(log.by_time()) == [LOGGED.qso._replace(cards="l")]


def test_saying_the_same_again_changes_nothing_and_keeps_nothing_for_an_undo(log):
    apply(log, [LOGGED])
    assert apply(log, [LOGGED], dropped=[LOGGED]) == Counts()
    assert select(log, "SELECT import FROM qsos") == [(1,)]
    assert select(log, "SELECT * FROM replaced") == []


@pytest.mark.parametrize(("dropped", "rst_sent"), [([], "599"), ([LOGGED], "")])
def test_a_copy_restates_the_stored_one_unless_that_is_dropped(log, dropped, rst_sent):
    apply(log, [copy("R3LT", rst_sent="599")])
    apply(log, [copy("R3LT", rst_rcvd="579")], dropped=dropped)
    assert [(qso.rst_sent, qso.rst_rcvd) for qso in log.by_time()] == [(rst_sent, "579")]


def test_a_deleted_qso_is_hidden_and_does_not_return(log):
    apply(log, [LOGGED])
    deleted = LOGGED._replace(state=State.DELETED)
    assert apply(log, [deleted], dropped=[LOGGED]).added == -1
    assert apply(log, [LOGGED]) == Counts(left_deleted=1)
    assert rows(log) == [(1, True)]


def test_a_vanished_qso_stays_in_sight_and_is_marked(log):
    apply(log, [LOGGED])
    vanished = LOGGED._replace(state=State.VANISHED)
    assert apply(log, [vanished], dropped=[LOGGED]) == Counts(changed=1, vanished=1)
    assert list(log.by_time()) == [LOGGED.qso._replace(vanished=True)]


def test_a_superseded_copy_goes_unless_a_report_holds_it(log):
    apply(log, [LOGGED, OTHER])
    apply(log, [CONFIRMED], origin=LOTW)
    superseded = [old._replace(state=State.SUPERSEDED) for old in (LOGGED, OTHER)]
    assert apply(log, superseded, dropped=[LOGGED, OTHER]).superseded == 1
    assert [(qso.call, qso.vanished) for qso in log.by_time()] == [("R3LT", True)]


def test_a_typed_copy_gives_way_to_the_logs_and_an_undo_brings_it_back(log):
    apply(log, [LOGGED], origin=Origin(Kind.TYPED))
    before = select(log, "SELECT * FROM qsos")
    assert apply(log, [copy("R3LT", "2026-06-01 12:10")]).added == 0
    assert rows(log) == [(2, False)]
    undo_last(log.path, USER, "undo", 0)
    assert select(log, "SELECT * FROM qsos") == before


def test_the_summaries_follow_the_visible_rows(log):
    apply(log, [LOGGED, OTHER])
    apply(log, [CONFIRMED], origin=LOTW)
    summary = ("DL5ZZZ", 2, at("2026-06-01 12:00"), at("2026-06-02 12:00"))
    assert select(log, "SELECT own, qsos, first, last FROM books") == [summary]


def test_every_change_gives_the_user_a_new_revision(log):
    apply(log, [LOGGED])
    revision = select(log, "SELECT revision FROM users")
    apply(log, [OTHER])
    assert select(log, "SELECT revision FROM users") != revision


def test_deriving_names_the_changed_stations_and_holds_up_no_other_user(log):
    with connect(log.path) as db:
        change = Change(db, USER)
        change.put([LOGGED, OTHER])
        change.derive()
        assert sorted(change.changed_stations(most=2)) == ["R3LT", "RA9CZZ"]
        assert change.changed_stations(most=1) is None
        assert apply(Logbook(log.path, USER + 1, ("DL5ZZZ",)), [LOGGED]).added == 1
    assert list(log.by_time()) == []
