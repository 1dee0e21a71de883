"""Draws a diploma, on the default design or on an organiser's picture.

Each text has a box of its own, in millimetres, and is fitted into it. So no text can run over another.
"""

import time
from io import BytesIO
from typing import NamedTuple

from PIL import Image

from bot.documents.attachment import Attachment
from bot.documents.background import BadPictureError, prepared_background
from bot.documents.canvas import INK, MUTED, PAPER
from bot.documents.ornaments import CREAM, GOLD, NAVY, draw_frame, draw_rule, draw_seal
from bot.documents.packing import file_stem
from bot.documents.page import DPI, Box, Page, Style
from bot.wording.texts import Texts, plain

__all__ = ["BadPictureError", "Diploma", "draw_diploma", "prepared_background", "preview_of"]

_BRONZE = "#7d5d17"  # a gold that is dark enough for text
_RED = "#b3261e"
_WATERMARK = "#b3261e48"
_PANEL = "#fffffff2"
_PANEL_MARGIN = 8
_PANEL_HEIGHT = 46
_NOTICE_HEIGHT = 7
_LONGEST_NAME_PART = 24
_QUALITY = 90


class Diploma(NamedTuple):
    """What a diploma says. The texts are plain, and one that is empty is left out."""

    event_title: str
    award: str
    callsign: str
    figure: str
    number: str
    issued: int
    issuer: str
    kind: str
    """It is `official` for a shipped or published event, `organiser` for a user's event that an admin has
    marked, and `user` for any other."""
    evidence: str
    link: str
    """What the QR code opens."""
    is_sample: bool = False


def _labelled(t: Texts, key: str, text: str) -> str:
    """Returns a message about a text, or nothing if the text is empty."""
    if not text.strip():
        return ""
    return plain(t(key, text=text))


def _number_and_date(t: Texts, diploma: Diploma) -> str:
    parts = [_labelled(t, "paper-number", diploma.number), t.day(diploma.issued)]
    return " · ".join(filter(None, parts))


def _award_name(diploma: Diploma, heading: str = "") -> str:
    """Returns the award's name, unless that only repeats the event's title or the page's heading."""
    if diploma.award.casefold() in (diploma.event_title.casefold(), heading.casefold()):
        return ""
    return diploma.award


def _draw_qr_code(t: Texts, page: Page, square: Box, link: str) -> None:
    if page.qr_code(square, link):
        caption = Box(square.left - 2, square.top + square.height, square.width + 4, 4)
        page.text(caption, plain(t("paper-verify")), Style(2.7, 2, MUTED))


def _draw_notice(t: Texts, page: Page, box: Box, diploma: Diploma) -> None:
    """Says that a user's diploma is not official, on a strip that nothing shows through."""
    if diploma.kind in ("official", "organiser"):
        return
    page.fill(box, NAVY)
    page.text(box.inset(1), plain(t("paper-unofficial")), Style(3.9, 3, PAPER, "RobotoMedium"))


def _default_page(t: Texts, diploma: Diploma) -> Page:
    """Draws the whole diploma in the default design, from the top of the page down."""
    page = Page(CREAM)
    middle = page.width / 2

    def across(top: float, height: float) -> Box:
        return Box(32, top, page.width - 64, height)

    draw_frame(page)
    heading = plain(t("paper-heading"))
    page.spaced_text((middle, 37), heading, Style(19, 19, NAVY), gap=5)
    draw_rule(page, (middle, 52), 130)
    award = _award_name(diploma, heading)
    title_box = across(56, 24 if award else 35)
    page.text(title_box, diploma.event_title, Style(11, 5, NAVY, "RobotoMedium"))
    page.text(across(80, 12), award, Style(7.5, 4, _BRONZE, "RobotoMedium"))
    if diploma.callsign:
        page.text(across(95, 8), plain(t("paper-awarded")), Style(5.2, 4, MUTED, "RobotoItalic"))
    page.text(across(103, 30), diploma.callsign, Style(26, 10, NAVY, "RobotoBlack"))
    page.text(across(134, 11), diploma.figure, Style(7, 4, _BRONZE, "RobotoMedium"))

    draw_seal(page, (middle, 165))
    number_style = Style(4.6, 2.8, NAVY, "RobotoBold", "l")
    page.text(Box(28, 151, 96, 8), _number_and_date(t, diploma), number_style)
    page.line([(28, 160), (124, 160)], GOLD, 0.25)
    issuer = _labelled(t, "paper-issuer", diploma.issuer)
    page.text(Box(28, 161, 96, 8), issuer, Style(4.2, 2.8, INK, align="l"))
    page.text(Box(28, 169, 96, 11), diploma.evidence, Style(3.5, 2.6, MUTED, align="l"))
    _draw_qr_code(t, page, Box(240, 148, 29, 29), diploma.link)
    _draw_notice(t, page, Box(28, 183.5, page.width - 56, _NOTICE_HEIGHT), diploma)
    return page


