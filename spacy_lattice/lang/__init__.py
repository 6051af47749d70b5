"""What only one language needs."""
