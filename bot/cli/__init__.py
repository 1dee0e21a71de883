"""The qsobot command, the terminal chat and the settings."""
