"""`qsobot doctor` against the loopback server."""

import asyncio

import pytest

from bot.cli import doctor
from bot.cli.main import main
from bot.feeds.node_faults import note_node_fault
from tests.support.botapi import TOKEN

HOOK = "https://127.0.0.1:8443/hook"


@pytest.fixture
def check(api, monkeypatch, capsys):
    monkeypatch.setattr(doctor, "set_up_logging", lambda *_: None)

    async def run(**settings):
        usual = {"TELEGRAM_API_URL": api.url, "TELEGRAM_BOT_TOKEN": TOKEN, "QSOBOT_ADMINS": "1"}
        for name, value in (usual | settings).items():
            monkeypatch.setenv(name, value)
        return await asyncio.to_thread(main, ["doctor"]), capsys.readouterr().out

    return run


async def test_a_sound_bot_passes_and_nothing_is_changed(api, check, tmp_path):
    api.me["supports_inline_queries"] = True
    code, output = await check()
    subjects = [line[6:].partition(":")[0] for line in output.splitlines() if line.startswith("ok")]
    assert subjects == [
        "settings",
        "data folder",
        "proxy",
        "token",
        "inline mode",
        "privacy mode",
        "webhook",
        "events",
    ]
    assert (code, api.calls, (tmp_path / "data").exists()) == (0, ["getMe", "getWebhookInfo"], False)
    assert "list kdr: not loaded" in output


@pytest.mark.parametrize(
    ("settings", "line"),
    [
        ({"TELEGRAM_BOT_TOKEN": "1:wrong"}, "token: Telegram rejects"),
        ({"TELEGRAM_BOT_TOKEN": ""}, "token: TELEGRAM_BOT_TOKEN is not set"),
        ({"TELEGRAM_API_URL": "http://127.0.0.1:9"}, "connection: no connection to http://127.0.0.1:9"),
        (
            {"TELEGRAM_PROXY": "socks5://ham:hush@127.0.0.1:9"},
            "proxy: no connection to the proxy socks5://127",
        ),
        ({"TELEGRAM_PROXY": "ftp://ham:hush@127.0.0.1"}, "settings: TELEGRAM_PROXY must be"),
        ({"QSOBOT_EVENTS_DIR": "nowhere"}, "settings: QSOBOT_EVENTS_DIR is not a folder"),
        ({"QSOBOT_WEBHOOK_URL": "http://127.0.0.1"}, "webhook: Telegram takes only https"),
    ],
)
async def test_each_fault_has_its_line(check, settings, line):
    code, output = await check(**settings)
    assert (code, f"FAIL  {line}" in output, "hush" in output) == (1, True, False)


async def test_every_bad_setting_is_named_at_once(check):
    _, output = await check(TELEGRAM_PROXY="ftp://127.0.0.1", QSOBOT_ADMINS="me")
    assert "FAIL  settings: TELEGRAM_PROXY must be" in output
    assert "FAIL  settings: QSOBOT_ADMINS must be" in output


async def test_modes_a_failing_webhook_and_a_damaged_database(api, check, tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "qsobot.sqlite3").write_bytes(b"junk" * 100)
    api._tasks[0].cancel()  # the server does not post to the webhook
    api.me["can_read_all_group_messages"], api.webhook_error = True, "Connection refused"
    api.webhook, api.pending = {"url": HOOK}, [{}]
    _, output = await check(QSOBOT_WEBHOOK_URL=HOOK)
    for words in ("/setinline", "/setprivacy", "(Connection refused)", "qsobot restore"):
        assert words in output


async def test_it_reports_what_the_bot_found_wrong_with_a_node_that_is_still_in_use(check, tmp_path):
    (tmp_path / "data").mkdir()
    note_node_fault(tmp_path / "data", "127.0.0.1:7300", "its prompt is not recognised")
    note_node_fault(tmp_path / "data", "127.0.0.1:7301", "it asks for a password")
    _, output = await check(QSOBOT_CLUSTER="127.0.0.1:7300", QSOBOT_CLUSTER_CALL="UA3ZZZ-7")
    assert "note  cluster: 127.0.0.1:7300, at the bot's last login: its prompt is not recognised" in output
    assert "7301" not in output
