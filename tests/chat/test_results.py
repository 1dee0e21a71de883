"""An event's owner judges it and issues its diplomas. In "Test Days" R100ZZ and R200ZZ give 25 points a band,
RA3AZZ and RA3BZZ give 10, the diploma takes 50, and an activator's award takes 3 QSOs."""

import asyncio
from io import BytesIO
from zipfile import ZipFile

import pytest
from PIL import Image

from bot.chat.club.diplomas import issue_and_tell
from bot.chat.exchange import button
from bot.service.club import results
from bot.service.events.catalogue import key_of
from bot.storage.club.forgetting import forget_event
from bot.storage.club.results import Decision, decide
from tests.support.bots import ADMIN
from tests.support.club import CLUB_EVENT, club_event, store_report, store_station_log
from tests.support.samples import adif, at, event_text, invented_call, record

NOON = "2026-12-16 12:00"
LATER = "2026-12-16 15:20"


def picture(colour="teal", kind="PNG"):
    content = BytesIO()
    Image.new("RGB", (1000, 700), colour).save(content, kind)
    return content.getvalue()


def sheets(answer):
    with ZipFile(BytesIO(answer.file(".xlsx"))) as book:
        return "".join(book.read(name).decode() for name in book.namelist() if name.endswith(".xml"))


class Club:
    def __init__(self, world, owner, event_id, link):
        self.world, self.owner, self.id, self.link = world, owner, event_id, link

    async def hunter(self, user, call, lang="en"):
        hunter = self.world.person(user, lang)
        await hunter.say(self.link)
        await self.world.app.db.write(
            "INSERT OR IGNORE INTO held_events (user, event) VALUES (?, ?)", user, self.id
        )
        await hunter.say(f"/call {call}")
        return hunter

    async def enter(self, hunter, call, *records, shows_qsos=True):
        await hunter.send(adif(*records, own=call))
        sql = "INSERT INTO entrants (event, user, callsign, shows_qsos) VALUES (?, ?, ?, ?)"
        await self.world.app.db.write(sql, self.id, hunter.id, call, shows_qsos)

    async def press(self, person, verb):
        [event] = [each for each in self.world.app.library.reminding.values() if each.id == self.id]
        keyboard = self.world.running.out._signer.keyboard(person.id, [[button("x", verb, key_of(event))]])
        return await person.press_data(person.received[-1].id, keyboard.inline_keyboard[0][0].callback_data)

    async def results(self):
        return await self.owner.say("/results")

    async def issue(self, label="Issue as they are earned"):
        await self.results()
        await self.owner.press("Sample diploma")
        return await self.owner.press(label)

    async def register(self):
        return await self.world.app.db.rows("SELECT number, call, prize FROM diplomas ORDER BY number")

    async def check(self, call):
        code = await self.world.app.db.value("SELECT code FROM diplomas WHERE call = ?", call)
        return (await self.world.person(77).say(f"/start d_{code}")).text

    async def news(self):
        sent = []

        async def send(user, reply):
            sent.append((user, str(reply.text)))

        await issue_and_tell(self.world.app, send)
        return sent


async def make_club(world, me, **keys):
    """DL5ZZZ has 50 points in the logs, OK1ZZZ and SP9ZZZ have 25, and R100ZZ has made 3 QSOs."""
    await me.say("/call UA1OZZ")
    event_id, link = await club_event(me, **keys)
    await world.app.library.refresh()
    calls = ("DL5ZZZ", "OK1ZZZ", "SP9ZZZ")
    await store_station_log(world, event_id, "R100ZZ", *(record(call, NOON) for call in calls))
    await store_station_log(world, event_id, "R200ZZ", record("DL5ZZZ", LATER), record("OK1ZZY", LATER))
    return Club(world, me, event_id, link)


@pytest.fixture
async def club(world, me):
    return await make_club(world, me)


async def test_every_call_in_the_logs_and_the_stations_take_part(club, me):
    answer = await club.results()
    assert "2 of 6 participants qualified" in answer.text
    assert "1. DL5ZZZ — 50 points" in answer.text
    qualified = (await me.press("Who qualified")).text
    assert "DL5ZZZ — Diploma, 50 points" in qualified
    assert "R100ZZ — Activator" in qualified
    assert "R200ZZ" not in qualified


