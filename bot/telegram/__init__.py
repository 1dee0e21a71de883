"""Carries Telegram's updates to the conversation, and its replies to the Bot API.

An update comes in through `serving`, `updates` and `dispatcher`. A reply goes out through `channel`,
`outgoing`, `retrying`, `pacing` and `transport`, in that order.
"""