def _page_on_picture(t: Texts, diploma: Diploma, background: bytes) -> Page:
    """Puts all the text on one pale panel at the foot, and leaves the rest of the page to the picture."""
    picture = Image.open(BytesIO(background)).convert("RGB")
    page = Page(PAPER, is_portrait=picture.height >= picture.width)
    top = page.height - _PANEL_MARGIN - _PANEL_HEIGHT
    panel = Box(_PANEL_MARGIN, top, page.width - 2 * _PANEL_MARGIN, _PANEL_HEIGHT)
    page.picture(picture, clear_height=top)
    page.fill(panel, _PANEL)
    page.outline(panel, NAVY, 0.35)

    left = panel.left + 6
    room = panel.width - (46 if diploma.link else 12)
    title = " · ".join(filter(None, [diploma.event_title, _award_name(diploma)]))
    page.text(Box(left, top + 2, room, 12), title, Style(6.5, 3, NAVY, "RobotoMedium", "l"))
    call_style = Style(15, 6, NAVY, "RobotoBlack", "l")
    page.text(Box(left, top + 14, room * 0.58, 17), diploma.callsign, call_style)
    figure_style = Style(6.5, 3, _BRONZE, "RobotoMedium", "r")
    page.text(Box(left + room * 0.6, top + 14, room * 0.4, 17), diploma.figure, figure_style)
    page.line([(left, top + 32), (left + room, top + 32)], GOLD, 0.25)
    details = [_number_and_date(t, diploma), _labelled(t, "paper-issuer", diploma.issuer)]
    details_style = Style(3.9, 2.6, INK, "RobotoMedium", "l")
    page.text(Box(left, top + 33, room, 6), " · ".join(filter(None, details)), details_style)
    page.text(Box(left, top + 38.5, room, 6.5), diploma.evidence, Style(3.4, 2.5, MUTED, align="l"))
    _draw_qr_code(t, page, Box(panel.left + panel.width - 36, top + 5, 32, 32), diploma.link)
    _draw_notice(t, page, Box(panel.left, top - _NOTICE_HEIGHT, panel.width, _NOTICE_HEIGHT), diploma)
    return page


def _drawn(t: Texts, diploma: Diploma, background: bytes | None) -> Image.Image:
    page = _page_on_picture(t, diploma, background) if background else _default_page(t, diploma)
    if diploma.is_sample:
        page.watermark(plain(t("paper-sample")), _WATERMARK)
        label = Box(page.width / 2 - 45, 6, 90, 10)
        page.fill(label, _RED)
        page.text(label.inset(1), plain(t("paper-sample-label")), Style(5, 3, PAPER, "RobotoBold"))
    return page.image


def _stem(diploma: Diploma) -> str:
    kind = "sample" if diploma.is_sample else "diploma"
    return file_stem(kind, diploma.callsign[:_LONGEST_NAME_PART], diploma.number[:_LONGEST_NAME_PART])


def draw_diploma(t: Texts, diploma: Diploma, background: bytes | None) -> Attachment:
    """Returns an A4 PDF, the same each time. `background` is what `prepared_background` gave."""
    stem = _stem(diploma)
    issued = time.gmtime(diploma.issued)
    output = BytesIO()
    image = _drawn(t, diploma, background)
    image.save(
        output, "PDF", dpi=(DPI, DPI), quality=_QUALITY, title=stem, creationDate=issued, modDate=issued
    )
    return Attachment(f"{stem}.pdf", output.getvalue())


def preview_of(t: Texts, diploma: Diploma, background: bytes | None) -> Attachment:
    """Returns the same page as a picture for the chat."""
    output = BytesIO()
    _drawn(t, diploma, background).reduce(2).save(output, "JPEG", quality=_QUALITY)
    return Attachment(f"{_stem(diploma)}.jpg", output.getvalue(), picture=True)
