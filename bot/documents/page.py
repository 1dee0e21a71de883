"""An A4 page to draw a diploma on. Positions and sizes are in millimetres from its top left corner."""

import unicodedata
from functools import lru_cache
from typing import NamedTuple

import segno
from font_roboto import font_files
from PIL import Image, ImageDraw, ImageFont, ImageOps, ImageStat

from bot.documents.canvas import INK, Point

DPI = 300
_PIXELS_A_MM = DPI / 25.4
_LONG_SIDE = 297
_SHORT_SIDE = 210
_LINE_HEIGHT = 1.22
_SHRINKING = 0.92
_LONGEST_TEXT = 400
_MOST_CROPPED = 0.08
"""A picture fills the page if that cuts off no more than this share of it."""
_QUIET_ZONE = 4
_UNASSIGNED = "\uffff"


class Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float

    def inset(self, margin: float) -> "Box":
        return Box(self.left + margin, self.top + margin, self.width - 2 * margin, self.height - 2 * margin)


class Style(NamedTuple):
    size: float
    smallest: float
    """Text that does not fit its box at this size is cut."""
    colour: str = INK
    font: str = "Roboto"
    align: str = "m"
    """It is "l" for the left, "m" for the middle or "r" for the right."""


def _pixels(millimetres: float) -> int:
    return round(millimetres * _PIXELS_A_MM)


def _corners(box: Box) -> tuple[int, int, int, int]:
    return _pixels(box.left), _pixels(box.top), _pixels(box.left + box.width), _pixels(box.top + box.height)


@lru_cache(maxsize=32)
def _font(name: str, size: float) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font_files[name], _pixels(size))


@lru_cache(maxsize=1024)
def _is_drawn(character: str) -> bool:
    """Returns whether a character is kept. A letter always is, even if the font shows a box for it."""
    if character.isalnum() or character.isspace():
        return True
    if unicodedata.category(character).startswith("C"):
        return False
    font = _font("Roboto", 2)
    return bytes(font.getmask(character)) != bytes(font.getmask(_UNASSIGNED))


def _words(text: str) -> list[str]:
    """Splits a text into words, without the emoji and the control characters that the font lacks."""
    if len(text) > _LONGEST_TEXT:
        text = f"{text[:_LONGEST_TEXT]}…"
    composed = unicodedata.normalize("NFC", text)
    return "".join(filter(_is_drawn, composed)).split()


def _wrapped(words: list[str], font: ImageFont.FreeTypeFont, room: float) -> list[str]:
    """Breaks words into lines of `room` pixels. A longer word has a line to itself."""
    space = font.getlength(" ")
    lines: list[str] = []
    used = 0.0
    for word in words:
        width = font.getlength(word)
        if lines and used + space + width <= room:
            lines[-1] += f" {word}"
            used += space + width
        else:
            lines.append(word)
            used = width
    return lines


def _balanced(words: list[str], font: ImageFont.FreeTypeFont, room: float) -> list[str]:
    """Breaks words into the fewest lines, made so even that no word is left alone on the last."""
    lines = _wrapped(words, font, room)
    while 1 < len(lines) < len(words):
        room *= _SHRINKING
        narrower = _wrapped(words, font, room)
        if len(narrower) > len(lines):
            break
        lines = narrower
    return lines


def _cut(line: str, font: ImageFont.FreeTypeFont, room: float) -> str:
    while len(line) > 2 and (width := font.getlength(line)) > room:
        kept = min(len(line) - 2, int(len(line) * room / width))
        line = f"{line[:kept]}…"
    return line


def fitted(text: str, box: Box, style: Style) -> tuple[list[str], float]:
    """Returns the lines of a text and the largest size at which they fit. What never fits is cut."""
    words = _words(text)
    room = _pixels(box.width)
    size = style.size
    while True:
        font = _font(style.font, size)
        lines = _wrapped(words, font, room)
        most_lines = max(1, int(box.height / (size * _LINE_HEIGHT)))
        if len(lines) <= most_lines and all(font.getlength(line) <= room for line in lines):
            return _balanced(words, font, room), size
        if size <= style.smallest:
            break
        size = max(style.smallest, size * _SHRINKING)
    lines[most_lines - 1 :] = [" ".join(lines[most_lines - 1 :])]
    return [_cut(line, font, room) for line in lines], size


