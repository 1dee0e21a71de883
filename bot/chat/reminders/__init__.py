"""When reminders are due, what they say, and their sending."""
