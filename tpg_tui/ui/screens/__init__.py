"""One file for each view and dialog."""
