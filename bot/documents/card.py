"""Draws the progress card of an event that gives points.

Between the parts that every card has (see `sheet`, which also explains `y`) come a grid of slots and a chart
of the score over time. The grid has a row for each station and a column for each band, and each cell has a
place for one mark of each mode group.
"""

from typing import NamedTuple

from bot.documents.canvas import ACCENT, INK, MUTED, PAPER, TINT, Point
from bot.documents.card_data import CardData, StationRow
from bot.documents.sheet import BODY_FONT, INNER, LABEL_FONT, MARGIN, NOTE_FONT, RIGHT, WIDTH, Sheet
from bot.rules.scalars import Number
from bot.wording.names import Names
from bot.wording.texts import plain

_CALL_COLUMN_WIDTH = 190
_GRID_LEFT = MARGIN + _CALL_COLUMN_WIDTH
_WIDEST_BAND_COLUMN = 130.0
_ROW_HEIGHT = 50
_STRIPE_OVERHANG = 10
_CELL_PADDING = 8
_MARK_HEIGHT = 34
_MARK_GAP = 2
_NARROWEST_MARK = 3.0
_LETTER_SIZE_PER_WIDTH = 1.3
_OPEN_SLOT_OUTLINE = "#a9b4bf"
_LEGEND_MARK_WIDTH = 26
_LEGEND_LABEL_INDENT = 34
_LEGEND_GAP = 28

_CHART_HEIGHT = 250
_CHART_INSET = 12
"""The curve keeps this far from the margins, which leaves room for the dot at its end."""
_CHART_HEADROOM = 1.16
"""The top of the chart is this many times the highest value, which leaves room for that value's label."""
_SHORTEST_CHART_SECONDS = 3600
_DASH_LENGTH = 12
_DOT_RADIUS = 9


class _Axes(NamedTuple):
    """What the chart spans, and where it stands on the card."""

    start: int
    end: int
    top_value: float
    floor: float
    """The y of the value 0."""

    def point(self, time: int, value: Number) -> Point:
        """Returns the position on the card of a value at a time."""
        width = INNER - 2 * _CHART_INSET
        x = MARGIN + _CHART_INSET + width * (time - self.start) / (self.end - self.start)
        y = self.floor - _CHART_HEIGHT * float(value) / self.top_value
        return x, y


def _mode_letters(mode_groups: list[str]) -> dict[str, str]:
    """Returns the letter that marks each mode group: its initial, or its number if two initials clash."""
    initials = {group: group[0].upper() for group in mode_groups}
    if len(set(initials.values())) == len(initials):
        return initials
    # In hexadecimal, the numbers up to 15 still take one character.
    return {group: f"{number:X}" for number, group in enumerate(mode_groups, start=1)}


def _staircase(axes: _Axes, curve: list[tuple[int, Number]]) -> list[Point]:
    """Returns the corners of a line that rises in steps to each total of `curve` at its time."""
    corners = [axes.point(axes.start, 0)]
    for time, total in curve:
        x, y = axes.point(time, total)
        last_x, last_y = corners[-1]
        if x - last_x < 1 and len(corners) > 1:
            # A step within a pixel of the last one only makes that one higher.
            corners[-1] = (last_x, y)
        else:
            corners += [(x, last_y), (x, y)]
    return corners


