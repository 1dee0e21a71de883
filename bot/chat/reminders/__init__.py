"""Reminders. `schedule` says when they are due, `messages` words them, `sender` sends them."""
