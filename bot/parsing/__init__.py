"""Text to a question, an intent or the terms of an event. The chat and the command line share it."""
