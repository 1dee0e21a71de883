"""Jobs that stand in for rules which never finish or which fail. A worker process imports them from here."""

import os

from bot.scoring.core.in_hand import working_on
from bot.service.jobs.totals import tally_log


def misbehave(events):
    """Works through the events. One titled Endless never ends, Broken raises, and Fatal ends the process."""
    for event in events:
        with working_on(event):
            title = event.title("en")
            while "Endless" in title:
                pass
            if "Broken" in title:
                raise OverflowError
            if "Fatal" in title:
                os._exit(1)
    return len(events)


def bad_tally_log(log, knowledge, events, *share):
    misbehave(events)
    return tally_log(log, knowledge, events, *share)


def fill_the_disk(event):
    with working_on(event):
        raise OSError("No space left on device")