class _PointsCard(Sheet):
    """A card with the grid of slots and the chart."""

    def __init__(self, data: CardData, names: Names) -> None:
        super().__init__(data.progress, data.callsign, names, data.now)
        self._data = data
        self._letters = _mode_letters(list(self.event.mode_groups))

    def draw_grid(self) -> None:
        """Draws the stations' slots, the legend, and how many stations have no row."""
        data = self._data
        self.draw_title(self.message("card-slots"))
        if not data.rows:
            self.draw_placeholder(self.message("card-no-stations"))
            return

        column_width = min(_WIDEST_BAND_COLUMN, (INNER - _CALL_COLUMN_WIDTH) / len(data.bands))
        self._draw_band_labels(column_width)
        for number, row in enumerate(data.rows):
            if number % 2 == 0:
                stripe_size = (INNER + 2 * _STRIPE_OVERHANG, _ROW_HEIGHT)
                self.canvas.box((MARGIN - _STRIPE_OVERHANG, self.y), stripe_size, TINT)
            self._draw_station(row, column_width)
        self._draw_legend()
        if data.more_stations:
            self._draw_note(self.message("card-more-stations", n=data.more_stations))
        if data.more_listed:
            self._draw_note(self.message("card-more-listed", n=data.more_listed))

    def _band_label(self, band: str) -> str:
        """Returns a column's heading. Metres go without saying, but centimetres and millimetres do not."""
        if band.endswith(("cm", "mm")):
            return self.names.band(band)
        return band.removesuffix("m")

    def _draw_band_labels(self, column_width: float) -> None:
        for column, band in enumerate(self._data.bands):
            centre = (_GRID_LEFT + column_width * (column + 0.5), self.y + 10)
            label = self._band_label(band)
            self.canvas.text(centre, label, LABEL_FONT, MUTED, bold=True, align="m", room=column_width - 4)
        self.y += 32

    def _draw_station(self, row: StationRow, column_width: float) -> None:
        """Draws one row of the grid. The callsign is grey if the station has given no points yet."""
        bands = self._data.bands
        mode_groups = self.event.mode_groups
        middle = self.y + _ROW_HEIGHT / 2
        colour = INK if row.points else MUTED
        call_room = _CALL_COLUMN_WIDTH - _CELL_PADDING
        self.canvas.text((MARGIN, middle), row.call, BODY_FONT, colour, bold=bool(row.points), room=call_room)

        # The gap after the last mark lies within the cell's padding.
        mark_step = (column_width - (2 * _CELL_PADDING - _MARK_GAP)) / len(mode_groups)
        mark_width = max(_NARROWEST_MARK, mark_step - _MARK_GAP)
        for (band, group), worked in row.slots.items():
            if band in bands and group in mode_groups:
                cell_left = _GRID_LEFT + column_width * bands.index(band)
                x = cell_left + _CELL_PADDING + mark_step * mode_groups.index(group)
                self._draw_mark(x, middle, mark_width, self._letters[group] if worked else None)

        for column in range(len(bands)):
            x = _GRID_LEFT + column_width * column
            self.canvas.line([(x, self.y), (x, self.y + _ROW_HEIGHT)], MUTED, width=1)
        self.y += _ROW_HEIGHT

    def _draw_mark(self, left: float, middle: float, width: float, letter: str | None) -> None:
        """Draws a worked slot filled and with its letter, and an open one, which has no letter, hollow.

        The two differ even without colour.
        """
        corner = (left, middle - _MARK_HEIGHT / 2)
        size = (width, _MARK_HEIGHT)
        if letter is None:
            self.canvas.box(corner, size, fill=None, outline=_OPEN_SLOT_OUTLINE)
            return
        self.canvas.box(corner, size, fill=ACCENT)
        font_size = min(NOTE_FONT, int(width * _LETTER_SIZE_PER_WIDTH))
        self.canvas.text((left + width / 2, middle), letter, font_size, PAPER, bold=True, align="m")

    def _draw_legend(self) -> None:
        """Explains each mode group's mark and the hollow one, on as many lines as that takes."""
        labels: dict[str | None, str] = {letter: group.upper() for group, letter in self._letters.items()}
        is_open = self.event.period.end > self.now
        labels[None] = self.message("card-open" if is_open else "card-missed")

        x: float = MARGIN
        for letter, label in labels.items():
            label_width = self.canvas.width_of(label, NOTE_FONT)
            if x + _LEGEND_LABEL_INDENT + label_width > RIGHT:
                x = MARGIN
                self.y += 42
            middle = self.y + 36
            self._draw_mark(x, middle, _LEGEND_MARK_WIDTH, letter)
            self.canvas.text((x + _LEGEND_LABEL_INDENT, middle), label, NOTE_FONT, MUTED)
            x += _LEGEND_LABEL_INDENT + _LEGEND_GAP + label_width
        self.y += 58

    def _draw_note(self, text: str) -> None:
        self.canvas.text((MARGIN, self.y + 20), text, NOTE_FONT, MUTED, room=INNER)
        self.y += 36

    def draw_chart(self) -> None:
        """Draws the total over time, with the target as a dashed line and the dates beneath."""
        canvas = self.canvas
        data = self._data
        self.draw_title(self.message(f"card-chart-{data.unit}"))
        axes = self._chart_axes()
        canvas.line([(MARGIN, axes.floor), (RIGHT, axes.floor)], MUTED, width=2)
        if data.target:
            self._draw_target(axes, data.target)

        tip_x, tip_y = axes.point(axes.end, data.total)
        canvas.line([*_staircase(axes, data.curve), (tip_x, tip_y)], ACCENT, width=6)
        dot_size = (2 * _DOT_RADIUS, 2 * _DOT_RADIUS)
        canvas.box((tip_x - _DOT_RADIUS, tip_y - _DOT_RADIUS), dot_size, ACCENT, radius=_DOT_RADIUS)
        canvas.text((RIGHT, tip_y - 28), self.t.number(data.total), BODY_FONT, ACCENT, bold=True, align="r")

        dates_y = axes.floor + 28
        canvas.text((MARGIN, dates_y), self.t.day(axes.start), NOTE_FONT, MUTED)
        canvas.text((RIGHT, dates_y), self.t.day(axes.end), NOTE_FONT, MUTED, align="r")
        self.y = axes.floor + 64

    def _chart_axes(self) -> _Axes:
        """Returns axes from the first counted QSO to the last, or to the present while the event runs.

        With no counted QSO they span the part of the event that has passed.
        """
        data = self._data
        period = self.event.period
        if data.curve:
            start, _ = data.curve[0]
            end, _ = data.curve[-1]
        else:
            start = period.start
            end = min(self.now, period.end - 1)
        if period.holds(self.now):
            end = max(end, self.now)
        highest = max(data.total, data.target or 0, 1)
        return _Axes(
            start=start,
            end=max(end, start + _SHORTEST_CHART_SECONDS),
            top_value=float(highest) * _CHART_HEADROOM,
            floor=self.y + _CHART_HEIGHT,
        )

    def _draw_target(self, axes: _Axes, target: Number) -> None:
        """Draws the dashed line of the target, and its label."""
        _, y = axes.point(axes.start, target)
        for x in range(MARGIN, RIGHT - _DASH_LENGTH, 2 * _DASH_LENGTH):
            self.canvas.line([(x, y), (x + _DASH_LENGTH, y)], INK, width=3)
        # A curve that ends far above the target crosses it near the left, where it would cover the label.
        is_far_above = self._data.total >= 2 * target
        label_x = WIDTH / 2 if is_far_above else MARGIN + 30
        self.canvas.text((label_x, y - 20), self.message("card-target", n=target), LABEL_FONT)


def draw_card(data: CardData, names: Names) -> bytes:
    """Returns the card as the content of a PNG file."""
    card = _PointsCard(data, names)
    card.draw_header(plain(names.amount(data.unit, data.total)))
    card.draw_awards()
    card.draw_grid()
    card.draw_chart()
    card.draw_footer()
    return card.png()
