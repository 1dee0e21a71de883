"""What one user's heavy work costs everybody else."""

import asyncio
import io
import random
import sys
import time
import zipfile
from itertools import islice, product
from string import ascii_uppercase, digits

from tests.bench.logs import log_bytes, records, stations
from tests.bench.measuring import cpu_seconds, fresh_bot, others_during, report, resident_mb, timed, worst_ms
from tests.support.bots import ADMIN, ROOT, environment
from tests.support.people import Person
from tests.support.samples import adif, at, invented_call, record

CALLS = stations(500, random.Random(5))


async def _upload(person, log, name="log.adi"):
    """And wait for the congratulations, which follow the answer."""
    await person.send(log, name)
    await person.api.until(lambda: "🏆" in person.received.text)


async def _until_gone(folder, word):
    start = time.monotonic()
    while True:
        search = await asyncio.create_subprocess_exec(
            "grep", "-rqa", "--exclude-dir=scratch", word, str(folder)
        )
        if await search.wait():
            return time.monotonic() - start
        await asyncio.sleep(0.5)


async def forget(api, folder):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("log.adi", log_bytes(1_000_000))
    api.local_folder, large, leaving = folder, Person(api, 1), Person(api, 2)
    async with fresh_bot(api, folder / "bot", TELEGRAM_LOCAL_MODE="1") as bot:
        await _upload(leaving, log_bytes(5000, own="UA0SZZZZ"))
        await _upload(large, packed.getvalue(), "log.zip")
        await leaving.say("/forget")

        async def erase():
            await asyncio.sleep(1)
            seconds, _ = await timed(leaving.press("Erase"))
            return seconds, await _until_gone(bot.data, "UA0SZZZZ")

        erasing = asyncio.create_task(erase())
        _, others = await others_during(large.say("/export all"), api, 1000, CALLS, writes=True)
        seconds, gone = await erasing
        report(
            "`/forget` while another user exports 1,000,000 QSOs",
            f"answered in {seconds:.2f} s, in no file {gone:.1f} s later; others {worst_ms(others)}",
            "≤ 1 s; stalls nobody",
            seconds <= 1 and max(others) < 0.25,
        )
        large.post(text="/forget")  # the export's last files may still come before its answer
        await api.until(lambda: any("Erase" in label for label in large.received.labels), 300)
        seconds, _ = await timed(large.press("Erase", large.received))
        (deleted, _), others = await others_during(timed(large.say("/help")), api, 9000, CALLS, writes=True)
        report(
            "`/forget` by that user",
            f"answered in {seconds:.2f} s, deleted {deleted:.0f} s later; others {worst_ms(others)}",
            "≤ 1 s; stalls nobody",
            seconds <= 1 and max(others) < 0.25,
        )
    api.local_folder = None


def _member_list(prefix):
    """Just under 5 MB."""
    calls = product(ascii_uppercase, digits, *[ascii_uppercase] * 3)
    return "".join(f"{prefix}{''.join(call)}\n" for call in islice(calls, 745_000))


async def _upload_cpu(bot, api, user, log):
    before = cpu_seconds(bot.process.pid)
    await Person(api, user).send(log)
    await asyncio.sleep(0.5)
    return cpu_seconds(bot.process.pid) - before


async def lists(api, folder):
    async with fresh_bot(api, folder / "bot", QSOBOT_ADMINS=str(ADMIN)) as bot:
        log = log_bytes(5000, start=at("2024-04-14"), end=at("2024-04-21"))
        plain = min([await _upload_cpu(bot, api, user, log) for user in (1, 2, 3)])
        me, admin, before = Person(api, 4), Person(api, ADMIN), resident_mb(bot.process.pid)

        texts = {prefix: _member_list(prefix) for prefix in "RUK"}

        async def send_lists():
            for prefix, club in (("R", "SRR"), ("R", "SRR"), ("U", "KDR members"), ("K", "honorary")):
                await me.send(texts[prefix], "list.txt")
                await me.press(club)

        _, others = await others_during(send_lists(), api, 1000, CALLS, writes=True)
        added = resident_mb(bot.process.pid) - before
        report(
            "One user sends three member lists of 5 MB, one of them twice",
            f"{added:+.0f} MB afterwards; others {worst_ms(others)}",
            "< 100 MB",
            added < 100,
        )
        await admin.send(texts["R"], "list.txt")
        await admin.press("SRR members, for everyone")
        listed = min([await _upload_cpu(bot, api, user, log) for user in (5, 6, 7)])
        report(
            "A 5,000-QSO upload, without and with a shared list of 5 MB",
            f"{plain:.2f} → {listed:.2f} s of CPU",
            "about the same",
            listed < plain * 1.3,
        )


