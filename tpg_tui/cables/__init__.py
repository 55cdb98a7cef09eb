"""Cables: the catalogue, the user's own, and finding one by name."""
