"""What could be changed, and which change to make."""
