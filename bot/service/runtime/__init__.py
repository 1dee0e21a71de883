"""What every request works with, and the work that the service does unasked."""
