"""Starts and stops the feeds that the operator has set up."""

import asyncio
from collections.abc import AsyncIterator, Sequence
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from dataclasses import dataclass
from functools import partial

from bot.chat.alerts import ROUND_SECONDS, Alerts, Carrier
from bot.chat.arrivals import Arrivals
from bot.chat.repeating import Repeating
from bot.chat.skipped_records import SkippedRecords
from bot.feeds.cluster import Cluster, Login, Node
from bot.feeds.logger import listening
from bot.feeds.node_faults import note_node_fault
from bot.radio.spots import Spot
from bot.service.alerts.watching import load_watchers, refresh_watchers
from bot.service.logbook.pushing import Pushes, open_pushes
from bot.service.runtime.services import Services

_GRACE_SECONDS = 3
"""How long the last messages may take when the bot stops."""
_RESTART_CLUSTER_SECONDS = 1
_REFRESH_WATCHERS_SECONDS = 0.2
_TELL_ARRIVALS_SECONDS = 0.25
_SCRUB_SECONDS = 0.5
_TIDY_SECONDS = 3600


class CannotListenError(Exception):
    """The port for loggers cannot be opened. The text is one line, worded for the operator."""


@dataclass(frozen=True)
class Feeds:
    """The operator's settings for the feeds. By default there are none."""

    nodes: Sequence[Node] = ()
    login: Login | None = None
    logger_url: str = ""
    """The public address that users give to their loggers. If it is empty, the bot takes no uploads."""
    logger_listen: str = "127.0.0.1"
    logger_port: int = 0

    def announce_to(self, app: Services) -> None:
        """Tells the service which feeds there are. This must be done before the first request is answered."""
        app.air.has_cluster = bool(self.nodes)
        app.air.logger_url = self.logger_url


@dataclass
class Feeding:
    """The parts of the running feeds. Those of a feed that is not set up are None."""

    alerts: Alerts | None = None
    pushes: Pushes | None = None
    arrivals: Arrivals | None = None
    skipped: SkippedRecords | None = None


def _start_cluster(app: Services, feeds: Feeds, login: Login, alerts: Alerts, work: Repeating) -> None:
    """Starts to listen for spots, and to send the alerts that they lead to."""

    def hear(spot: Spot) -> None:
        app.counters["spots"] += 1
        app.air.hear(spot, app.now)

    def set_connected(connected: bool) -> None:
        app.air.connected = connected

    note_fault = partial(note_node_fault, app.db.path.parent)
    cluster = Cluster(feeds.nodes, login, hear, set_connected, note_fault)
    # `run` never returns, so it is repeated only if it fails.
    work.every(_RESTART_CLUSTER_SECONDS, cluster.run)
    work.once(load_watchers(app))
    work.every(ROUND_SECONDS, alerts.run_round)
    work.every(_REFRESH_WATCHERS_SECONDS, partial(refresh_watchers, app))
    work.every(_TIDY_SECONDS, alerts.chooser.tidy)


async def _tell_remaining(news: Arrivals | SkippedRecords) -> None:
    with suppress(TimeoutError):
        await asyncio.wait_for(news.tell(everyone=True), _GRACE_SECONDS)


async def _start_uploads(
    app: Services,
    feeds: Feeds,
    arrivals: Arrivals,
    skipped: SkippedRecords,
    work: Repeating,
    stack: AsyncExitStack,
) -> Pushes:
    """Starts to take uploads from loggers, and to tell users of them. Closing `stack` stops the server."""
    for news in (arrivals, skipped):
        app.erasures.listeners.append(news.forget)
        stack.push_async_callback(_tell_remaining, news)
    pushes = await stack.enter_async_context(open_pushes(app, arrivals.add))
    try:
        server = listening(app, pushes, skipped, feeds.logger_listen, feeds.logger_port)
        await stack.enter_async_context(server)
    except OSError as error:
        address = f"{feeds.logger_listen}:{feeds.logger_port}"
        raise CannotListenError(
            f"cannot listen on {address} ({error.strerror}): change QSOBOT_LOGGER_PORT"
        ) from None
    work.every(_TELL_ARRIVALS_SECONDS, arrivals.tell)
    work.every(_TELL_ARRIVALS_SECONDS, skipped.tell)
    work.every(_SCRUB_SECONDS, pushes.scrub)
    work.every(_TIDY_SECONDS, pushes.tidy)
    return pushes


@asynccontextmanager
async def feeding(app: Services, feeds: Feeds, carrier: Carrier) -> AsyncIterator[Feeding]:
    """Runs the feeds while the block lasts, with `carrier` to send their messages.

    Raises CannotListenError.
    """
    feeds.announce_to(app)
    async with AsyncExitStack() as stack:
        running = Feeding()
        work = Repeating()
        if feeds.logger_url:
            running.arrivals = Arrivals(app, carrier)
            running.skipped = SkippedRecords(app, carrier)
            running.pushes = await _start_uploads(app, feeds, running.arrivals, running.skipped, work, stack)
        if feeds.nodes and feeds.login:
            running.alerts = Alerts(app, carrier)
            stack.push_async_callback(running.alerts.stop, _GRACE_SECONDS)
            _start_cluster(app, feeds, feeds.login, running.alerts, work)
        # This comes last so that it is stopped first, before anything that the work uses is closed.
        stack.push_async_callback(work.stop)
        yield running
