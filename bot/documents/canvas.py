"""A picture to draw a card on.

Positions and sizes are in the pixels of the finished picture, from its top left corner. The canvas itself
is twice as large and is reduced at the end, which smooths the lines.
"""

from functools import cache
from io import BytesIO

from font_roboto import font_files
from PIL import Image, ImageDraw, ImageFont

INK = "#16202a"  # near black, for text
MUTED = "#55626f"  # dark grey, for notes and axes
FAINT = "#d9dfe5"  # light grey, for the empty part of a bar
PAPER = "#ffffff"
ACCENT = "#0b5cad"  # blue, for what counts
DONE = "#1a7a3c"  # green, for an earned award
TINT = "#eef3f8"  # near white, for the background of a strip
PALE = "#a9c9ea"  # light blue, for what is worked but not confirmed

Point = tuple[float, float]
"""An x and a y, or a width and a height."""

_SCALE = 2
_OUTLINE_WIDTH = 2
_UNLIMITED = 10_000


@cache
def _font(size: int, bold: bool) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font_files["RobotoBold" if bold else "Roboto"], size * _SCALE)


def _scaled(point: Point) -> Point:
    x, y = point
    return x * _SCALE, y * _SCALE


class Canvas:
    """A white picture with the few shapes that the cards need."""

    def __init__(self, width: int, height: int) -> None:
        self._image = Image.new("RGB", (width * _SCALE, height * _SCALE), PAPER)
        self._draw = ImageDraw.Draw(self._image)

    def width_of(self, text: str, size: int, *, bold: bool = False) -> float:
        """Returns how wide the text is in a font of that size."""
        return _font(size, bold).getlength(text) / _SCALE

    def text(
        self,
        at: Point,
        text: str,
        size: int,
        colour: str = INK,
        *,
        bold: bool = False,
        align: str = "l",
        room: float = _UNLIMITED,
    ) -> None:
        """Writes one line, centred on `at` in height.

        `align` says whether `at` is its left end ("l"), its middle ("m") or its right end ("r"). Text that
        is wider than `room` is made up to a quarter smaller, and then cut.
        """
        smallest = size * 3 // 4
        while size > smallest and self.width_of(text, size, bold=bold) > room:
            size -= 1
        while len(text) > 2 and self.width_of(text, size, bold=bold) > room:
            # Two characters go, because from the second round on the last one is the ellipsis.
            text = text[:-2] + "…"
        self._draw.text(_scaled(at), text, fill=colour, font=_font(size, bold), anchor=f"{align}m")

    def box(
        self, at: Point, size: Point, fill: str | None, outline: str | None = None, radius: int = 4
    ) -> None:
        """Draws a rectangle with round corners. `at` is its top left corner."""
        left, top = at
        width, height = size
        corners = [*_scaled(at), *_scaled((left + width, top + height))]
        radius = min(radius, int(min(width, height) / 2))
        self._draw.rounded_rectangle(
            corners, radius=radius * _SCALE, fill=fill, outline=outline, width=_OUTLINE_WIDTH * _SCALE
        )

    def line(self, points: list[Point], colour: str, width: int) -> None:
        """Draws a line through the points, with round joints."""
        scaled_points = [_scaled(point) for point in points]
        self._draw.line(scaled_points, fill=colour, width=width * _SCALE, joint="curve")

    def png(self, height: int) -> bytes:
        """Returns the top of the picture, down to `height`, as the content of a PNG file."""
        top_part = self._image.crop((0, 0, self._image.width, height * _SCALE))
        output = BytesIO()
        top_part.reduce(_SCALE).save(output, "PNG")
        return output.getvalue()
