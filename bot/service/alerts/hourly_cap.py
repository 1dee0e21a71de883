"""The rule that limits how many alerts a user gets in an hour.

A plain cap would be used up by the first stations to come, and a rare one that came later would be lost. So
the first two thirds of the places go to any station, and the rest are kept for good ones:

- A kept place goes only to a station that is at least as good as every alert of the past hour.
- The very last place is not given to one more of the same. If the past hour's alerts were all equally good,
  it waits for a better station.

For example, the cap is six, and four stations that give 50 points each have been announced. A 20-point
station is now passed over, and another 50-point one takes the fifth place. Further 50-point stations are
passed over too, so that a 100-point one still finds the sixth place free. After that nothing is sent until
the first alert is an hour old.

How good a station is, its merit, is the share of an award that it gives; see `chances`.
"""

from collections.abc import Sequence
from fractions import Fraction

from bot.radio.qso import HOUR
from bot.storage.alerts import Alerted

_SHARE_FOR_ANY_STATION = Fraction(2, 3)


def capped_until(past_hour: Sequence[Alerted], cap: int) -> int:
    """Returns when a place comes free, or 0 if one is free now. `past_hour` has the oldest alert first."""
    if len(past_hour) < cap:
        return 0
    # There are more alerts than places if the user has just lowered the cap, so count from the newest.
    return past_hour[-cap].time + HOUR


def deserves_a_place(merit: float, past_hour: Sequence[Alerted], cap: int) -> bool:
    """Returns whether a station of that merit may take the next place, given that one is free."""
    if len(past_hour) < cap * _SHARE_FOR_ANY_STATION:
        return True
    merits = [alerted.merit for alerted in past_hour]
    if merit < max(merits):
        return False
    is_last_place = len(past_hour) >= cap - 1
    is_more_of_the_same = merit == min(merits)
    return not (is_last_place and is_more_of_the_same)
