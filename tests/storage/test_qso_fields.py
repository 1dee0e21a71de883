"""Every field of a QSO is stored. These tests follow the fields, so they cover a new one.

`bot.storage.qsos.columns` lists the steps of adding a field.
"""

import json
import shutil

import pytest

from bot.logs.reader import Piece
from bot.logs.report import Report
from bot.matching.sources import ANY_LOGGER, LOTW, Copy, State
from bot.radio.qso import Qso, Setup, Site
from bot.service.jobs.importing import Share, store
from bot.service.jobs.totals import Rescoring
from bot.service.logbook.pushing import PendingPush
from bot.storage.db.connection import connect
from bot.storage.qsos import edits
from bot.storage.qsos.columns import COLUMNS
from bot.storage.qsos.edits import Amendment, QsoName
from bot.storage.qsos.logbook import Logbook
from bot.storage.qsos.outcomes import mark_applied
from bot.storage.qsos.rows import copy_of, copy_row, qso_of_json, qsos_of, row_of
from bot.storage.qsos.staging import open_stage
from bot.storage.qsos.undo import undo_last
from tests.matching.samples import BARE, FULL
from tests.storage.databases import empty_database
from tests.support.samples import knowing

# A row as it was stored when a QSO had 13 fields. It stands for data on disk, so it must never be changed.
OLD_ROW = [
    "RA3AZZ", 1780315200, "20m", "CW", "RA3AZZ/P", "14.025", "599", "579",
    '[54,16,"MO","MO-94","Dubna","c:azov",true]',
    '["DL5ZZZ","DL5ZZY",[230,14,"BY","","","",false],"RDXC","SAT","AO-7",true]',
    "KO85", "lp", 1,
]  # fmt: skip
OLD_QSO = Qso(
    station="RA3AZZ",
    time=1780315200,
    band="20m",
    mode="CW",
    call="RA3AZZ/P",
    freq="14.025",
    rst_sent="599",
    rst_rcvd="579",
    there=Site(dxcc=54, cq_zone=16, state="MO", district="MO-94", qth="Dubna", said="c:azov", vouched=True),
    setup=Setup(
        own="DL5ZZZ",
        operator="DL5ZZY",
        here=Site(dxcc=230, cq_zone=14, state="BY"),
        contest="RDXC",
        via="SAT",
        satellite="AO-7",
        swl=True,
    ),
    grid="KO85",
    cards="lp",
    vanished=True,
)
ON_40M = FULL._replace(band="40m")
ANOTHER = FULL._replace(station="R3LT", call="R3LT", time=FULL.time + 3600)


@pytest.fixture(scope="module")
def empty(tmp_path_factory):
    return empty_database(tmp_path_factory.mktemp("empty"))


@pytest.fixture
def log(empty, tmp_path):
    return Logbook(shutil.copy(empty, tmp_path / "db"), 1, ("DL5ZZZ",))


def watcher(log):
    return Rescoring(log, knowing(), [], 0)


def send(log, request, *qsos, origin=ANY_LOGGER):
    """Imports the QSOs as a file, without going through ADIF."""
    with open_stage(log.path.with_name("stage"), log.callsign) as stage:
        stage.add([(qso, b"") for qso in qsos], origin)
    share = Share(stage.staged, [Piece(0, True, Report(read=len(qsos)))], stage.staged.records_by_day)
    return store(log, request, [share], 0, {}, watcher(log))


def correct(log, request, qso, amendment):
    return edits.correct(log, QsoName.of(qso), amendment, request, 0, watcher(log))


def test_every_field_has_its_column_in_the_same_place():
    assert tuple(column.field for column in COLUMNS) == Qso._fields


@pytest.mark.parametrize("table", ["qsos", "replaced"])
def test_every_column_has_its_migration(empty, table):
    with connect(empty) as db:
        types = dict(db.execute("SELECT name, type FROM pragma_table_info(?)", (table,)))
        defaults = dict(db.execute("SELECT name, dflt_value FROM pragma_table_info(?)", (table,)))
        for index, column in enumerate(COLUMNS):
            assert types.get(column.name) == column.sql_type, column.name
            if index >= len(OLD_ROW):  # the rows that were there before it must get the field's default
                [(default,)] = db.execute(f"SELECT {defaults[column.name] or 'NULL'}")
                assert default == row_of(BARE)[index], column.name


@pytest.mark.parametrize("convert", [lambda row: qsos_of([row]), qso_of_json])
def test_a_row_that_is_too_long_is_refused(convert):
    with pytest.raises((TypeError, ValueError)):
        convert([*row_of(FULL), ""])


