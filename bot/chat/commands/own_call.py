"""/call: the user's own callsign, and other calls whose QSOs they count as theirs."""

from bot.chat.commands.earned import announce
from bot.chat.commands.progress import overview
from bot.chat.exchange import Answer, Button, Reply, button
from bot.chat.turn import StaleButtonError, Turn, button_call
from bot.storage import users
from bot.wording.texts import blocks, joined, lines
from bot.wording.typed_question import typed_call
from bot.wording.worth import whereabouts

_MOST_CALLS = 10


def other_call_buttons(turn: Turn, calls: list[str]) -> list[list[Button]]:
    t = turn.t
    return [
        [
            button(t("button-switch", call=call), "call", call),
            button(t("button-mine", call=call), "alias", call, 1),
        ]
        for call in calls
    ]


async def _describe(turn: Turn, *, changed: bool) -> Reply:
    t, profile, hunter = turn.t, turn.profile, await turn.hunter()
    aliases, others = profile.own_calls[1 : 1 + _MOST_CALLS], profile.other_calls.most_common(_MOST_CALLS)
    text = lines(
        t("your-call", call=whereabouts(turn.names, profile.callsign, profile.home, hunter.knowledge)),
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


async def _changed(turn: Turn) -> list[Reply]:
    hunter = await turn.reload()
    described = await _describe(turn, changed=True)
    if not hunter.profile.qsos:
        return [described]
    standing = await overview(turn)
    progresses = await turn.app.scores.progress(hunter, turn.shelf.ordered(turn.now))
    both = Reply(blocks(described.text, standing.text), [*described.buttons, *standing.buttons])
    return [both, *await announce(turn, hunter, progresses)]


async def own_call(turn: Turn, text: str) -> Answer:
    if not text:
        return await _describe(turn, changed=False) if turn.profile.callsign else Reply(turn.t("no-call-yet"))
    call = typed_call(text) if len(text.split()) == 1 else ""
    return await switch(turn, call) if call else Reply(turn.t("not-a-call", text=text[:30]))


async def switch(turn: Turn, call: str) -> list[Reply]:
    await users.set_callsign(turn.app.db, turn.user, button_call(call))
    return await _changed(turn)


async def alias(turn: Turn, call: str, counted: str) -> list[Reply]:
    mine = turn.profile.own_calls
    if not mine[0] or call == mine[0] or call not in (*turn.profile.other_calls, *mine):
        raise StaleButtonError
    await users.set_alias(turn.app.db, turn.user, mine[0], call, counted=counted == "1")
    return await _changed(turn)
