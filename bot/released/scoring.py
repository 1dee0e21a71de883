"""Released names of the scoring core."""

from bot.scoring.appraisal import Classification
from bot.scoring.scorer import Scorer


def plainly(self: Scorer, standing: Classification) -> Classification:
    return self.decided(standing)
