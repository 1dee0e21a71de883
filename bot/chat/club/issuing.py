"""Takes an event's owner through its diplomas: the picture, the sample, the issue and the register."""

from dataclasses import replace

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.club.diplomas import description
from bot.chat.club.results import back_button, judged_event, overview
from bot.chat.commands.choosing import page_buttons, page_number
from bot.chat.context import Turn
from bot.chat.exchange import Button, DownloadError, Reply, button
from bot.documents.background import MOST_BYTES, BadPictureError
from bot.logs.limits import MB
from bot.radio.callsigns import parse_call
from bot.rules.event import Event
from bot.service.club import diplomas, register
from bot.service.club.register import MOST_PICTURES, Issued
from bot.service.events.catalogue import key_of
from bot.service.runtime.context import OutOfDateError
from bot.wording.texts import blocks

_REGISTER_PAGE = 8


async def _sample(turn: Turn, event: Event, note: Markup | None = None) -> Reply:
    """Shows a sample. The buttons that start the issue are only here, and name what the sample showed."""
    t = turn.t
    key = key_of(event)
    if not event.prizes:
        return Reply(t("diploma-no-awards"))
    issuer = await diplomas.issuer_for(turn, event)
    if not issuer:
        rows = [[button(t("button-diploma-call"), "call?")], [back_button(turn, event)]]
        return Reply(t("diploma-issuer-needed"), rows)
    settings = await register.settings_of(turn.app, event)
    picture = await diplomas.sample_of(turn, t, event, settings.picture, turn.request.bot_name)
    choices = {"earned": "earned", "end": "end"}
    if event.state(turn.now) == "ended":
        choices = {"now": "earned"}
    elif event.standing:
        choices = {"earned": "earned"}
    shown = diplomas.token_of_design(settings.picture, issuer)
    rows = [
        [button(t(f"button-diploma-{label}"), "diploma-issue", key, when, shown)]
        for label, when in choices.items()
    ]
    designs = [button(t("button-diploma-picture"), "diploma-picture", key)]
    if settings.picture:
        designs.append(button(t("button-diploma-default"), "diploma-default", key))
    text = blocks(note, t("diploma-sample-shown", issuer=issuer))
    return Reply(text, [*rows, designs, [back_button(turn, event)]], files=[picture])


async def sample(turn: Turn, key: str) -> Reply:
    """Answers `diploma-sample KEY`."""
    return await _sample(turn, await judged_event(turn, key))


async def start_issue(turn: Turn, key: str, when: str, shown: str) -> Reply:
    """Answers `diploma-issue KEY earned|end DESIGN`, unless the design has changed since its sample."""
    event = await judged_event(turn, key)
    if when not in ("earned", "end"):
        raise OutOfDateError
    settings = await register.settings_of(turn.app, event)
    issuer = await diplomas.issuer_for(turn, event)
    if shown != diplomas.token_of_design(settings.picture, issuer):
        return await _sample(turn, event, turn.t("diploma-design-changed"))
    await register.start_issuing(turn.app, event, when, issuer)
    return await overview(turn, event)


async def stop_issue(turn: Turn, key: str) -> Reply:
    """Answers `diploma-stop KEY`."""
    event = await judged_event(turn, key)
    await register.stop_issuing(turn.app, event)
    return replace(await overview(turn, event, turn.t("diploma-stopped")), in_place=True)


async def _await_picture(turn: Turn, key: str, text: Markup) -> Reply:
    await turn.expect("diploma-picture", key)
    return Reply(text, [[button(turn.t("button-cancel"), "results", key)]])


