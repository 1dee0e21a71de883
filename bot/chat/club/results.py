"""Answers /results: an event's standings, who has qualified, and the doubtful QSOs to decide."""

from dataclasses import replace

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.commands.choosing import event_button, page_buttons, page_number, paged
from bot.chat.commands.top import place_line
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.matching.cross_check import Finding
from bot.radio.qso import MINUTE
from bot.rules.event import Event
from bot.scoring.results.checked import key_of_qso
from bot.scoring.results.outcome import Doubt
from bot.service.club import diplomas, register, results
from bot.service.club.diplomas import Balance
from bot.service.club.owning import is_owner, require_owner
from bot.service.club.register import Decision, Settings
from bot.service.club.results import Results
from bot.service.events.catalogue import key_of
from bot.wording.results import award_name, figure_text
from bot.wording.texts import blocks, bold, first_few, joined, lines

_PLACES_SHOWN = 5
_MOST_EVENTS = 20
_QUALIFIED_PAGE = 25
_DECISIONS_PAGE = 8
_LONGEST_QUOTE = 60


async def judged_event(turn: Turn, key: str) -> Event:
    """Returns the event that a button names. Raises OutOfDateError unless the user may judge it."""
    event = turn.event(key)
    await require_owner(turn, event)
    return event


def back_button(turn: Turn, event: Event) -> Button:
    return button(turn.t("button-to-results"), "results", key_of(event))


async def command(turn: Turn, text: str) -> Reply:
    """Answers `/results [EVENT]`. Of a yearly event it offers the editions that have begun."""
    events = turn.catalogue.ordered(turn.now)
    if text:
        named = {event.rules.id for event in turn.catalogue.find(text, turn.now)}
        if not named:
            return Reply(turn.t("results-no-such-event", text=text[:_LONGEST_QUOTE]))
        events = [event for event in events if event.rules.id in named]
    events = [event for event in events if await is_owner(turn, event)]
    if not events:
        return Reply(turn.t("results-not-yours" if text else "results-no-events"))
    begun = {event.rules.id for event in events if event.state(turn.now) != "coming"}
    events = [event for event in events if event.state(turn.now) != "coming" or event.rules.id not in begun]
    if len(events) == 1:
        return await overview(turn, events[0])
    await turn.expect("event", "results")
    rows = [[event_button(turn, "results", event)] for event in events[:_MOST_EVENTS]]
    return Reply(turn.t("results-which"), rows)


async def pressed(turn: Turn, key: str) -> Reply:
    """Answers the button `results KEY`."""
    return await overview(turn, await judged_event(turn, key))


def _standings(turn: Turn, event: Event, found: Results) -> Markup:
    tables = []
    for name, rows in found.standings.items():
        places = [place_line(turn.names, event, row) for row in rows[:_PLACES_SHOWN]]
        if places:
            title = bold(turn.names.ranking(event, name))
            tables.append(lines(title, *places, turn.t.and_more(len(rows) - len(places))))
    return blocks(*tables)


def _diploma_lines(turn: Turn, event: Event, settings: Settings, balance: Balance) -> Markup | None:
    t = turn.t
    if not event.prizes:
        return None
    state = settings.issuing or "off"
    if diplomas.is_issuing(settings, event, turn.now):
        state = "earned"
    parts = [t(f"results-issuing-{state}")]
    if balance.valid or balance.revoked:
        parts.append(t("results-issued", valid=balance.valid, revoked=balance.revoked))
    if balance.unsupported:
        parts.append(t("results-unsupported", calls=first_few(balance.unsupported, _PLACES_SHOWN)))
    return lines(*parts)


