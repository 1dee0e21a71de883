"""/call: the user's own callsign, and other calls whose QSOs they count as theirs."""

from bot.chat.button_data import button_call
from bot.chat.commands.earned import congratulations
from bot.chat.commands.progress import overview_reply
from bot.chat.context import Turn
from bot.chat.exchange import Answer, Button, Reply, button
from bot.parsing.typed_question import typed_call
from bot.scoring.core.facts import Knowledge
from bot.service.user import account
from bot.service.user.account import Recounted
from bot.wording.texts import Texts, blocks, joined, lines
from bot.wording.worth import whereabouts

_MOST_CALLS = 10


def other_call_buttons(turn: Turn, calls: list[str]) -> list[list[Button]]:
    return whose_call_buttons(turn.t, calls)


def whose_call_buttons(t: Texts, calls: list[str]) -> list[list[Button]]:
    return [
        [
            button(t("button-switch", call=call), "call", call),
            button(t("button-mine", call=call), "alias", call, 1),
        ]
        for call in calls
    ]


def _describe(turn: Turn, *, changed: bool) -> Reply:
    t, profile = turn.t, turn.profile
    aliases, others = profile.own_calls[1 : 1 + _MOST_CALLS], profile.other_calls.most_common(_MOST_CALLS)
    text = lines(
        t(
            "your-call",
            call=whereabouts(turn.names, profile.callsign, profile.home, Knowledge(answers=profile.answers)),
        ),
        t("counted-as-yours", calls=", ".join(aliases)) if aliases else None,
        t("other-books", calls=joined(t("call-with-qsos", call=call, n=n) for call, n in others))
        if others
        else None,
        t("call-changed" if changed else "how-to-change-call"),
    )
    rows = other_call_buttons(turn, [call for call, _ in others])
    return Reply(
        text, rows + [[button(t("button-not-mine", call=call), "alias", call, 0)] for call in aliases]
    )


def _changed(turn: Turn, recounted: Recounted) -> list[Reply]:
    described = _describe(turn, changed=True)
    if not turn.profile.qsos:
        return [described]
    overview = overview_reply(turn, recounted.begun)
    both = Reply(blocks(described.text, overview.text), [*described.buttons, *overview.buttons])
    return [both, *congratulations(turn, recounted.earned)]


async def own_call(turn: Turn, text: str) -> Answer:
    if not text:
        await turn.expect("call", "" if turn.profile.callsign else "sure")
        return _describe(turn, changed=False) if turn.profile.callsign else Reply(turn.t("type-own-call"))
    call = typed_call(text) if len(text.split()) == 1 else ""
    return await switch(turn, call) if call else Reply(turn.t("not-a-call", text=text[:30]))


async def call_typed(turn: Turn, text: str, sure: str = "") -> Answer | None:
    """Unless the user has just asked to set it, a station that they may be asking about is not taken."""
    call = typed_call(text) if len(text.split()) == 1 and not text.endswith("?") else ""
    if not call or (not sure and await account.may_be_another(turn, call)):
        return None
    return await switch(turn, call)


async def switch(turn: Turn, call: str) -> list[Reply]:
    return _changed(turn, await account.use_callsign(turn, button_call(call)))


async def alias(turn: Turn, call: str, counted: str) -> list[Reply]:
    return _changed(turn, await account.count_as_own(turn, call, counted=counted == "1"))
