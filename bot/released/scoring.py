"""Released names of the scoring core."""

from bot.scoring.core.appraisal import Classification
from bot.scoring.core.scorer import Scorer


def plainly(self: Scorer, standing: Classification) -> Classification:
    return self.decided(standing)
