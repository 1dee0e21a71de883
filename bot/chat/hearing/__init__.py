"""What a message means, by a vocabulary of how hams write in Russian and English."""
