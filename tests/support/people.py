"""A Telegram user, as the tests play one."""

import time


class Answer(list):
    """The bot's messages in answer to one action."""

    toast = ""

    @property
    def text(self):
        return "\n".join(sent.text for sent in self).replace("\u00a0", " ")

    @property
    def labels(self):
        return [label.replace("\u00a0", " ") for sent in self for label in sent.buttons]

    def button(self, label):
        """(message id, data) of the button with this label, or else the first that contains it."""
        keys = [
            (text.replace("\u00a0", " "), sent.id, data)
            for sent in self
            for text, data in sent.buttons.items()
        ]
        found = [key for key in keys if key[0] == label] or [key for key in keys if label in key[0]]
        assert found, f"no button {label!r} among {self.labels}"
        return found[0][1:]

    def file(self, suffix):
        return next(sent.content for sent in self if sent.name.endswith(suffix))


class Person:
    """`settle` waits until the bot has answered. Without it, an action waits for the first message."""

    def __init__(self, api, user, lang="en", chat=None, clock=time.time, settle=None):
        self.api, self.id, self.chat, self._clock, self._settle = api, user, chat or user, clock, settle
        self._from = {"id": user, "is_bot": False, "first_name": "Firstname", "language_code": lang}
        self._chat = {"id": self.chat, "type": "private" if self.chat > 0 else "supergroup"}
        self.last = Answer()

    @property
    def received(self):
        return Answer(self.api.sent[self.chat])

    def post(self, kind="message", **content):
        """Send without waiting."""
        message = {
            "message_id": self.api.next_id(),
            "date": int(self._clock()),
            "chat": self._chat,
            "from": self._from,
        }
        return self.api.push(**{kind: message | content})

    def paste(self, text, cut_at_lines=True):
        """As a client sends it: in trimmed parts of up to 4,096 characters."""
        while text:
            cut = text.rfind("\n", 0, 4097) if cut_at_lines and len(text) > 4096 else 4096
            self.post(text=text[:cut].strip())
            text = text[cut:].strip()

    def edit(self, update, **changes):
        """With no changes, this is how a reaction can arrive."""
        self.api.push(edited_message=update["message"] | {"edit_date": int(self._clock())} | changes)

    def set_membership(self, status):
        was, bot = (
            {"status": "member", "user": self.api.me},
            {"status": status, "user": self.api.me, "until_date": 0},
        )
        change = {
            "chat": self._chat,
            "from": self._from,
            "date": 1,
            "old_chat_member": was,
            "new_chat_member": bot,
        }
        self.api.push(my_chat_member=change)

    def post_file(self, content, name="log.adi", size=None, **more):
        file_id = f"f{self.api.next_id()}"
        self.api.files[file_id] = content = content.encode() if isinstance(content, str) else content
        return self.post(
            document={
                "file_id": file_id,
                "file_unique_id": file_id,
                "file_name": name,
                "file_size": size or len(content),
            },
            **more,
        )

    async def act(self, action, query=None):
        before = len(self.api.sent[self.chat])
        # With no `settle`, the question that follows a first log may come as late as the next answer.
        passed_over = ("⏳",) if self._settle else ("⏳", "Which awards do you chase", "За какими дипломами")
        action()
        if self._settle:
            await self._settle()
        else:
            await self.api.until(
                lambda: [s for s in self.api.sent[self.chat][before:] if not s.text.startswith(passed_over)],
                300,
            )
        answer = Answer(
            sent for sent in self.api.sent[self.chat][before:] if not sent.text.startswith(passed_over)
        )
        answer.toast = self.api.toasts.get(query, "")
        self.last = answer or self.last
        return answer

    async def say(self, text):
        return await self.act(lambda: self.post(text=text))

    async def send(self, content, name="log.adi", size=None):
        return await self.act(lambda: self.post_file(content, name, size))

    async def press(self, label, under=None):
        return await self.press_data(*(under or self.last).button(label))

    def post_press(self, message_id, data, query=None):
        message = {"message_id": message_id, "date": 1, "chat": self._chat}
        press = {"from": self._from, "chat_instance": "1", "message": message, "data": data}
        self.api.push(callback_query={"id": query or str(self.api.next_id()), **press})

    async def press_data(self, message_id, data):
        query = str(self.api.next_id())
        return await self.act(lambda: self.post_press(message_id, data, query), query)

    async def inline(self, text):
        query = str(self.api.next_id())
        self.api.push(inline_query={"id": query, "from": self._from, "query": text, "offset": ""})
        return await self.api.until(lambda: self.api.inline_answers.get(query))
