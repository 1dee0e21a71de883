"""What the bot does for a club that runs its event here, and for that event's operators and hunters."""
