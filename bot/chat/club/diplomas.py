"""Gives users their diplomas, tells them of new ones, and answers the link in a diploma's QR code."""

from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import wraps
from typing import Concatenate, ParamSpec

from markupsafe import Markup

from bot.chat.context import Turn
from bot.chat.exchange import TERMINAL_USER, Reply, button
from bot.chat.reminders.sender import NotSentError, UnreachableError
from bot.radio.qso import DAY, MINUTE
from bot.rules.event import Event
from bot.scoring.results.progress import AwardProgress
from bot.service.club import diplomas, register
from bot.service.club.diplomas import FILES, OwnDiplomas, TooManyFilesError
from bot.service.club.found import MOST_CALLS_A_DAY, beyond_limit
from bot.service.club.register import Holder, Issued
from bot.service.events.catalogue import key_of
from bot.service.events.subscribing import Subscribers
from bot.service.runtime.context import profile_of
from bot.service.runtime.services import Services
from bot.service.runtime.trouble import diagnose
from bot.service.scores.event_jobs import SuspendedError
from bot.wording.figures import fraction
from bot.wording.results import award_name
from bot.wording.texts import Texts, blocks, bullets, joined, lines

Send = Callable[[int, Reply], Awaitable[None]]
_Params = ParamSpec("_Params")
_MOST_AWARDS_SHOWN = 8
_MOST_TOLD_AT_ONCE = 200
_WATCHED_SECONDS = 180 * DAY
"""For so long after an event's last date its diplomas are issued unasked, and later only on request."""


