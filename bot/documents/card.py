"""The progress card. It is plain on purpose, and says what it is, so that it cannot pass for a diploma."""

from bot.documents.canvas import ACCENT, DONE, FAINT, INK, MUTED, PALE, PAPER, TINT, Canvas
from bot.documents.card_data import CardData
from bot.radio.qso import DAY
from bot.scoring.results.progress import GoalProgress, Progress
from bot.wording.names import Names
from bot.wording.progress import fraction
from bot.wording.texts import joined, plain

_WIDTH, MARGIN = 1080, 40
RIGHT, INNER = _WIDTH - MARGIN, _WIDTH - 2 * MARGIN
_MOST_AWARDS = 12
_CALL_COLUMN, _ROW, _CHART = 190, 50, 250


class Sheet:
    """The parts that every card has. Each draws below `y` and moves it down."""

    def __init__(self, progress: Progress, callsign: str, names: Names, now: int) -> None:
        self.progress, self.callsign, self.now = progress, callsign, now
        self.names, self.t, self.event = names, names.t, progress.event
        self.canvas, self.y = Canvas(_WIDTH, 1700 + 114 * _MOST_AWARDS), 0.0

    def say(self, key: str, **values: object) -> str:
        return plain(self.t(key, **values))

    def title(self, text: str) -> None:
        self.canvas.text((MARGIN, self.y + 44), text, 32, bold=True)
        self.y += 76

    def header(self, figure: str, beneath: str = "") -> None:
        canvas, progress = self.canvas, self.progress
        canvas.box((0, 0), (_WIDTH, 216), TINT, radius=0)
        canvas.text(
            (MARGIN, 40),
            self.say("card-kind-user" if self.event.by_a_user else "card-kind"),
            28,
            MUTED,
            room=INNER,
        )
        canvas.text((MARGIN, 106), self.callsign or self.say("card-no-call"), 72, bold=True, room=560)
        canvas.text(
            (RIGHT, 106),
            figure,
            56,
            ACCENT,
            bold=True,
            align="r",
            room=420,
        )
        canvas.text((RIGHT, 160), beneath, 28, MUTED, align="r")
        room = INNER - (canvas.width_of(beneath, 28) + 20 if beneath else 0)
        canvas.text((MARGIN, 176), self.event.title(self.t.lang), 42, room=room)
        self.y = 228
        if progress.possible_points > progress.points:
            canvas.text(
                (MARGIN, self.y + 20),
                self.say("card-undecided"),
                28,
                MUTED,
                room=INNER,
            )
            self.y += 40

    def awards(self) -> None:
        canvas = self.canvas
        for award in self.progress.open_awards[:_MOST_AWARDS]:
            goal, name = award.goal, plain(self.names.award(award.prize))
            case = "left" if goal.to_go else "extras"
            case = "earned" if award.earned else "undecided" if award.applies is None else case
            figures = plain(fraction(self.names, goal))
            if goal.need and (goal.confirmed is None or award.earned):
                figures = self.say("card-figures", fraction=figures, case=case, n=goal.to_go)
            canvas.text((MARGIN, self.y + 32), name := name[:1].upper() + name[1:], 32, bold=True, room=330)
            room = INNER - 20 - min(330, canvas.width_of(name, 32, bold=True))
            colour = DONE if award.earned else INK
            canvas.text((RIGHT, self.y + 32), figures, 32, colour, bold=award.earned, align="r", room=room)
            if goal.need:
                canvas.box((MARGIN, self.y + 58), (INNER, 18), FAINT, radius=9)
                for amount, fill in ((goal.have, PALE), (goal.valid, DONE if award.earned else ACCENT)):
                    if amount:
                        width = max(18, INNER * min(1.0, float(amount / goal.target)))
                        canvas.box((MARGIN, self.y + 58), (width, 18), fill, radius=9)
            self.y += 86 if goal.need else 56
            if footnote := self._footnote(goal):
                canvas.text((RIGHT, self.y + 10), footnote, 26, MUTED, align="r", room=INNER)
                self.y += 28

    def _footnote(self, goal: GoalProgress) -> str:
        """What its bar does not show."""
        parts = [part for part in goal.also if part.goal.units and not part.met]
        extras = [joined([self.t("goal-also"), fraction(self.names, part)], " ") for part in parts[:2]]
        return plain(joined([self.t("on-weakest-band") if goal.bands else None, *extras]))

    def footer(self) -> None:
        self.canvas.box((0, self.y), (_WIDTH, 70), TINT, radius=0)
        note = self.say("card-footer", date=self.t.day(self.now))
        self.canvas.text((_WIDTH / 2, self.y + 35), note, 26, MUTED, align="m", room=INNER)
        self.y += 70


