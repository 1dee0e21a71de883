"""The files that the bot makes: the progress card, the application and the calendar."""