async def test_only_the_owner_sees_the_results(club):
    hunter = await club.hunter(2, "DL5ZZZ")
    assert "Only the event’s owner" in (await hunter.say("/results Test Days")).text
    assert "no event of your own" in (await hunter.say("/results")).text
    assert "qualified" not in (await club.press(hunter, "results")).text
    admin = await club.hunter(ADMIN, "UA9ZZZ")
    assert "Only the event’s owner" in (await admin.say("/results Test Days")).text


async def test_doubts_come_most_decisive_first_and_repeats_are_left_out(club, me, world):
    repeat = record("R100ZZ", "2026-12-16 18:10")
    await store_report(
        world, club.id, "DL5ZZZ", record("R100ZZ", NOON), repeat, record("R100ZZ", LATER, "40m")
    )
    await store_report(world, club.id, "OK1ZZZ", record("R200ZZ", LATER))
    assert "2 QSOs await your decision" in (await club.results()).text
    first = (await me.press("Review QSOs")).text
    assert "OK1ZZZ claims" in first
    assert "The log of R200ZZ has OK1ZZY" in first
    assert "they earn an award" in first
    second = (await me.press("Accept")).text
    assert "DL5ZZZ claims" in second
    assert "It adds 25" in second
    assert "No QSO awaits" in (await me.press("Refuse")).text
    assert "3 of 5" in (await club.results()).text
    assert "1. DL5ZZZ — 50 points" in me.last.text


async def test_a_decision_survives_uploads_and_can_be_taken_back(club, me, world):
    hunter = await club.hunter(2, "OK1ZZZ")
    await club.enter(hunter, "OK1ZZZ", record("R200ZZ", LATER))
    await club.results()
    asked = await me.press("Review QSOs")
    await me.press("Refuse")
    assert "Accepted: OK1ZZZ" in (await me.press("Accept", asked)).text
    await hunter.send(adif(record("R200ZZ", LATER), record("W5ZZZ", NOON), own="OK1ZZZ"))
    await store_station_log(world, club.id, "R200ZZ", record("SP9ZZZ", NOON, "40m"))
    await world.restart()
    assert "1. OK1ZZZ — 50 points" in (await club.results()).text
    await me.press("My decisions")
    assert "OK1ZZZ claims" in (await me.press("↩ 1")).text
    assert "3. OK1ZZZ — 25 points" in (await club.results()).text


@pytest.mark.parametrize(("shows_qsos", "expected"), [(True, "3 of 6"), (False, "2 of 6")])
async def test_the_hunters_log_may_be_enough_if_they_show_it(club, me, shows_qsos, expected):
    hunter = await club.hunter(2, "SP9ZZZ")
    claimed = [record("RA3AZZ", NOON, band) for band in ("20m", "40m", "80m")]
    await club.enter(hunter, "SP9ZZZ", *claimed, shows_qsos=shows_qsos)
    answer = await club.results()
    assert "2 of 6" in answer.text
    assert ("3 QSOs await a station’s log" in answer.text) == shows_qsos
    assert expected in (await me.press("trust the hunter")).text


async def test_a_qso_that_awaits_a_log_is_doubtful_only_after_the_end(club, me, world):
    await store_report(
        world, club.id, "SP9ZZZ", *(record("RA3AZZ", NOON, band) for band in ("20m", "40m", "80m"))
    )
    assert "Review QSOs" not in (await club.results()).labels
    await world.go_to("2026-12-27")
    await club.results()
    assert "Together with their other" in (await me.press("Review QSOs")).text
    assert "2 of 3" in (await me.press("Skip")).text


