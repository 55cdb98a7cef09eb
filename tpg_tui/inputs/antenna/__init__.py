"""An antenna in words: reading them, and writing them from a form."""
