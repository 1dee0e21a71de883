"""Adapters for the released functions that take their scoring input by the keyword `hunter` or `self`."""

from bot.released.keywords import function_with_old_keywords
from bot.service.scores.stamps import tally_stamp
from bot.service.scores.tallies import Scores
from bot.service.user import documents

tallies = function_with_old_keywords(Scores.tallies_of, hunter="scoring_input")
progress = function_with_old_keywords(Scores.progress_of, hunter="scoring_input")
everything_stored = function_with_old_keywords(documents.everything_stored, hunter="scoring_input")
stamp = function_with_old_keywords(tally_stamp, self="scoring_input")
