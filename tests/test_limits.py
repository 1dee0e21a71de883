"""Each limit that the manual states, at the limit and just past it."""

import gzip
import io
import zipfile

import pytest

from bot.chat.exchange import Request
from bot.logs.reader import UploadReader, read_log, whole_report
from bot.logs.report import UnreadableError
from bot.rules.problems import FileProblemsError
from bot.rules.rosters import read_roster
from bot.service.runtime.limits import Limits
from bot.storage.files import StoredFile, save_event_file
from bot.wording.files import problem_line
from bot.wording.texts import Texts
from tests.support.samples import adif, event, event_text, invented_call, record

MB = 1024 * 1024
LOG = adif(record("RY3LAD")).encode()


def zipped(*members):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for number, member in enumerate(members):
            archive.writestr(f"{number}.adi", member)
    return packed.getvalue()


def nested(depth):
    return zipped(nested(depth - 1)) if depth else LOG


def unpacking_to(size):
    """Most of it is a file that is no log, and so takes no time to read."""
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("log.adi", LOG)
        archive.writestr("padding", b"%PDF".ljust(size - len(LOG)))
    return packed.getvalue()


@pytest.mark.parametrize(
    ("make", "most", "kind"),
    [
        (lambda n: zipped(*[LOG] * n), 100, "too-many-files"),
        (nested, 2, "too-deep"),
        (unpacking_to, 200 * MB, "too-large"),
    ],
    ids=["files", "depth", "size"],
)
def test_archives(make, most, kind):
    assert read_log(make(most))[0]
    with pytest.raises(UnreadableError, match=kind):
        read_log(make(most + 1))


def test_a_gzip_is_measured_and_not_believed():
    with pytest.raises(UnreadableError, match="too-large"):
        read_log(gzip.compress(LOG.ljust(200 * MB + 1), 1))


def test_skipped_records_count_over_all_who_read_the_upload():
    def report(skipped):
        content, pieces = LOG + b"<CALL:4>R3LT<EOR>\n" * skipped, []
        for takes in (lambda piece: piece % 2 == 0, lambda piece: piece % 2 == 1):
            list((reader := UploadReader(takes=takes)).batches(io.BytesIO(content)))
            pieces += reader.pieces
        return whole_report(pieces)

    assert report(200_000).skips.total() == 200_000
    with pytest.raises(UnreadableError, match="mostly-broken"):
        report(200_001)


async def test_the_size_of_a_file_from_telegram(world, me, api, tmp_path):
    assert "1 new" in (await me.send(LOG, size=20 * MB)).text
    assert "up to 20 MB" in (await me.send(LOG, size=20 * MB + 1)).text
    api.local_folder = tmp_path
    await world.restart(local_server=True)
    assert "1 known" in (await me.send(LOG, size=200 * MB)).text
    assert "up to 200 MB" in (await me.send(LOG, size=200 * MB + 1)).text


async def test_the_qsos_of_one_user(world, me):
    await me.send(LOG)
    await world.app.db.write("UPDATE books SET qsos = 999999")  # the limit is checked against this count
    assert "1 new" in (await me.send(adif(record("R3LT")))).text
    assert "1,000,000 QSOs that I keep" in (await me.send(adif(record("RA9CZZ")))).text


async def test_the_stations_that_a_user_has_answered_about(world, me):
    async with world.app.db.transaction() as tx:
        await tx.executemany(
            "INSERT INTO words VALUES (1, ?, 'r:TA', 1)", [(f"R{n}ZZ",) for n in range(19_999)]
        )
    assert "Noted" in (await me.say("/answers RA6LZZ Azov")).text
    assert "the limit is 20,000 stations" in (await me.say("/answers RA6MZZ Azov")).text
    assert "Noted" in (await me.say("/answers RA6LZZ Taganrog")).text


def test_the_size_of_a_member_list():
    assert list(read_roster(b"RA3AZZ\n".ljust(5 * MB)).members) == ["RA3AZZ"]
    with pytest.raises(FileProblemsError, match="too-large"):
        read_roster(b"RA3AZZ\n".ljust(5 * MB + 1))


@pytest.mark.parametrize(("kind", "most"), [("text", 300), ("file", 60)])
def test_floods(kind, most):
    limits, request = Limits(), Request("key", 1, 1, kind, 0)
    assert {limits.check(request, 0) for _ in range(most)} == {"fine"}
    assert limits.check(request, 0) == "tell"


def club(group):
    return f"{{club: {group}, russia: {{countries: Russia}}}}"


def patterns(count):
    return club({"patterns": [f"{invented_call(n)}*" for n in range(count)]})


def with_groups(count):
    return event(
        stations=str({name: {"calls": "RA3AZZ"} for name in ("club", "russia", *map(str, range(count - 2)))})
    )


def with_levels(count):
    """The file, `exclude`, its item and the band's value are four levels."""
    return event(exclude="[" + "{not: " * (count - 4) + "{band: 20m}" + "}" * (count - 4) + "]")


def with_items(count):
    """The rest of the file has 24."""
    return event(stations=club(f"{{calls: [{'K1Z,' * (count - 24)}]}}"))


@pytest.mark.parametrize(
    ("make", "most", "kind"),
    [
        (lambda n: event("#" * (n - len(event_text().encode()))), 128 * 1024, "too-large"),
        (with_items, 20_000, "too-complex"),
        (with_levels, 16, "too-complex"),
        (with_groups, 50, "too-many"),
        (lambda n: event(points=str([{"station": "club", "value": 1}] * n)), 100, "too-many"),
        (lambda n: event(awards=str({f"a{at}": {"points": 1} for at in range(n)})), 20, "too-many"),
        (lambda n: event(stations=patterns(n)), 50, "too-many-patterns"),
        (lambda n: event(stations=club({"patterns": "R*" * n})), 3, "pattern"),
        (lambda n: event(title="x" * n), 80, "long-title"),
    ],
    ids=["bytes", "items", "levels", "groups", "points rules", "awards", "patterns", "stars", "title"],
)
def test_event_files(make, most, kind):
    assert make(most).id == "test-days"
    with pytest.raises(FileProblemsError) as caught:
        make(most + 1)
    assert [problem.kind for problem in caught.value.problems] == [kind]


async def test_an_event_that_was_stored_with_too_many_patterns_stays(world, me):
    text = event_text(stations=patterns(51))
    await save_event_file(world.app.db, StoredFile("chat", "test-days", text.encode()))
    await world.restart()
    assert "10 / 50" in (await me.send(adif(record(invented_call(50), "2027-01-11")))).text
    assert "a group may have 50 patterns" in (await me.send(text, "days.yaml")).text


@pytest.mark.parametrize("lang", ["en", "ru"])
@pytest.mark.parametrize(
    ("make", "most"),
    [
        (with_groups, 50),
        (with_levels, 16),
        (lambda n: event(title="x" * n), 80),
        (lambda n: event(notes="x" * n), 1000),
    ],
)
def test_the_refusal_of_an_event_file_names_the_limit(make, most, lang):
    with pytest.raises(FileProblemsError) as caught:
        make(most + 1)
    assert f" {most} " in problem_line(Texts(lang), caught.value.problems[0])


async def test_too_many_stations_in_a_message(me):
    calls = [invented_call(number) for number in range(51)]
    assert "up to 50 stations" in (await me.say("\n".join(f"{call} 40 cw" for call in calls))).text
