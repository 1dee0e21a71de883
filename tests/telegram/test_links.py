"""The bot works, or says what is wrong, over slow links, mirrors and real proxies."""

import asyncio
import gc
import shutil
import socket
from contextlib import suppress
from pathlib import PurePosixPath, PureWindowsPath

import pytest

from bot.storage.db.connection import uri_of
from bot.telegram import asking, outgoing, serving, transport
from tests.support.bots import free_port
from tests.support.people import Person
from tests.support.samples import adif, record

LOG = adif(record("RY3LAD"))
PASSWORD = "s3cret-Word"


@pytest.fixture
async def impatient(world, monkeypatch):
    monkeypatch.setattr(serving, "READ_SECONDS", 0.5)
    monkeypatch.setattr(outgoing, "_UPLOAD_SECONDS", 0.5)
    await world.restart()


@pytest.mark.usefixtures("impatient")
async def test_what_arrives_without_a_confirmation_comes_twice_at_most(api, world, me):
    await me.say("/remind on")
    api.lag = {"sendPhoto": 5, "sendMessage": 5}
    assert [sent.method for sent in await me.say("/card smolensk")] == ["sendPhoto"] * 2
    for when in ("2027-01-01 00:00", "2027-01-01 01:00", "2027-01-01 02:00"):
        await world.go_to(when)
    assert me.received.text.count("K3Y 2027 starts") == 2


@pytest.mark.usefixtures("impatient")
async def test_a_slow_steady_download_finishes_and_a_silent_one_does_not(api, me, caplog):
    api.drip = (len(LOG) // 30, 0.05)
    assert "100 / 430" in (await me.send(LOG)).text
    assert api.calls.count("file") == 1
    api.drip = (10, 60)
    assert "send it again" in (await me.send(LOG)).text


async def test_an_inline_query_does_not_wait_for_its_users_upload(api, me, monkeypatch):
    monkeypatch.setattr(serving, "GRACE_SECONDS", 0)
    api.drip = (10, 60)
    me.post_file(LOG)
    await api.until(lambda: "file" in api.calls)
    assert "+100" in (await me.inline("RY3LAD"))["texts"][0]


async def test_a_mirrors_404_is_no_wrong_token(api, world, me, caplog):
    api.faults["getUpdates"].append(404)
    await me.say("/help")
    assert await me.say("/help")
    assert not world.running.failure.done()
    assert "HTTP 404 from" in caplog.text
    assert "reached again" in caplog.text


async def test_a_link_that_swallows_requests_is_reported(api, world, me, caplog, monkeypatch):
    # A poll times out after the sum of these two, and both are read when the bot starts.
    monkeypatch.setattr(serving, "READ_SECONDS", 0.5)
    monkeypatch.setattr(serving, "_POLL_SECONDS", 0.1)
    await world.stop()
    api.menus.clear()
    await world.start()
    # A call that got through between the two lost polls would make them two outages.
    await api.until(lambda: len(api.menus) == 4)
    swallowed = []

    async def swallow(method, _):
        if method == "getUpdates" and len(swallowed) < 2:
            swallowed.append(method)
            await asyncio.Event().wait()

    api.gate = swallow
    for _ in range(2):
        assert await me.say("/help")
    assert len(swallowed) == 2
    assert caplog.text.count("takes requests and does not answer") == 1


async def test_a_local_file_that_cannot_be_read_is_named(api, world, me, tmp_path, caplog):
    class Elsewhere(type(tmp_path)):
        def write_bytes(self, _):
            """Writes nothing, as if the file were on the server's own disk."""

    api.local_folder = Elsewhere(tmp_path)
    await world.restart(local_server=True)
    assert "send it again" in (await me.send(LOG)).text
    assert f"keeps the file at {tmp_path}" in caplog.text


@pytest.mark.parametrize(
    ("path", "uri"),
    [
        (PureWindowsPath(r"\\nas\share\qso bot.db"), "file:////nas/share/qso%20bot.db"),
        (PureWindowsPath(r"C:\data\q.db"), "file:///C:/data/q.db"),
        (PurePosixPath("/var/a?b#c%/q.db"), "file:///var/a%3Fb%23c%25/q.db"),
    ],
)
def test_a_databases_address_has_no_host(path, uri):
    assert uri_of(path) == uri


@pytest.fixture(params=["microsocks", "tinyproxy"])
async def proxy(request, tmp_path):
    """Starts a real proxy, and yields its address, with `{}` for the password, and its process."""
    if not (program := shutil.which(request.param)):
        pytest.skip(f"{request.param} is not installed")
    port = free_port()
    (tmp_path / "proxy.conf").write_text(f"Port {port}\nListen 127.0.0.1\nBasicAuth ham {PASSWORD}\n")
    scheme, options = {
        "microsocks": ("socks5", ["-i", "127.0.0.1", "-p", str(port), "-u", "ham", "-P", PASSWORD]),
        "tinyproxy": ("http", ["-d", "-c", str(tmp_path / "proxy.conf")]),
    }[request.param]
    quiet = asyncio.subprocess.DEVNULL
    process = await asyncio.create_subprocess_exec(program, *options, stdout=quiet, stderr=quiet)
    async with asyncio.timeout(30):
        while True:
            with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                break
            await asyncio.sleep(0.02)
    yield f"{scheme}://ham:{{}}@127.0.0.1:{port}", process
    if process.returncode is None:
        process.kill()
        await process.wait()


async def logged(bot, words):
    async with asyncio.timeout(60):
        while words not in bot.log:
            await asyncio.sleep(0.05)


async def test_all_traffic_goes_through_the_proxy_in_the_env_file(api, bot, proxy, tmp_path):
    address, process = proxy
    (tmp_path / ".env").write_text(f"TELEGRAM_PROXY={address.format(PASSWORD)}\n")
    await bot.start()
    assert "100 / 430" in (await Person(api, 1).send(LOG)).text
    process.kill()
    await process.wait()
    await logged(bot, "Telegram cannot be reached")
    assert "the proxy" in bot.log
    assert PASSWORD not in bot.log
    assert "Traceback" not in bot.log


async def test_a_wrong_password_is_told_and_not_shown(bot, proxy):
    bot.settings["TELEGRAM_PROXY"] = proxy[0].format("wr@ng/Word")
    await bot.launch()
    await logged(bot, "Telegram cannot be reached")
    assert "Word" not in bot.log
    assert "Traceback" not in bot.log
    assert "password" in bot.log


@pytest.mark.filterwarnings("ignore::ResourceWarning")  # httpcore leaves that socket to the collector
async def test_a_proxy_that_stays_silent_in_its_handshake_is_given_up(api, monkeypatch):
    monkeypatch.setattr(transport, "_CONNECT_SECONDS", 0.1)
    monkeypatch.setattr(asking, "_READ_SECONDS", 0.1)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        proxy = f"socks5://127.0.0.1:{silent.getsockname()[1]}"
        with pytest.raises(serving.CannotServeError, match=r"the proxy .* http:// or socks5://"):
            await asking.about_the_bot(serving.Connection("1:a", api.url, proxy=proxy))
    await asyncio.sleep(0)
    gc.collect()