def within_file_limit(
    handler: Callable[Concatenate[Turn, _Params], Awaitable[Reply]],
) -> Callable[Concatenate[Turn, _Params], Awaitable[Reply]]:
    """Makes a handler that makes files say so when the user has had too many."""

    @wraps(handler)
    async def limited(turn: Turn, /, *args: _Params.args, **keywords: _Params.kwargs) -> Reply:
        try:
            return await handler(turn, *args, **keywords)
        except TooManyFilesError:
            return Reply(turn.t("diploma-too-many-files", most=FILES.most, minutes=FILES.seconds // MINUTE))

    return limited


def description(t: Texts, diploma: Issued) -> Markup:
    """Says whether a diploma is valid, who issued it, to which call, when and on what evidence."""
    says = diploma.says(t.lang)
    number = str(diploma.number)
    state = t("diploma-valid", number=number)
    if diploma.revoked:
        state = t("diploma-revoked", number=number, date=t.day(diploma.revoked))
    return lines(
        state,
        joined([says.event_title, joined([says.award, says.figure])], " — "),
        t("diploma-issued-to", call=diploma.call, date=t.day(diploma.issued)),
        t(f"diploma-issued-by-{diploma.kind}", issuer=diploma.issuer),
        t("diploma-rests-on", evidence=says.evidence),
    )


async def verify(turn: Turn, code: str) -> Reply:
    """Answers the link in a diploma's QR code, for anybody."""
    if code == diplomas.SAMPLE_CODE:
        return Reply(turn.t("diploma-only-a-sample"))
    diploma = await diplomas.by_code(turn.app, code)
    if diploma is None:
        return Reply(turn.t("diploma-unknown"))
    return Reply(description(turn.t, diploma))


def _lack(turn: Turn, event: Event, award: AwardProgress) -> Markup:
    """Says how far an award is, with each further condition that is not met."""
    goal = award.goal
    unmet = [part for part in goal.also if not part.met]
    parts = [fraction(turn.names, part) for part in (goal, *unmet)]
    if goal.either and not any(option.met for option in goal.either):
        parts.append(turn.t.either(fraction(turn.names, option) for option in goal.either))
    if award.applies is None:
        parts.append(turn.t("diploma-applicant-unknown"))
    return joined([award_name(turn.names, event, award.prize.id), joined(parts, "; ")], ": ")


def _why_none(turn: Turn, event: Event, own: OwnDiplomas) -> Reply:
    """Says why the user's callsign has no diploma."""
    t = turn.t
    outcome = own.standing.outcome
    title = event.title(t.lang)
    if outcome.won:
        reason = "diploma-at-the-end" if own.settings.issuing else "diploma-not-issuing"
        return Reply(t(reason, call=outcome.call, event=title))
    if not own.standing.awards:
        return Reply(t("diploma-not-for-call", call=outcome.call, event=title))
    lacking = bullets(_lack(turn, event, award) for award in own.standing.awards[:_MOST_AWARDS_SHOWN])
    notes = []
    rows = [[button(t("button-diploma-found"), "found", key_of(event))]]
    if own.standing.entrant != turn.user:
        notes.append(t("diploma-stations-logs-only"))
        rows.append([button(t("button-diploma-standings"), "top", key_of(event))])
    else:
        if outcome.doubts:
            notes.append(t("diploma-doubts", n=len(outcome.doubts)))
        if outcome.awaiting:
            notes.append(t("results-awaiting", n=outcome.awaiting))
    has_a_norm = any(award.prize.award.applicant and award.applies for award in own.standing.awards)
    if has_a_norm and not outcome.evidence.as_station:
        notes.append(t("diploma-needs-station-log", call=outcome.call))
    heading = t("diploma-not-earned", call=outcome.call, event=title)
    return Reply(blocks(lines(heading, lacking), lines(*notes)), rows)


async def own_diploma(turn: Turn, key: str, number: str = "") -> Reply:
    """Answers `diploma KEY [NUMBER]` with a diploma of the user's callsign, by default the latest."""
    t = turn.t
    event = turn.event(key)
    if not event.prizes and not await register.count_of(turn.app, event):
        return Reply(t("diploma-no-awards"))
    if not turn.profile.callsign:
        rows = [[button(t("button-diploma-call"), "call?"), button(t("button-diploma-get"), "diploma", key)]]
        return Reply(t("diploma-call-needed"), rows)
    if refused := await beyond_limit(turn, event, turn.profile.own_calls[:1]):
        return Reply(t("found-too-many", calls=refused[0], n=MOST_CALLS_A_DAY))
    own = await diplomas.own_diplomas(turn, event)
    if not own.diplomas:
        return _why_none(turn, event, own)
    valid = [diploma for diploma in own.diplomas if not diploma.revoked]
    named = [diploma for diploma in own.diplomas if str(diploma.number) == number]
    diploma = (named or valid or own.diplomas)[-1]
    others = [other for other in own.diplomas if other != diploma]
    rows = [[button(other.says(t.lang).award, "diploma", key, other.number)] for other in others]
    if diploma.revoked:
        return Reply(blocks(description(t, diploma), t("diploma-ask-organiser")), rows)
    file = await diplomas.pdf_of(turn, t, diploma, turn.request.bot_name)
    await register.mark_told(turn.app, event, turn.user, [each.number for each in valid])
    text = lines(
        t("diploma-file", number=str(diploma.number), call=diploma.call),
        t("diploma-has-others") if others else None,
    )
    return Reply(text, rows, files=[file])


async def _tell(app: Services, send: Send, event: Event, holder: Holder, numbers: list[int]) -> None:
    profile = await profile_of(app, holder.user)
    if profile.callsign != holder.callsign:
        return  # they have changed it, or erased their data, while others were being told
    t = Texts(profile.lang or holder.lang or "en")
    text = t("diploma-news", call=profile.own_calls[0], event=event.title(t.lang), n=len(numbers))
    try:
        await send(holder.user, Reply(text, [[button(t("button-diploma-get"), "diploma", key_of(event))]]))
    except UnreachableError as error:
        await Subscribers(app).pause(holder.user, str(error))
    except NotSentError:
        return
    if holder.user not in app.erasures:
        await register.mark_told(app, event, holder.user, numbers)


async def _issue_and_tell_in(app: Services, send: Send, event_id: str) -> None:
    event = await diplomas.event_by_id(app, event_id)
    if event is None or app.now > event.last_date + _WATCHED_SECONDS:
        return
    await diplomas.issue_due(app, event)
    untold = await diplomas.holders_to_tell(app, event)
    reachable = [each for each in untold if each.user != TERMINAL_USER and each.user not in app.reach.paused]
    for holder in reachable[:_MOST_TOLD_AT_ONCE]:
        # A user who is in the middle of a request may be fetching that very diploma.
        if not app.turn_of(holder.user).locked():
            await _tell(app, send, event, holder, untold[holder])


async def issue_and_tell(app: Services, send: Send) -> None:
    """Issues the diplomas that have become due, and tells each holder once. No event can stop the rest."""
    for event_id in await register.events_issuing(app):
        try:
            with suppress(SuspendedError):
                await _issue_and_tell_in(app, send, event_id)
        except Exception as error:
            diagnose(error, "Issuing diplomas")