def _summary(turn: Turn, event: Event, found: Results) -> Markup:
    t = turn.t
    if not found.outcomes:
        return t("results-nobody")
    parts = [t("results-participants", n=len(found.outcomes))]
    if event.prizes:
        parts = [t("results-qualified", n=len(found.qualified), total=len(found.outcomes))]
    if found.doubts:
        parts.append(t("results-doubts", n=len(found.doubts)))
    if found.awaiting:
        is_among_doubts = any(doubt.checked.finding == Finding.AWAITING for doubt in found.doubts)
        parts.append(
            t("results-doubts-lack-logs" if is_among_doubts else "results-awaiting", n=found.awaiting)
        )
    return lines(*parts)


async def overview(turn: Turn, event: Event, note: Markup | None = None) -> Reply:
    """Shows the results, under a `note` on what has just been done."""
    t = turn.t
    app = turn.app
    await diplomas.issue_due(app, event)
    found = await results.results_of(app, event)
    settings = await register.settings_of(app, event)
    balance = await diplomas.balance_of(app, event, found)
    trust = "on" if settings.own_log_suffices else "off"
    text = blocks(
        note,
        lines(
            t(f"results-title-{event.state(turn.now)}", event=event.title(t.lang)),
            _summary(turn, event, found),
        ),
        _standings(turn, event, found),
        lines(t(f"results-trust-{trust}"), _diploma_lines(turn, event, settings, balance)),
    )
    is_offered = {
        "results-doubts": found.doubts,
        "results-qualified": found.qualified,
        "results-sheet": found.outcomes,
        "results-decisions": await register.decisions_in(app, event),
        "diploma-sample": event.prizes,
        "diploma-register": balance.valid or balance.revoked,
    }
    key = key_of(event)
    rows = in_rows([button(t(f"button-{verb}"), verb, key) for verb in is_offered if is_offered[verb]], 2)
    other = "off" if settings.own_log_suffices else "on"
    rows.append([button(t(f"button-results-trust-{other}"), "results-trust", key, other)])
    if settings.issuing:
        rows.append([button(t("button-diploma-stop"), "diploma-stop", key)])
    return Reply(text, rows)


async def set_trust(turn: Turn, key: str, choice: str) -> Reply:
    """Answers `results-trust KEY on|off`: whether a hunter's log is enough for stations that sent none."""
    event = await judged_event(turn, key)
    await register.set_trust(turn.app, event, own_log_suffices=choice == "on")
    return replace(await overview(turn, event), in_place=True)


async def qualified(turn: Turn, key: str, page: str = "") -> Reply:
    """Answers `results-qualified KEY [PAGE]` with the callsigns that have earned a prize."""
    event = await judged_event(turn, key)
    found = await results.results_of(turn.app, event)
    shown = paged(found.qualified, page_number(page), _QUALIFIED_PAGE)
    names = turn.names
    parts = [turn.t("results-qualified", n=len(found.qualified), total=len(found.outcomes))]
    for outcome in shown.items:
        prizes = [
            joined([award_name(names, event, won.prize), figure_text(names, won)]) for won in outcome.won
        ]
        parts.append(joined([bold(outcome.call), joined(prizes, "; ")], " — "))
    rows = page_buttons(turn, page_number(page), shown.has_more, "results-qualified", key)
    return Reply(lines(*parts), [*rows, [back_button(turn, event)]], in_place=True)


async def sheet(turn: Turn, key: str) -> Reply:
    """Answers `results-sheet KEY` with the spreadsheet."""
    event = await judged_event(turn, key)
    file = await diplomas.results_file(turn, turn.t, event)
    return Reply(turn.t("results-file", event=event.title(turn.t.lang)), files=[file])


def _doubt_text(turn: Turn, doubt: Doubt) -> Markup:
    """Says what the participant claims, what the station's log has, and what hangs on it."""
    t = turn.t
    qso, finding, record, differs_in = doubt.checked
    reason = f"differs-{differs_in}" if finding == Finding.DIFFERS else finding
    parts = [
        t("results-claim", call=doubt.call, qso=turn.names.qso(qso).unescape()),
        t(f"results-why-{reason}", station=qso.station),
    ]
    if record:
        slot = turn.names.slot(record.band, record.mode)
        parts.append(
            t("results-record", station=record.station, call=record.call, slot=slot, time=t.utc(record.time))
        )
    parts.append(t(f"results-stake-{doubt.stake.name.lower().replace('_', '-')}", n=doubt.gain))
    return lines(*parts)


