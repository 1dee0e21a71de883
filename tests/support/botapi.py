"""A Bot API server on loopback. It refuses what Telegram refuses, and can be told to fail."""

import asyncio
import json
import re
import time
from collections import defaultdict, deque
from contextlib import suppress
from dataclasses import dataclass, field
from html.parser import HTMLParser
from itertools import count

from aiohttp import ClientError, ClientSession, web

TOKEN = "424242:loopback-Token_for-tests"
BOT = {"id": 424242, "is_bot": True, "first_name": "qsobot", "username": "qso_test_bot"}
MB = 1024 * 1024


class RefusedError(Exception):
    def __init__(self, code, description, **parameters):
        self.code, self.description, self.parameters = code, description, parameters


class _Html(HTMLParser):
    TAGS = frozenset({"b", "i", "u", "s", "a", "code", "pre", "blockquote"})

    def __init__(self):
        super().__init__()
        self.text, self.open = "", []

    def handle_starttag(self, tag, attrs):
        if tag not in self.TAGS:
            raise RefusedError(400, f"Bad Request: can't parse entities: unsupported start tag {tag}")
        self.open.append(tag)

    def handle_endtag(self, tag):
        if not self.open or self.open.pop() != tag:
            raise RefusedError(400, "Bad Request: can't parse entities: unmatched end tag")

    def handle_data(self, data):
        self.text += data


def visible(html, parse_mode, limit):
    """The text that a user sees."""
    text = html
    if parse_mode:
        parser = _Html()
        parser.feed(html)
        parser.close()
        if parser.open or re.search(r"<(?!/?[a-z]+[ >])", html):
            raise RefusedError(400, "Bad Request: can't parse entities")
        text = parser.text
    if len(text.encode("utf-16-le")) // 2 > limit:
        raise RefusedError(400, "Bad Request: message is too long")
    return text


@dataclass
class Sent:
    """A message of the bot's, as it was sent or after one edit."""

    chat: int
    id: int
    method: str
    text: str
    buttons: dict = field(default_factory=dict)
    name: str = ""
    content: bytes = b""
    data: tuple = ()
    """Of every button, since labels may repeat."""
    topic: int | None = None
    at: float = field(default_factory=time.monotonic)


