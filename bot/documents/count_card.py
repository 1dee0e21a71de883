"""Gathers and draws the progress card of an award that counts credits, such as countries or zones.

Between the parts that every card has (see `sheet`, which also explains `y`) come a bar for each band and,
if the award has few enough credits, a tile for each of them.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from bot.documents.canvas import ACCENT, INK, MUTED, PALE, PAPER
from bot.documents.sheet import INNER, LABEL_FONT, MARGIN, NOTE_FONT, RIGHT, Sheet
from bot.radio.bands import BANDS
from bot.radio.qso import Qso
from bot.radio.units import Unit
from bot.rules.event import Event
from bot.rules.extents import extent
from bot.rules.scalars import Number
from bot.rules.schema import Goal
from bot.scoring.core.counting import Credit, amount
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally
from bot.scoring.results.collection import all_claims
from bot.scoring.results.progress import Progress, progress
from bot.wording.credits import short_name
from bot.wording.names import Names
from bot.wording.texts import plain

_MOST_BANDS = 12
_MOST_TILES = 90

_ROW_HEIGHT = 44
_BAND_COLUMN_WIDTH = 130
_FIGURES_COLUMN_WIDTH = 190
_LONGEST_BAR = INNER - _BAND_COLUMN_WIDTH - _FIGURES_COLUMN_WIDTH
_SHORTEST_BAR = 8
_BAR_HEIGHT = 28
_TEXT_GAP = 10

_TILE_GAP = 8
_TILE_PADDING = 4
_LONGEST_SHORT_NAME = 4
_SHORT_TILES_A_ROW = 10
_LONG_TILES_A_ROW = 7
_LEGEND_GAP = 34

Worked = dict[Credit, bool]
"""The credits that are worked. Each is True if it counts: it is confirmed, or the award needs no cards."""


class _TileStyle(NamedTuple):
    fill: str | None
    outline: str | None
    text_colour: str


# Dark, pale and hollow tiles differ even without colour.
_COUNTS = _TileStyle(fill=ACCENT, outline=None, text_colour=PAPER)
_UNCONFIRMED = _TileStyle(fill=PALE, outline=None, text_colour=INK)
_MISSING = _TileStyle(fill=None, outline=PALE, text_colour=MUTED)


class CountCardData(NamedTuple):
    """What the card shows."""

    progress: Progress
    unit: str
    total: Number
    """The worked figure, whether confirmed or not."""
    needs_cards: bool
    overall: Worked
    by_band: dict[str, Worked]
    """The bands that have the most credits, in the order of their frequencies."""
    all_credits: list[Credit]
    """Every credit that the award can count. It is empty if they cannot be listed."""


def _counting_goal(event: Event, prize_id: str) -> Goal | None:
    """Returns the goal of that award, or None if there is no such award or it only combines other goals."""
    for prize in event.prizes:
        if prize.id == prize_id and prize.award.units:
            return prize.award
    return None


def _busiest_bands(by_band: dict[str, Worked]) -> dict[str, Worked]:
    """Keeps the bands that have the most credits, and puts them in the order of their frequencies."""
    known_bands = [band for band in BANDS if band in by_band]
    busiest = sorted(known_bands, key=lambda band: -len(by_band[band]))[:_MOST_BANDS]
    return {band: by_band[band] for band in BANDS if band in busiest}


def gather_credits(scorer: Scorer, batches: Iterable[list[Qso]], prize_id: str) -> CountCardData:
    """Reads the batches of a log once, and returns what the card of the award `prize_id` shows.

    If that award counts nothing itself, the card shows the event's main count.
    """
    rulebook = scorer.rulebook
    goal = _counting_goal(scorer.event, prize_id)
    index = rulebook.measure_of(goal) if goal else rulebook.main
    measure = rulebook.measures[index]

    tally = Tally()
    overall: Worked = {}
    by_band: defaultdict[str, Worked] = defaultdict(dict)
    for batch in batches:
        tally.include(scorer.tally(batch))
        for claim in all_claims(scorer, batch, index):
            credit = Credit(claim.credit.unit, claim.credit.name)  # without its band and mode
            counts = claim.confirmed or not measure.cards
            for worked in (overall, by_band[claim.qso.band]):
                worked[credit] = counts or worked.get(credit, False)

    all_credits = []
    if goal:
        all_credits = [Credit(measure.unit, name) for name in extent(scorer.event.rules, goal)]
    return CountCardData(
        progress=progress(scorer, tally),
        # A figure that counts a credit again on each band or mode, or adds up several units, is points.
        unit=Unit.POINTS if measure.per or measure.plus else measure.unit,
        total=amount(tally, index, measure),
        needs_cards=bool(measure.cards),
        overall=overall,
        by_band=_busiest_bands(by_band),
        all_credits=all_credits,
    )


class _CountCard(Sheet):
    """A card with the bars of the bands and the tiles of the credits."""

    def __init__(self, data: CountCardData, callsign: str, names: Names, now: int) -> None:
        super().__init__(data.progress, callsign, names, now)
        self._data = data
        self._has_tiles = 0 < len(data.all_credits) <= _MOST_TILES

    def draw_bands(self) -> None:
        """Draws a bar for each band. The band with the most credits gets the full length."""
        data = self._data
        self.draw_title(self.message("card-by-band-confirmed" if data.needs_cards else "card-by-band"))
        if not data.by_band:
            self.draw_placeholder(self.message("card-nothing-counted"))
            return
        most = max(len(worked) for worked in data.by_band.values())
        for band, worked in data.by_band.items():
            self._draw_band(band, worked, most)

    def _draw_band(self, band: str, worked: Worked, most: int) -> None:
        """Draws a band's name, its bar (pale for worked, dark for confirmed) and its figures."""
        canvas = self.canvas
        middle = self.y + _ROW_HEIGHT / 2
        name_room = _BAND_COLUMN_WIDTH - _TEXT_GAP
        canvas.text((MARGIN, middle), self.names.band(band), LABEL_FONT, bold=True, room=name_room)

        confirmed = sum(worked.values())
        corner = (MARGIN + _BAND_COLUMN_WIDTH, middle - _BAR_HEIGHT / 2)
        for count, colour in ((len(worked), PALE), (confirmed, ACCENT)):
            if count:
                width = max(_SHORTEST_BAR, _LONGEST_BAR * count / most)
                canvas.box(corner, (width, _BAR_HEIGHT), colour)

        figures = str(len(worked))
        if self._data.needs_cards:
            figures += f" ({confirmed})"
        canvas.text((RIGHT, middle), figures, LABEL_FONT, align="r", room=_FIGURES_COLUMN_WIDTH - _TEXT_GAP)
        self.y += _ROW_HEIGHT

    def draw_tiles(self) -> None:
        """Draws a tile for each credit of the award, unless they are too many or cannot be listed."""
        if not self._has_tiles:
            return
        credits = self._data.all_credits
        self.draw_title(self.message("card-one-by-one"))
        longest_name = max(len(short_name(credit)) for credit in credits)
        tiles_a_row = _SHORT_TILES_A_ROW if longest_name <= _LONGEST_SHORT_NAME else _LONG_TILES_A_ROW
        step = (INNER + _TILE_GAP) / tiles_a_row
        for start in range(0, len(credits), tiles_a_row):
            for column, credit in enumerate(credits[start : start + tiles_a_row]):
                left = MARGIN + column * step
                self._draw_tile(left, step - _TILE_GAP, short_name(credit), self._style_of(credit))
            self.y += _ROW_HEIGHT + _TILE_GAP

    def _style_of(self, credit: Credit) -> _TileStyle:
        worked = self._data.overall
        if credit not in worked:
            return _MISSING
        return _COUNTS if worked[credit] else _UNCONFIRMED

    def _draw_tile(self, left: float, width: float, text: str, style: _TileStyle) -> None:
        self.canvas.box((left, self.y), (width, _ROW_HEIGHT), style.fill, style.outline)
        centre = (left + width / 2, self.y + _ROW_HEIGHT / 2)
        is_filled = style.fill is not None
        room = width - 2 * _TILE_PADDING
        self.canvas.text(centre, text, NOTE_FONT, style.text_colour, bold=is_filled, align="m", room=room)

    def draw_legend(self) -> None:
        """Explains the shades that the bars and tiles of this card can have."""
        if self._data.needs_cards:
            style_by_message = {"card-confirmed": _COUNTS, "card-worked": _UNCONFIRMED}
        else:
            style_by_message = {"card-worked": _COUNTS}
        if self._has_tiles:
            style_by_message["card-missing"] = _MISSING

        self.y += 20
        side = _ROW_HEIGHT  # the samples are square
        x: float = MARGIN
        for message, style in style_by_message.items():
            label = self.message(message)
            self._draw_tile(x, side, "", style)
            self.canvas.text((x + side + _TEXT_GAP, self.y + side / 2), label, NOTE_FONT, MUTED)
            x += side + _TEXT_GAP + _LEGEND_GAP + self.canvas.width_of(label, NOTE_FONT)
        self.y += side + 24


def draw_count_card(data: CountCardData, callsign: str, names: Names, now: int) -> bytes:
    """Returns the card as the content of a PNG file."""
    card = _CountCard(data, callsign, names, now)
    # Where cards are needed, the total must not pass for the confirmed figure.
    under_total = card.message("card-worked") if data.needs_cards else ""
    card.draw_header(plain(names.amount(data.unit, data.total)), under_total)
    card.draw_awards()
    card.draw_bands()
    card.draw_tiles()
    card.draw_legend()
    card.draw_footer()
    return card.png()