async def test_a_decision_has_one_callsign_judged_again(club, me, world, monkeypatch):
    await store_station_log(world, club.id, "RA3AZZ", *(record(invented_call(n), NOON) for n in range(450)))
    await store_report(world, club.id, "OK1ZZZ", record("R200ZZ", LATER))
    batches = []
    judge = results._judge

    async def counted(app, inputs, kept, batch):
        batches.append(len(batch))
        await judge(app, inputs, kept, batch)

    monkeypatch.setattr(results, "_judge", counted)
    assert "of 457 participants" in (await club.results()).text
    assert len(batches) > 1
    batches.clear()
    await me.press("Review QSOs")
    await me.press("Accept")
    await club.results()
    assert batches == [1]


async def test_users_text_stays_text(world, me):
    club = await make_club(world, me, awards='{diploma: {points: 50, title: "=1+1 <i>"}}')
    await club.issue()
    assert "=1+1 <i>" in await club.check("DL5ZZZ")
    overview = await club.results()
    table = sheets(await me.press("Spreadsheet"))
    await me.press("Register", overview)
    register = sheets(await me.press("Export the register"))
    for content in (table, register):
        assert "=1+1 &lt;i&gt;" in content
        assert "DL5ZZZ" in content
        assert "<f>" not in content


async def test_a_diploma_has_one_number_whoever_asks(club, world):
    hunter = await club.hunter(2, "DL5ZZZ")
    other = await club.hunter(3, "DL5ZZZ/P", "ru")
    assert "is not issuing diplomas" in (await club.press(hunter, "diploma")).text
    assert "2 valid" in (await club.issue()).text
    first, second = await asyncio.gather(club.press(hunter, "diploma"), club.press(other, "diploma"))
    assert first.file(".pdf").startswith(b"%PDF")
    assert "No. 1 for DL5ZZZ" in first.text
    assert "№ 1 для DL5ZZZ" in second.text
    await world.restart()
    await club.issue()
    assert await club.register() == [(1, "DL5ZZZ", "diploma"), (2, "R100ZZ", "activator")]


async def test_one_who_has_not_earned_it_hears_what_is_lacking(club):
    await club.issue()
    answer = await club.press(await club.hunter(2, "SP9ZZZ"), "diploma")
    assert "Diploma: 25 / 50" in answer.text


async def test_holders_are_told_once_and_not_before_the_end(club, world):
    hunter = await club.hunter(2, "DL5ZZZ")
    await club.hunter(3, "SP9ZZZ")
    await club.issue("Issue at the end")
    assert "when it ends" in (await club.press(hunter, "diploma")).text
    assert await club.news() == []
    await world.go_to("2026-12-27")
    [(user, text)] = await club.news()
    assert user == 2
    assert "DL5ZZZ has earned a diploma" in text
    assert await club.news() == []
    await hunter.say("/forget")
    await hunter.press(hunter.last.labels[0])
    assert await world.app.db.rows("SELECT * FROM diplomas_told") == []


async def test_the_link_says_what_the_diploma_said_on_its_day(club, me, world):
    await club.issue()
    said = await club.check("DL5ZZZ")
    for fact in (
        "No. 1 is valid",
        "DL5ZZZ on 18 Dec 2026",
        "UA1OZZ",
        "not an official",
        "2 QSOs in the stations",
    ):
        assert fact in said
    await me.send(
        event_text(**CLUB_EVENT | {"title": "Other Days", "awards": "{diploma: {points: 99}}"}), "e.yaml"
    )
    await me.press(me.last.labels[0])
    assert "no longer support the diplomas of DL5ZZZ, R100ZZ" in (await club.results()).text
    assert await club.check("DL5ZZZ") == said
    await world.app.db.write("UPDATE user_events SET barred = 1")
    assert "no longer exists" in await club.check("DL5ZZZ")
    await world.app.db.write("UPDATE user_events SET barred = 0")
    code = await world.app.db.value("SELECT code FROM diplomas")
    await forget_event(world.app.db, club.id)
    assert "no longer exists" in (await me.say(f"/start d_{code}")).text


async def test_a_marked_event_still_names_its_issuer(club, world):
    await world.app.db.write("INSERT INTO event_owners (event, is_organiser) VALUES (?, 1)", club.id)
    await club.issue()
    assert "UA1OZZ issued it. An admin of this bot has marked" in await club.check("DL5ZZZ")


