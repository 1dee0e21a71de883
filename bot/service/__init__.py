"""What the bot does for a user, whoever asks: the chat, the command line or another way in."""
