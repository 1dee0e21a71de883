"""The parts that every progress card has: the header, the awards with their bars, and the footer.

A card is drawn from the top down on a canvas that is tall enough for any card. Each part draws below `y` and
then moves `y` down, and the picture is cut off where the last part ends. So a number that is added to `y` is
a distance from the top of the present part, in pixels; for a text it is the distance to the line's middle.

The card is plain on purpose, and says what it is, so that it cannot pass for a diploma.
"""

from bot.documents.canvas import ACCENT, DONE, FAINT, INK, MUTED, PALE, TINT, Canvas
from bot.scoring.results.progress import AwardProgress, GoalProgress, Progress
from bot.wording.figures import fraction
from bot.wording.names import Names
from bot.wording.texts import joined, plain

WIDTH = 1080
MARGIN = 40
RIGHT = WIDTH - MARGIN
INNER = WIDTH - 2 * MARGIN
"""The width between the margins."""

NOTE_FONT = 26
LABEL_FONT = 28
BODY_FONT = 30
_HEADING_FONT = 32
_EVENT_FONT = 42
_TOTAL_FONT = 56
_CALLSIGN_FONT = 72

_GAP = 20
"""The least distance between two texts on one line."""
_HEADER_HEIGHT = 216
_CALLSIGN_ROOM = 560
_TOTAL_ROOM = 420
_AWARD_NAME_ROOM = 330
_BAR_HEIGHT = 18
_FOOTER_HEIGHT = 70

_MOST_AWARDS = 12
_MOST_EXTRA_CONDITIONS = 2
_TALLEST_AWARD = 114
"""The height of an award that has a bar and a footnote."""
_ROOM_FOR_OTHER_PARTS = 1700


def _state_of(award: AwardProgress) -> str:
    """Returns the case of the message `card-figures` that describes the award."""
    if award.earned:
        return "earned"
    if award.applies is None:
        return "undecided"
    if award.goal.to_go:
        return "left"
    # The main figure is reached, but some other condition is not met.
    return "extras"


