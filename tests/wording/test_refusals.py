"""A refusal states the limit that the manual gives."""

import asyncio

import pytest

from bot.telegram import dispatcher
from bot.wording.files import refusal
from bot.wording.texts import Texts


@pytest.mark.parametrize(
    ("kind", "english", "russian"),
    [
        ("too-large", "200 MB", "200 МБ"),
        ("too-many-files", "100 files", "100 файлов"),
        ("too-deep", "2 deep", "2 уровней"),
        ("too-many-qsos", "1,000,000 QSOs", "1\u00a0000\u00a0000 QSO"),
        ("mostly-broken", "200,000 unusable", "200\u00a0000 непригодных"),
    ],
)
def test_the_limits_of_an_upload(kind, english, russian):
    assert english in refusal(Texts("en"), kind)
    assert russian in refusal(Texts("ru"), kind)


@pytest.mark.parametrize(("lang", "words"), [("en", "Up to 2 requests"), ("ru", "до 2 запросов")])
async def test_a_swamped_group_is_told_once(api, world, monkeypatch, lang, words):
    monkeypatch.setattr(dispatcher, "_MOST_WAITING_IN_A_GROUP", 2)
    may_send = asyncio.Event()

    async def hold_messages(method, _):
        if method == "sendMessage":
            await may_send.wait()

    api.gate = hold_messages
    member = world.person(5, lang=lang, chat=-100)
    for _ in range(8):
        member.post(text="/help")
    await api.until(lambda: not api.pending)
    may_send.set()
    await world.settle()
    assert member.received.text.count(words) == 1
