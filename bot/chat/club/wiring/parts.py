"""All the parts."""

from bot.chat.club.wiring import group, hunter, logs, results

PARTS = (logs, group, hunter, results)
