"""Holds one request, with all that a command needs to answer it."""

from collections.abc import Iterable

from markupsafe import Markup

from bot.chat.exchange import Channel, Request
from bot.parsing.questions import QuestionParser
from bot.rules.event import Event
from bot.service.club.chat_context import ChatContext
from bot.service.events.catalogue import Catalogue
from bot.service.runtime.context import OutOfDateError, Profile
from bot.service.runtime.services import Services
from bot.service.user import prompts
from bot.wording.names import Names
from bot.wording.texts import Texts, lines


class Turn(ChatContext):
    """A request's context in the chat: it adds the message, its channel and the language to answer in."""

    def __init__(
        self, app: Services, request: Request, channel: Channel, profile: Profile, t: Texts, now: int
    ) -> None:
        super().__init__(app, profile, request.key, now, request.chat)
        self.request = request
        self.channel = channel
        self.t = t

    def status(self) -> Markup | None:
        """Returns the line to show while a long import runs, or None if there is no such import."""
        doing = self.doing()
        if not doing:
            return None
        return self.t(f"{doing.step}-log", n=doing.qsos)

    @property
    def catalogue(self) -> Catalogue:
        """The events to answer from. Where others read the answer, the group's replace the user's own."""
        if self.request.private:
            return super().catalogue
        library = self.app.library
        return library.groups.catalogue_of(self.request.chat, library.catalogue, self.now)

    @property
    def names(self) -> Names:
        return Names(self.t, self.catalogue.sources)

    @property
    def parser(self) -> QuestionParser:
        catalogue = self.catalogue
        return QuestionParser(
            self.now, self.profile.own_calls, is_known=lambda call: bool(catalogue.listing(call))
        )

    async def expect(self, *about: object) -> None:
        """Takes the next message as the reply to a prompt, except in a group, where only commands arrive."""
        if self.request.private:
            await prompts.expect(self, *about)

    def event(self, key: str) -> Event:
        """Returns the event that a button names. Raises OutOfDateError if it is gone."""
        if key not in self.catalogue.by_key:
            raise OutOfDateError
        return self.catalogue.by_key[key]

    def roster_dates(self, events: Iterable[Event]) -> Markup:
        """Says from what date each member list is that the figures for `events` rest on."""
        names: list[str] = []
        for event in events:
            names += event.rosters
        return lines(*(self._roster_date(name) for name in dict.fromkeys(names)))

    def _roster_date(self, name: str) -> Markup | None:
        """Dates the user's own copy of a list, or else the shared one, if either is loaded."""
        if name in self.profile.rosters:
            key = "roster-own-date"
            _, loaded = self.profile.rosters[name]
        elif name in self.catalogue.rosters:
            key = "roster-date"
            loaded = self.catalogue.rosters[name].loaded
        else:
            return None
        return self.t(key, roster=self.names.roster(name), date=self.t.day(loaded))