async def standings(api, folder):
    async with fresh_bot(api, folder / "bot", QSOBOT_ADMINS=str(ADMIN)) as bot:
        log = log_bytes(50_000, start=at("2026-04-01"))
        for user in range(1, 13):
            await _upload(
                person := Person(api, user), log.replace(b"DL5ZZZ", f"DL5Z{ascii_uppercase[user]}Z".encode())
            )
            await person.say("/top smolensk")
            await person.press("Show my callsign")
        await bot.stop()
        await bot.start()
        restarted, _ = await timed(Person(api, 20).say("/top smolensk"))
        report(
            "`/top`, 12 entrants of 50,000 QSOs, after a restart",
            f"{restarted * 1000:.0f} ms",
            "no rescoring",
            restarted < 0.25,
        )
        admin, rules = Person(api, ADMIN), (ROOT / "events" / "smolensk-430.yaml").read_text()
        await admin.send(rules + "# edited\n", "event.yaml")
        await api.until(lambda: "Publish" in admin.received.labels)
        await admin.press("Publish", admin.received)
        five = asyncio.gather(*(timed(Person(api, user).say("/top smolensk")) for user in range(21, 26)))
        answers, others = await others_during(five, api, 1000, CALLS)
        slowest = max(seconds for seconds, _ in answers)
        report("The same, five at once just after a publish", f"{slowest:.1f} s; others {worst_ms(others)}")


def _sprawling(field, count):
    values = (invented_call(n % 17_000, f"RA{n // 17_000}C") for n in range(count))
    if field == "my_city":
        values = (value.translate(str.maketrans(digits, ascii_uppercase[:10])) for value in values)
    return adif(*(record(invented_call(n), **{field: value}) for n, value in enumerate(values)))


async def sprawling(api, folder):
    async with fresh_bot(api, folder / "bot"):
        user = 0
        for name, field, count in (("own calls", "station_callsign", 8000), ("own towns", "my_city", 50_000)):
            times, others = [], []
            for size in (count // 4, count):
                me, log = Person(api, user := user + 1), _sprawling(field, size)

                async def work(me=me, log=log):
                    await me.send(log)
                    await me.say("/help")
                    await api.until(lambda: "/forget" in me.received.text)
                    await me.say("RY3LAD 40 cw")
                    return (await timed(me.say("/export all")))[0]

                seconds, waits = await others_during(work(), api, user * 1000, CALLS)
                times, others = [*times, seconds], others + waits
            report(
                f"`/export all` with {count // 4:,} and {count:,} {name}",
                f"{times[0]:.2f} → {times[1]:.2f} s; others, from the upload on, {worst_ms(others)}",
                "linear; stalls nobody",
                times[1] < times[0] * 6 and max(others) < 0.25,
            )


_PEAK = """
import sys
from bot.cli.main import main
main(sys.argv[1:])
print(open("/proc/self/status").read(), file=sys.stderr)
"""


async def json_output(_, folder):
    (folder / "log.adi").write_text("".join(records(100_000)))
    start = time.monotonic()
    process = await asyncio.create_subprocess_exec(
        *(sys.executable, "-c", _PEAK, "score", "--json", str(folder / "log.adi")),
        env=environment(folder / "data"),
        stdout=asyncio.subprocess.DEVNULL,
        stderr=asyncio.subprocess.PIPE,
    )
    status = (await process.communicate())[1].decode()
    peak = int(status.partition("VmHWM:")[2].split()[0]) / 1024
    report(
        "`qsobot score --json`, 100,000 QSOs",
        f"{peak:.0f} MB, {time.monotonic() - start:.0f} s",
        "< 300 MB",
        peak < 300,
    )
