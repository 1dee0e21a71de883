"""Telegram updates to the conversation, and its replies to the Bot API."""
