"""The exchanges that the docs show: `> text` is typed, `> 📎 sample.adi` is sent, `> [label]` is pressed."""

import re

from bot.cli.terminal import SAMPLE

BLOCK = re.compile(r"```text\n(> .*?)```", re.S)


async def _act(person, line):
    if line.startswith("📎"):
        return await person.send(SAMPLE.read_bytes(), SAMPLE.name)
    if line.startswith("["):
        return await person.press(line[1:-1])
    return await person.say(line)


async def replay(person, block):
    """The block as the bot would answer it now."""
    shown = []
    for line in re.findall(r"^> (.*)", block, re.M):
        shown.append(f"> {line}")
        if line.startswith("@"):
            shown += (await person.inline(line.partition(" ")[2]))["texts"]
            continue
        for sent in await _act(person, line):
            buttons = " ".join(f"[{label}]" for label in sent.buttons)
            shown += filter(None, [sent.name and f"📎 {sent.name}", sent.text, buttons])
    return "\n".join(shown).replace("\u00a0", " ") + "\n"
