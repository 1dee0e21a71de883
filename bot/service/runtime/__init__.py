"""Holds what every request works with, and the work that the service does in the background."""
