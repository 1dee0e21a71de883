"""Does the bot's work for a user, whether the chat, the command line or a logger asks for it."""
