"""Diplomas, and the organisers' pictures under them."""

import re
from io import BytesIO

import pytest
import segno
from PIL import ExifTags, Image, ImageChops

from bot.documents.diploma import BadPictureError, Diploma, draw_diploma, prepared_background, preview_of
from bot.documents.page import Box, Page, Style, fitted
from bot.wording.texts import Texts

T = Texts("en")
LINK = "https://t.me/qsobot?start=d_abc"
DIPLOMA = Diploma(
    "Test Days", "Gold", "EA8/DL5ZZZ", "50 points", "../7", 1_800_000_000, "R6ZZ", "official", "", LINK
)


def encoded(size, colour="black", mode="RGB", kind="PNG", **options):
    output = BytesIO()
    Image.new(mode, size, colour).save(output, kind, **options)
    return output.getvalue()


def prepared(tmp_path, content):
    path = tmp_path / "picture"
    path.write_bytes(content)
    return prepared_background(path)


@pytest.mark.parametrize(("size", "page"), [(None, [842, 595]), ((700, 990), [595, 842])])
def test_a_diploma_is_an_a4_pdf_with_a_safe_name(size, page):
    file = draw_diploma(T, DIPLOMA, size and encoded(size))
    assert re.fullmatch(r"[\w-]+\.pdf", file.name)
    sides = re.search(rb"MediaBox \[ 0 0 (\S+) (\S+)", file.content).groups()
    assert [round(float(side)) for side in sides] == page


@pytest.mark.parametrize("text", ["", "Щ" * 5000, "<b> 🎉\0\n" * 500], ids=["empty", "long", "odd"])
def test_any_text_is_drawn(text):
    diploma = Diploma(text, text, text, text, text, 0, text, "user", text, text, is_sample=True)
    file = draw_diploma(Texts("ru"), diploma, None)
    assert file.content.startswith(b"%PDF")
    assert len(file.name) < 64


def test_text_is_wrapped_and_only_then_cut():
    box = Box(0, 0, 60, 10)
    lines, _ = fitted("Days of activity ⚓ of the Northern Fleet", box, Style(8, 4))
    assert len(lines) == 2
    assert " ".join(lines) == "Days of activity of the Northern Fleet"
    lines, _ = fitted("word " * 99, box, Style(8, 4))
    assert len(lines) == 2
    assert lines[-1].endswith("…")


@pytest.mark.parametrize("colour", [None, "black", "white", "#14294b"])
@pytest.mark.parametrize("change", [{"kind": "user"}, {"is_sample": True}])
def test_no_background_hides_a_mark(colour, change):
    background = colour and encoded((990, 700), colour)
    files = [preview_of(T, diploma, background) for diploma in (DIPLOMA, DIPLOMA._replace(**change))]
    unmarked, marked = [Image.open(BytesIO(file.content)).convert("L") for file in files]
    assert sum(ImageChops.difference(unmarked, marked).histogram()[128:]) > 1000


def test_the_code_is_that_of_the_link():
    page = Page("black")
    page.qr_code(Box(0, 0, 25.4, 25.4), LINK)
    rows = list(segno.make_qr(LINK, error="m").matrix_iter(border=4))
    drawn = page.image.crop((0, 0, 300, 300)).resize((len(rows), len(rows)), Image.Resampling.NEAREST)
    assert [shade == 0 for shade in drawn.convert("L").tobytes()] == [
        bool(bit) for row in rows for bit in row
    ]


def test_a_photo_is_turned_reduced_and_stripped(tmp_path):
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 6
    exif[ExifTags.Base.Artist] = "secret"
    content = prepared(tmp_path, encoded((3200, 2000), kind="JPEG", exif=exif, comment="secret"))
    picture = Image.open(BytesIO(content))
    assert picture.width < picture.height < 3200
    assert b"secret" not in content


@pytest.mark.parametrize(("mode", "colour", "shade"), [("RGBA", (0, 0, 0, 0), 255), ("I;16", 32768, 128)])
def test_transparent_and_deep_pictures_keep_their_look(tmp_path, mode, colour, shade):
    content = prepared(tmp_path, encoded((990, 700), colour, mode))
    assert Image.open(BytesIO(content)).getpixel((5, 5)) == (shade,) * 3


@pytest.mark.parametrize(
    ("kind", "make"),
    [
        ("format", lambda: encoded((990, 700), kind="GIF")),
        ("damaged", lambda: encoded((990, 700), kind="JPEG")[:2000]),
        ("damaged", lambda: encoded((990, 700))[:20]),
        ("small", lambda: encoded((640, 480))),
        ("shape", lambda: encoded((2400, 800))),
        ("pixels", lambda: encoded((7000, 6000), mode="1")),
        ("bytes", lambda: bytes(11_000_000)),
    ],
)
def test_a_bad_picture_is_refused_with_its_cause(tmp_path, kind, make):
    with pytest.raises(BadPictureError) as refusal:
        prepared(tmp_path, make())
    assert refusal.value.kind == kind
    assert Texts("ru").has(f"picture-{kind}")
