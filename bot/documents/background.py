"""Checks an organiser's picture, and makes it fit to be kept and drawn under a diploma."""

from io import BytesIO
from pathlib import Path

from PIL import Image, ImageOps, JpegImagePlugin, PngImagePlugin

from bot.logs.limits import MB

MOST_BYTES = 10 * MB
MOST_PIXELS = 36_000_000
"""An A4 page scanned at 600 dpi has just fewer."""
SHORTEST_SIDE = 700
"""Telegram reduces a photo of 16 by 9 to 720 pixels in height, and that must pass."""
MOST_ELONGATION = 2
"""The long side may be this many times the short one."""
_KEPT_LONG_SIDE = 2806
"""This is 240 dpi on an A4 page."""
_QUALITY = 88
_READERS = {
    b"\xff\xd8\xff": JpegImagePlugin.JpegImageFile,
    b"\x89PNG": PngImagePlugin.PngImageFile,
}


class BadPictureError(Exception):
    """A picture cannot be used. The message `picture-KIND`, which takes no values, says why."""

    def __init__(self, kind: str) -> None:
        super().__init__(kind)
        self.kind = kind


def _opened(content: bytes) -> Image.Image:
    """Reads only the header. `Image.open` would warn of a huge picture before its size could be refused."""
    for signature, reader in _READERS.items():
        if content.startswith(signature):
            return reader(BytesIO(content))
    raise BadPictureError("format")


def _check_size(picture: Image.Image) -> None:
    short_side, long_side = sorted(picture.size)
    if short_side * long_side > MOST_PIXELS:
        raise BadPictureError("pixels")
    if long_side > short_side * MOST_ELONGATION:
        raise BadPictureError("shape")
    if short_side < SHORTEST_SIDE:
        raise BadPictureError("small")


def _on_white(picture: Image.Image) -> Image.Image:
    """Returns the picture in RGB, with white paper behind whatever is transparent."""
    if picture.mode.startswith("I"):
        # Pillow would clip 16 bits of grey to white.
        picture = picture.point(lambda value: value / 256).convert("L")
    if not picture.has_transparency_data:
        return picture.convert("RGB")
    paper = Image.new("RGB", picture.size, "white")
    with_alpha = picture.convert("RGBA")
    paper.paste(with_alpha, mask=with_alpha)
    return paper


def _decoded(content: bytes) -> Image.Image:
    picture = _opened(content)
    _check_size(picture)
    ImageOps.exif_transpose(picture, in_place=True)
    return _on_white(picture)


def prepared_background(path: Path) -> bytes:
    """Returns a JPEG or a PNG as an upright JPEG with no metadata, no larger than a page needs.

    Raises BadPictureError if it cannot be used.
    """
    if path.stat().st_size > MOST_BYTES:
        raise BadPictureError("bytes")
    content = path.read_bytes()
    try:
        picture = _decoded(content)
    except (BadPictureError, MemoryError):
        raise
    except Exception:  # Pillow's decoders raise errors of many classes
        raise BadPictureError("damaged") from None
    picture.thumbnail((_KEPT_LONG_SIDE, _KEPT_LONG_SIDE))
    picture.info.clear()
    output = BytesIO()
    picture.save(output, "JPEG", quality=_QUALITY)
    return output.getvalue()