async def ask_for_picture(turn: Turn, key: str) -> Reply:
    """Answers `diploma-picture KEY`."""
    await judged_event(turn, key)
    return await _await_picture(turn, key, turn.t("diploma-send-picture", mb=MOST_BYTES // MB))


async def picture_sent(turn: Turn, key: str) -> Reply:
    """Takes the file or the photo that `ask_for_picture` has asked for."""
    t = turn.t
    event = await judged_event(turn, key)
    if turn.request.more_files:
        return await _await_picture(turn, key, t("diploma-one-picture"))
    if turn.request.size > MOST_BYTES:
        return await _await_picture(turn, key, t("picture-bytes"))
    try:
        is_taken = await diplomas.take_picture(turn, event, await turn.channel.fetch(turn.scratch))
    except DownloadError:
        return await _await_picture(turn, key, t("download-failed"))
    except BadPictureError as error:
        return await _await_picture(turn, key, t(f"picture-{error.kind}"))
    if not is_taken:
        return Reply(t("diploma-too-many-pictures", most=MOST_PICTURES), [[back_button(turn, event)]])
    return await _sample(turn, event, t("diploma-design-saved"))


async def use_default(turn: Turn, key: str) -> Reply:
    """Answers `diploma-default KEY`."""
    event = await judged_event(turn, key)
    await register.use_default_design(turn.app, event)
    return await _sample(turn, event, turn.t("diploma-design-saved"))


def _entry_button(turn: Turn, key: str, diploma: Issued) -> Button:
    label = turn.t(
        "button-diploma-revoked-entry" if diploma.revoked else "button-diploma-entry",
        number=str(diploma.number),
        call=diploma.call,
        award=diploma.says(turn.t.lang).award,
    )
    return button(label, "diploma-entry", key, diploma.number)


async def show_register(turn: Turn, key: str, page: str = "") -> Reply:
    """Answers `diploma-register KEY [PAGE]`. The owner may then type a callsign to find its diplomas."""
    event = await judged_event(turn, key)
    first = page_number(page) * _REGISTER_PAGE
    total = await register.count_of(turn.app, event)
    shown = await register.page_of(turn.app, event, first, _REGISTER_PAGE)
    rows = [[_entry_button(turn, key, diploma)] for diploma in shown]
    rows += page_buttons(turn, page_number(page), first + _REGISTER_PAGE < total, "diploma-register", key)
    rows.append([button(turn.t("button-diploma-export"), "diploma-export", key), back_button(turn, event)])
    await turn.expect("diploma-register", key)
    return Reply(turn.t("diploma-register", n=total), rows, in_place=True)


async def call_typed(turn: Turn, text: str, key: str) -> Reply | None:
    """Finds a callsign in the register. Returns None for any other text."""
    call = parse_call(text.upper())
    if not call.valid:
        return None
    event = await judged_event(turn, key)
    found = await register.of_call(turn.app, event, call.base)
    rows = [[_entry_button(turn, key, diploma)] for diploma in found]
    rows.append([button(turn.t("button-diploma-register"), "diploma-register", key)])
    return Reply(turn.t("diploma-of-call" if found else "diploma-none-for-call", call=call.base), rows)


async def export(turn: Turn, key: str) -> Reply:
    """Answers `diploma-export KEY` with the register as a spreadsheet."""
    event = await judged_event(turn, key)
    file = await diplomas.register_file(turn, turn.t, event, turn.request.bot_name)
    return Reply(turn.t("diploma-register-file", event=event.title(turn.t.lang)), files=[file])


async def _entry(turn: Turn, key: str, number: str) -> Issued:
    event = await judged_event(turn, key)
    diploma = await register.by_number(turn.app, event, button_number(number))
    if diploma is None:
        raise OutOfDateError
    return diploma


async def show_entry(turn: Turn, key: str, number: str) -> Reply:
    """Answers `diploma-entry KEY NUMBER` with one diploma of the register."""
    t = turn.t
    diploma = await _entry(turn, key, number)
    if diploma.revoked:
        actions = [button(t("button-diploma-restore"), "diploma-valid", key, number, "yes")]
    else:
        actions = [
            button(t("button-diploma-pdf"), "diploma-pdf", key, number),
            button(t("button-diploma-revoke"), "diploma-valid", key, number, "no"),
        ]
    back = button(t("button-diploma-register"), "diploma-register", key)
    return Reply(description(t, diploma), [actions, [back]], in_place=True)


async def set_validity(turn: Turn, key: str, number: str, choice: str) -> Reply:
    """Answers `diploma-valid KEY NUMBER yes|no` by restoring or revoking a diploma."""
    diploma = await _entry(turn, key, number)
    await register.set_validity(turn.app, diploma, is_valid=choice == "yes")
    return await show_entry(turn, key, number)


async def send_pdf(turn: Turn, key: str, number: str) -> Reply:
    """Answers `diploma-pdf KEY NUMBER`, so that the owner can pass a diploma on."""
    diploma = await _entry(turn, key, number)
    if diploma.revoked:
        return await show_entry(turn, key, number)
    file = await diplomas.pdf_of(turn, turn.t, diploma, turn.request.bot_name)
    return Reply(turn.t("diploma-file", number=number, call=diploma.call), files=[file])
