"""One request in hand, with what a command needs to answer it."""

from collections.abc import Iterable

from markupsafe import Markup

from bot.chat.exchange import Channel, Request
from bot.parsing.questions import QuestionParser
from bot.rules.event import Event
from bot.service.events.catalogue import Catalogue
from bot.service.runtime.context import OutOfDateError, Profile, RequestContext
from bot.service.runtime.services import Services
from bot.service.user import prompts
from bot.wording.names import Names
from bot.wording.texts import Texts, lines


class Turn(RequestContext):
    """A request's context in the chat: it adds the message, its channel and the language to answer in."""

    def __init__(
        self, app: Services, request: Request, channel: Channel, profile: Profile, t: Texts, now: int
    ) -> None:
        super().__init__(app, profile, request.key, now)
        self.request = request
        self.channel = channel
        self.t = t

    def status(self) -> Markup | None:
        """Returns the line to show while a long import runs, or None if there is no such import."""
        doing = self.doing()
        return self.t(f"{doing.step}-log", n=doing.qsos) if doing else None

    @property
    def catalogue(self) -> Catalogue:
        """A user's own events stay out of groups and inline answers, which others read."""
        return super().catalogue if self.request.private else self.app.library.catalogue

    @property
    def names(self) -> Names:
        return Names(self.t, self.catalogue.sources)

    @property
    def parser(self) -> QuestionParser:
        return QuestionParser(self.now, self.profile.own_calls, self.catalogue.listed.__contains__)

    async def expect(self, *about: object) -> None:
        """In a group the bot hears commands only."""
        if self.request.private:
            await prompts.expect(self, *about)

    def event(self, key: str) -> Event:
        """The event that a button names."""
        if key not in self.catalogue.by_key:
            raise OutOfDateError
        return self.catalogue.by_key[key]

    def roster_dates(self, events: Iterable[Event]) -> Markup:
        """The date of each member list that the figures for `events` rest on."""
        found = []
        for name in dict.fromkeys(name for event in events for name in event.rosters):
            if name in self.profile.rosters:
                key, (_, loaded) = "roster-own-date", self.profile.rosters[name]
            elif name in self.catalogue.rosters:
                key, loaded = "roster-date", self.catalogue.rosters[name].loaded
            else:
                continue
            found.append(self.t(key, roster=self.names.roster(name), date=self.t.day(loaded)))
        return lines(*found)