async def test_a_revoked_diploma_is_not_issued_again_until_it_is_restored(club, me):
    hunter = await club.hunter(2, "DL5ZZZ")
    await club.issue()
    await me.press("Register")
    await me.say("dl5zzz")
    await me.press("No. 1")
    revoked = await me.press("Revoke")
    await club.issue()
    assert "was revoked on 18 Dec 2026" in await club.check("DL5ZZZ")
    assert "was revoked" in (await club.press(hunter, "diploma")).text
    assert await club.news() == []
    assert len(await club.register()) == 2
    await me.press("Restore", revoked)
    assert (await me.press("Get the PDF")).file(".pdf")
    assert "No. 1 for DL5ZZZ" in (await club.press(hunter, "diploma")).text


async def test_a_new_picture_must_be_seen_before_it_is_issued(club, me, world):
    await club.results()
    default = await me.press("Sample diploma")
    await me.press("My own picture")
    assert "not a JPEG or PNG" in (await me.send(b"hello", "a.png")).text
    assert "over 10 MB" in (await me.send(picture(), "a.png", size=11 * 2**20)).text
    world.api.files["large"] = picture(kind="JPEG")
    sizes = [
        {"file_id": "small", "file_unique_id": "s", "width": 90, "height": 63},
        {"file_id": "large", "file_unique_id": "l", "width": 1000, "height": 700},
    ]
    assert "This is a sample" in (await me.act(lambda: me.post(photo=sizes))).text
    assert "has changed since that sample" in (await me.press("Issue as they are earned", default)).text
    assert await club.register() == []
    sample = me.last
    assert "2 valid" in (await me.press("Issue as they are earned")).text
    await me.press("My own picture", sample)
    await me.send(picture("red"), "b.png")
    assert "not being issued" in (await club.results()).text
    assert await world.app.db.value("SELECT count(*) FROM diploma_pictures") == 2


async def test_files_are_limited(club, me, world):
    overview = await club.results()
    for _ in range(20):
        assert (await me.press("Spreadsheet", overview)).file(".xlsx")
    assert "up to 20" in (await me.press("Sample diploma", overview)).text
    world.now += 600
    assert "This is a sample" in (await me.press("Sample diploma", overview)).text


async def test_an_admin_issues_for_a_shared_event_in_russian(world):
    (world.events / "days.yaml").write_text(event_text(**CLUB_EVENT))
    await world.look_at_folder()
    await store_station_log(
        world, "test-days", "R100ZZ", record("DL5ZZZ", NOON), record("DL5ZZZ", LATER, "40m")
    )
    admin = world.person(ADMIN, "ru")
    overview = await admin.say("/results test-days")
    assert "Условия выполнил 1 из 2 участников" in overview.text
    assert "нужен ваш позывной" in (await admin.press("Образец диплома")).text
    await admin.say("/call UA9ZZZ")
    await admin.press("Образец диплома", overview)
    await admin.press("Выдавать по мере выполнения")
    await admin.press("Реестр")
    assert "Его выдал UA9ZZZ, администратор этого бота" in (await admin.press("№ 1")).text


async def test_an_owner_is_warned_before_forget_and_then_nothing_of_the_event_is_left(club, me, world):
    await club.hunter(2, "DL5ZZZ")
    await club.issue()
    warning = (await me.say("/forget")).text
    assert "Other users who have it: 1. Stations' logs: 2. Diplomas issued: 2" in warning
    await me.press(me.last.labels[0])
    await world.app.erasures.settle()
    sql = "SELECT t.name FROM sqlite_schema t, pragma_table_info(t.name) c WHERE c.name = 'event'"
    for table in set(await world.app.db.column(sql)) - {"event_notices"}:
        assert not await world.app.db.exists(f"SELECT 1 FROM {table} WHERE event = ?", club.id), table


async def test_a_diploma_outlasts_its_holders_forget(club):
    hunter = await club.hunter(2, "DL5ZZZ")
    await club.issue()
    assert "⚠️" not in (await hunter.say("/forget")).text
    await hunter.press(hunter.last.labels[0])
    assert "is valid" in await club.check("DL5ZZZ")


