"""What the user must know before trusting a result."""
