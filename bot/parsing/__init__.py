"""Reads typed text as a question, an intent or the terms of an event, for the chat and the command line."""
