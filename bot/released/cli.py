"""Released names of the command line."""

from bot.cli.inputs import Inputs
from bot.radio.qso import Qso
from bot.service.scores.unstored import Applicant, applicant_of


def entrant(self: Inputs, callsign: str, qsos: list[Qso]) -> Applicant:
    """Stands in for `Inputs.entrant`, which gives a callsign and its QSOs the command's member lists."""
    return applicant_of(callsign, qsos, self.rosters)
