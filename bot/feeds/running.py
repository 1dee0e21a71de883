"""The feeds that the operator has set up, started and stopped together."""

import asyncio
from collections.abc import AsyncIterator, Sequence
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from dataclasses import dataclass
from functools import partial

from bot.chat.alerts import ROUND_SECONDS, Alerts, Carrier
from bot.chat.arrivals import Arrivals
from bot.chat.repeating import Repeating
from bot.feeds.cluster import Cluster, Login, Node
from bot.radio.spots import Spot
from bot.service.alerts.watching import load_watchers, refresh_watchers
from bot.service.logbook.pushing import Pushes, open_pushes
from bot.service.runtime.services import Services

_GRACE_SECONDS = 3


class CannotListenError(Exception):
    pass


@dataclass(frozen=True)
class Feeds:
    nodes: Sequence[Node] = ()
    login: Login | None = None
    logger_url: str = ""
    logger_listen: str = "127.0.0.1"
    logger_port: int = 0

    def announce_to(self, app: Services) -> None:
        """Before the first request is answered."""
        app.air.has_cluster, app.air.logger_url = bool(self.nodes), self.logger_url


@dataclass
class Feeding:
    alerts: Alerts | None = None
    pushes: Pushes | None = None
    arrivals: Arrivals | None = None


def _start_cluster(app: Services, feeds: Feeds, login: Login, alerts: Alerts, work: Repeating) -> None:
    def hear(spot: Spot) -> None:
        app.counters["spots"] += 1
        app.air.hear(spot, app.now)

    work.every(1, Cluster(feeds.nodes, login, hear, partial(setattr, app.air, "connected")).run)
    work.once(load_watchers(app))
    work.every(ROUND_SECONDS, alerts.run_round)
    work.every(0.2, partial(refresh_watchers, app))
    work.every(3600, alerts.chooser.tidy)


async def _tell_the_rest(arrivals: Arrivals) -> None:
    with suppress(TimeoutError):
        await asyncio.wait_for(arrivals.tell(everyone=True), _GRACE_SECONDS)


@asynccontextmanager
async def feeding(app: Services, feeds: Feeds, carrier: Carrier) -> AsyncIterator[Feeding]:
    """Raises CannotListenError."""
    feeds.announce_to(app)
    async with AsyncExitStack() as stack:
        running, work = Feeding(), Repeating()
        if feeds.logger_url:
            from bot.feeds.logger import listening  # aiohttp takes memory that other bots need not spend

            running.arrivals = arrivals = Arrivals(app, carrier)
            stack.push_async_callback(_tell_the_rest, arrivals)
            running.pushes = pushes = await stack.enter_async_context(open_pushes(app, arrivals.add))
            try:
                await stack.enter_async_context(
                    listening(app, pushes, feeds.logger_listen, feeds.logger_port)
                )
            except OSError as error:
                where = f"{feeds.logger_listen}:{feeds.logger_port}"
                raise CannotListenError(
                    f"cannot listen on {where} ({error.strerror}): change QSOBOT_LOGGER_PORT"
                ) from None
            for seconds, chore in ((0.25, arrivals.tell), (0.5, pushes.scrub), (3600, pushes.tidy)):
                work.every(seconds, chore)
        if feeds.nodes and feeds.login:
            running.alerts = Alerts(app, carrier)
            stack.push_async_callback(running.alerts.stop, _GRACE_SECONDS)
            _start_cluster(app, feeds, feeds.login, running.alerts, work)
        stack.push_async_callback(work.stop)
        yield running
