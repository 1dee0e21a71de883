"""qsobot: award points for radio amateurs, in Telegram."""
