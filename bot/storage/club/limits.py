"""The limits on the stations' logs, reports and operators. Those of an event are for each of its editions."""

MOST_LOG_QSOS = 100_000
"""The most QSOs that one upload may have within the event's dates."""
MOST_EVENT_QSOS = 500_000
MOST_STATIONS = 500
MOST_UPLOADS = 10_000
MOST_REPORTS = 1000
MOST_REPORT_QSOS = 5000
MOST_OPERATORS = 200
"""Links that have not been opened count as operators."""
LINK_DAYS = 14
MOST_WAITING_FILES = 20
"""The most files of one user that may wait for them to say whose they are."""
WAITING_DAYS = 3
MOST_CALLS_IN_A_FILE = 200


class LimitError(Exception):
    """Something is refused because it would break the limit that `kind` names."""

    def __init__(self, kind: str) -> None:
        super().__init__(kind)
        self.kind = kind
