"""The context of a request that was made in a chat, which may be a group that has events of its own."""

from dataclasses import replace

from bot.service.events.group_catalogues import GroupEvents
from bot.service.runtime.context import Profile, RequestContext
from bot.service.runtime.services import Services
from bot.service.scores.chasing import Chasing
from bot.service.scores.scoring_input import ScoringInput


class ChatContext(RequestContext):
    """Lets a member be answered about a group's events whether they hold them or not."""

    def __init__(self, app: Services, profile: Profile, key: str, now: int, chat: int) -> None:
        super().__init__(app, profile, key, now)
        self._chat = chat

    @property
    def _group(self) -> GroupEvents | None:
        return self.app.library.groups.events_of(self._chat)

    @property
    def group_event_ids(self) -> frozenset[str]:
        """The ids in the files of the events that have been added to this chat, if it is a group."""
        return frozenset(self._group.ids if self._group else ())

    @property
    def chasing(self) -> Chasing:
        """What the user chases. In a group, its events count as events that they have added."""
        chasing = super().chasing
        if self._group is None:
            return chasing
        return chasing._replace(held_ids=chasing.held_ids | self.group_event_ids)

    async def scoring_input(self) -> ScoringInput:
        """Gathers what scoring needs. In a group that includes the member lists of the group's events."""
        group = self._group
        if group is None or not group.attached:
            return await super().scoring_input()
        profile = replace(self.profile, attached=(*self.profile.attached, *group.attached))
        return await self.app.scores.input_for(profile)
