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

SIZE, ROUNDS = 100_000, 5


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
    rounds = [await _round(api, folder, ROUNDS + number, lean, longer, calls) for number in range(3)]
    first, again = (median(found[key] / found["bare"] for found in rounds) for key in ("upload", "again"))
    peak = max(found["memory"] / found["bare memory"] for found in rounds)
    report(
        f"A lean log of 6 fields a QSO ({len(lean) / 2**20:.1f} MB): upload; again; memory",
        f"{median(found['upload'] for found in rounds):.2f} s, {first:.2f} ×; {again:.2f} ×; {peak:.2f} ×",
        "≤ 2 ×; ≤ 0.3 ×; ≤ 1 ×",
        first <= 2 and again <= 0.3 and peak <= 1,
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
    for work, key, most in (
        ("Upload to answer, stored", "upload", 1.3),
        ("The same log with 50 QSOs added and 5 corrected", "again", 0.2),
    ):
        ratios = sorted(found[key] / found["bare"] for found in rounds)
        figure = f"{middle(key):.2f} s, {median(ratios):.2f} × ({ratios[0]:.2f}–{ratios[-1]:.2f})"
        report(work, figure, f"≤ {most} ×", median(ratios) <= most)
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
        "≤ 1 ×",
        peak <= limit,
    )
    await _million(api, folder, middle("upload"))
    await _lean(api, folder, log, calls)