def _decision_text(turn: Turn, decision: Decision) -> Markup:
    return turn.t(
        "results-accepted" if decision.accepted else "results-refused",
        call=decision.call,
        station=decision.station,
        band=turn.names.band(decision.band) or "?",
        time=turn.t.utc(decision.minute * MINUTE),
    )


async def _show_doubt(turn: Turn, event: Event, skipped: int, decided: Decision | None = None) -> Reply:
    """Shows the most decisive doubtful QSO after those that are `skipped`, under the decision just made."""
    t = turn.t
    key = key_of(event)
    doubts = (await results.results_of(turn.app, event)).doubts
    rows = []
    if skipped < len(doubts):
        doubt = doubts[skipped]
        text = lines(t("results-doubt-number", n=skipped + 1, total=len(doubts)), _doubt_text(turn, doubt))
        token = results.token_of(doubt.call, key_of_qso(doubt.checked.qso))
        choices = [
            button(t("button-results-accept"), "results-decide", key, token, "yes", skipped),
            button(t("button-results-refuse"), "results-decide", key, token, "no", skipped),
            button(t("button-results-skip"), "results-doubts", key, skipped + 1),
        ]
        rows.append(choices)
    elif doubts:
        text = t("results-only-skipped", n=len(doubts))
        rows.append([button(t("button-results-doubts"), "results-doubts", key)])
    else:
        text = t("results-no-doubts")
    if decided:
        text = blocks(_decision_text(turn, decided), text)
        rows.append([button(t("button-results-undo"), "results-undo", key, decided.id)])
    return Reply(text, [*rows, [back_button(turn, event)]], in_place=True)


async def next_doubt(turn: Turn, key: str, skipped: str = "0") -> Reply:
    """Answers `results-doubts KEY [SKIPPED]`."""
    return await _show_doubt(turn, await judged_event(turn, key), button_number(skipped))


async def decide(turn: Turn, key: str, token: str, choice: str, skipped: str) -> Reply:
    """Answers `results-decide KEY TOKEN yes|no SKIPPED`, and goes on to the next doubtful QSO."""
    event = await judged_event(turn, key)
    position = button_number(skipped)
    decision = await results.decide(turn.app, event, token, accepted=choice == "yes")
    return await _show_doubt(turn, event, position, decision)


async def undo(turn: Turn, key: str, decision_id: str) -> Reply:
    """Answers `results-undo KEY ID` by taking a decision back."""
    event = await judged_event(turn, key)
    await register.take_back(turn.app, event, button_number(decision_id))
    reply = await _show_doubt(turn, event, skipped=0)
    return replace(reply, text=blocks(turn.t("results-taken-back"), reply.text))


async def decisions(turn: Turn, key: str, page: str = "") -> Reply:
    """Answers `results-decisions KEY [PAGE]` with the decisions, the latest first."""
    t = turn.t
    event = await judged_event(turn, key)
    shown = paged(await register.decisions_in(turn.app, event), page_number(page), _DECISIONS_PAGE)
    parts = [t("results-decisions" if shown.items else "results-no-decisions")]
    undoing = []
    for number, decision in enumerate(shown.items, start=1):
        parts.append(joined([f"{number}.", _decision_text(turn, decision)], " "))
        undoing.append(button(f"↩ {number}", "results-undo", key, decision.id))
    turning = page_buttons(turn, page_number(page), shown.has_more, "results-decisions", key)
    return Reply(lines(*parts), [*in_rows(undoing, 4), *turning, [back_button(turn, event)]], in_place=True)
