"""Checking a line from the shack: its length, a break, and whether it is still good."""