class Sheet:
    """A card while it is drawn. Each kind of card adds its own parts in a subclass."""

    def __init__(self, progress: Progress, callsign: str, names: Names, now: int) -> None:
        self.progress = progress
        self.event = progress.event
        self.callsign = callsign
        self.names = names
        self.t = names.t
        self.now = now
        self.canvas = Canvas(WIDTH, _ROOM_FOR_OTHER_PARTS + _TALLEST_AWARD * _MOST_AWARDS)
        self.y = 0.0

    def message(self, key: str, **values: object) -> str:
        """Returns one of the bot's messages without its markup."""
        return plain(self.t(key, **values))

    def png(self) -> bytes:
        """Returns all that has been drawn, as the content of a PNG file."""
        return self.canvas.png(int(self.y))

    def draw_title(self, text: str) -> None:
        """Draws the title of a part."""
        self.canvas.text((MARGIN, self.y + 44), text, _HEADING_FONT, bold=True)
        self.y += 76

    def draw_placeholder(self, text: str) -> None:
        """Draws the line that stands in for a part that has nothing to show."""
        self.canvas.text((MARGIN, self.y + 16), text, BODY_FONT, MUTED, room=INNER)
        self.y += 44

    def draw_header(self, total: str, under_total: str = "") -> None:
        """Draws the top strip: what the card is, the callsign with the total beside it, and the event."""
        canvas = self.canvas
        canvas.box((0, 0), (WIDTH, _HEADER_HEIGHT), TINT, radius=0)
        kind = self.message("card-kind-user" if self.event.by_a_user else "card-kind")
        canvas.text((MARGIN, 40), kind, LABEL_FONT, MUTED, room=INNER)

        callsign = self.callsign or self.message("card-no-call")
        canvas.text((MARGIN, 106), callsign, _CALLSIGN_FONT, bold=True, room=_CALLSIGN_ROOM)
        canvas.text((RIGHT, 106), total, _TOTAL_FONT, ACCENT, bold=True, align="r", room=_TOTAL_ROOM)

        title_room: float = INNER
        if under_total:
            canvas.text((RIGHT, 160), under_total, LABEL_FONT, MUTED, align="r")
            title_room -= canvas.width_of(under_total, LABEL_FONT) + _GAP
        # The font has no mark for a user's event, so the top line has said that in words.
        canvas.text((MARGIN, 176), self.event.bare_title(self.t.lang), _EVENT_FONT, room=title_room)
        self.y = _HEADER_HEIGHT + 12

        if self.progress.possible_points > self.progress.points:
            canvas.text((MARGIN, self.y + 20), self.message("card-undecided"), LABEL_FONT, MUTED, room=INNER)
            self.y += 40

    def draw_awards(self) -> None:
        """Draws each award that may be for this user: a line, a bar if it has a threshold, and a footnote."""
        for award in self.progress.open_awards[:_MOST_AWARDS]:
            self._draw_award_line(award)
            if award.goal.need:
                self._draw_bar(award, top=self.y + 58)
                self.y += 86
            else:
                self.y += 56
            if footnote := self._footnote(award.goal):
                self.canvas.text((RIGHT, self.y + 10), footnote, NOTE_FONT, MUTED, align="r", room=INNER)
                self.y += 28

    def _draw_award_line(self, award: AwardProgress) -> None:
        """Draws the award's name on the left, and its figures in the room that is left on the right."""
        canvas = self.canvas
        middle = self.y + 32
        name = plain(self.names.award(award.prize))
        name = name[:1].upper() + name[1:]
        canvas.text((MARGIN, middle), name, _HEADING_FONT, bold=True, room=_AWARD_NAME_ROOM)

        name_width = min(_AWARD_NAME_ROOM, canvas.width_of(name, _HEADING_FONT, bold=True))
        room = INNER - _GAP - name_width
        colour = DONE if award.earned else INK
        figures = self._figures(award)
        canvas.text((RIGHT, middle), figures, _HEADING_FONT, colour, bold=award.earned, align="r", room=room)

    def _figures(self, award: AwardProgress) -> str:
        """Words how far the award has come, as in "200 / 430 · 230 to go"."""
        goal = award.goal
        figures = plain(fraction(self.names, goal))
        awaits_cards = goal.confirmed is not None and not award.earned
        if not goal.need or awaits_cards:
            return figures
        return self.message("card-figures", fraction=figures, case=_state_of(award), n=goal.to_go)

    def _draw_bar(self, award: AwardProgress, top: float) -> None:
        """Draws the bar toward the next step: pale for what is worked, and over that dark for what counts."""
        goal = award.goal
        radius = _BAR_HEIGHT // 2
        self.canvas.box((MARGIN, top), (INNER, _BAR_HEIGHT), FAINT, radius=radius)
        dark = DONE if award.earned else ACCENT
        for amount, colour in ((goal.have, PALE), (goal.valid, dark)):
            if amount:
                share = min(1.0, float(amount / goal.target))
                width = max(_BAR_HEIGHT, INNER * share)  # the least amount still shows as a dot
                self.canvas.box((MARGIN, top), (width, _BAR_HEIGHT), colour, radius=radius)

    def _footnote(self, goal: GoalProgress) -> str:
        """Words what the bar does not show: that it is of the weakest band, and other unmet conditions."""
        notes = []
        if goal.bands:
            notes.append(self.t("on-weakest-band"))
        unmet = [condition for condition in goal.also if condition.goal.units and not condition.met]
        for condition in unmet[:_MOST_EXTRA_CONDITIONS]:
            notes.append(joined([self.t("goal-also"), fraction(self.names, condition)], " "))
        return plain(joined(notes))

    def draw_footer(self) -> None:
        """Draws the bottom strip, which has the date of the card."""
        self.canvas.box((0, self.y), (WIDTH, _FOOTER_HEIGHT), TINT, radius=0)
        note = self.message("card-footer", date=self.t.day(self.now))
        centre = (WIDTH / 2, self.y + _FOOTER_HEIGHT / 2)
        self.canvas.text(centre, note, NOTE_FONT, MUTED, align="m", room=INNER)
        self.y += _FOOTER_HEIGHT
