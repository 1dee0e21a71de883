"""Draws the frame and the seal of the default diploma."""

from math import cos, pi, radians, sin, tau

from bot.documents.canvas import Point
from bot.documents.page import Box, Page

NAVY = "#14294b"
GOLD = "#b8923f"
CREAM = "#fdfaf1"

_FRAME_MARGIN = 7
_FRAME_WIDTH = 8
_WAVELENGTH = 13
_WAVES = 4
_STEPS_A_WAVE = 32
_SEAL_TEETH = 40


def _around(centre: Point, radius: float, angle: float) -> Point:
    x, y = centre
    return x + radius * cos(angle), y + radius * sin(angle)


def _star(centre: Point, outer: float, inner: float, rays: int) -> list[Point]:
    return [_around(centre, inner if n % 2 else outer, n * pi / rays) for n in range(2 * rays)]


def _square(centre: Point, half: float) -> Box:
    x, y = centre
    return Box(x - half, y - half, 2 * half, 2 * half)


def _draw_waves(page: Page, start: Point, length: float, *, is_upright: bool) -> None:
    """Draws interwoven sine waves along one side of the frame."""
    x, y = start
    steps = round(length / _WAVELENGTH) * _STEPS_A_WAVE
    for wave in range(_WAVES):
        points = []
        for step in range(steps + 1):
            along = length * step / steps
            across = 0.3 * _FRAME_WIDTH * sin(tau * (step / _STEPS_A_WAVE + wave / _WAVES))
            points.append((x + across, y + along) if is_upright else (x + along, y + across))
        page.line(points, GOLD, 0.22)


def draw_frame(page: Page) -> None:
    """Draws a dark band of golden waves round the page, clear of the edge that a printer leaves blank."""
    outer = Box(0, 0, page.width, page.height).inset(_FRAME_MARGIN)
    page.outline(outer, NAVY, _FRAME_WIDTH)
    page.outline(outer.inset(_FRAME_WIDTH + 1.5), GOLD, 0.5)
    left, top, width, height = outer.inset(_FRAME_WIDTH / 2)
    for y in (top, top + height):
        _draw_waves(page, (left, y), width, is_upright=False)
    for x in (left, left + width):
        _draw_waves(page, (x, top), height, is_upright=True)
        for y in (top, top + height):
            corner = _square((x, y), _FRAME_WIDTH / 2 + 1)
            page.fill(corner, NAVY)
            page.outline(corner.inset(0.7), GOLD, 0.3)
            page.polygon(_star((x, y), outer=3.5, inner=1.1, rays=4), GOLD)


def draw_rule(page: Page, centre: Point, length: float) -> None:
    """Draws a golden line with a diamond in its middle."""
    x, y = centre
    for side in (-1, 1):
        page.line([(x + side * 4, y), (x + side * length / 2, y)], GOLD, 0.35)
    page.polygon(_star(centre, outer=1.8, inner=1.8, rays=2), GOLD)


def draw_seal(page: Page, centre: Point) -> None:
    """Draws a rosette, 32 mm across, with a radiating mast on it."""
    x, y = centre
    page.polygon(_star(centre, outer=16, inner=14.6, rays=_SEAL_TEETH), GOLD)
    page.fill(_square(centre, 13), NAVY, radius=13)
    page.outline(_square(centre, 12), GOLD, 0.3, radius=12)
    tip = (x, y - 3)
    page.line([(x - 3.2, y + 8.5), tip, (x + 3.2, y + 8.5)], CREAM, 0.55)
    bracing = [(x - 3.2, y + 8.5), (x + 2.2, y + 5), (x - 1.3, y + 1.8), (x + 1.3, y + 1.8)]
    page.line([*bracing, (x - 2.2, y + 5), (x + 3.2, y + 8.5)], CREAM, 0.3)
    page.fill(_square(tip, 1.1), CREAM, radius=1.1)
    for radius in (3.2, 5.4, 7.6):
        for facing in (0, 180):
            arc = [_around(tip, radius, radians(facing + turn)) for turn in range(-36, 37, 6)]
            page.line(arc, GOLD, 0.55)