class _Card(Sheet):
    def __init__(self, data: CardData, names: Names) -> None:
        super().__init__(data.progress, data.callsign, names, data.now)
        self.data = data

    def mark(self, x: float, y: float, width: float, letter: str, worked: bool) -> None:
        """Filled and lettered if worked, hollow if open: the two differ without colour."""
        self.canvas.box((x, y - 17), (width, 34), ACCENT if worked else None, None if worked else "#a9b4bf")
        if worked:
            self.canvas.text(
                (x + width / 2, y), letter, min(26, int(width * 1.3)), PAPER, bold=True, align="m"
            )

    def grid(self) -> None:
        canvas, data, groups = self.canvas, self.data, self.event.mode_groups
        self.title(self.say("card-slots"))
        if not data.rows:
            canvas.text((MARGIN, self.y + 16), self.say("card-no-stations"), 30, MUTED, room=INNER)
            self.y += 44
            return
        letters = [group[0].upper() for group in groups]
        letters = letters if len(set(letters)) == len(letters) else [f"{n + 1:X}" for n in range(len(groups))]
        column = min(130.0, (INNER - _CALL_COLUMN) / len(data.bands))
        step = (column - 14) / len(groups)
        for at, band in enumerate(data.bands):
            label = band.removesuffix("m") if band[-2:] not in ("cm", "mm") else self.names.band(band)
            canvas.text(
                (MARGIN + _CALL_COLUMN + column * (at + 0.5), self.y + 10),
                label,
                28,
                MUTED,
                bold=True,
                align="m",
                room=column - 4,
            )
        self.y += 32
        for number, row in enumerate(data.rows):
            if number % 2 == 0:
                canvas.box((MARGIN - 10, self.y), (INNER + 20, _ROW), TINT)
            canvas.text(
                (MARGIN, self.y + _ROW / 2),
                row.call,
                30,
                INK if row.points else MUTED,
                bold=bool(row.points),
                room=_CALL_COLUMN - 8,
            )
            for (band, group), worked in row.slots.items():
                if band in data.bands and group in groups:
                    x = (
                        MARGIN
                        + _CALL_COLUMN
                        + column * data.bands.index(band)
                        + 8
                        + step * groups.index(group)
                    )
                    self.mark(x, self.y + _ROW / 2, max(3.0, step - 2), letters[groups.index(group)], worked)
            for x in (MARGIN + _CALL_COLUMN + column * at for at in range(len(data.bands))):
                canvas.line([(x, self.y), (x, self.y + _ROW)], MUTED, 1)
            self.y += _ROW
        legend = [*((letter, group.upper(), True) for letter, group in zip(letters, groups, strict=True))]
        x = float(MARGIN)
        for letter, label, worked in [
            *legend,
            ("", self.say("card-open" if self.event.period.end > data.now else "card-missed"), False),
        ]:
            if x + 34 + canvas.width_of(label, 26) > RIGHT:
                x, self.y = MARGIN, self.y + 42
            self.mark(x, self.y + 36, 26, letter, worked)
            canvas.text((x + 34, self.y + 36), label, 26, MUTED)
            x += 62 + canvas.width_of(label, 26)
        self.y += 58
        if data.more_stations:
            canvas.text(
                (MARGIN, self.y + 20), self.say("card-more-stations", n=data.more_stations), 26, MUTED
            )
            self.y += 36
        if data.more_listed:
            canvas.text(
                (MARGIN, self.y + 20), self.say("card-more-listed", n=data.more_listed), 26, MUTED, room=INNER
            )
            self.y += 36

    def chart(self) -> None:
        canvas, data, t, period = self.canvas, self.data, self.t, self.event.period
        self.title(self.say(f"card-chart-{data.unit}"))
        start = data.curve[0][0] if data.curve else period.start
        last = data.curve[-1][0] if data.curve else max(period.start, min(data.now, period.end - 1))
        end = max(last, data.now if period.holds(data.now) else last, start + DAY // 24)
        total = data.curve[-1][1] if data.curve else 0
        top, floor = float(max(total, data.target or 0, 1)) * 1.16, self.y + _CHART

        def at(when: int, value: float) -> tuple[float, float]:
            return MARGIN + 12 + (INNER - 24) * (when - start) / (end - start), floor - _CHART * value / top

        canvas.line([(MARGIN, floor), (RIGHT, floor)], MUTED, 2)
        points = [at(start, 0)]
        for when, value in data.curve:
            x, y = at(when, float(value))
            if x - points[-1][0] < 1 and len(points) > 1:
                points[-1] = (points[-1][0], y)
            else:
                points += [(x, points[-1][1]), (x, y)]
        tip = at(end, float(total))
        if data.target:
            level = at(start, float(data.target))[1]
            for x in range(MARGIN, RIGHT - 12, 24):
                canvas.line([(x, level), (x + 12, level)], INK, 3)
            beside = MARGIN + 30 if total < data.target * 2 else _WIDTH / 2
            canvas.text((beside, level - 20), self.say("card-target", n=data.target), 28)
        canvas.line([*points, tip], ACCENT, 6)
        canvas.box((tip[0] - 9, tip[1] - 9), (18, 18), ACCENT, radius=9)
        canvas.text((RIGHT, tip[1] - 28), t.number(total), 30, ACCENT, bold=True, align="r")
        canvas.text((MARGIN, floor + 28), t.day(start), 26, MUTED)
        canvas.text((RIGHT, floor + 28), t.day(end), 26, MUTED, align="r")
        self.y = floor + 64


def draw_card(data: CardData, names: Names) -> bytes:
    card = _Card(data, names)
    card.header(plain(names.amount(data.unit, data.curve[-1][1] if data.curve else 0)))
    for part in (card.awards, card.grid, card.chart, card.footer):
        part()
    return card.canvas.png(int(card.y))
