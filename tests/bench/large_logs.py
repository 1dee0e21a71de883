"""One user's large log: the first upload, the daily one, questions, memory, and a million QSOs."""

import asyncio
import io
import random
import re
import zipfile
from statistics import median

from tests.bench.logs import END, log_bytes, records, stations
from tests.bench.measuring import PeakMemory, bare_read, fresh_bot, others_during, p95_ms, report, timed
from tests.support.people import Person

SIZE, ROUNDS = 100_000, 7


def _next_version(log):
    """With 5 bands corrected, far apart, and 50 QSOs added."""
    lines = log.split(b"\n")
    on_20m = [at for at, line in enumerate(lines) if b"<band:3>20m" in line]
    for at in on_20m[:: len(on_20m) // 5][:5]:
        lines[at] = re.sub(rb"<freq:[^<]*", b"", lines[at]).replace(b">20m", b">15m")
    return b"\n".join(lines) + "".join(records(50, seed=2, start=END, end=END + 86_400)).encode()


async def _round(api, folder, number, log, longer, calls):
    hunter, found = Person(api, 10 + number), {}
    async with fresh_bot(api, folder / f"round{number}") as bot:
        found["bare"], found["bare memory"] = await bare_read("adif-io", folder / "log.adi")
        with PeakMemory(bot.process.pid) as peak:
            upload, found["others"] = await others_during(
                timed(hunter.send(log)), api, 1000 * (number + 1), calls
            )
        (found["upload"], answer), found["memory"] = upload, peak.mb
        assert "100,000 QSOs read" in answer.text, answer.text
        await asyncio.sleep(0.5)
        found["bare"] = (found["bare"] + (await bare_read("adif-io", folder / "log.adi"))[0]) / 2
        found["again"], answer = await timed(hunter.send(longer))
        assert "50 new" in answer.text, answer.text
        assert "5 corrected" in answer.text, answer.text
        found["own"] = []
        for call in calls[:40]:
            await asyncio.sleep(0.04)
            found["own"].append((await timed(hunter.say(f"{call} 40 cw")))[0])
        await bot.stop()
        await bot.start()
        await asyncio.sleep(2)
        found["cold"], _ = await timed(hunter.say("RY3LAD 40 cw"))
    return found


async def _alone(api, folder, number, log):
    """The ratio when the bot, like the bare read, has the machine to itself."""
    async with fresh_bot(api, folder / f"alone{number}"):
        before, _ = await bare_read("adif-io", folder / "log.adi")
        seconds, answer = await timed(Person(api, 100 + number).send(log))
        assert "100,000 QSOs read" in answer.text, answer.text
        await asyncio.sleep(0.5)
        after, _ = await bare_read("adif-io", folder / "log.adi")
    return seconds, seconds / ((before + after) / 2)


def _report_time(work, times, most):
    """`times` are (seconds, ratio) of each round."""
    seconds, ratios = zip(*times, strict=True)
    figure = f"{median(seconds):.2f} s, {median(ratios):.2f} × ({min(ratios):.2f}–{max(ratios):.2f})"
    report(work, figure, f"≤ {most} ×", median(ratios) <= most)


def _times(rounds, key):
    return [(found[key], found[key] / found["bare"]) for found in rounds]


async def _million(api, folder, base):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=9) as archive:
        archive.writestr("log.adi", log_bytes(10 * SIZE))
    # Above 20 MB even when zipped, so it has to come through a self-hosted server.
    api.local_folder, calls = folder, stations(500, random.Random(5))
    async with fresh_bot(api, folder / "million", TELEGRAM_LOCAL_MODE="1") as bot:
        with PeakMemory(bot.process.pid) as peak:
            upload = timed(Person(api, 99).send(packed.getvalue(), "log.zip"))
            (seconds, answer), others = await others_during(upload, api, 50_000, calls)
    api.local_folder = None
    assert "1,000,000 QSOs read" in answer.text, answer.text
    report(
        f"1,000,000 QSOs in a zip of {packed.tell() / 2**20:.0f} MB",
        f"{seconds:.1f} s, {seconds / base:.1f} × ({peak.mb:.0f} MB; others' p95 {p95_ms(others):.0f} ms)",
        "≤ 12 × the 100,000",
        seconds <= 12 * base,
    )


async def _lean(api, folder, log, calls):
    """The bare read's cost falls with the number of fields, and most of the bot's does not."""
    lean = re.sub(rb"<(gridsquare|rst_sent|rst_rcvd|time_off|freq|tx_pwr):[^<]*", b"", log)
    longer = _next_version(lean)
    (folder / "log.adi").write_bytes(lean)
    numbers = range(ROUNDS, 2 * ROUNDS)
    rounds = [await _round(api, folder, number, lean, longer, calls) for number in numbers]
    bare, limit = (median(found[key] for found in rounds) for key in ("bare", "bare memory"))
    report(
        f"adif-io's bare read of a lean log, 6 fields a QSO ({len(lean) / 2**20:.1f} MB)",
        f"{bare:.2f} s, {limit:.0f} MB",
    )
    _report_time("Its upload to answer, stored", _times(rounds, "upload"), 2.5)
    _report_time("The same with no other users", [await _alone(api, folder, n, lean) for n in numbers], 2.5)
    _report_time("Sent again with 50 QSOs added and 5 corrected", _times(rounds, "again"), 0.4)
    peak = max(found["memory"] for found in rounds)
    report(
        "Peak memory during its import",
        f"{peak:.0f} MB, {peak / limit:.2f} ×",
        "≤ 2.25 ×",
        peak <= 2.25 * limit,
    )


async def run(api, folder):
    log = log_bytes(SIZE)
    longer = _next_version(log)
    (folder / "log.adi").write_bytes(log)
    calls = random.Random(3).choices(stations(SIZE // 3, random.Random(1)), k=500)
    rounds = [await _round(api, folder, number, log, longer, calls) for number in range(ROUNDS)]

    def middle(key):
        return median(found[key] for found in rounds)

    bare, limit = middle("bare"), middle("bare memory")
    other, other_memory = await bare_read("PyADIF-File", folder / "log.adi")
    report(
        f"adif-io's bare read of 100,000 QSOs ({len(log) / 2**20:.1f} MB)", f"{bare:.2f} s, {limit:.0f} MB"
    )
    report("PyADIF-File's bare read", f"{other:.2f} s, {other / bare:.2f} ×, {other_memory:.0f} MB")
    _report_time("Upload to answer, stored", _times(rounds, "upload"), 1.6)
    _report_time(
        "The same with no other users", [await _alone(api, folder, n, log) for n in range(ROUNDS)], 1.6
    )
    _report_time("Sent again with 50 QSOs added and 5 corrected", _times(rounds, "again"), 0.25)
    for work, key in (
        ("A question, with 100,000 QSOs stored", "own"),
        ("Others' questions during the import", "others"),
    ):
        slow = p95_ms([seconds for found in rounds for seconds in found[key]])
        report(work, f"p95 {slow:.0f} ms", "≤ 50 ms", slow <= 50)
    report(
        "That user's first question after a restart",
        f"{middle('cold') * 1000:.0f} ms",
        "≤ 50 ms",
        middle("cold") <= 0.05,
    )
    peak = max(found["memory"] for found in rounds)
    report(
        "Peak memory of all processes during the import",
        f"{peak:.0f} MB, {peak / limit:.2f} ×",
        "≤ 1.25 ×",
        peak <= 1.25 * limit,
    )
    await _million(api, folder, middle("upload"))
    await _lean(api, folder, log, calls)