class Page:
    """A sheet of one colour, with the few shapes that a diploma needs."""

    def __init__(self, colour: str, *, is_portrait: bool = False) -> None:
        self.width = _SHORT_SIDE if is_portrait else _LONG_SIDE
        self.height = _LONG_SIDE if is_portrait else _SHORT_SIDE
        self.image = Image.new("RGB", (_pixels(self.width), _pixels(self.height)), colour)
        self._draw = ImageDraw.Draw(self.image, "RGBA")

    def text(self, box: Box, text: str, style: Style) -> None:
        """Writes a text in the middle of a box's height, wrapped and made smaller until it fits."""
        lines, size = fitted(text, box, style)
        step = size * _LINE_HEIGHT
        x = box.left + box.width * {"l": 0, "m": 0.5, "r": 1}[style.align]
        y = box.top + (box.height - step * (len(lines) - 1)) / 2
        font = _font(style.font, size)
        for line in lines:
            self._draw.text((_pixels(x), _pixels(y)), line, style.colour, font, anchor=f"{style.align}m")
            y += step

    def spaced_text(self, centre: Point, text: str, style: Style, gap: float) -> None:
        """Writes a short heading with a gap after each letter."""
        font = _font(style.font, style.size)
        width = sum(map(font.getlength, text)) + _pixels(gap) * (len(text) - 1)
        middle, y = centre
        x = _pixels(middle) - width / 2
        for letter in text:
            self._draw.text((x, _pixels(y)), letter, style.colour, font, anchor="lm")
            x += font.getlength(letter) + _pixels(gap)

    def fill(self, box: Box, colour: str, radius: float = 0) -> None:
        """Fills a box. A colour of eight digits lets what is beneath show through."""
        self._draw.rounded_rectangle(_corners(box), _pixels(radius), fill=colour)

    def outline(self, box: Box, colour: str, width: float, radius: float = 0) -> None:
        self._draw.rounded_rectangle(_corners(box), _pixels(radius), outline=colour, width=_pixels(width))

    def line(self, points: list[Point], colour: str, width: float) -> None:
        self._draw.line([(_pixels(x), _pixels(y)) for x, y in points], colour, _pixels(width))

    def polygon(self, points: list[Point], colour: str) -> None:
        self._draw.polygon([(_pixels(x), _pixels(y)) for x, y in points], colour)

    def picture(self, picture: Image.Image, clear_height: float) -> None:
        """Fills the page with a picture of about its shape.

        Any other is shown whole on its own average colour, as far as it can be within `clear_height`.
        """
        stretch = (picture.width / picture.height) / (self.width / self.height)
        if min(stretch, 1 / stretch) >= 1 - _MOST_CROPPED:
            self.image.paste(ImageOps.fit(picture, self.image.size))
            return
        average = tuple(round(value) for value in ImageStat.Stat(picture).mean)
        self.image.paste(average, (0, 0, *self.image.size))
        whole = ImageOps.contain(picture, self.image.size)
        left = (self.image.width - whole.width) // 2
        top = max(0, (_pixels(clear_height) - whole.height) // 2)
        self.image.paste(whole, (left, top))

    def qr_code(self, box: Box, link: str) -> bool:
        """Draws a link's code in a square. Returns False if the link is empty, or too long for a code."""
        if not link:
            return False
        try:
            code = segno.make_qr(link, error="m")
        except segno.DataOverflowError:
            return False
        rows = list(code.matrix_iter(border=_QUIET_ZONE))
        shades = bytes(0 if is_dark else 255 for row in rows for is_dark in row)
        modules = Image.frombytes("L", (len(rows), len(rows)), shades)
        side = _pixels(box.width)
        enlarged = modules.resize((side, side), Image.Resampling.NEAREST)
        self.image.paste(enlarged, (_pixels(box.left), _pixels(box.top)))
        return True

    def watermark(self, text: str, colour: str) -> None:
        """Writes a word aslant across the page, with a white edge so that it shows on any picture."""
        font = _font("RobotoBlack", self.width / 7)
        edge = _pixels(0.7)
        _, _, right, bottom = font.getbbox(text, stroke_width=edge)
        stamp = Image.new("RGBA", (int(right) + edge, int(bottom) + edge))
        ImageDraw.Draw(stamp).text((edge, 0), text, colour, font, stroke_width=edge, stroke_fill="#ffffff90")
        stamp = stamp.rotate(22, expand=True)
        corner = ((self.image.width - stamp.width) // 2, (self.image.height - stamp.height) // 2)
        self.image.paste(stamp, corner, stamp)