async def test_a_qso_with_a_miscopied_station_counts_once_when_accepted(club, me, world):
    """SP9ZZZ wrote R200ZZ for the one QSO that R100ZZ has logged. Either gives 25 points, and not both."""
    await store_report(world, club.id, "SP9ZZZ", record("R200ZZ", NOON))
    decision = Decision("SP9ZZZ", "R200ZZ", at(NOON) // 60, "20m", accepted=True)
    assert "SP9ZZZ" not in (await club.press(me, "results-doubts")).text
    await decide(world.app.db, club.id, decision)
    assert "SP9ZZZ — 25 points" in (await club.results()).text


async def test_wider_rules_end_an_entrants_consent_and_a_new_title_does_not(club, me, world):
    hunter = await club.hunter(2, "DL5ZZZ")
    await club.enter(hunter, "DL5ZZZ", record("R200ZZ", "2026-03-02 09:17"))
    for change, shows_qsos in (
        ({"title": "Other Days"}, 1),
        ({"period": "{from: 2026-01-01, to: 2026-12-01}"}, 0),
    ):
        await me.send(event_text(**CLUB_EVENT | change), "e.yaml")
        await me.press(me.last.labels[0])
        assert await world.app.db.value("SELECT shows_qsos FROM entrants") == shows_qsos
    assert "your decision" not in (await club.results()).text
    await hunter.say("/help")
    assert any("no longer see your QSOs" in message.text for message in world.api.sent[hunter.id])


async def test_the_warning_counts_the_logs_of_an_earlier_year(world, me):
    event_id, _ = await club_event(me, yearly="true", period="{from: 2025-12-15, to: 2025-12-17}")
    await store_station_log(world, f"{event_id}-2026", "R100ZZ", record("DL5ZZZ", NOON))
    assert (await me.say("/forget")).text.count("Stations' logs: 1.") == 1


async def test_the_diploma_button_keeps_to_the_limit_on_calls(club):
    hunter = await club.hunter(2, "F1ZZZ")
    for call in ("F2ZZZ", "F3ZZZ", "F4ZZZ", "F5ZZZ", "OK1ZZZ"):
        await hunter.say(f"/call {call}")
        answer = await club.press(hunter, "diploma")
    assert "I did not look for OK1ZZZ" in answer.text


async def test_a_hunter_hears_that_a_second_call_does_not_count_toward_the_diploma(club, world):
    await store_station_log(world, club.id, "R200ZZ", record("OK2ZZZ", "2026-12-17 10:00"))
    hunter = await club.hunter(2, "OK1ZZZ")
    await world.app.db.write("INSERT INTO aliases VALUES (2, 'OK1ZZZ', 'OK2ZZZ')")
    answer = await club.press(hunter, "found")
    assert "includes QSOs made as OK2ZZZ" in answer.text
    assert "Get the diploma" not in answer.labels


async def test_an_activators_norm_follows_the_stations_log(club):
    activator = await club.hunter(3, "R100ZZ")
    text = (await club.press(activator, "progress")).text
    assert "You are an activator: 3 QSOs" in text
    assert "0 of 3" not in text


async def test_a_miscopied_call_leaves_the_results_once_its_qso_is_accepted(club, me, world):
    await store_report(world, club.id, "OK1ZZZ", record("R100ZZ", NOON), record("R200ZZ", LATER))
    assert "OK1ZZY" in (await club.results()).text
    await me.press("Review QSOs")
    await me.press("Accept")
    text = (await club.results()).text
    assert "3 of 5 participants qualified" in text
    assert "OK1ZZY" not in text


async def test_an_activator_with_no_station_log_is_told_how_to_send_one(club):
    activator = await club.hunter(3, "RA3AZZ")
    assert "the organiser has none for RA3AZZ" in (await club.press(activator, "diploma")).text


async def test_an_application_leads_to_the_diploma_where_the_event_is_judged_here(club):
    hunter = await club.hunter(2, "DL5ZZZ")
    await hunter.send(adif(record("R100ZZ", NOON), record("R200ZZ", LATER)))
    answer = await club.press(hunter, "export")
    assert "their figure may differ" in answer.text
    assert "My diploma" in answer.labels
