"""A station on several bands, and across a range of frequencies."""