class BotApi:
    def __init__(self):
        self.url = ""
        self.sent = defaultdict(list)
        self.toasts, self.inline_answers, self.menus = {}, {}, {}
        self.refusals = []
        """Requests that broke a limit. Tests end by checking that there were none."""
        self.calls = []
        self.faults = defaultdict(deque)
        """By method, or `file`: a RefusedError, `drop`, `html` or an HTTP status for each next call."""
        self.blocked, self.group_admins, self.migrated = set(), set(), {}
        self.muted, self.no_media, self.strangers = set(), set(), set()
        """Chats where the bot may not write, may send only text, and has never been."""
        self.topics = {}
        """By (chat, topic): `closed` or `deleted`."""
        self.me, self.group_seconds = dict(BOT), 60
        self.lag, self.drip = {}, None
        """Seconds by method between acting and answering; (bytes, seconds) for each piece of a download."""
        self.webhook_error = ""
        self.files, self.local_folder = {}, None
        self.token, self.webhook = TOKEN, None
        self.gate = None
        """An async function of (method, parameters) that is awaited before each call is served."""
        self.pending, self.pushed = [], 0
        self._ids, self._changed, self._tasks = count(1), asyncio.Event(), []

    async def __aenter__(self):
        app = web.Application(client_max_size=60 * MB)
        app.router.add_post("/bot{token}/{method}", self._serve)
        app.router.add_get("/file/bot{token}/{path:.*}", self._file)
        self._runner = web.AppRunner(app, access_log=None, handler_cancellation=True, shutdown_timeout=0.1)
        await self._runner.setup()
        await web.TCPSite(self._runner, "127.0.0.1", 0).start()
        self.url = f"http://127.0.0.1:{self._runner.addresses[0][1]}"
        self._tasks.append(asyncio.create_task(self._post_to_webhook()))
        return self

    async def __aexit__(self, *_):
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)
        await self._runner.cleanup()

    def next_id(self):
        return next(self._ids)

    def _notify(self):
        self._changed.set()
        self._changed = asyncio.Event()

    async def until(self, condition, seconds=60):
        async with asyncio.timeout(seconds):
            while not (result := condition()):
                await self._changed.wait()
        return result

    def push(self, **update):
        self.pushed += 1
        self.pending.append({"update_id": self.pushed, **update})
        self._notify()
        return self.pending[-1]

    async def _post_to_webhook(self):
        async with ClientSession() as session:
            while True:
                await self.until(lambda: self.webhook and self.pending, None)
                headers = {"X-Telegram-Bot-Api-Secret-Token": self.webhook["secret_token"]}
                with suppress(ClientError):
                    async with session.post(
                        self.webhook["url"], json=self.pending[0], headers=headers
                    ) as response:
                        if response.status == 200:
                            self.pending.pop(0)
                            self._notify()
                            continue
                await asyncio.sleep(0.05)

    async def _fault(self, name, request, parameters):
        if self.gate:
            await self.gate(name, parameters)
        fault = self.faults[name].popleft() if self.faults[name] else None
        if isinstance(fault, RefusedError):
            raise fault
        if fault == "drop":
            request.transport.close()
        status = fault if isinstance(fault, int) else 502
        return fault and web.Response(status=status, text="<html>Bad Gateway</html>")

    async def _file(self, request):
        self.calls.append("file")
        self._notify()
        if (fault := await self._fault("file", request, {})) is not None:
            return fault
        if self.local_folder:  # a local server serves no files
            return web.json_response({"ok": False, "error_code": 404, "description": "Not Found"}, status=404)
        content = self.files[request.match_info["path"].rpartition("/")[2]]
        if not self.drip:
            return web.Response(body=content)
        await (response := web.StreamResponse()).prepare(request)
        for at in range(0, len(content), self.drip[0]):
            await response.write(content[at : at + self.drip[0]])
            await asyncio.sleep(self.drip[1])
        return response

    async def _serve(self, request):
        method, parameters = request.match_info["method"], {}
        for name, value in (await request.post()).items():
            if isinstance(value, web.FileField):
                with value.file:
                    value = (value.filename, value.file.read())
            parameters[name] = value
        self.calls.append(method)
        try:
            if request.match_info["token"] != self.token:
                raise RefusedError(401, "Unauthorized")
            if (fault := await self._fault(method, request, parameters)) is not None:
                return fault
            try:
                result = await getattr(self, f"_{method}")(**parameters)
            except RefusedError as error:
                if error.code == 400 and not re.search(
                    "not modified|upgraded|too big|rights|TOPIC|not found", error.description
                ):
                    self.refusals.append((method, error.description))
                raise
        except RefusedError as error:
            body = {"ok": False, "error_code": error.code, "description": error.description}
            return web.json_response(body | {"parameters": error.parameters}, status=error.code)
        finally:
            self._notify()
        await asyncio.sleep(self.lag.get(method, 0))
        return web.json_response({"ok": True, "result": result})

    async def _getMe(self):
        return self.me

    async def _getWebhookInfo(self):
        url, waiting = self.webhook["url"] if self.webhook else "", len(self.pending)
        info = {"url": url, "has_custom_certificate": False, "pending_update_count": waiting}
        return info | ({"last_error_message": self.webhook_error} if self.webhook_error else {})

    async def _deleteWebhook(self, drop_pending_updates="false"):
        self.webhook, self.pending = None, [] if json.loads(drop_pending_updates) else self.pending
        return True

    async def _setWebhook(self, **parameters):
        self.webhook = parameters
        return True

    async def _getUpdates(self, offset="0", timeout="0", **_):
        if self.webhook:
            raise RefusedError(409, "Conflict: can't use getUpdates method while webhook is active")
        self.pending = [update for update in self.pending if update["update_id"] >= int(offset)]
        self._notify()
        with suppress(TimeoutError):
            await self.until(lambda: self.pending, float(timeout))
        return self.pending[:100]

    async def _setMyCommands(self, commands, language_code="", scope='{"type": "default"}'):
        menu = {entry["command"]: entry["description"] for entry in json.loads(commands)}
        if len(menu) > 100 or not all(
            re.fullmatch(r"[a-z0-9_]{1,32}", c) and 0 < len(d) <= 256 for c, d in menu.items()
        ):
            raise RefusedError(400, "Bad Request: BOT_COMMAND_INVALID")
        self.menus[json.loads(scope)["type"], language_code] = menu
        return True

    async def _getFile(self, file_id):
        content, path = self.files[file_id], f"documents/{file_id}"
        if self.local_folder:
            (path := self.local_folder / file_id).write_bytes(content)
        elif len(content) > 20 * MB:
            raise RefusedError(400, "Bad Request: file is too big")
        return {
            "file_id": file_id,
            "file_unique_id": file_id,
            "file_size": len(content),
            "file_path": str(path),
        }

    async def _getChatMember(self, chat_id, user_id):
        user = {"id": int(user_id), "is_bot": False, "first_name": "x"}
        admin = (int(chat_id), int(user_id)) in self.group_admins
        return (
            {"status": "creator", "user": user, "is_anonymous": False}
            if admin
            else {"status": "member", "user": user}
        )

    def _check_rights(self, method, chat, topic):
        if chat in self.blocked:
            why = "was blocked by the user" if chat > 0 else "was kicked from the supergroup chat"
            raise RefusedError(403, f"Forbidden: bot {why}")
        if chat in self.strangers and chat > 0:
            raise RefusedError(403, "Forbidden: bot can't initiate conversation with a user")
        if chat in self.strangers:
            raise RefusedError(400, "Bad Request: chat not found")
        kind = {"sendPhoto": "photos", "sendDocument": "documents"}.get(method, "text messages")
        if chat in self.muted or (chat in self.no_media and kind != "text messages"):
            raise RefusedError(400, f"Bad Request: not enough rights to send {kind} to the chat")
        if state := self.topics.get((chat, topic)):
            raise RefusedError(
                400, f"Bad Request: {'TOPIC_CLOSED' if state == 'closed' else 'message thread not found'}"
            )
        if (
            chat < 0
            and sum(time.monotonic() - sent.at < self.group_seconds for sent in self.sent[chat]) >= 20
        ):
            self.refusals.append((method, "over 20 messages a minute to a group"))
            raise RefusedError(429, "Too Many Requests: retry after 1", retry_after=1)

    def _record(self, method, chat_id, text, reply_markup="{}", message_id=None, file=("", b""), **more):
        chat, topic = int(chat_id), int(more.get("message_thread_id", 0)) or None
        self._check_rights(method, chat, topic)
        if chat in self.migrated:
            raise RefusedError(
                400, "Bad Request: group chat was upgraded", migrate_to_chat_id=self.migrated[chat]
            )
        rows = json.loads(reply_markup).get("inline_keyboard", [])
        keys = [key for row in rows for key in row]
        if len(keys) > 100 or any(not 0 < len(row) <= 8 for row in rows):
            raise RefusedError(400, "Bad Request: reply markup is too long")
        if not all(
            key["text"].strip() and ("url" in key or 0 < len(key["callback_data"].encode()) <= 64)
            for key in keys
        ):
            raise RefusedError(400, "Bad Request: BUTTON_DATA_INVALID")
        if not (text.strip() or file[1]):
            raise RefusedError(400, "Bad Request: message text is empty")
        if len(file[1]) > (10 if method == "sendPhoto" else 50) * MB:
            raise RefusedError(400, "Request Entity Too Large")
        buttons = {key["text"]: key.get("url") or key["callback_data"] for key in keys}
        data = tuple(key["callback_data"] for key in keys if "url" not in key)
        if message_id:
            old = next(sent for sent in reversed(self.sent[chat]) if sent.id == int(message_id))
            if (old.text, old.buttons, old.data) == (text, buttons, data):
                raise RefusedError(400, "Bad Request: message is not modified")
        sent = Sent(chat, int(message_id or self.next_id()), method, text, buttons, *file, data, topic)
        self.sent[chat].append(sent)
        return {
            "message_id": sent.id,
            "date": 1,
            "chat": {"id": chat, "type": "private" if chat > 0 else "group"},
        }

    async def _sendMessage(self, text, parse_mode="", **rest):
        return self._record("sendMessage", text=visible(text, parse_mode, 4096), **rest)

    async def _editMessageText(self, text, parse_mode="", **rest):
        return self._record("editMessageText", text=visible(text, parse_mode, 4096), **rest)

    async def _sendDocument(self, document, caption="", parse_mode="", **rest):
        return self._record("sendDocument", text=visible(caption, parse_mode, 1024), file=document, **rest)

    async def _sendPhoto(self, photo, caption="", parse_mode="", **rest):
        return self._record("sendPhoto", text=visible(caption, parse_mode, 1024), file=photo, **rest)

    async def _deleteMessage(self, **_):
        return True

    async def _answerCallbackQuery(self, callback_query_id, text=""):
        self.toasts[callback_query_id] = visible(text, "", 200)
        return True

    async def _answerInlineQuery(self, inline_query_id, results, **options):
        contents = [result["input_message_content"] for result in json.loads(results)]
        texts = [visible(content["message_text"], content["parse_mode"], 4096) for content in contents]
        self.inline_answers[inline_query_id] = {"texts": texts, **options}
        return True
