"""A sheet to draw on, in a card's own units. It is drawn at twice the size, which smooths the lines."""

from functools import cache
from io import BytesIO

from font_roboto import font_files
from PIL import Image, ImageDraw, ImageFont

INK, MUTED, FAINT, PAPER = "#16202a", "#55626f", "#d9dfe5", "#ffffff"
ACCENT, DONE, TINT, PALE = "#0b5cad", "#1a7a3c", "#eef3f8", "#a9c9ea"
_SCALE = 2
Point = tuple[float, float]


@cache
def _font(size: int, bold: bool) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font_files["RobotoBold" if bold else "Roboto"], size * _SCALE)


class Canvas:
    def __init__(self, width: int, height: int) -> None:
        self._image = Image.new("RGB", (width * _SCALE, height * _SCALE), PAPER)
        self._draw = ImageDraw.Draw(self._image)

    def width_of(self, text: str, size: int, *, bold: bool = False) -> float:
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
        room: float = 10_000,
    ) -> None:
        """Centred on `at` in height. Text that needs more than `room` is made smaller, then cut."""
        least = size * 3 // 4
        while size > least and self.width_of(text, size, bold=bold) > room:
            size -= 1
        while len(text) > 2 and self.width_of(text, size, bold=bold) > room:
            text = text[:-2] + "…"
        self._draw.text((at[0] * _SCALE, at[1] * _SCALE), text, colour, _font(size, bold), f"{align}m")

    def box(
        self, at: Point, size: Point, fill: str | None, outline: str | None = None, radius: int = 4
    ) -> None:
        corners = [value * _SCALE for value in (*at, at[0] + size[0], at[1] + size[1])]
        self._draw.rounded_rectangle(
            corners, min(radius, int(min(size) / 2)) * _SCALE, fill, outline, 2 * _SCALE
        )

    def line(self, points: list[Point], colour: str, width: int) -> None:
        self._draw.line([(x * _SCALE, y * _SCALE) for x, y in points], colour, width * _SCALE, "curve")

    def png(self, height: int) -> bytes:
        """The top `height` units."""
        output = BytesIO()
        self._image.crop((0, 0, self._image.width, height * _SCALE)).reduce(_SCALE).save(output, "PNG")
        return output.getvalue()