def test_a_row_of_the_database_that_is_too_short_is_refused():
    with pytest.raises(ValueError):
        qsos_of([row_of(FULL)[:-1]])


def test_a_copy_survives_as_a_row():
    copy = Copy(FULL, source=3, state=State.VANISHED, own="DL5ZZZ", digest=-5, changed_by=7)
    assert copy_of(copy_row(copy), {}) == copy


@pytest.mark.parametrize("qso", [FULL, BARE], ids=["full", "bare"])
def test_every_field_survives_an_import_however_it_is_read(log, qso):
    send(log, "first", qso)
    assert list(log.by_time()) == [qso]
    assert list(log.batches()) == [[qso]]
    assert list(log.batches_with([qso.station])) == [[qso]]
    assert list(log.by_own_call()) == [("DL5ZZZ", qso)]
    assert log.station_log(qso.station).qsos == [qso]


def test_a_brief_batch_lacks_just_the_fields_that_are_not_scored(log):
    send(log, "first", FULL)
    blanks = {column.field: getattr(BARE, column.field) for column in COLUMNS if not column.scored}
    assert list(log.batches(brief=True)) == [[FULL._replace(**blanks)]]


@pytest.mark.parametrize(
    ("logged", "reported"), [(FULL, BARE), (BARE, FULL)], ids=["full log", "full report"]
)
def test_every_field_survives_joining_with_a_bare_copy(log, logged, reported):
    send(log, "log", logged)
    send(log, "report", reported, origin=LOTW)
    assert list(log.by_time()) == [FULL]


def test_every_field_survives_a_correction_by_a_new_version_and_its_undo(log):
    send(log, "first", FULL, ANOTHER)
    assert send(log, "second", ON_40M, ANOTHER).corrections == ((FULL, ON_40M),)
    assert list(log.by_time()) == [ON_40M, ANOTHER]
    undo_last(log.path, log.user, "undo", 0)
    assert list(log.by_time()) == [FULL, ANOTHER]


def test_every_field_survives_a_correction_in_the_chat_and_its_undo(log):
    send(log, "first", FULL)
    correct(log, "edit", FULL, Amendment(clock=13 * 3600))
    assert list(log.by_time()) == [FULL._replace(time=FULL.time + 3600)]
    undo_last(log.path, log.user, "undo", 0)
    assert list(log.by_time()) == [FULL]


def test_every_field_survives_in_the_outcome_of_an_import(log):
    send(log, "first", FULL, ANOTHER)
    outcome = send(log, "second", ON_40M, ANOTHER)
    assert send(log, "second", ON_40M, ANOTHER) == outcome


def test_every_field_survives_in_the_outcome_of_an_edit(log):
    send(log, "first", FULL)
    outcome = correct(log, "edit", FULL, Amendment(clock=0))
    assert outcome.before == FULL
    assert correct(log, "edit", FULL, Amendment(clock=0)) == outcome


def test_every_field_survives_in_a_pending_push():
    push = PendingPush(1, "hash", [FULL, FULL._replace(vanished=True), BARE])
    assert PendingPush.from_json(push.as_json()) == push


def test_a_push_that_an_earlier_release_left_pending_still_loads():
    assert PendingPush.from_json(json.dumps([1, "hash", [OLD_ROW]])).qsos == [OLD_QSO]


def test_the_outcomes_that_an_earlier_release_stored_still_load(log):
    report = {"keep": 5, "read": 1, "skips": {}, "doubts": {}, "skipped": [], "warnings": [], "file": ""}
    imported = {
        "id": 1, "added": 0, "enriched": 0, "report": report, "callsign": "DL5ZZZ", "new_callsign": False,
        "own_calls": {}, "days": [], "points_before": {}, "corrections": [[OLD_ROW, OLD_ROW]],
    }  # fmt: skip
    with connect(log.path) as db:
        mark_applied(db, "import", log.user, 0, imported)
        mark_applied(db, "edit", log.user, 0, json.dumps([1, 1, [], OLD_ROW, None]))
    assert send(log, "import", FULL).corrections == ((OLD_QSO, OLD_QSO),)
    assert correct(log, "edit", FULL, Amendment()).before == OLD_QSO


def test_the_fields_that_a_stored_row_stops_short_of_get_their_defaults():
    expected = OLD_QSO._replace(setup=Setup(), grid="", cards="", vanished=False)
    assert qso_of_json(OLD_ROW[:9]) == expected
