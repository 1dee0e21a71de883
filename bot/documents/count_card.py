"""The progress card of an award that counts different things: those things by band, and one by one."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from bot.documents.canvas import ACCENT, INK, MUTED, PALE, PAPER
from bot.documents.card import INNER, MARGIN, RIGHT, Sheet
from bot.radio.bands import BANDS
from bot.radio.qso import Qso
from bot.radio.units import Unit
from bot.rules.extents import extent
from bot.rules.scalars import Number
from bot.scoring.core.counting import Credit, amount
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally
from bot.scoring.results.collection import sightings
from bot.scoring.results.progress import Progress, progress
from bot.wording.credits import short_name
from bot.wording.names import Names
from bot.wording.texts import plain

_MOST_BANDS, _MOST_TILES = 12, 90
_LABEL, _FIGURES, _ROW = 130, 190, 44
Marks = dict[Credit, bool]
"""The things that were worked: True if confirmed, or if no card is needed."""


class Counted(NamedTuple):
    progress: Progress
    unit: str
    total: Number
    needs_cards: bool
    overall: Marks
    by_band: dict[str, Marks]
    every: list[Credit]


def gather_credits(scorer: Scorer, batches: Iterable[list[Qso]], prize_id: str) -> Counted:
    """For that award, or if it counts nothing itself, for the event's first count."""
    goal = next((p.award for p in scorer.event.prizes if p.id == prize_id and p.award.units), None)
    index, tally = scorer.rulebook.measure_of(goal) if goal else scorer.rulebook.main, Tally()
    measure = scorer.rulebook.measures[index]
    overall, by_band = Marks(), defaultdict[str, Marks](dict)
    for batch in batches:
        tally.include(scorer.tally(batch))
        for (unit, name, _, _), qso, confirmed in sightings(scorer, batch, index):
            for marks in (overall, by_band[qso.band]):
                credit = Credit(unit, name)
                marks[credit] = marks.get(credit) or confirmed or not measure.cards
    every = [Credit(measure.unit, name) for name in extent(scorer.event.rules, goal)] if goal else []
    busiest = sorted(by_band.keys() - {""}, key=lambda band: -len(by_band[band]))[:_MOST_BANDS]
    bands = {band: by_band[band] for band in BANDS if band in busiest}
    unit = Unit.POINTS if measure.per or measure.plus else measure.unit
    return Counted(
        progress(scorer, tally),
        unit,
        amount(tally, index, measure),
        bool(measure.cards),
        overall,
        bands,
        every,
    )


class _CountCard(Sheet):
    def __init__(self, counted: Counted, callsign: str, names: Names, now: int) -> None:
        super().__init__(counted.progress, callsign, names, now)
        self.counted = counted

    def bands(self) -> None:
        canvas, counted = self.canvas, self.counted
        self.title(self.say("card-by-band-confirmed" if counted.needs_cards else "card-by-band"))
        if not counted.by_band:
            canvas.text((MARGIN, self.y + 16), self.say("card-nothing-counted"), 30, MUTED, room=INNER)
            self.y += _ROW
        most = max(map(len, counted.by_band.values()), default=1)
        for band, marks in counted.by_band.items():
            confirmed, middle = sum(marks.values()), self.y + _ROW / 2
            canvas.text((MARGIN, middle), self.names.band(band), 28, bold=True, room=_LABEL - 10)
            for count, colour in ((len(marks), PALE), (confirmed, ACCENT)):
                if count:
                    width = max(8, (INNER - _LABEL - _FIGURES) * count / most)
                    canvas.box((MARGIN + _LABEL, middle - 14), (width, 28), colour)
            figures = f"{len(marks)} ({confirmed})" if counted.needs_cards else str(len(marks))
            canvas.text((RIGHT, middle), figures, 28, align="r", room=_FIGURES - 10)
            self.y += _ROW

    def tile(self, x: float, width: float, text: str, mark: bool | None) -> None:
        """Dark, pale and hollow differ without colour too."""
        fill = {True: ACCENT, False: PALE, None: None}[mark]
        self.canvas.box((x, self.y), (width, _ROW), fill, None if fill else PALE)
        colour = {True: PAPER, False: INK, None: MUTED}[mark]
        self.canvas.text(
            (x + width / 2, self.y + _ROW / 2), text, 26, colour, bold=bool(fill), align="m", room=width - 8
        )

    def tiles(self) -> None:
        every = self.counted.every
        if not 0 < len(every) <= _MOST_TILES:
            return
        self.title(self.say("card-one-by-one"))
        columns = 10 if max(len(short_name(credit)) for credit in every) <= 4 else 7
        step = (INNER + 8) / columns
        for start in range(0, len(every), columns):
            for at, credit in enumerate(every[start : start + columns]):
                self.tile(MARGIN + at * step, step - 8, short_name(credit), self.counted.overall.get(credit))
            self.y += _ROW + 8

    def legend(self) -> None:
        marks: dict[str, bool | None] = {"worked": True}
        if self.counted.needs_cards:
            marks = {"confirmed": True, "worked": False}
        if 0 < len(self.counted.every) <= _MOST_TILES:
            marks["missing"] = None
        x, self.y = float(MARGIN), self.y + 20
        for word, mark in marks.items():
            label = self.say(f"card-{word}")
            self.tile(x, _ROW, "", mark)
            self.canvas.text((x + _ROW + 10, self.y + _ROW / 2), label, 26, MUTED)
            x += _ROW + 44 + self.canvas.width_of(label, 26)
        self.y += _ROW + 24


def draw_count_card(counted: Counted, callsign: str, names: Names, now: int) -> bytes:
    card = _CountCard(counted, callsign, names, now)
    card.header(
        plain(names.amount(counted.unit, counted.total)),
        card.say("card-worked") if counted.needs_cards else "",
    )
    for part in (card.awards, card.bands, card.tiles, card.legend, card.footer):
        part()
    return card.canvas.png(int(card.y))
