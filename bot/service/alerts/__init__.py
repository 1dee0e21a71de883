"""Who is on the air, and who needs them."""
